// The fields of a plan's answer that the page reads, and what several modules make of them.

/** @typedef {{id: string | number, length: number, width: number, count: number}} Item */
/** @typedef {{x: number, y: number, length: number, width: number}} Rectangle */
/** @typedef {Item & {cost: number, thickness?: number, defects?: Rectangle[]}} Sheet */
/** @typedef {{sheet: Item["id"], count: number, material?: string, layout: {offcuts: Rectangle[]}}} Pattern */
/** @typedef {"patterns" | "cycles" | "cuts" | "blade_settings"} Counted */

/**
 * @typedef {object} Plan
 * @property {import("./saws.js").Family} family
 * @property {"mm" | "cm" | "m" | "in"} unit
 * @property {string} [reference]
 * @property {number} cost
 * @property {number} lower_bound
 * @property {boolean} optimal
 * @property {"proof" | "no_gain" | "clock" | "request" | "shutdown"} ended_by
 * @property {number} sheet_count
 * @property {number} utilization
 * @property {{min_offcut: number}} machine
 * @property {Record<string, number>} [costs]
 * @property {Record<Counted | "cut_length" | "trim_cuts" | "trim_cut_length", number>} totals
 * @property {Record<Counted | "sheets" | "offcut_credit", number>} cost_items
 * @property {{family: Plan["family"], cost: number, sheet_count: number}} [alternative]
 * @property {Sheet[]} sheets
 * @property {(Item & {label?: string, quantity: number})[]} parts
 * @property {{id: Item["id"], length: number}[]} bands
 * @property {Pattern[]} patterns
 * @property {{part: Item["id"], quantity: number, cause: string, reason: string}[]} unplaced
 * @property {import("./columns.js").Table} [table]
 * @property {string[]} warnings
 */

export const MILLIMETRES = { mm: 1, cm: 10, m: 1000, in: 25.4 };

/**
 * Whether its costs are money. A sheet without a price costs its area, and a free one says nothing.
 * @param {Plan} plan
 */
export function isPriced({ sheets }) {
    return sheets.some(({ cost, length, width }) => cost && Math.abs(cost / length / width - 1) > 1e-9);
}

/**
 * With two decimals, for 93.194 would pass for thousands. A tiny amount keeps more, so as not to show as 0.
 * @param {number} amount
 */
export function money(amount) {
    const digits = amount && amount < 0.01 ? { maximumSignificantDigits: 2 } : { minimumFractionDigits: 2, maximumFractionDigits: 2 };
    return amount.toLocaleString("en", digits);
}
