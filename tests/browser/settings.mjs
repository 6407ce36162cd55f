// The saw, its costs and its bands, and what the browser remembers of them.
import assert from "node:assert/strict";
import test from "node:test";

import { plainSeries, spell } from "../../server/page/numbers.js";
import { LIST, answerOf, awaitPlan, chooseSaw, lastQuery, origin, paste, refused, selection, set, solve, typeRow, visit } from "./harness.mjs";

await test("settings are read as people type them, checked and remembered", () =>
    visit(origin, async (page, posts) => {
        await paste(page, `${LIST}Beam\t5000\t100\t1\n`);
        await page.getByLabel("Kerf", { exact: true }).fill("1,250");
        await page.locator("#solve").click();
        await page.locator("[name=kerf][aria-invalid]:focus").waitFor();
        assert.equal(posts("/v1/plans").length, 0);

        await page.getByLabel("Kerf", { exact: true }).fill("3,2");
        await page.getByLabel("Trim, each side").fill("1 1/2");
        await page.getByRole("button", { name: "Add a size" }).click();
        await typeRow(page, "1400", "1040", "1");
        await page.locator("#solve").click();
        await page.getByRole("button", { name: "Row 4" }).waitFor();
        assert.match(await selection(page), /^Beam/);

        await page.locator("#more summary").click();
        await page.getByLabel("If not every part").selectOption("Plan as much as possible");
        await chooseSaw(page, "Sliding table saw");
        await page.reload();
        await solve(page);
        assert.match(await page.locator("#unplaced").textContent(), /Beam, 5000 × 100 \(1 missing\)/);
        const { machine, sheets, family } = await answerOf(page);
        assert.deepEqual([machine.kerf, sheets[0].trim.left, sheets[1].quantity, family], [3.2, 1.5, 1, "guillotine"]);
    }));

await test("several numbers are told from a decimal comma, or refused", () => {
    const cases = {
        "396; 560": "396,560",
        "396, 560": "396,560",
        "396 560": "396,560",
        "300,400,560": "300,400,560",
        "396,5; 560": "396.5,560",
        "11 1/2 23 5/8 4": "11.5,23.625,4",
        "80,90": undefined,
        "396,560": undefined,
        "396; wide": undefined,
        ";": undefined,
    };
    for (const [text, expected] of Object.entries(cases)) assert.equal(plainSeries(text), expected, text);
    assert.deepEqual([0, 100, 0.1 + 0.2].map(spell), ["0", "100", "0.3"]);
});

await test("each saw sends its own family and fields, and no other saw's", () =>
    visit(origin, async (page, posts) => {
        await paste(page, LIST);
        await chooseSaw(page, "Multi-blade line");
        await set(page, { first_kerf: "2,5", layer_widths: "1020; 1380", stack: "2", max_stages: "3", max_layers: "4" });
        await set(page, { "costs.blade_setting": "7", "costs.cycle": "2", "costs.cut": "0.5" });
        await refused(page);
        await page.locator("[data-field=cost][aria-invalid]:focus").fill("40");

        const sent = async () => {
            await solve(page);
            const names = [...lastQuery(posts).keys()].filter((name) => !["unit", "kerf", "trim", "family", "sheet"].includes(name));
            const shown = await page.locator("#saw input:visible").evaluateAll((all) => all.filter((each) => each.value).length);
            assert.equal(shown, names.length + 2);
            return [lastQuery(posts).get("family"), ...names.sort()].join(" ");
        };
        assert.equal(await sent(), " costs.blade_setting costs.cut costs.cycle first_kerf layer_widths max_layers max_stages stack");
        const { machine } = await answerOf(page);
        assert.deepEqual([machine.first_kerf, machine.layer_widths, machine.stack], [2.5, [1020, 1380], 2]);
        await chooseSaw(page, "Beam saw");
        assert.equal(await sent(), "three_stage costs.cut costs.cycle max_stages stack");
        await chooseSaw(page, "Sliding table saw");
        assert.equal(await sent(), "guillotine costs.cut max_stages");
    }));

await test("bands reduce the cut size, and a group goes with its list", () =>
    visit(origin, async (page, posts) => {
        await paste(page, "Name,Length,Width,Qty,Edge L1,Edge W1\nDoor,700,500,2,ABS 2,Paper\nDrawer,700,150,2,ABS 2,Paper");
        await set(page, { band_thickness: "1", premill: "0.5", oversize: "3", reference: "Smith & Co" });
        await page.getByRole("button", { name: "Add a band" }).click();
        await typeRow(page, "ABS 2", "2");
        await page.getByRole("button", { name: "Add a group" }).click();
        await typeRow(page, "1, 2");
        await page.getByLabel("They follow each other").selectOption("width");
        await page.reload();
        await solve(page);
        const { parts, groups, reference } = await answerOf(page);
        assert.deepEqual(parts[0].cut_size, { length: 702.5, width: 501.5 });
        assert.deepEqual([groups, reference], [[{ parts: ["1", "2"], along: "width" }], "Smith & Co"]);
        assert.deepEqual(await page.locator("#bandLengths tr").allTextContents(), ["ABS 22.8 m", "Paper1.3 m"]);

        await paste(page, LIST);
        await solve(page);
        assert.deepEqual(["group", "reference", "band"].map((name) => lastQuery(posts).get(name)), [null, null, "ABS 2,thickness=2"]);
    }));

// As release 1.0.0's page stored them: every field, also those that the family had switched off.
const RELEASED = {
    saw: {
        unit: "cm",
        kerf: "0,32",
        trim: "1 1/2",
        family: "two_stage",
        first_cut: "width",
        min_layer_width: "8",
        max_layer_width: "120",
        max_layers: "6",
        min_offcut: "20",
        time_limit: "5",
        decimal: "comma",
        allow_unplaced: "true",
    },
    sheets: [
        { length: "280", width: "207", quantity: "", cost: "42", material: "" },
        { length: "120", width: "60", quantity: "2", cost: "5,5", material: "oak" },
    ],
};

await test("release 1.0.0's settings ask for what they asked for then", () =>
    visit(origin, async (page, posts) => {
        const common = { unit: "cm", kerf: "0.32", trim: "1.5", min_offcut: "20", time_limit: "5", decimal: "comma", allow_unplaced: "true" };
        const limits = { min_layer_width: "8", max_layer_width: "120", max_layers: "6" };
        const noLimits = { min_layer_width: "", max_layer_width: "", max_layers: "" };
        const cases = [
            [{ family: "layer" }, "multi_blade", { first_cut: "width", ...limits }],
            [{ family: "free_layer" }, "multi_blade", { family: "free_layer", first_cut: "width", ...limits }],
            [{ family: "two_stage" }, "multi_blade", { family: "two_stage", first_cut: "width", ...limits }],
            [{ family: "three_stage", ...noLimits }, "beam", { family: "three_stage", first_cut: "width" }],
            [{ family: "two_segment" }, "beam", { family: "two_segment" }],
            [{ family: "simple_block" }, "sliding_table", { family: "simple_block" }],
            [{ family: "guillotine" }, "sliding_table", { family: "guillotine" }],
        ];
        await paste(page, "70;50;2");
        for (const [changes, saw, expected] of cases) {
            const stored = JSON.stringify({ ...RELEASED, saw: { ...RELEASED.saw, ...changes } });
            await page.evaluate((text) => localStorage.setItem("layercut.settings", text), stored);
            await page.reload();
            assert.equal(await page.locator("#saws :checked").inputValue(), saw);
            await page.keyboard.press("Control+Enter");
            await awaitPlan(page);
            const query = new URLSearchParams(lastQuery(posts));
            assert.deepEqual(query.getAll("sheet"), ["280x207,cost=42", "120x60,quantity=2,cost=5.5,material=oak"]);
            query.delete("sheet");
            assert.deepEqual(Object.fromEntries(query), { ...common, ...expected });
        }
        // What was switched off is still there, also once it has been stored in today's form.
        await chooseSaw(page, "Multi-blade line");
        await page.reload();
        assert.equal(await page.getByLabel("Widest layer").inputValue(), "120");
    }));
