// Turns a plan's offcuts into rows of stock.
import { MILLIMETRES, isPriced } from "./answer.js";
import { spell } from "./numbers.js";

/** @typedef {import("./answer.js").Plan} Plan */
/** @typedef {import("./answer.js").Rectangle} Rectangle */
/** @typedef {import("./rows.js").Row} Row */

/** Without `min_offcut`, a plan lists every sliver. Nobody racks those with a side under this. */
const LEAST_SIDE_MM = 100;

/** @param {Plan} plan */
export const leastSide = (plan) => plan.machine.min_offcut || Number((LEAST_SIDE_MM / MILLIMETRES[plan.unit]).toPrecision(2));

/**
 * What lies of a defect on an offcut, measured from the offcut's corner.
 * @param {Rectangle} defect
 * @param {Rectangle} offcut
 * @returns {Row[]} One, or none.
 */
function defectOn(defect, offcut) {
    const [x, y] = [Math.max(defect.x - offcut.x, 0), Math.max(defect.y - offcut.y, 0)];
    const length = spell(Math.min(defect.x + defect.length - offcut.x, offcut.length) - x);
    const width = spell(Math.min(defect.y + defect.width - offcut.y, offcut.width) - y);
    return Number(length) > 0 && Number(width) > 0 ? [{ x: spell(x), y: spell(y), length, width }] : [];
}

/**
 * An offcut has clean edges, so it needs no trim. Its price is what the plan was credited for it.
 * @param {Plan} plan
 * @param {import("./answer.js").Pattern} pattern
 * @param {Rectangle} offcut
 * @returns {Row}
 */
function asStock(plan, pattern, offcut) {
    const sheet = /** @type {import("./answer.js").Sheet} */ (plan.sheets.find(({ id }) => id === pattern.sheet));
    const defects = (sheet.defects ?? []).flatMap((defect) => defectOn(defect, offcut));
    const credit = isPriced(plan) && !defects.length ? (plan.costs?.offcut_credit ?? 0) : 0;
    const price = (credit * sheet.cost * offcut.length * offcut.width) / (sheet.length * sheet.width);
    return {
        length: spell(offcut.length),
        width: spell(offcut.width),
        quantity: String(pattern.count),
        cost: spell(Number(price.toFixed(2))),
        material: pattern.material ?? "",
        thickness: sheet.thickness ? spell(sheet.thickness) : "",
        trim: "0",
        defects,
    };
}

/**
 * The offcuts that are worth keeping, the largest first. Each id is the name on the offcut's label.
 * @param {Plan} plan
 * @returns {Row[]}
 */
export function offcutsOf(plan) {
    return plan.patterns
        .flatMap((pattern, p) => pattern.layout.offcuts.map((offcut, o) => ({ pattern, offcut, id: `R${p + 1}-${o + 1}` })))
        .filter(({ offcut }) => Math.min(offcut.length, offcut.width) >= leastSide(plan))
        .sort((a, b) => b.offcut.length * b.offcut.width - a.offcut.length * a.offcut.width)
        .map(({ pattern, offcut, id }) => ({ id, ...asStock(plan, pattern, offcut) }));
}

/**
 * The kept offcuts, less those that the plan cuts up.
 * @param {Row[]} kept
 * @param {Plan} plan
 * @returns {Row[]}
 */
export function unusedBy(kept, plan) {
    return kept.flatMap((row) => {
        const used = plan.sheets.find(({ id }) => id === String(row.id).trim())?.count;
        const left = Number(row.quantity) - (used ?? 0);
        return !used ? [row] : left > 0 ? [{ ...row, quantity: String(left) }] : [];
    });
}

/**
 * Every plan has an R1-1, and the service wants each id once.
 * @param {Row[]} kept
 * @param {Row[]} added
 * @returns {Row[]}
 */
export function renamed(kept, added) {
    const taken = new Set(kept.map(({ id }) => id));
    return added.map((row) => {
        let id = row.id;
        for (let count = 2; taken.has(id); count++) id = `${row.id} (${count})`;
        return { ...row, id };
    });
}
