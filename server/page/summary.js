// A plan's figures and notes.
import { byId, make } from "./dom.js";
import { say } from "./texts.js";

/** @typedef {{id: string | number, length: number, width: number, count: number}} Item */

/**
 * The fields of an answer that the page reads.
 * @typedef {object} Plan
 * @property {number} cost
 * @property {number} lower_bound
 * @property {boolean} optimal
 * @property {number} sheet_count
 * @property {number} utilization
 * @property {(Item & {cost: number})[]} sheets
 * @property {(Item & {label?: string})[]} parts
 * @property {{sheet: Item["id"], count: number, material?: string, utilization: number}[]} patterns
 * @property {{part: Item["id"], quantity: number, reason: string}[]} unplaced
 * @property {string[]} warnings
 */

/**
 * Rounded down, so that only a plan without waste shows 100%.
 * @param {number} ratio
 */
export const percent = (ratio) => `${(Math.floor(ratio * 1000 + 1e-9) / 10).toFixed(1)}%`;

/**
 * The most that another plan could save. Rounded up, so that it stays true.
 * @param {{cost: number, lower_bound: number}} plan
 */
export function mostSaved({ cost, lower_bound: bound }) {
    return `${cost > bound ? (Math.ceil(((cost - bound) / cost) * 1000) / 10).toFixed(1) : 0}%`;
}

/** @param {Item} item */
export const sizeOf = ({ length, width }) => `${length} × ${width}`;

/**
 * @param {import("./texts.js").Key} name
 * @param {string} value
 * @param {string[]} remarks
 */
function figure(name, value, ...remarks) {
    const lines = remarks.map((remark) => make("dd", { className: "remark" }, remark));
    return make("div", { id: `figure-${name}` }, make("dt", {}, say(name)), make("dd", { className: "value" }, value), ...lines);
}

/** @param {Plan} plan */
function quality(plan) {
    if (plan.unplaced.length) return figure("quality", say("incomplete"), say("incompleteHint"));
    if (plan.optimal) return figure("quality", say("proven"), say("provenHint"));
    const least = plan.sheets.length === 1 ? Math.ceil(plan.lower_bound / plan.sheets[0].cost - 1e-9) : 0;
    return figure("quality", say("gap", mostSaved(plan)), least > 1 ? say("leastSheets", least) : say("gapHint"));
}

/**
 * What to fetch from the rack: the count of each size in each material.
 * @param {Plan} plan
 */
function sheetsToFetch(plan) {
    /** @type {Map<string, number>} */
    const counts = new Map();
    for (const { sheet, material, count } of plan.patterns) {
        const size = plan.sheets.filter(({ id }) => id === sheet).map(sizeOf);
        const name = [...size, material ?? []].flat().join(", ");
        counts.set(name, (counts.get(name) ?? 0) + count);
    }
    return [...counts].map(([name, count]) => say("sheetsOf", name, count));
}

/**
 * @param {"unplaced" | "warnings"} title
 * @param {string[]} lines
 */
function note(title, lines) {
    if (!lines.length) return "";
    const list = make("ul", {}, ...lines.map((line) => make("li", {}, line)));
    const className = `note ${title === "unplaced" ? "bad" : "warning"}`;
    return make("div", { id: title, className }, make("h3", {}, say(title)), list);
}

/**
 * @param {Plan} plan
 * @param {import("./run.js").Outcome["ending"]} ending
 */
export function showSummary(plan, ending) {
    const pieces = plan.parts.reduce((sum, part) => sum + part.count, 0);
    const priced = plan.sheets.some((sheet) => Math.abs(sheet.cost / sheet.length / sheet.width - 1) > 1e-9);
    byId("figures").replaceChildren(
        figure("sheetCount", plan.sheet_count.toLocaleString("en"), ...sheetsToFetch(plan)),
        priced ? figure("cost", plan.cost.toLocaleString("en")) : "",
        figure("yield", percent(plan.utilization), say("partCount", pieces)),
        figure("patterns", String(plan.patterns.length), say("patternsHint")),
        quality(plan),
    );
    byId("figures").classList.toggle("proven", plan.optimal);
    const parts = new Map(plan.parts.map((part) => [part.id, [part.label ?? [], sizeOf(part)].flat().join(", ")]));
    const unplaced = plan.unplaced.map(({ part, quantity, reason }) => say("piecesMissing", parts.get(part) ?? part, quantity, reason));
    const early = ending && !plan.optimal ? [say(ending)] : [];
    byId("notes").replaceChildren(note("unplaced", unplaced), note("warnings", [...early, ...plan.warnings]));
}
