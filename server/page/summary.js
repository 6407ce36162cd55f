// A plan's figures and notes.
import { isPriced, money } from "./answer.js";
import { byId, make } from "./dom.js";
import { say, sayCode } from "./texts.js";

/** @typedef {import("./answer.js").Plan} Plan */

/**
 * Rounded down, so that only a plan without waste shows 100%.
 * @param {number} ratio
 */
const percent = (ratio) => `${(Math.floor(ratio * 1000 + 1e-9) / 10).toFixed(1)}%`;

/**
 * The most that another plan could save. Rounded up, so that it stays true.
 * @param {{cost: number, lower_bound: number}} plan
 */
export function mostSaved({ cost, lower_bound: bound }) {
    return `${cost > bound ? (Math.ceil(((cost - bound) / cost) * 1000) / 10).toFixed(1) : 0}%`;
}

/** @param {import("./answer.js").Item} item */
const sizeOf = ({ length, width }) => `${length} × ${width}`;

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
    if (plan.optimal) return figure("quality", say(plan.alternative ? "bestOfKind" : "proven"), say("provenHint"));
    // Only where sheets of one price are all there is to pay does the bound count sheets.
    const countsSheets = plan.sheets.length === 1 && !Object.values(plan.costs ?? {}).some(Boolean);
    const least = countsSheets ? Math.ceil(plan.lower_bound / plan.sheets[0].cost - 1e-9) : 0;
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
        const place = plan.sheets.findIndex(({ id }) => id === sheet);
        // An id that is not just its position is a name that the operator gave, or an offcut's.
        const own = sheet === String(place + 1) ? [] : sheet;
        const flawed = plan.sheets[place].defects?.length ? say("flawed") : [];
        const name = [own, sizeOf(plan.sheets[place]), material ?? [], flawed].flat().join(", ");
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

/** @param {Plan} plan */
function showFigures(plan) {
    const pieces = plan.parts.reduce((sum, part) => sum + part.count, 0);
    const extras = plan.parts.reduce((sum, part) => sum + Math.max(part.count - part.quantity, 0), 0);
    byId("figures").replaceChildren(
        figure("sheetCount", plan.sheet_count.toLocaleString("en"), ...sheetsToFetch(plan)),
        isPriced(plan) ? figure("cost", money(plan.cost)) : "",
        figure("yield", percent(plan.utilization), say("partCount", pieces), ...(extras ? [say("extraCount", extras)] : [])),
        figure("patterns", String(plan.patterns.length), say("ofFamily", say(plan.family))),
        quality(plan),
    );
    byId("figures").classList.toggle("proven", plan.optimal && !plan.alternative);
    byId("ended").textContent = say(`ended_${plan.ended_by}`);
    byId("ended").className = plan.ended_by === "request" || plan.ended_by === "shutdown" ? "note warning" : "hint";
}

/** @param {Plan} plan */
function showOffer(plan) {
    const other = plan.alternative;
    byId("offer").hidden = !other;
    if (!other) return;
    const saving = isPriced(plan) ? money(plan.cost - other.cost) : percent(1 - other.cost / plan.cost);
    byId("offer-text").textContent = say("offer", say(other.family), saving, other.sheet_count, plan.sheet_count);
}

/** @param {Plan} plan */
function unplacedLines(plan) {
    const parts = new Map(plan.parts.map((part) => [part.id, [part.label ?? [], sizeOf(part)].flat().join(", ")]));
    return plan.unplaced.map(({ part, quantity, cause, reason }) =>
        say("piecesMissing", parts.get(part) ?? part, quantity, sayCode(`unplaced_${cause}`) ?? reason),
    );
}

/**
 * @param {Plan} plan
 * @param {{redone: boolean, isAlternative?: boolean}} origin How the page came by it.
 */
export function showSummary(plan, { redone, isAlternative }) {
    showFigures(plan);
    showOffer(plan);
    const own = [redone && !plan.optimal ? say("redone") : [], isAlternative ? say("isAlternative", say(plan.family)) : []].flat();
    // The offer stands for the warning that tells a program what to ask for.
    const warnings = plan.warnings.filter((each) => !each.includes(`ask for "family": "${plan.alternative?.family}"`));
    byId("notes").replaceChildren(note("unplaced", unplacedLines(plan)), note("warnings", [...own, ...warnings]));
}
