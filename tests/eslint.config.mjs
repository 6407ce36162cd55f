// ESLint's rules for the page and the tests' scripts. Paths start at the top level.
import js from "@eslint/js";
import globals from "globals";

export default [
    js.configs.recommended,
    {
        rules: {
            eqeqeq: "error",
            "no-eval": "error",
            "no-implied-eval": "error",
            "no-shadow": "error",
            "no-var": "error",
            "prefer-const": "error",
        },
    },
    {
        files: ["server/page/**"],
        languageOptions: { globals: globals.browser },
        rules: {
            "no-restricted-properties": [
                "error",
                ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
                    property,
                    message: "People's text must stay text: build nodes instead.",
                })),
            ],
        },
    },
    // Their callbacks run in the page.
    { files: ["tests/browser/**"], languageOptions: { globals: globals.browser } },
    { files: ["tests/**", ".ci/**"], languageOptions: { globals: globals.node } },
];
