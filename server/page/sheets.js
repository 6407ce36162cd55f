// The sheets and the kept offcuts, as the query's `sheet` parameters.
import { byId } from "./dom.js";
import { controlNamed, read, record } from "./fields.js";
import { spell } from "./numbers.js";
import { defectsOf, rowsOf, usedRows } from "./rows.js";
import { say } from "./texts.js";

/** @typedef {import("./faults.js").Fault} Fault */

/** The rows that are in use. A blank one counts only if all are. */
function usedSheets() {
    const used = [...usedRows(byId("sheets")), ...usedRows(byId("offcuts"))];
    return used.length ? used : rowsOf(byId("sheets")).slice(0, 1);
}

/**
 * @param {Element} row
 * @param {string} field
 */
const typed = (row, field) => controlNamed(row, field)?.value.trim() ?? "";

/**
 * The service would refuse a defect beyond its sheet too, but would not say which.
 * @param {Element} row
 * @param {{length: string, width: string}} sheet
 * @param {Fault[]} faults
 */
function readDefect(row, sheet, faults) {
    const { x, y, length, width } = read(row, faults);
    for (const [field, start, size, room] of [["x", x, length, sheet.length], ["y", y, width, sheet.width]]) {
        if (Number(spell(Number(start) + Number(size))) > Number(room))
            faults.push({ control: controlNamed(row, field), detail: () => say("defectOffSheet", sheet.length, sheet.width) });
    }
    return `,defect=${x},${y},${length},${width}`;
}

/**
 * A sheet without a price costs its area, which cannot be weighed against money. 0 is 0 in both.
 * @param {boolean} sawingCosts
 * @param {Fault[]} faults
 */
function checkPrices(sawingCosts, faults) {
    const unpriced = usedSheets().find((row) => !typed(row, "cost"));
    const anyPriced = usedSheets().some((row) => /[1-9]/.test(typed(row, "cost").normalize("NFKC")));
    if (unpriced && (anyPriced || sawingCosts))
        faults.push({ control: controlNamed(unpriced, "cost"), detail: () => say(sawingCosts ? "needPrices" : "somePrices") });
}

/**
 * @param {URLSearchParams} query With the saw's settings in it.
 * @param {Fault[]} faults
 */
export function readSheets(query, faults) {
    for (const row of usedSheets()) {
        const { length, width, ...rest } = read(row, faults);
        const defects = usedRows(/** @type {Element} */ (defectsOf(row))).map((each) => readDefect(each, { length, width }, faults));
        query.append("sheet", record(`${length}x${width}`, rest) + defects.join(""));
    }
    checkPrices(["pattern", "cycle", "cut", "blade_setting"].some((item) => Number(query.get(`costs.${item}`))), faults);
}

/**
 * The control that the service most likely means by a fault of `sheet`.
 * @param {Fault} fault
 */
export function sheetControlFor({ code }) {
    const sharedStock = usedSheets().find((row) => typed(row, "quantity") && !typed(row, "material"));
    return code === "conflict" && sharedStock ? controlNamed(sharedStock, "material") : undefined;
}
