// The cut list: typed, pasted or from a file. A file is sent as its own bytes until it is edited.
import { byId, find, make, recall, remember } from "./dom.js";

/** @typedef {import("./cells.js").Span} Span */

const area = find("#list", HTMLTextAreaElement);
const charset = find("#charset", HTMLSelectElement);
const marks = byId("marks");
const numbers = byId("numbers");

/** More than the service takes, and than a text area shows with ease. */
const MOST_SHOWN = 5 << 20;

/** @type {{name: string, body: Blob, head: Uint8Array} | undefined} */
let file;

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
    byId("file").hidden = !file;
    byId("file-name").textContent = file?.name ?? "";
    remember("sessionStorage", "list", file ? undefined : area.value);
    alignColumns();
    followScroll();
}

function showFile() {
    if (!file) return;
    const text = new TextDecoder(charset.value || guessEncoding(file.head)).decode(file.head);
    area.value = text.includes("\0") ? "" : text;
    area.setSelectionRange(0, 0);
    area.scrollTo(0, 0);
    charset.dispatchEvent(new Event("change", { bubbles: true }));
    refresh();
}

/** @param {string} text */
export function setList(text) {
    area.value = text;
    area.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {File} chosen */
export async function openFile(chosen) {
    const head = new Uint8Array(await chosen.slice(0, MOST_SHOWN).arrayBuffer());
    // A copy, so that what is sent is what is shown, even if the file is saved again.
    file = { name: chosen.name, body: chosen.size > MOST_SHOWN ? chosen : new Blob([head]), head };
    charset.value = "";
    showFile();
}

/** What to send, and a name for what is made of it. */
export function readList() {
    return {
        body: file?.body ?? area.value,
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

export function startList() {
    const saved = recall("sessionStorage", "list");
    if (typeof saved === "string") area.value = saved;
    area.addEventListener("scroll", followScroll);
    area.addEventListener("input", () => {
        file = undefined;
        refresh();
    });
    charset.addEventListener("input", showFile);
    refresh();
}
