// Sheets with defects, and offcuts that are kept for the next order.
import assert from "node:assert/strict";
import test from "node:test";

import { offcutsOf, renamed, unusedBy } from "../../server/page/offcuts.js";
import { lastQuery, origin, paste, refused, set, solve, typeRow, visit } from "./harness.mjs";

const keptRows = (page) => page.evaluate(() => JSON.parse(localStorage.getItem("layercut.offcuts")).rows);

await test("an offcut is kept with its part of a defect, and is gone once it is cut up", () =>
    visit(origin, async (page, posts) => {
        // The one place for this part leaves one offcut: the 1000 x 600 above it.
        await paste(page, "Name,Length,Width,Material,Can rotate\nPanel,1000,396,Oak,no");
        await set(page, { kerf: "4" });
        await page.locator("#sheets input").first().selectText();
        await typeRow(page, "1020", "1020", "", "30", "");
        await page.keyboard.press("Enter");
        await page.getByLabel("Thickness", { exact: true }).fill("19");
        await page.getByRole("button", { name: "Add a defect" }).click();
        await typeRow(page, "0", "700", "60", "400");
        await page.getByLabel("Thickness, trim and defects").click();
        assert.match(await (await refused(page)).textContent(), /^Sheet 1: Defect 1: From bottom.*beyond its sheet/);
        await page.keyboard.press("Tab");
        await typeRow(page, "60", "50");
        await solve(page);
        assert.equal(lastQuery(posts).get("sheet"), "1020x1020,cost=30,thickness=19,defect=0,700,60,50");

        await page.getByRole("button", { name: "Keep the offcuts" }).click();
        await page.getByRole("button", { name: "Undo" }).click();
        assert.deepEqual(await keptRows(page), []);
        await page.getByRole("button", { name: "Keep the offcuts" }).click();

        await page.reload();
        await paste(page, "Name,Length,Width,Material,Can rotate\nDoor,946,600,Oak,no");
        await page.getByLabel("Unit").selectOption("in");
        assert.match(await (await refused(page)).textContent(), /kept offcuts are measured in mm/);
        await page.getByLabel("Unit").selectOption("mm");
        await solve(page);
        const offcut = "1000x600,quantity=1,cost=0,material=Oak,thickness=19,trim=0,id=R1-1,defect=0,290,50,50";
        assert.equal(lastQuery(posts).getAll("sheet")[1], offcut);
        assert.match(await page.locator("#figure-sheetCount").textContent(), /R1-1, 1000 × 600, Oak, flawed: 1/);
        await page.getByRole("button", { name: "Keep the offcuts" }).click();
        assert.deepEqual(await keptRows(page), []);
    }));

await test("kept offcuts are priced by their credit, counted down, and named once each", () => {
    const rectangle = (x, y, length, width) => ({ x, y, length, width });
    const plan = {
        unit: "mm",
        machine: { min_offcut: 0 },
        costs: { offcut_credit: 0.5 },
        sheets: [
            { id: "1", length: 1000, width: 1000, cost: 40, count: 3, defects: [rectangle(490, 0, 10, 10.1)] },
            { id: "R1-2", length: 300, width: 300, cost: 0, count: 1 },
        ],
        patterns: [
            { sheet: "1", count: 3, layout: { offcuts: [rectangle(0, 950, 1000, 50), rectangle(500, 0, 500, 400), rectangle(0.1, 0.2, 495, 100)] } },
        ],
    };
    const rows = offcutsOf(plan);
    assert.deepEqual(rows.map(({ id, quantity, cost, defects }) => [id, quantity, cost, defects]), [
        ["R1-2", "3", "4", []],
        ["R1-3", "3", "0", [{ x: "489.9", y: "0", length: "5.1", width: "9.9" }]],
    ]);
    const kept = [{ id: "R1-2", quantity: "3" }, { id: "R1-2 (2)", quantity: "1" }];
    assert.deepEqual(unusedBy(kept, plan).map(({ quantity }) => quantity), ["2", "1"]);
    assert.deepEqual(renamed(kept, rows).map(({ id }) => id), ["R1-2 (3)", "R1-3"]);
});
