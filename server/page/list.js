// The cut list: typed, pasted or from a file. A file is sent as its own bytes until it is edited.
import { byId, find, make, recall, remember } from "./dom.js";

/** @typedef {import("./cells.js").Span} Span */

const area = find("#list", HTMLTextAreaElement);
const charset = find("#charset", HTMLSelectElement);
const marks = byId("marks");
const numbers = byId("numbers");

/** More than the service takes, and than a text area shows with ease. */
const MOST_SHOWN = 5 << 20;

/** @type {{name: string, body: Blob, head: Uint8Array, isWorkbook: boolean} | undefined} */
let file;

/** Called when another list takes this one's place, as opposed to an edit of it. */
let onReplace = () => {};
let lastHead = "";

/** The first bytes of a ZIP file, as XLSX and ODS are, and of an old Excel file. */
const WORKBOOK_STARTS = [[0x50, 0x4b, 0x03, 0x04], [0xd0, 0xcf, 0x11, 0xe0]];

/**
 * For showing a file only: the service makes its own guess.
 * @param {Uint8Array} bytes
 */
function guessEncoding(bytes) {
    if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) return "utf-16le";
    if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) return "utf-16be";
    if (!new TextDecoder().decode(bytes).includes("\ufffd")) return "utf-8";
    // Chinese comes in pairs of high bytes, and accented letters mostly alone.
    const high = bytes.filter((byte) => byte > 0x7f).length;
    const paired = bytes.filter((byte, i) => byte > 0x7f && (bytes[i - 1] | bytes[i + 1]) > 0x7f).length;
    return paired > 0.75 * high ? "gb18030" : "windows-1252";
}

function followScroll() {
    marks.style.translate = `${-area.scrollLeft}px ${-area.scrollTop}px`;
    numbers.style.translate = `0 ${-area.scrollTop}px`;
}

/** Tab stops as wide as the widest cell, within reason, so that a pasted table stays in columns. */
function alignColumns() {
    const cells = area.value.slice(0, 20000).match(/[^\t\n]*\t/g) ?? [];
    const widths = cells.map((cell) => cell.length + (cell.match(/[\u2e80-\uffff]/g)?.length ?? 0));
    byId("paper").style.tabSize = String(Math.min(Math.max(6, ...widths) + 1, 20));
}

function refresh() {
    const lines = area.value.split("\n", 99999);
    numbers.textContent = lines.map((_, i) => i + 1).join("\n");
    marks.replaceChildren();
    lastHead = headOfList();
    byId("file").hidden = !file;
    byId("workbook").hidden = !file?.isWorkbook;
    for (const id of ["editor", "list-hint", "charsets"]) byId(id).hidden = Boolean(file?.isWorkbook);
    byId("file-name").textContent = file?.name ?? "";
    remember("sessionStorage", "list", file ? undefined : area.value);
    alignColumns();
    followScroll();
}

function showFile() {
    if (!file) return;
    const text = file.isWorkbook ? "" : new TextDecoder(charset.value || guessEncoding(file.head)).decode(file.head);
    area.value = text.includes("\0") ? "" : text;
    area.setSelectionRange(0, 0);
    area.scrollTo(0, 0);
    charset.dispatchEvent(new Event("change", { bubbles: true }));
    refresh();
}

/** @param {string} text */
export function setList(text) {
    if (!readList().empty) onReplace();
    area.value = text;
    area.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {File} chosen */
export async function openFile(chosen) {
    const head = new Uint8Array(await chosen.slice(0, MOST_SHOWN).arrayBuffer());
    const isWorkbook = WORKBOOK_STARTS.some((start) => start.every((byte, i) => head[i] === byte));
    if (!readList().empty) onReplace();
    // A copy, so that what is sent is what is shown, even if the file is saved again.
    file = { name: chosen.name, body: chosen.size > MOST_SHOWN ? chosen : new Blob([head]), head, isWorkbook };
    charset.value = "";
    showFile();
}

/** What to send, and a name for what is made of it. */
export function readList() {
    return {
        // Without a line end, the service would suspect curl of having removed them.
        body: file?.body ?? area.value.replace(/\n?$/, "\n"),
        isWorkbook: Boolean(file?.isWorkbook),
        text: area.value,
        empty: !file && !area.value.trim(),
        charset: file ? charset.value : "",
        name: file?.name.replace(/\.[^.]*$/, "") ?? "",
    };
}

/** @param {Span[]} spans */
export function markCells(spans) {
    marks.replaceChildren();
    let at = 0;
    for (const { start, end } of [...spans].sort((a, b) => a.start - b.start)) {
        if (start < at) continue;
        marks.append(area.value.slice(at, start), make("mark", {}, area.value.slice(start, end)));
        at = end;
    }
}

/** @param {Span} span */
export function selectCell({ start, end }) {
    area.setSelectionRange(start, end);
    area.focus();
    // Browsers do not scroll to a selection, so a mark's place is measured.
    const mark = make("mark", {}, area.value.slice(start, end));
    const ruler = make("pre", {}, area.value.slice(0, start), mark);
    marks.after(ruler);
    const overflow = mark.offsetLeft + mark.offsetWidth + 40 - area.clientWidth;
    area.scrollTo(Math.min(overflow, mark.offsetLeft - 40), mark.offsetTop - area.clientHeight / 3);
    ruler.remove();
}

/** The first line that is not blank, with the blanks before it. */
const headOfList = () => area.value.match(/^\s*.*/)?.[0] ?? "";

/**
 * Whether an edit is about to take away the first line, or to paste other lines before it.
 * @param {InputEvent} event
 */
function replacesHead({ inputType }) {
    const head = headOfList();
    if (!head.trim() || area.selectionStart > head.search(/\S/)) return false;
    return area.selectionEnd >= head.length || inputType.startsWith("insertFrom");
}

/**
 * Whether an edit has emptied the list, or an Undo has brought back one that starts otherwise.
 * @param {Event} event
 */
function replacedHead(event) {
    if (!(event instanceof InputEvent)) return false;
    return !area.value.trim() || (event.inputType.startsWith("history") && headOfList() !== lastHead);
}

/** @param {() => void} whenReplaced */
export function startList(whenReplaced) {
    onReplace = whenReplaced;
    const saved = recall("sessionStorage", "list");
    if (typeof saved === "string") area.value = saved;
    area.addEventListener("scroll", followScroll);
    area.addEventListener("beforeinput", (event) => replacesHead(event) && onReplace());
    area.addEventListener("input", (event) => {
        if (replacedHead(event)) onReplace();
        file = undefined;
        refresh();
    });
    charset.addEventListener("input", showFile);
    refresh();
}
