// Shows what went wrong, each fault with a way to its cell, column or setting.
import { locate } from "./cells.js";
import { chooserOf } from "./columns.js";
import { byId, make } from "./dom.js";
import { markCells, readList, selectCell } from "./list.js";
import { captionOf } from "./rows.js";
import { controlFor, remedyFor } from "./settings.js";
import { say, sayCode, setText } from "./texts.js";

/**
 * An entry of a problem's errors[], or one of the page's own.
 * @typedef {object} Fault
 * @property {string | (() => string)} [detail] The page's own are worded on demand, to follow the language.
 * @property {string} [code]
 * @property {string} [parameter]
 * @property {number} [row]
 * @property {number} [line]
 * @property {number} [column]
 * @property {string} [cell]
 * @property {string} [address] In a workbook.
 * @property {import("./fields.js").Control} [control]
 */

/**
 * @typedef {object} Problem
 * @property {number} [status]
 * @property {string} [code]
 * @property {Fault["detail"]} [detail]
 * @property {Fault[]} [errors]
 * @property {number} [more_errors]
 * @property {import("./columns.js").Table} [table]
 */

const MOST_LISTED = 100;

/** The lists of rows, by the parameter that repeats for each. */
const LISTS = /** @type {const} */ ({ sheet: "sheets", band: "bands", group: "groups" });

/** @type {Problem | undefined} */
let shown;

/** A problem that the service sent, or that the page made in its likeness. */
export class Refusal extends Error {
    /** @param {Problem} problem */
    constructor(problem) {
        super("Refused.");
        this.problem = problem;
    }
}

export function clearFaults() {
    shown = undefined;
    byId("faults").hidden = true;
    markCells([]);
    for (const each of document.querySelectorAll("[aria-invalid]")) each.removeAttribute("aria-invalid");
}

/**
 * @param {HTMLElement} control
 * @param {string} [caption]
 */
function wayTo(control, caption = captionOf(control)) {
    const onclick = () => {
        for (let fold = control.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) fold.open = true;
        control.focus();
    };
    return make("button", { type: "button", onclick }, caption);
}

/**
 * Flags a fault's cell, and returns a button that leads there. A workbook's is only named.
 * @param {Fault & {row: number}} fault
 */
function pointAtCell(fault) {
    const place = fault.column ? say("atCell", fault.row, fault.column) : say("atRow", fault.row);
    if (readList().isWorkbook) return make("strong", {}, fault.address ? say("atAddress", fault.address) : place);
    byId("list").setAttribute("aria-invalid", "true");
    // Found anew on each press, because mending one cell moves the others.
    const onclick = () => {
        const span = locate(readList().text, fault);
        if (span) selectCell(span);
    };
    return make("button", { type: "button", onclick }, place);
}

/**
 * Flags the fault's cell or setting, and returns a button that leads there.
 * @param {Fault} fault
 */
function pointAt(fault) {
    const control = fault.control ?? controlFor(fault);
    if (control) {
        control.setAttribute("aria-invalid", "true");
        return wayTo(control);
    }
    const list = LISTS[/** @type {keyof LISTS} */ (fault.parameter)];
    const first = list && byId(list).querySelector("input");
    if (first) return wayTo(first, say(list));
    return fault.row ? pointAtCell({ ...fault, row: fault.row }) : "";
}

/**
 * The way to the columns' meanings, if choosing them would settle the fault.
 * @param {Fault} fault
 */
function wayToColumns({ code = "", parameter, detail, column }) {
    const helps = parameter === "columns" || code.startsWith("doubtful_") || String(detail).includes("columns=");
    const chooser = helps && (chooserOf(column) ?? chooserOf());
    if (chooser && column) chooser.setAttribute("aria-invalid", "true");
    return chooser ? wayTo(chooser, say("chooseColumns")) : "";
}

/**
 * The service speaks English. Its sentence follows a translation, because it has the particulars.
 * @param {Fault} fault
 */
function wordsOf({ code, detail = "", cell }) {
    if (typeof detail !== "string") return make("span", {}, detail());
    const translated = sayCode(code);
    if (!translated) return make("span", {}, detail);
    return make("span", {}, cell ? say("ofCell", cell, translated) : translated, make("small", { lang: "en" }, detail));
}

/** @param {Fault} fault */
function entry(fault) {
    const remedy = typeof fault.detail === "string" && remedyFor(fault.detail);
    return make("li", {}, wayToColumns(fault), pointAt(fault), wordsOf(fault), remedy ? wayTo(remedy) : "");
}

/** @param {Problem} problem */
function faultsOf({ status, code, detail, errors = [], more_errors: more = 0 }) {
    if (!errors.length) return [status === 503 && code !== "out_of_memory" ? { detail: () => say("busy") } : { code, detail }];
    const unlisted = Math.max(errors.length - MOST_LISTED, 0) + more;
    return [...errors.slice(0, MOST_LISTED), ...(unlisted ? [{ detail: () => say("moreFaults", unlisted) }] : [])];
}

export function drawFaults() {
    if (shown) byId("fault-list").replaceChildren(...faultsOf(shown).map(entry));
}

/** @param {Problem} problem */
export function showProblem(problem) {
    clearFaults();
    shown = problem;
    drawFaults();
    markCells((problem.errors ?? []).slice(0, MOST_LISTED).flatMap((fault) => locate(readList().text, fault) ?? []));
    setText(byId("faults-title"), problem.status === 422 || problem.status === 400 ? "invalid" : "failed");
    byId("faults").hidden = false;
    byId("faults").scrollIntoView({ block: "nearest" });
    const first = byId("fault-list").querySelector("button");
    if (first) first.click();
    else byId("faults").focus();
}
