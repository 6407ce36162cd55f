// How the service read the list: its worksheet and each column's meaning, which the operator may correct.
import { byId, find, make, recall, remember } from "./dom.js";
import { meaningOf, say } from "./texts.js";

/** @typedef {{heading: string, read_as: string, samples: string[]}} Column */
/** @typedef {{worksheet?: string, worksheets?: string[], columns: Column[]}} Table */

/**
 * Words of `columns=`, under titles. The service knows more, and a column that is read as one of those shows it.
 * @type {[import("./texts.js").Key, string[]][]}
 */
const CHOICES = [
    ["usualColumns", ["-", "length", "width", "quantity", "label", "material", "thickness", "colour", "grain", "rotate"]],
    ["edgeColumns", ["edge_length_1", "edge_length_2", "edge_width_1", "edge_width_2", "edge_length", "edge_width", "edges", "band"]],
    ["sizeColumns", ["cut_length", "cut_width", "height", "depth", "size", "unit", "max_quantity"]],
    ["otherColumns", ["id", "group", "enabled", "barcode", "order", "cabinet", "room", "notes"]],
];

const worksheet = find("#worksheet", HTMLSelectElement);

/** @type {Column[]} */
let columns = [];

/** Whether the meanings are the operator's, and so are sent. */
let stated = false;

function describe() {
    const meanings = columns.filter(({ read_as: word }) => word !== "-").map(({ read_as: word }) => meaningOf(word));
    byId("read-as").textContent = meanings.length ? say(stated ? "chosenAs" : "readAs", meanings.join(", ")) : "";
    byId("guess-columns").hidden = !stated;
    remember("sessionStorage", "columns", stated ? columns : undefined);
}

export function stateColumns() {
    stated = true;
    describe();
}

/**
 * @param {Column} column
 * @param {number} index
 */
function chooser(column, index) {
    /** @param {string} value */
    const option = (value) => make("option", { value }, meaningOf(value));
    const groups = CHOICES.map(([title, words]) => make("optgroup", { label: say(title) }, ...words.map(option)));
    const select = document.createElement("select");
    select.ariaLabel = say("column", index + 1, column.heading);
    select.append(...groups);
    if (![...select.options].some(({ value }) => value === column.read_as)) select.prepend(option(column.read_as));
    select.value = column.read_as;
    select.addEventListener("input", () => {
        column.read_as = select.value;
        stateColumns();
    });
    const samples = column.samples.map((sample) => make("span", {}, sample));
    return make("div", {}, make("b", {}, column.heading || say("column", index + 1, "")), select, ...samples);
}

export function drawColumns() {
    byId("reading").hidden = !columns.length;
    byId("columns").replaceChildren(...columns.map(chooser));
    describe();
}

/**
 * The control that chooses a column's meaning, if the columns are on show.
 * @param {number} [column] From 1.
 */
export const chooserOf = (column = 1) => byId("columns").querySelectorAll("select").item(column - 1) ?? undefined;

/** @param {Table} table From an answer or a refusal. */
export function showTable({ worksheet: read = "", worksheets = [], columns: reported }) {
    // The operator's choices stand, also where the service refused them and so reports none.
    columns = reported.map((column, i) => ({ ...column, read_as: (stated && columns[i]?.read_as) || column.read_as }));
    drawColumns();
    const names = read ? worksheets : ["", ...worksheets];
    worksheet.replaceChildren(...names.map((value) => make("option", { value, selected: value === read }, value || "…")));
    byId("worksheets").hidden = worksheets.length < (read ? 2 : 1);
}

export function forgetColumns() {
    columns = [];
    stated = false;
    drawColumns();
}

/** What was chosen for one list would misread the next. */
export function forgetTable() {
    forgetColumns();
    worksheet.replaceChildren();
    byId("worksheets").hidden = true;
}

/** @param {URLSearchParams} query */
export function readTable(query) {
    if (stated) query.set("columns", columns.map(({ read_as: word }) => word).join(","));
    if (worksheet.value) query.set("worksheet", worksheet.value);
}

export function startColumns() {
    const saved = recall("sessionStorage", "list") && recall("sessionStorage", "columns");
    stated = Array.isArray(saved);
    columns = Array.isArray(saved) ? saved : [];
    drawColumns();
    worksheet.addEventListener("input", forgetColumns);
}
