// The form's controls: their values as typed, for storing, and as read, for the query.
import { narrow, plainNumber, plainSeries, spell } from "./numbers.js";
import { say } from "./texts.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */
/** @typedef {Record<string, string>} Values */
/** @typedef {import("./faults.js").Fault} Fault */

/**
 * Its own controls, without those of the rows inside it.
 * @param {Element} within
 */
export function controlsOf(within) {
    const all = /** @type {Control[]} */ ([...within.querySelectorAll("input, select")]);
    return all.filter((each) => each.closest(".row") === within.closest(".row"));
}

/** @param {Control} control */
const nameOf = (control) => control.dataset.field ?? control.name;

/**
 * @param {Element} within
 * @param {string | undefined} name
 */
export const controlNamed = (within, name) => controlsOf(within).find((each) => nameOf(each) === name);

/**
 * @param {Element} within
 * @returns {Values}
 */
export const valuesOf = (within) => Object.fromEntries(controlsOf(within).map((each) => [nameOf(each), each.value]));

/**
 * @param {Element} within
 * @param {unknown} values As stored, perhaps by another release.
 */
export function fill(within, values) {
    for (const control of controlsOf(within)) {
        const value = Object(values)[nameOf(control)];
        if (typeof value !== "string") continue;
        if (control instanceof HTMLInputElement || [...control.options].some((each) => each.value === value))
            control.value = value;
    }
}

/**
 * The filled-in controls that apply to the chosen saw, those of rows included.
 * @param {Element} within
 */
export function filledIn(within) {
    const all = /** @type {Control[]} */ ([...within.querySelectorAll("input:enabled, select:enabled")]);
    return all.filter((each) => each.value.trim());
}

/**
 * A control's value as the query spells it, or else what is wrong with it.
 * @param {Control} control
 * @returns {string | Fault}
 */
function readControl(control) {
    const text = control.value.trim();
    /** @param {import("./texts.js").Key} key */
    const fault = (key) => ({ control, detail: () => say(key, text) });
    if (!text) return control.required ? fault(control.inputMode ? "missing" : "missingText") : "";
    if ("series" in control.dataset) return plainSeries(narrow(text)) ?? fault("notSeries");
    // In the query, that would start another field of the row.
    if (!control.inputMode) return control.dataset.field && /,.*=/.test(text) ? fault("badName") : text;
    const value = plainNumber(narrow(text));
    if (!value) return fault("notNumber");
    if (control.inputMode === "numeric" && !Number.isInteger(Number(value))) return fault("notWhole");
    if ("positive" in control.dataset && !Number(value)) return fault("notPositive");
    if ("percent" in control.dataset) return Number(value) < 100 ? spell(Number(value) / 100) : fault("notPercent");
    return value;
}

/**
 * The values of the filled-in controls that apply. What cannot be read goes to `faults`.
 * @param {Element} within
 * @param {Fault[]} faults
 */
export function read(within, faults) {
    /** @type {Values} */
    const values = {};
    for (const control of controlsOf(within).filter((each) => !each.disabled)) {
        const value = readControl(control);
        if (typeof value !== "string") faults.push(value);
        else if (value) values[nameOf(control)] = value;
    }
    return values;
}

/**
 * A row as the query spells it: HEAD,name=value,name=value.
 * @param {string} head
 * @param {Values} values
 */
export const record = (head, values) => [head, ...Object.entries(values).map((each) => each.join("="))].join(",");
