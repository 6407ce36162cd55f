// A plan's drawings: the service's one tall SVG, cut into a card for each pattern. They are part of
// the page, so that the browser finds a label and shows a piece's full name under the pointer.
import { byId, find, make } from "./dom.js";

export function clearDrawings() {
    byId("drawings").replaceChildren();
    byId("legend").textContent = "";
}

/** @param {SVGGElement} pattern */
const topOf = (pattern) => pattern.transform.baseVal.getItem(0).matrix.f;

/**
 * @param {SVGSVGElement} whole
 * @param {SVGGElement} pattern
 * @param {number} bottom Where it ends in the whole.
 */
function card(whole, pattern, bottom) {
    const drawing = /** @type {SVGSVGElement} */ (whole.cloneNode());
    const height = bottom - topOf(pattern);
    drawing.setAttribute("viewBox", `0 0 ${whole.viewBox.baseVal.width} ${height}`);
    drawing.setAttribute("height", String(height));
    drawing.setAttribute("role", "img");
    drawing.setAttribute("aria-label", find("text", SVGTextElement, pattern).textContent ?? "");
    pattern.removeAttribute("transform");
    drawing.append(pattern);
    return make("figure", { className: "card" }, drawing);
}

/** @param {string} svg */
export function showDrawings(svg) {
    const whole = find("svg", SVGSVGElement, new DOMParser().parseFromString(svg, "image/svg+xml"));
    const patterns = /** @type {SVGGElement[]} */ ([...whole.querySelectorAll(":scope > .pattern")]);
    const legend = find(":scope > text:last-child", SVGTextElement, whole);
    const ends = [...patterns.slice(1).map(topOf), legend.y.baseVal.getItem(0).value];
    byId("drawings").replaceChildren(...patterns.map((pattern, i) => card(whole, pattern, ends[i])));
    byId("legend").textContent = patterns.length ? legend.textContent : "";
}
