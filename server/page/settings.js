// The form but for the list. The saw, the sheets and the bands are remembered on this device. The
// reference and the groups belong to one list, and go with it.
import { byId, make, recall, remember } from "./dom.js";
import { controlNamed, fill, filledIn, read, record, valuesOf } from "./fields.js";
import { migrate } from "./migration.js";
import { savedRows, setRows, usedRows } from "./rows.js";
import { chosenSaw, setSaw, showSawFields } from "./saws.js";
import { readSheets, sheetControlFor } from "./sheets.js";
import { say } from "./texts.js";

/** @typedef {import("./faults.js").Fault} Fault */

const FIRST_SHEET = { length: "2800", width: "2070" };

/**
 * A row counts as one setting, however many fields it has.
 * @param {Element} fold
 */
function countSettings(fold) {
    const own = fold.closest(".row");
    return new Set(filledIn(fold).map((each) => (each.closest(".row") === own ? each : each.closest(".row")))).size;
}

/** Shows what follows from the settings: the saw's fields, and how many settings are folded away. */
export function describeSettings() {
    showSawFields();
    for (const counter of byId("order").querySelectorAll("[data-count]")) {
        const count = countSettings(/** @type {Element} */ (counter.closest("details")));
        const words = counter.getAttribute("data-count") === "badge" ? String(count) : say("changed", count);
        counter.textContent = count ? words : "";
    }
}

export function readSettings() {
    /** @type {Fault[]} */
    const faults = [];
    const query = new URLSearchParams({ ...read(byId("saw"), faults), ...read(byId("job"), faults) });
    // The service seeks an alternative only where no family is named, and this one is its default.
    if (query.get("family") === "layer") query.delete("family");
    readSheets(query, faults);
    for (const row of usedRows(byId("bands"))) {
        const { id, ...rest } = read(row, faults);
        query.append("band", record(id, rest));
    }
    for (const row of usedRows(byId("groups"))) {
        const { parts = "", ...rest } = read(row, faults);
        query.append("group", record(parts.split(/\s*[,;，；、]\s*/).filter(Boolean).join(","), rest));
    }
    return { query, faults };
}

/**
 * The control behind a fault that the service found in the query.
 * @param {Fault} fault
 */
export function controlFor(fault) {
    const { parameter } = fault;
    if (parameter === "sheet") return sheetControlFor(fault);
    return controlNamed(byId("order"), parameter) ?? controlNamed(byId("labels"), parameter === "label" ? "length" : parameter);
}

/**
 * The control behind a query parameter that a fault's advice names, as in "add decimal=comma".
 * @param {string} detail
 */
export function remedyFor(detail) {
    const control = controlNamed(byId("order"), detail.match(/\b(decimal|unit|charset)=[^"]*$/)?.[1]);
    return control?.closest("[hidden]") ? undefined : control;
}

/**
 * Offers the list's own spellings, since a band that is spelt otherwise reduces no size.
 * @param {{id: string | number}[]} bands
 */
export function suggestBands(bands) {
    byId("band-names").replaceChildren(...bands.map(({ id }) => make("option", { value: String(id) })));
}

/** @param {unknown} job As stored. */
function setJob(job) {
    fill(byId("job"), { reference: "", ...Object(job) });
    setRows(byId("groups"), Object(job).groups);
}

/** In another list, a group's ids would name other parts. */
export function forgetJob() {
    setJob(undefined);
    remember("sessionStorage", "job", undefined);
    describeSettings();
}

function save() {
    const [sheets, bands, groups] = ["sheets", "bands", "groups"].map((id) => savedRows(byId(id)));
    remember("localStorage", "settings", { sawKind: chosenSaw(), saw: valuesOf(byId("saw")), sheets, bands });
    remember("sessionStorage", "job", { ...valuesOf(byId("job")), groups });
}

export function startSettings() {
    const saved = migrate(recall("localStorage", "settings"));
    setSaw(saved.sawKind);
    fill(byId("saw"), saved.saw);
    setRows(byId("sheets"), Array.isArray(saved.sheets) && saved.sheets.length ? saved.sheets : [FIRST_SHEET]);
    setRows(byId("bands"), saved.bands);
    if (recall("sessionStorage", "list")) setJob(recall("sessionStorage", "job"));
    byId("saws").addEventListener("input", () => setSaw(chosenSaw()));
    for (const id of ["saws", "settings", "job"]) {
        byId(id).addEventListener("input", () => {
            describeSettings();
            save();
        });
    }
    describeSettings();
}
