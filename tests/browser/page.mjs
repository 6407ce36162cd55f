// The page, against the real service.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";

import { locate } from "../../server/page/cells.js";
import { serve } from "../support/serve.mjs";
import { awaitPlan, browser, download, drop, figure, paste, print, selection, solve, visit } from "./harness.mjs";

const origin = await serve();

// With the page's first settings, four such parts fill a sheet, so the nine take three.
const LIST = "Name\tLength\tWidth\tQty\nTop\t1380\t1020\t5\nBase\t1380\t1020\t4\n";

// No plan of so many part types and sheets is proven in the time that it takes to press Stop.
const HARD = Array.from({ length: 300 }, (_, i) => `${300 + ((i * 617) % 1201)},${200 + ((i * 389) % 907)},${1 + ((i * 37) % 500)}`).join("\n");

const drawnText = (page) => page.locator("#drawings").textContent();

const numberIn = (text) => Number(text.replaceAll(",", "").match(/\d+/)[0]);

async function startHard(page) {
    await paste(page, HARD);
    await page.getByLabel("Kind of pattern").selectOption("guillotine");
    await page.getByText("More settings").click();
    await page.getByLabel("Time limit").fill("120");
    await page.locator("#solve").click();
    await page.getByText(/Sheets so far: \d/).waitFor();
}

await test("a pasted list is solved once, then drawn, printed and downloaded", () =>
    visit(origin, async (page, posts) => {
        await paste(page, LIST);
        await solve(page);
        assert.equal(await figure(page, "sheetCount"), "3");
        assert.equal(await figure(page, "yield"), "72.8%");
        assert.equal(await figure(page, "quality"), "Proven best");
        const answer = JSON.parse((await download(page, "JSON")).text);
        assert.equal(await page.locator("#drawings svg").count(), answer.patterns.length);
        assert.match(await drawnText(page), /Top/);
        const pieces = answer.patterns.flatMap(({ layout }) => layout.placements);
        assert.equal(await page.locator("#drawings .parts rect").count(), pieces.length);
        for (const drawing of await page.locator("#drawings svg").all()) {
            await drawing.scrollIntoViewIfNeeded();
            const [frame, content] = [await drawing.boundingBox(), await drawing.locator(".pattern").boundingBox()];
            assert.ok(content.height > 300 && content.y >= frame.y && content.y + content.height <= frame.y + frame.height);
        }
        for (const [name, content] of Object.entries({ "Job sheet": /<html/, SVG: /<svg/, CSV: /Base/, DXF: /ENTITIES/ }))
            assert.match((await download(page, name)).text, content);

        const printed = await print(page);
        assert.match(await printed.textContent(), /Base/);
        assert.ok(await printed.evaluate(() => document.styleSheets[0].cssRules.length > 0));
        assert.equal(posts("/v1/plans").length, 1);

        assert.equal(await page.locator("#stale").isVisible(), false);
        await page.getByLabel("Kerf").fill("3");
        assert.equal(await page.locator("#stale").isVisible(), true);
    }));

await test("an error points at its cell, and mending it gives a plan", () =>
    visit(origin, async (page) => {
        await paste(page, 'Kitchen\n\nName;Length;Width;Qty\n"5oo; two\nlines";700;5oo;2\nShelf;600;300;many\n');
        await page.locator("#solve").click();
        await page.getByRole("button", { name: "Row 4, column 3" }).waitFor();
        assert.deepEqual(await page.locator("#marks mark").allTextContents(), ["5oo", "many"]);
        assert.equal(await selection(page), "5oo");
        await page.keyboard.type("500.0");
        await page.getByRole("button", { name: "Row 5, column 4" }).click();
        assert.equal(await selection(page), "many");
        await page.keyboard.type("3");
        await solve(page);
        assert.match(await page.locator("#figure-yield").textContent(), /Parts cut: 5/);
    }));

await test("a typed number in doubt leads to the setting that settles it", () =>
    visit(origin, async (page) => {
        await page.locator("#list").pressSequentially("1,250;600;2");
        await page.locator("#solve").click();
        await page.locator("#faults").getByRole("button", { name: "List's decimals" }).click();
        await page.locator("select:focus").selectOption("point");
        await solve(page);
        assert.match(await drawnText(page), /1250 × 600/);
    }));

await test("a workbook is refused with advice, and a plan too large to draw can be downloaded", () =>
    visit(origin, async (page) => {
        await drop(page, "order.xlsx", Buffer.from("PK\x03\x04\x14\0\x06\0[Content_Types].xml"));
        await page.locator("#solve").click();
        await page.locator("#faults").getByText(/workbook.*CSV/).waitFor();

        // Padding stands in for tens of thousands of pieces.
        await page.route("**/v1/render?*", (route) => route.continue({ postData: route.request().postData().padEnd(5 << 20) }));
        await paste(page, LIST);
        await page.locator("#solve").click();
        await page.locator("#faults").getByText("too large to draw").waitFor();
        assert.equal(JSON.parse((await download(page, "JSON")).text).sheet_count, 3);
    }));

await test("a cell is found under any separator", () => {
    const marked = (text, fault) => {
        const { start, end } = locate(text, fault);
        return `${text.slice(0, start)}[${text.slice(start, end)}]${text.slice(end)}`;
    };
    assert.equal(marked("1,250\t3\t4", { line: 1, column: 1, cell: "1,250" }), "[1,250]\t3\t4");
    assert.equal(marked("a\nx,x, x", { line: 2, column: 3, cell: "x" }), "a\nx,x, [x]");
    assert.equal(marked("x;1;2", { line: 1, column: 1, cell: "x" }), "[x];1;2");
    assert.equal(marked('"a"",b",,3', { line: 1, column: 2, cell: "" }), '"a"",b",[],3');
    assert.equal(marked("a\nb,c\nd", { line: 2 }), "a\n[b,c]\nd");
    assert.equal(locate("a", { line: 2 }), undefined);
});

await test("settings are read as people type them, checked and remembered", () =>
    visit(origin, async (page, posts) => {
        await paste(page, `${LIST}Beam\t5000\t100\t1\n`);
        await page.getByLabel("Kerf").fill("1,250");
        await page.locator("#solve").click();
        await page.locator("[name=kerf][aria-invalid]:focus").waitFor();
        assert.equal(posts("/v1/plans").length, 0);

        await page.getByLabel("Kerf").fill("3,2");
        await page.getByLabel("Trim").fill("1 1/2");
        await page.getByRole("button", { name: "Add a size" }).click();
        for (const value of ["1400", "1040", "1"]) {
            await page.keyboard.type(value);
            await page.keyboard.press("Tab");
        }
        await page.locator("#solve").click();
        await page.getByRole("button", { name: "Row 4" }).waitFor();
        assert.match(await selection(page), /^Beam/);

        await page.getByText("More settings").click();
        await page.getByLabel("If not every part").selectOption("Plan as much as possible");
        await page.getByLabel("Most layers").fill("1");
        await page.getByLabel("Kind of pattern").selectOption("guillotine");
        await page.reload();
        await solve(page);
        assert.match(await page.locator("#unplaced").textContent(), /Beam, 5000 × 100 \(1 missing\)/);
        const { machine, sheets, family } = JSON.parse((await download(page, "JSON")).text);
        assert.deepEqual([machine.kerf, sheets[0].trim.left, sheets[1].quantity, family], [3.2, 1.5, 1, "guillotine"]);
    }));

await test("hostile labels stay text", () =>
    visit(origin, async (page) => {
        const labels = ["<img src=x onerror=alert(1)>", "</text></svg><script>alert(2)</script>", "=1+1&amp;'{0}$&", '侧板 "A"\nB'];
        const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
        const rows = labels.map((label) => `${quoted(label)},2700,1000,${quoted(labels[0])},x`);
        const list = `Name,Length,Width,Material,${labels[1]}\n${rows.join("\n")}\n`;
        await paste(page, `${list}a,${labels[0]},1,b,x`);
        await page.locator("#solve").click();
        await page.locator("#faults").getByText(labels[0]).waitFor();
        await paste(page, list);
        await solve(page);
        const printed = await print(page);
        for (const label of labels.map((each) => each.replace("\n", " "))) {
            assert.ok((await drawnText(page)).includes(label), label);
            assert.ok((await printed.textContent()).includes(label), label);
        }
        assert.equal(await printed.locator("script, img").count(), 0);
        assert.ok((await page.locator("#figures").textContent()).includes(labels[0]));
        assert.ok((await page.locator("#warnings").textContent()).includes(labels[1]));
        assert.equal(await page.locator("main script, main img").count(), 0);
    }));

await test("a dropped file keeps its bytes, and the page speaks Chinese", () =>
    visit(
        origin,
        async (page, posts) => {
            // 名称,长,宽,数量 and 侧板,720,560,4 in GB18030.
            const bytes = Buffer.from("c3fbb3c62cb3a42cbfed2ccafdc1bf0d0ab2e0b0e52c3732302c3536302c340d0a", "hex");
            await drop(page, "橱柜.csv", bytes);
            assert.match(await page.getByLabel("零件清单").inputValue(), /侧板,720/);
            await page.getByRole("button", { name: "开始排样" }).click();
            await awaitPlan(page);
            assert.match(await page.locator("#warnings").textContent(), /gb18030/i);
            assert.match(await drawnText(page), /侧板/);
            assert.equal(await figure(page, "quality"), "已证明最优");
            assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 768);
            assert.equal((await download(page, "CSV")).name, "橱柜-plan.csv");
            assert.equal(posts("/v1/render").at(-1).searchParams.get("lang"), "zh");

            await page.getByRole("button", { name: "English" }).click();
            assert.equal(await figure(page, "quality"), "Proven best");
            await page.locator("#drawings").getByText("Pattern 1 of 1").waitFor();
            assert.equal(posts("/v1/plans").length, 1);
            await page.reload();
            assert.equal(await page.locator("#solve").textContent(), "Make the plan");
        },
        { locale: "zh-CN", viewport: { width: 768, height: 1024 }, hasTouch: true },
    ));

await test("the example is solved by keyboard alone, with a key when one is wanted", async () => {
    const folder = mkdtempSync(join(tmpdir(), "layercut-test-"));
    writeFileSync(join(folder, "keys"), "open-sesame\n");
    const guarded = await serve("--api-keys", join(folder, "keys"), "--max-time-limit", "1");
    rmSync(folder, { recursive: true });
    await visit(guarded, async (page) => {
        const tabTo = async (selector) => {
            for (let i = 0; i < 40 && !(await page.locator(`${selector}:focus`).count()); i++) await page.keyboard.press("Tab");
            await page.locator(`${selector}:focus`).waitFor();
        };
        await tabTo("#example");
        await page.keyboard.press("Enter");
        await tabTo("#solve");
        await page.keyboard.press("Enter");
        await page.locator("#key:focus").waitFor();
        await page.keyboard.type("wrong\n");
        await page.getByText("That key was not accepted.").waitFor();
        await page.keyboard.type("open-sesame\n");
        await awaitPlan(page);
        assert.match(await drawnText(page), /Shelf/);
        await tabTo("#print");
        assert.equal(await page.evaluate(() => JSON.stringify(localStorage).includes("sesame")), false);

        await page.reload();
        await page.keyboard.press("Control+Enter");
        await awaitPlan(page);
    });
});

await test("Stop brings the best plan so far from the same solve", () =>
    visit(origin, async (page, posts) => {
        await startHard(page);
        const reached = numberIn(await page.locator("#best").textContent());
        await page.getByRole("button", { name: "Stop" }).click();
        await awaitPlan(page);
        assert.match(await page.locator("#warnings").textContent(), /Stopped early/);
        assert.ok(numberIn(await figure(page, "sheetCount")) <= reached);
        assert.equal(posts("/v1/plans").length, 1);
    }));

await test("a Stop that reaches another replica plans afresh, and says so", async () => {
    const other = await serve();
    await visit(origin, async (page, posts) => {
        await page.route("**/v1/stop?*", (route) => route.continue({ url: route.request().url().replace(origin, other) }));
        await startHard(page);
        await page.keyboard.press("Escape");
        await awaitPlan(page);
        assert.match(await page.locator("#warnings").textContent(), /made afresh/);
        assert.deepEqual(posts("/v1/plans").map((url) => url.searchParams.get("time_limit")), ["120", "2"]);
    });
});

await browser.close();
