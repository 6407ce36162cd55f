// The offcuts that are kept on this device as stock, and the button that keeps a plan's.
import { byId, find, recall, remember } from "./dom.js";
import { leastSide, offcutsOf, renamed, unusedBy } from "./offcuts.js";
import { rowsOf, savedRows, setRows, usedRows } from "./rows.js";
import { describeSettings } from "./settings.js";
import { say } from "./texts.js";

/** @typedef {import("./answer.js").Plan} Plan */
/** @typedef {{unit: Plan["unit"], rows: import("./rows.js").Row[]}} Rack */
/** @typedef {{before: Rack, added: Rack["rows"], leftOut: number}} Kept */

/** They share the service's 200 sheet types, and the length of a URL, with the sheets. */
const MOST_KEPT = 100;

const list = byId("offcuts");
const unitControl = find("[name=unit]", HTMLSelectElement);

/** @type {Rack["unit"]} */
let unit = "mm";

/**
 * The plan on show, and once its offcuts are kept, how that went and the way back.
 * @type {{plan: Plan, kept?: Kept} | undefined}
 */
let shown;

/** @param {import("./rows.js").Row[]} rows */
const piecesIn = (rows) => rows.reduce((sum, row) => sum + (Number(row.quantity) || 0), 0);

/** @param {Plan} plan */
function offerText(plan) {
    const used = piecesIn(savedRows(list)) - piecesIn(unusedBy(savedRows(list), plan));
    const fresh = piecesIn(offcutsOf(plan));
    if (!used && !fresh) return "";
    return [say("keepHint", fresh, leastSide(plan), say(plan.unit)), used ? say("keepUsed", used) : []].flat().join(" ");
}

/** @param {Kept} kept */
function doneText({ added, leftOut }) {
    const unnamed = added.some((row) => !row.material) ? say("keptUnnamed") : [];
    return [say("keptDone", piecesIn(added)), leftOut ? say("rackFull", leftOut, MOST_KEPT) : [], unnamed].flat().join(" ");
}

export function describeRack() {
    byId("kept").hidden = !rowsOf(list).length;
    byId("kept-count").textContent = `(${piecesIn(savedRows(list))})`;
    if (!shown) return;
    const text = shown.kept ? doneText(shown.kept) : offerText(shown.plan);
    byId("keeping").hidden = !text;
    byId("keep").textContent = say(shown.kept ? "undo" : "keep");
    byId("keep-text").textContent = text;
}

/** @param {Plan} plan */
export function offerToKeep(plan) {
    shown = { plan };
    describeRack();
}

/** @returns {Rack} */
const current = () => ({ unit, rows: savedRows(list) });

/** @param {unknown} rack As stored. */
function show(rack) {
    const stored = Object(rack);
    unit = [...unitControl.options].some(({ value }) => value === stored.unit) ? stored.unit : "mm";
    setRows(list, stored.rows);
    describeSettings();
    describeRack();
}

/** @param {Rack} rack */
function store(rack) {
    remember("localStorage", "offcuts", rack);
    show(rack);
}

/**
 * Changing the unit converts nothing, and these rows are mostly folded out of sight.
 * @param {string} wanted
 * @returns {import("./faults.js").Fault[]}
 */
export function checkRackUnit(wanted) {
    const isWrong = usedRows(list).length && unit !== wanted;
    return isWrong ? [{ control: unitControl, detail: () => say("rackUnit", say(unit)) }] : [];
}

/** Keeps the offcuts of the plan on show, or takes that back. Returns what stands in the way. */
export function toggleKeeping() {
    if (!shown) return [];
    const { plan, kept } = shown;
    if (kept) {
        shown = { plan };
        store(kept.before);
        return [];
    }
    const faults = checkRackUnit(plan.unit);
    if (faults.length) return faults;
    const before = current();
    const left = unusedBy(before.rows, plan);
    const fresh = renamed(before.rows, offcutsOf(plan));
    const added = fresh.slice(0, Math.max(MOST_KEPT - left.length, 0));
    shown.kept = { before, added, leftOut: piecesIn(fresh) - piecesIn(added) };
    store({ unit: plan.unit, rows: [...left, ...added] });
    return [];
}

export function startRack() {
    const load = () => show(recall("localStorage", "offcuts"));
    load();
    // Another tab may keep or use some.
    window.addEventListener("storage", ({ key }) => key === "layercut.offcuts" && load());
    list.addEventListener("input", () => {
        remember("localStorage", "offcuts", current());
        describeRack();
    });
    byId("forget-offcuts").addEventListener("click", () => {
        list.replaceChildren();
        list.dispatchEvent(new Event("input", { bubbles: true }));
        find("[data-add=sheet]", HTMLElement).focus();
    });
}
