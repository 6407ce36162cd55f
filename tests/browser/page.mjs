// The page, against the real service. The files share one browser, so they run one after another.
import { browser } from "./harness.mjs";

for (const name of ["plans", "lists", "settings", "stock", "access", "endings"]) await import(`./${name}.mjs`);

await browser.close();
