// A plan's drawings.
import { byId, make } from "./dom.js";

export function clearDrawings() {
    for (const image of byId("drawings").querySelectorAll("img")) URL.revokeObjectURL(image.src);
    byId("drawings").replaceChildren();
}

/**
 * @param {string} svg
 * @param {import("./summary.js").Plan} plan
 */
export function showDrawings(svg, plan) {
    clearDrawings();
    const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    byId("drawings").append(make("img", { src, alt: String(plan.patterns.length) }));
}
