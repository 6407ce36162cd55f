// Settings that an earlier release's page stored, in today's form.

/**
 * @typedef {object} Saved
 * @property {string} [sawKind] Empty if the operator has not said. Release 1.0.0 lacks it.
 * @property {Record<string, unknown>} [saw]
 * @property {unknown} [sheets]
 * @property {unknown} [bands]
 */

/**
 * Release 1.0.0 knew no kinds of saw. This is the one that shows every setting which was in force,
 * for a field that is hidden is not sent.
 * @param {Record<string, unknown>} saw
 */
function sawKindFor(saw) {
    if (saw.family === "guillotine" || saw.family === "simple_block") return "sliding_table";
    if (saw.family === "two_segment") return "beam";
    const limitsLayers = saw.min_layer_width || saw.max_layer_width || saw.max_layers;
    return (saw.family === "two_stage" || saw.family === "three_stage") && !limitsLayers ? "beam" : "multi_blade";
}

/**
 * @param {unknown} stored
 * @returns {Saved}
 */
export function migrate(stored) {
    /** @type {Saved} */
    const saved = Object(stored);
    return saved.saw && saved.sawKind === undefined ? { ...saved, sawKind: sawKindFor(saved.saw) } : saved;
}
