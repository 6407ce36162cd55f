// The sheets and the saw: remembered on this device, and sent as the query.
import { byId, find, recall, remember } from "./dom.js";
import { say, setText, translate } from "./texts.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */
/** @typedef {import("./faults.js").Fault} Fault */
/** @typedef {Record<string, string>} Values */

const sheets = find("#sheets", HTMLTableSectionElement);
const family = find("[name=family]", HTMLSelectElement);

/** @param {ParentNode} within */
const controlsOf = (within) => /** @type {Control[]} */ ([...within.querySelectorAll("input, select")]);

/** @param {Control} control */
const nameOf = (control) => control.dataset.field ?? control.name;

/** @param {ParentNode} within */
const valuesOf = (within) => Object.fromEntries(controlsOf(within).map((each) => [nameOf(each), each.value]));

/**
 * @param {ParentNode} within
 * @param {Values | undefined} values As stored, perhaps by another release.
 */
function fill(within, values) {
    for (const control of controlsOf(within)) {
        const value = values?.[nameOf(control)];
        if (typeof value !== "string") continue;
        if (control instanceof HTMLInputElement || [...control.options].some((each) => each.value === value))
            control.value = value;
    }
}

/** @param {Values} [values] */
function addSheet(values) {
    const row = find("tr", HTMLTableRowElement, document.importNode(find("#sheet-row", HTMLTemplateElement).content, true));
    translate(row);
    fill(row, values);
    find("button", HTMLButtonElement, row).addEventListener("click", () => {
        row.remove();
        byId("add-sheet").focus();
        sheets.dispatchEvent(new Event("input", { bubbles: true }));
    });
    sheets.append(row);
    return row;
}

/** Shows what follows from the settings: the family's hint and limits, and how many are folded away. */
export function describeSettings() {
    find("#layers", HTMLFieldSetElement).disabled = !family.selectedOptions[0].hasAttribute("data-layered");
    setText(byId("family-hint"), /** @type {import("./texts.js").Key} */ (`${family.value}Hint`));
    const count = controlsOf(byId("more")).filter((each) => each.value && each.matches(":enabled")).length;
    byId("changed").textContent = count ? say("changed", count) : "";
}

/**
 * A number as people type it, spelt for the query. Undefined if in doubt: is 1,250 a thousand?
 * Number inputs would not do, for browsers drop a decimal comma silently where they expect a point.
 * @param {string} text
 */
function plainNumber(text) {
    const fraction = text.match(/^(?:(\d+)[ -])?(\d+)[/⁄](0*[1-9]\d*)$/);
    if (fraction) return (Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3])).toFixed(6);
    if (/^[1-9]\d{0,2},\d{3}$/.test(text)) return undefined;
    return /^(\d+|\d*[.,]\d+)$/.test(text) ? text.replace(",", ".").replace(/^\./, "0.") : undefined;
}

/**
 * The filled-in controls' values. What cannot be read goes to `faults`.
 * @param {ParentNode} within
 * @param {Fault[]} faults
 * @returns {Values}
 */
function read(within, faults) {
    /** @type {Values} */
    const values = {};
    for (const control of controlsOf(within).filter((each) => each.matches(":enabled"))) {
        const text = control.value.trim();
        // Chinese keyboards type full-width digits and points.
        const value = control.inputMode ? plainNumber(text.replace(/[！-～]/g, (c) => c.normalize("NFKC")).replace("。", ".")) : text;
        // In the query, that would start another field of the sheet.
        if (value && /,.*=/.test(value)) faults.push({ control, detail: say("badMaterial") });
        else if (value) values[nameOf(control)] = value;
        else if (text) faults.push({ control, detail: say("notNumber", text) });
        else if (control.required) faults.push({ control, detail: say("missing") });
    }
    return values;
}

/** The rows that are in use: a blank one counts only if all are. */
function usedSheets() {
    const used = [...sheets.rows].filter((row) => controlsOf(row).some((each) => each.value.trim()));
    return used.length ? used : [sheets.rows[0]];
}

export function readSettings() {
    /** @type {Fault[]} */
    const faults = [];
    const query = new URLSearchParams();
    for (const row of usedSheets()) {
        const { length, width, ...rest } = read(row, faults);
        query.append("sheet", [`${length}x${width}`, ...Object.entries(rest).map((each) => each.join("="))].join(","));
    }
    // A sheet without a price costs its area, which would dwarf the others.
    const prices = usedSheets().map((row) => find("[data-field=cost]", HTMLInputElement, row));
    const unpriced = prices.find((each) => !each.value.trim());
    if (unpriced && prices.some((each) => each.value.trim())) faults.push({ control: unpriced, detail: say("somePrices") });
    for (const [name, value] of Object.entries(read(byId("saw"), faults))) query.set(name, value);
    return { query, faults };
}

/**
 * The control behind a fault that the service found in the query.
 * @param {Fault} fault
 * @returns {Control | undefined}
 */
export function controlFor({ parameter }) {
    return controlsOf(byId("saw")).find((each) => each.name === parameter);
}

/**
 * The control behind a query parameter that a fault's advice names, as in "add decimal=comma".
 * @param {Fault} fault
 */
export function remedyFor({ detail }) {
    const name = detail.match(/\b(decimal|unit|charset)=[^"]*$/)?.[1];
    const control = name && controlsOf(byId("order")).find((each) => each.name === name);
    return control && !control.closest("[hidden]") ? control : undefined;
}

/**
 * What the page calls a control.
 * @param {Control} control
 */
export function captionOf(control) {
    const row = control.closest("tr");
    if (row) return say("atSheet", row.sectionRowIndex + 1, control.getAttribute("aria-label") ?? "");
    return control.closest("label")?.firstElementChild?.textContent ?? "";
}

export function startSettings() {
    const saved = /** @type {{saw?: Values, sheets?: Values[]} | undefined} */ (recall("localStorage", "settings"));
    fill(byId("saw"), saved?.saw);
    const rows = Array.isArray(saved?.sheets) ? saved.sheets : [];
    for (const values of rows.length ? rows : [{ length: "2800", width: "2070" }]) addSheet(values);
    byId("add-sheet").addEventListener("click", () => controlsOf(addSheet())[0].focus());
    byId("settings").addEventListener("input", () => {
        describeSettings();
        remember("localStorage", "settings", { saw: valuesOf(byId("saw")), sheets: [...sheets.rows].map(valuesOf) });
    });
    describeSettings();
}
