// Numbers as people type them, spelt for the query. Undefined stands for one that is in doubt.
// Number inputs would not do, for browsers drop a decimal comma silently where they expect a point.

/**
 * With the six decimals that the service reads, and without the noise of binary arithmetic.
 * @param {number} value
 */
export const spell = (value) => value.toFixed(6).replace(/\.?0+$/, "");

/**
 * Chinese keyboards type full-width digits and marks.
 * @param {string} text
 */
export const narrow = (text) => text.replace(/[！-～]/g, (c) => c.normalize("NFKC")).replaceAll("。", ".").replaceAll("、", ";");

/**
 * Is 1,250 a thousand? That is in doubt.
 * @param {string} text
 */
export function plainNumber(text) {
    const fraction = text.match(/^(?:(\d+)[ -])?(\d+)[/⁄](0*[1-9]\d*)$/);
    if (fraction) return spell(Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]));
    if (/^[1-9]\d{0,2},\d{3}$/.test(text)) return undefined;
    return /^(\d+|\d*[.,]\d+)$/.test(text) ? text.replace(",", ".").replace(/^\./, "0.") : undefined;
}

/**
 * Several numbers. Is 80,90 one or two? That is in doubt, unless something else separates the others.
 * @param {string} text
 */
export function plainSeries(text) {
    if (/^\d+,\d+$/.test(text)) return undefined;
    // The blank within 1 1/2 separates nothing.
    const separator = /[;\s]/.test(text) ? /\s*;\s*|,\s+|\s+(?!\s*\d+[/⁄])/ : ",";
    const numbers = text.split(separator).filter(Boolean).map(plainNumber);
    return numbers.length && numbers.every(Boolean) ? numbers.join(",") : undefined;
}
