// Connects the page's controls to its modules.
import { byId, find } from "./dom.js";
import { Refusal, clearFaults, showProblem } from "./faults.js";
import { openFile, readList, setList, startList } from "./list.js";
import { download, hidePlan, printPlan, redrawPlan, showPlan } from "./plan.js";
import { Run } from "./run.js";
import { describeSettings, readSettings, startSettings } from "./settings.js";
import { say, setText, switchLanguage, translate } from "./texts.js";

const form = find("#order", HTMLFormElement);
const picker = find("#picker", HTMLInputElement);

/** @type {Run | undefined} */
let run;

/**
 * Shows why an action failed. What is not a refusal comes from fetch.
 * @param {Promise<unknown>} action
 */
function attempt(action) {
    action.catch((error) => {
        if (!(error instanceof Refusal)) console.error(error);
        showProblem(error instanceof Refusal ? error.problem : { detail: say("unreachable") });
    });
}

async function solve() {
    if (run) return;
    const list = readList();
    const { query, faults } = readSettings();
    if (list.empty) faults.unshift({ detail: say("emptyList") });
    if (list.charset) query.set("charset", list.charset);
    hidePlan();
    clearFaults();
    setText(byId("status"), "");
    if (faults.length) throw new Refusal({ status: 422, errors: faults });
    byId("stale").hidden = true;
    run = new Run();
    const outcome = await run.solve(list.body, query).finally(() => (run = undefined));
    setText(byId("status"), outcome ? "done" : "cancelled");
    if (outcome) await showPlan(outcome, list.name);
}

/** @param {FileList | null} files */
async function takeFile(files) {
    if (!files?.length) return;
    if (files.length > 1) throw new Refusal({ detail: say("oneFile") });
    clearFaults();
    await openFile(files[0]).catch(() => {
        throw new Refusal({ detail: say("unreadableFile") });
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

translate(document);
startList();
startSettings();

form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(solve());
});
form.addEventListener("input", onEdit);
byId("charset").addEventListener("change", onEdit);
byId("stop").addEventListener("click", (event) => event.detail < 2 && run?.stop());
byId("example").addEventListener("click", () => replaceList(say("exampleList")));
byId("clear").addEventListener("click", () => replaceList(""));
byId("open").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => attempt(takeFile(picker.files).finally(() => (picker.value = ""))));
byId("print").addEventListener("click", () => attempt(printPlan()));
for (const button of byId("downloads").querySelectorAll("button"))
    button.addEventListener("click", () => attempt(download(button.value)));
byId("language").addEventListener("click", () => {
    switchLanguage();
    describeSettings();
    attempt(redrawPlan());
});
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) document.addEventListener(type, onDrag);
document.addEventListener("keydown", onKey);
