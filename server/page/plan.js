// The plan on show, and its printing and downloads. All are drawn from its answer, never solved again.
import { showAccounts } from "./accounts.js";
import { byId, make, recall, remember } from "./dom.js";
import { clearDrawings, showDrawings } from "./drawings.js";
import { Refusal } from "./faults.js";
import { fill, read, valuesOf } from "./fields.js";
import { offerToKeep } from "./rack.js";
import { render } from "./service.js";
import { showSummary } from "./summary.js";

/**
 * What was sent, and a name for what is made of it.
 * @typedef {{body: Blob | string, query: URLSearchParams, name: string, isAlternative?: boolean}} Order
 */

/** @typedef {import("./run.js").Outcome & {order: Order, plan: import("./answer.js").Plan}} Shown */

/** @type {Shown | undefined} */
let shown;

export function hidePlan() {
    shown = undefined;
    byId("plan").hidden = byId("ptx-hint").hidden = true;
    clearDrawings();
}

export async function redrawPlan() {
    const drawn = shown;
    if (!drawn) return;
    showSummary(drawn.plan, { redone: drawn.redone, isAlternative: drawn.order.isAlternative });
    showAccounts(drawn.plan);
    const svg = await (await render(drawn.text, "svg")).text();
    if (shown === drawn) showDrawings(svg);
}

/** @param {Shown} solved */
export async function showPlan(solved) {
    shown = solved;
    offerToKeep(solved.plan);
    fill(byId("labels"), { pattern: "" });
    byId("plan").hidden = false;
    await redrawPlan();
    byId("plan-title").focus({ preventScroll: true });
    byId("plan").scrollIntoView();
}

/**
 * The order of the plan on show, in its alternative's family. The form may have changed meanwhile.
 * @returns {Order | undefined}
 */
export function alternativeOrder() {
    if (!shown?.plan.alternative) return undefined;
    const query = new URLSearchParams(shown.order.query);
    query.set("family", shown.plan.alternative.family);
    return { ...shown.order, query, isAlternative: true };
}

/** @param {string} format */
function optionsFor(format) {
    if (format !== "labels" && format !== "zpl") return {};
    /** @type {import("./faults.js").Fault[]} */
    const errors = [];
    const { length, width, ...rest } = read(byId("labels"), errors);
    if (errors.length) throw new Refusal({ status: 422, errors });
    return { label: `${length}x${width}`, ...rest };
}

/** @param {string} format */
export async function download(format) {
    if (!shown) return;
    const { text, order } = shown;
    const file = format === "json" ? new Blob([text], { type: "application/json" }) : await render(text, format, optionsFor(format));
    const href = URL.createObjectURL(file);
    const name = format === "labels" ? "labels.html" : `plan.${format}`;
    make("a", { href, download: order.name ? `${order.name}-${name}` : name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
    if (format === "ptx") byId("ptx-hint").hidden = false;
}

/**
 * The document's own styles are inline, which only the frame's policy allows.
 * @param {"html" | "labels"} format
 */
export async function print(format) {
    if (!shown) return;
    const html = await (await render(shown.text, format, optionsFor(format))).text();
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

export function startLabels() {
    fill(byId("labels"), recall("localStorage", "labels"));
    byId("labels").addEventListener("input", () => remember("localStorage", "labels", valuesOf(byId("labels"))));
}
