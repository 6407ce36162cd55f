// A browser that can reach nothing but loopback, and what tests do in it.
import assert from "node:assert/strict";

import { chromium } from "playwright-core";

export const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});

// Runs `use` on a fresh page, and fails on any script error, breach of policy or outside request.
export async function visit(origin, use, options = {}) {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], locale: "en-GB", ...options });
    context.setDefaultTimeout(40000);
    const page = await context.newPage();
    const complaints = [];
    const posts = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("dialog", (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
    page.on("console", (message) => {
        if (message.type() === "error" && !message.text().includes("the server responded")) complaints.push(message.text());
    });
    page.on("request", (request) => {
        const url = new URL(request.url());
        if (url.origin !== origin) complaints.push(request.url());
        if (request.method() === "POST") posts.push(url);
    });
    try {
        await page.goto(origin);
        await use(page, (path) => posts.filter((url) => url.pathname === path));
        assert.deepEqual(complaints, []);
    } finally {
        await context.close();
    }
}

export async function paste(page, text) {
    await page.locator("#list").focus();
    await page.evaluate((value) => navigator.clipboard.writeText(value), text);
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.press("ControlOrMeta+V");
}

export async function drop(page, name, bytes) {
    const dataTransfer = await page.evaluateHandle(
        (file) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
            return transfer;
        },
        { name, bytes: [...bytes] },
    );
    await page.dispatchEvent("#list", "drop", { dataTransfer });
    await page.getByText(name).waitFor();
}

export async function awaitPlan(page) {
    await page.locator("#plan-title:focus, #faults:visible").waitFor();
    assert.equal(await page.locator("#faults").isVisible(), false, await page.locator("#faults").textContent());
}

export async function solve(page) {
    await page.locator("#solve").click();
    await awaitPlan(page);
}

export async function download(page, name) {
    const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name, exact: true }).click()]);
    return { name: file.suggestedFilename(), text: Buffer.concat(await (await file.createReadStream()).toArray()).toString() };
}

// Returns the body of the document that was sent to the printer.
export async function print(page) {
    await page.addInitScript(() => (window.print = () => (document.body.dataset.printed = "")));
    await page.locator("#print").click();
    return page.frameLocator("#printer").locator("body[data-printed]");
}

export const figure = (page, name) => page.locator(`#figure-${name} .value`).textContent();

export const selection = (page) =>
    page.locator("#list:focus").evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd));
