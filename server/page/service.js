// Calls to the service. Paths are relative, so that a proxy may put it under a prefix.
import { Refusal } from "./faults.js";
import { askForKey, authorization } from "./key.js";
import { language, say } from "./texts.js";

/** @typedef {{cost: number, lower_bound: number, sheet_count: number}} Progress */

/** The service sends a heartbeat every few seconds, so this much silence is a broken connection. */
const SILENCE_MS = 30000;

/** @param {Response} reply */
async function problemOf(reply) {
    const isProblem = reply.headers.get("Content-Type")?.startsWith("application/problem+json");
    return isProblem ? reply.json() : { status: reply.status, detail: () => say("unexpected", reply.status) };
}

/**
 * Asks for a key as often as the service does. Throws a Refusal unless the status is 200.
 * @param {string} target
 * @param {{body: Blob | string, headers?: Record<string, string>, signal?: AbortSignal}} request
 */
async function post(target, { body, headers, signal }) {
    for (;;) {
        const reply = await fetch(target, { method: "POST", body, headers: { ...headers, ...authorization() }, signal });
        if (reply.ok) return reply;
        if (reply.status !== 401) throw new Refusal(await problemOf(reply));
        if (!(await askForKey())) throw new Refusal({ detail: () => say("keyTitle") });
    }
}

/**
 * The stream's events. EventSource would not do: it can neither POST nor send a key.
 * @param {Response} reply
 * @returns {AsyncGenerator<{name: string, data: string}>}
 */
async function* eventsOf(reply) {
    const reader = reply.body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let text = ""; reader; ) {
        const timer = setTimeout(() => reader.cancel(), SILENCE_MS);
        const { done, value } = await reader.read().finally(() => clearTimeout(timer));
        if (done) return;
        const blocks = (text + value).split("\n\n");
        text = blocks.pop() ?? "";
        for (const lines of blocks.map((block) => block.split("\n"))) {
            /** @param {string} start */
            const field = (start) => lines.filter((line) => line.startsWith(start)).map((line) => line.slice(start.length)).join("\n");
            yield { name: field("event: "), data: field("data: ") };
        }
    }
}

/**
 * Returns the answer as the service wrote it: its totals may have more digits than a number holds.
 * @param {Blob | string} body
 * @param {URLSearchParams} query
 * @param {{signal: AbortSignal, onOpen?: (token: string) => void, onProgress: (progress: Progress) => void}} watcher
 */
export async function plan(body, query, { signal, onOpen, onProgress }) {
    const reply = await post(`v1/plans?${query}`, { body, headers: { Accept: "text/event-stream" }, signal });
    onOpen?.(reply.headers.get("X-Stop-Token") ?? "");
    for await (const { name, data } of eventsOf(reply)) {
        if (name === "progress") onProgress(JSON.parse(data));
        if (name === "error") throw new Refusal(JSON.parse(data));
        if (name === "result") return data;
    }
    throw new Refusal({ detail: () => say("unreachable") });
}

/**
 * Returns whether the request reached the replica that is solving.
 * @param {string} token
 */
export async function stop(token) {
    const request = { method: "POST", headers: authorization(), signal: AbortSignal.timeout(5000) };
    return fetch(`v1/stop?${new URLSearchParams({ token })}`, request).then((reply) => reply.ok, () => false);
}

/**
 * Draws an answer without solving again.
 * @param {string} answer
 * @param {string} format
 * @param {Record<string, string>} [options] Further parameters.
 */
export async function render(answer, format, options) {
    const query = new URLSearchParams({ format, lang: language, ...options });
    const reply = await post(`v1/render?${query}`, { body: answer }).catch((error) => {
        throw error instanceof Refusal && error.problem.status === 413 ? new Refusal({ detail: () => say("tooLarge") }) : error;
    });
    return reply.blob();
}
