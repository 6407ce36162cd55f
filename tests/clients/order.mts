// The README's order, through openapi-fetch and the types that openapi-typescript generates.
import createClient from "openapi-fetch";

import type { components, paths } from "./layercut.mjs";

declare const process: { env: { LAYERCUT_URL: string } };

const client = createClient<paths>({ baseUrl: process.env.LAYERCUT_URL });
const order: components["schemas"]["PlanRequest"] = {
    sheets: [{ length: 2800, width: 2070 }],
    machine: { kerf: 4.4, trim: 10 },
    parts: [
        { id: "side", length: 720, width: 560, quantity: 8 },
        { id: "shelf", length: 562, width: 520, quantity: 12 },
        { id: "door", length: 716, width: 596, quantity: 4, rotate: false },
    ],
};

const { data: plan } = await client.POST("/v1/plans", { body: order });
// The route's other formats are strings.
if (typeof plan !== "object") throw new Error("The order was refused.");
const doors = plan.parts.find((part) => part.id === "door")?.count;
console.log(`${plan.sheet_count} sheets, ${doors} doors, left trim ${plan.machine.trim.left}`);

const { data: again } = await client.POST("/v1/render", { body: plan });
if (typeof again === "object" && "sheet_count" in again) console.log(`rendered ${again.sheet_count} sheets`);

const { error } = await client.POST("/v1/plans", { body: { ...order, machine: { kerf: -3 } } });
console.log(`${error?.status} ${error?.errors[0].code} at ${error?.errors[0].pointer}`);
