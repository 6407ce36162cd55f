// Shows what went wrong, each fault with a way to its cell or setting.
import { locate } from "./cells.js";
import { byId, find, make } from "./dom.js";
import { markCells, readList, selectCell } from "./list.js";
import { captionOf, controlFor, remedyFor } from "./settings.js";
import { say, setText } from "./texts.js";

/**
 * An entry of a problem's errors[], or one of the page's own.
 * @typedef {object} Fault
 * @property {string} detail
 * @property {string} [parameter]
 * @property {string} [pointer]
 * @property {number} [row]
 * @property {number} [line]
 * @property {number} [column]
 * @property {string} [cell]
 * @property {import("./settings.js").Control} [control]
 */

/** @typedef {{status?: number, detail?: string, errors?: Fault[], more_errors?: number}} Problem */

const MOST_LISTED = 100;

/** A problem that the service sent, or that the page made in its likeness. */
export class Refusal extends Error {
    /** @param {Problem} problem */
    constructor(problem) {
        super(problem.detail);
        this.problem = problem;
    }
}

export function clearFaults() {
    byId("faults").hidden = true;
    markCells([]);
    for (const each of document.querySelectorAll("[aria-invalid]")) each.removeAttribute("aria-invalid");
}

/** @param {import("./settings.js").Control} control */
function wayTo(control) {
    const onclick = () => {
        control.closest("details")?.setAttribute("open", "");
        control.focus();
    };
    return make("button", { type: "button", onclick }, captionOf(control));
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
    if (fault.parameter === "sheet") {
        const toSheets = () => find("#sheets input", HTMLElement).focus();
        return make("button", { type: "button", onclick: toSheets }, say("sheets"));
    }
    if (!fault.row) return "";
    byId("list").setAttribute("aria-invalid", "true");
    // Found anew on each press, because mending one cell moves the others.
    const onclick = () => {
        const span = locate(readList().text, fault);
        if (span) selectCell(span);
    };
    const place = fault.column ? say("atCell", fault.row, fault.column) : say("atRow", fault.row);
    return make("button", { type: "button", onclick }, place);
}

/** @param {Fault} fault */
function entry(fault) {
    const remedy = remedyFor(fault);
    return make("li", {}, pointAt(fault), make("span", {}, fault.detail), remedy ? wayTo(remedy) : "");
}

/** @param {Problem} problem */
export function showProblem({ status, detail = "", errors = [], more_errors: more = 0 }) {
    clearFaults();
    const faults = errors.length ? errors.slice(0, MOST_LISTED) : [{ detail: status === 503 ? say("busy") : detail }];
    const unlisted = Math.max(errors.length - MOST_LISTED, 0) + more;
    if (unlisted) faults.push({ detail: say("moreFaults", unlisted) });
    const list = byId("fault-list");
    list.replaceChildren(...faults.map(entry));
    markCells(faults.flatMap((fault) => locate(readList().text, fault) ?? []));
    setText(byId("faults-title"), status === 422 || status === 400 ? "invalid" : "failed");
    byId("faults").hidden = false;
    byId("faults").scrollIntoView({ block: "nearest" });
    const first = list.querySelector("button");
    if (first) first.click();
    else byId("faults").focus();
}
