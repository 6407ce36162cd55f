// The plan on show, and its printing and downloads. All are drawn from its answer, never solved again.
import { byId, make } from "./dom.js";
import { clearDrawings, showDrawings } from "./drawings.js";
import { render } from "./service.js";
import { showSummary } from "./summary.js";

/** @typedef {import("./run.js").Outcome & {name: string, plan: import("./summary.js").Plan}} Shown */

/** @type {Shown | undefined} */
let shown;

export function hidePlan() {
    shown = undefined;
    byId("plan").hidden = true;
    clearDrawings();
}

export async function redrawPlan() {
    const drawn = shown;
    if (!drawn) return;
    showSummary(drawn.plan, drawn.ending);
    const svg = await (await render(drawn.text, "svg")).text();
    if (shown === drawn) showDrawings(svg);
}

/**
 * @param {import("./run.js").Outcome} outcome
 * @param {string} name Of the file that it was made from, or "".
 */
export async function showPlan(outcome, name) {
    shown = { ...outcome, name: name ? `${name}-plan` : "plan", plan: JSON.parse(outcome.text) };
    byId("plan").hidden = false;
    await redrawPlan();
    byId("plan-title").focus({ preventScroll: true });
    byId("plan").scrollIntoView();
}

/** @param {string} format */
export async function download(format) {
    if (!shown) return;
    const { text, name } = shown;
    const file = format === "json" ? new Blob([text], { type: "application/json" }) : await render(text, format);
    const href = URL.createObjectURL(file);
    make("a", { href, download: `${name}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** The job sheet's own styles are inline, which only the frame's policy allows. */
export async function printPlan() {
    if (!shown) return;
    const html = await (await render(shown.text, "html")).text();
    document.querySelector("#printer")?.remove();
    const frame = make("iframe", { id: "printer", src: "page/frame.html", tabIndex: -1, ariaHidden: "true" });
    await new Promise((resolve) => {
        frame.onload = resolve;
        document.body.append(frame);
    });
    const inside = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
    const sheet = new inside.DOMParser().parseFromString(html, "text/html");
    inside.document.documentElement.replaceWith(sheet.documentElement);
    inside.print();
}
