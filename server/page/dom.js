// The few things that every module needs of the browser. Text only ever becomes text nodes.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
    const found = within.querySelector(selector);
    if (!(found instanceof type)) throw new Error(`The page lacks ${selector}.`);
    return found;
}

/** @param {string} id */
export const byId = (id) => find(`#${id}`, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
}

/** @typedef {"localStorage" | "sessionStorage"} Store */

/**
 * What was stored under `name`, or undefined. Browsers may forbid storage, and the page works without.
 * @param {Store} store
 * @param {string} name
 * @returns {unknown}
 */
export function recall(store, name) {
    try {
        return JSON.parse(window[store].getItem(`layercut.${name}`) ?? "");
    } catch {
        return undefined;
    }
}

/**
 * @param {Store} store
 * @param {string} name
 * @param {unknown} value Undefined forgets it.
 */
export function remember(store, name, value) {
    try {
        // Removed first, so that a value too large to store does not leave an older one behind.
        window[store].removeItem(`layercut.${name}`);
        if (value !== undefined) window[store].setItem(`layercut.${name}`, JSON.stringify(value));
    } catch {
        // See recall.
    }
}
