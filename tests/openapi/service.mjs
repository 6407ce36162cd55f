// The real service, and calls to it whose replies are validated against openapi.yaml.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

import { assertFits, document, resolve } from "./document.mjs";

const service = spawn(process.env.LAYERCUT_BINARY, ["--host", "127.0.0.1", "--port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
});
process.on("exit", () => service.kill());
process.on("SIGTERM", () => process.exit(1));
const [greeting] = await once(createInterface(service.stdout), "line");
export const origin = greeting.match(/^listening on (http:\/\/127\.0\.0\.1:\d+)/)[1];
service.stdout.unref();
service.unref();

export async function call(method, target, body, status, headers = {}) {
    const reply = await fetch(origin + target, { method, body, headers });
    const content = await reply.text();
    assert.equal(reply.status, status, content);
    const operation = document.paths[target.split("?")[0]]?.[method.toLowerCase()];
    const described = operation ? operation.responses[status] : document.components.responses.Problem;
    const type = reply.headers.get("content-type").split(";")[0];
    const media = resolve(described).content[type];
    assert.ok(media, `${type} is not described for ${method} ${target}`);
    if (!type.endsWith("json")) return content;
    assertFits(media.schema, JSON.parse(content));
    return JSON.parse(content);
}
