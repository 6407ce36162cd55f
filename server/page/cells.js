// Finds a cell in a table's text. The service reads the table; this only points at what it names.

/** @typedef {{start: number, end: number}} Span */

/**
 * The cell in `column` of the row that begins at `start`, if the row has so many.
 * @param {string} text
 * @param {number} start
 * @param {number} column From 1.
 * @param {string} separator
 * @returns {Span | undefined}
 */
function cellAt(text, start, column, separator) {
    const cell = new RegExp(` *"[^"]*(?:""[^"]*)*"[^${separator}\n]*|[^${separator}\n]*`, "y");
    for (let at = start, count = 1; ; count++) {
        cell.lastIndex = at;
        const found = cell.exec(text)?.[0] ?? "";
        const end = at + found.length;
        if (count === column) return { start: end - found.trimStart().length, end };
        if (text[end] !== separator) return undefined;
        at = end + 1;
    }
}

/** @param {string} text */
const bare = (text) => text.replace(/["\s]/g, "");

/**
 * The span of a fault's cell, or else of its line.
 * @param {string} text With LF line ends.
 * @param {{line?: number, column?: number, cell?: string}} fault
 * @returns {Span | undefined}
 */
export function locate(text, { line, column, cell = "" }) {
    if (!line) return undefined;
    let start = 0;
    for (let count = 1; count < line; count++) {
        start = text.indexOf("\n", start) + 1;
        if (!start) return undefined;
    }
    // The right separator yields the cell's text, which the service may have cut short, and least else.
    const content = bare(cell).replace(/(…|\.\.\.)$/, "");
    const [best] = [..."\t;,"]
        .flatMap((separator) => (column && cellAt(text, start, column, separator)) || [])
        .map((span) => ({ span, found: bare(text.slice(span.start, span.end)) }))
        .filter(({ found }) => found.startsWith(content))
        .sort((a, b) => a.found.length - b.found.length);
    if (best) return best.span;
    const end = text.indexOf("\n", start);
    return { start, end: end < 0 ? text.length : end };
}
