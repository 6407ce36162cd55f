// Connects the page's controls to its modules.
import { drawColumns, forgetColumns, forgetTable, readTable, showTable, startColumns, stateColumns } from "./columns.js";
import { byId, find } from "./dom.js";
import { Refusal, clearFaults, drawFaults, showProblem } from "./faults.js";
import { openFile, readList, setList, startList } from "./list.js";
import { alternativeOrder, download, hidePlan, print, redrawPlan, showPlan, startLabels } from "./plan.js";
import { checkRackUnit, describeRack, startRack, toggleKeeping } from "./rack.js";
import { startRows } from "./rows.js";
import { Run } from "./run.js";
import { describeSettings, forgetJob, readSettings, startSettings, suggestBands } from "./settings.js";
import { say, setText, switchLanguage, translate } from "./texts.js";

const form = find("#order", HTMLFormElement);
const picker = find("#picker", HTMLInputElement);

/** @type {Run | undefined} */
let run;

/** Counts the lists, so that the columns of one are not shown under the next. */
let listNumber = 0;

/**
 * Shows why an action failed. What is not a refusal comes from fetch.
 * @param {Promise<unknown>} action
 */
function attempt(action) {
    action.catch((error) => {
        if (!(error instanceof Refusal)) console.error(error);
        showProblem(error instanceof Refusal ? error.problem : { detail: () => say("unreachable") });
    });
}

/**
 * @param {import("./plan.js").Order} order
 * @param {(table: import("./columns.js").Table) => void} [onTable] Hears how the list was read.
 */
async function solve(order, onTable) {
    hidePlan();
    clearFaults();
    run = new Run();
    try {
        const outcome = await run.solve(order.body, order.query).finally(() => (run = undefined));
        setText(byId("status"), outcome ? "done" : "cancelled");
        if (!outcome) return;
        /** @type {import("./answer.js").Plan} */
        const plan = JSON.parse(outcome.text);
        if (plan.table) onTable?.(plan.table);
        suggestBands(plan.bands);
        await showPlan({ ...outcome, order, plan });
    } catch (error) {
        if (error instanceof Refusal && error.problem.table) onTable?.(error.problem.table);
        throw error;
    }
}

async function solveForm() {
    if (run) return;
    const { body, name, empty, charset } = readList();
    const { query, faults } = readSettings();
    if (empty) faults.unshift({ detail: () => say("emptyList") });
    faults.push(...checkRackUnit(query.get("unit") ?? ""));
    if (charset) query.set("charset", charset);
    readTable(query);
    hidePlan();
    setText(byId("status"), "");
    if (faults.length) throw new Refusal({ status: 422, errors: faults });
    byId("stale").hidden = true;
    const asked = listNumber;
    await solve({ body, query, name }, (table) => asked === listNumber && showTable(table));
}

async function solveAlternative() {
    const order = alternativeOrder();
    if (!order || run) return;
    byId("solve").focus();
    await solve(order);
}

async function keepOffcuts() {
    const errors = toggleKeeping();
    if (errors.length) throw new Refusal({ status: 422, errors });
}

/** @param {FileList | null} files */
async function takeFile(files) {
    if (!files?.length) return;
    if (files.length > 1) throw new Refusal({ detail: () => say("oneFile") });
    clearFaults();
    await openFile(files[0]).catch(() => {
        throw new Refusal({ detail: () => say("unreadableFile") });
    });
}

/** @param {DragEvent} event */
function onDrag(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", event.type === "dragover");
    if (event.type === "drop") attempt(takeFile(event.dataTransfer.files));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
    if (event.isComposing || event.repeat || document.querySelector("dialog[open]")) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
        event.preventDefault();
        form.requestSubmit();
    } else if (event.key === "Escape") {
        run?.stop();
    }
}

/** @param {string} text */
function replaceList(text) {
    clearFaults();
    setList(text);
}

function onEdit() {
    byId("stale").hidden = false;
    if (!run) setText(byId("status"), "");
}

function onReplace() {
    listNumber++;
    forgetTable();
    forgetJob();
}

function onLanguage() {
    switchLanguage();
    describeSettings();
    describeRack();
    drawColumns();
    drawFaults();
    attempt(redrawPlan());
}

/**
 * @param {HTMLElement} button
 * @param {() => Promise<unknown>} action Prints or downloads the plan.
 */
function offerOutput(button, action) {
    button.addEventListener("click", () => {
        clearFaults();
        attempt(action());
    });
}

translate(document);
startList(onReplace);
startColumns();
startRows();
startSettings();
startRack();
startLabels();

form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(solveForm());
});
form.addEventListener("input", onEdit);
byId("charset").addEventListener("change", onEdit);
byId("stop").addEventListener("click", (event) => event.detail < 2 && run?.stop());
byId("example").addEventListener("click", () => replaceList(say("exampleList")));
byId("clear").addEventListener("click", () => replaceList(""));
byId("open").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => attempt(takeFile(picker.files).finally(() => (picker.value = ""))));
byId("use-columns").addEventListener("click", () => {
    stateColumns();
    form.requestSubmit();
});
byId("guess-columns").addEventListener("click", () => {
    forgetColumns();
    form.requestSubmit();
});
byId("take-offer").addEventListener("click", () => attempt(solveAlternative()));
byId("keep").addEventListener("click", (event) => event.detail < 2 && attempt(keepOffcuts()));
offerOutput(byId("print"), () => print("html"));
offerOutput(byId("print-labels"), () => print("labels"));
for (const button of byId("plan").querySelectorAll("button")) {
    if (button.value) offerOutput(button, () => download(button.value));
}
byId("language").addEventListener("click", onLanguage);
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) document.addEventListener(type, onDrag);
document.addEventListener("keydown", onKey);
