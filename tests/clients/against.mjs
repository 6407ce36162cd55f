// Runs the client whose command line follows against the real service, and judges what it prints.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

import { serve } from "../support/serve.mjs";

const [program, ...flags] = process.argv.slice(2);
const env = { ...process.env, LAYERCUT_URL: await serve(), no_proxy: "127.0.0.1" };
const printed = execFileSync(program, flags, { env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
assert.deepEqual(printed.trim().split(/\r?\n/), [
    "2 sheets, 4 doors, left trim 10",
    "rendered 2 sheets",
    "422 invalid_value at /machine/kerf",
]);
console.log("The generated client planned the order, had it rendered, and read a refusal.");
