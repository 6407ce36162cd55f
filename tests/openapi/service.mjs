// The real service, and calls to it whose replies are validated against openapi.yaml.
import assert from "node:assert/strict";

import { serve } from "../support/serve.mjs";
import { assertFits, document, resolve } from "./document.mjs";

export const origin = await serve();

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
