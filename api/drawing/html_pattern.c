/* A pattern's page of the job sheet: its figure, blade settings, parts and cuts. */
#include "api/drawing/html.h"

#include <stdlib.h>

/* Nobody saws more cuts from paper. The limit also bounds the search in piece_size. */
enum { MOST_LISTED_CUTS = 500, MOST_LISTED_LAYERS = 100, MOST_TICK_BOXES = 12 };

static lc_length position_of(const lc_cut *cut) {
    return pen_runs_along_x(cut) ? cut->y1 : cut->x1;
}

/* Whether `other` runs the same way as the cut, and at least from its start to its end. */
static bool spans(const lc_cut *other, const lc_cut *cut) {
    return pen_runs_along_x(cut)
               ? other->y1 == other->y2 && other->x1 <= cut->x1 && other->x2 >= cut->x2
               : other->x1 == other->x2 && other->y1 <= cut->y1 && other->y2 >= cut->y2;
}

/* What the fence is set to: from the cut to its panel's lower or left edge. That edge is the
 * trim's, or the far side of the nearest earlier cut that spans this one. */
static lc_length piece_size(const api_pattern *pattern, lc_length kerf, const lc_cut *cut) {
    const lc_trim *trim = &pattern->sheet->trim.sides;
    const lc_length position = position_of(cut);
    lc_length edge = pen_runs_along_x(cut) ? trim->bottom : trim->left;
    for (const lc_cut *other = pattern->layout->cuts; other < cut; other++) {
        if (spans(other, cut) && position_of(other) < position && position_of(other) + kerf > edge)
            edge = position_of(other) + kerf;
    }
    return position - edge;
}

static void put_cuts(api_buffer *out, const api_result *result, const api_pattern *pattern) {
    const lc_layout *layout = pattern->layout;
    const lc_length kerf = result->order->machine.spec.kerf;
    const size_t listed =
        layout->cut_count < MOST_LISTED_CUTS ? layout->cut_count : MOST_LISTED_CUTS;
    pen_put(out, "<h3>%s</h3>\n<div class=\"three\">",
            pen_say(result,
                    "Cuts <small>Size: from the panel's bottom (y) or left (x) edge. At: from the "
                    "untrimmed sheet's.</small>",
                    "锯切顺序 <small>尺寸：从当前板块的下边（y）或左边（x）量起。"
                    "位置：从未修边的整板量起。</small>"));
    html_open_table(out, pen_say(result, "#Cut|#Stage|#Size|#At", "#序号|#阶段|#尺寸|#位置"));
    for (size_t i = 0; i < listed;) {
        const lc_cut *cut = &layout->cuts[i];
        const lc_length size = piece_size(pattern, kerf, cut);
        int64_t same = 1; /* The cuts in a row that need no new setting. */
        while (i + (size_t)same < listed && cut[same].stage == cut->stage &&
               spans(cut, cut + same) && spans(cut + same, cut) &&
               piece_size(pattern, kerf, cut + same) == size &&
               position_of(cut + same) == position_of(cut) + same * (size + kerf))
            same++;
        pen_put(out, same > 1 ? "<tr%s><td class=\"n\">%d–%d" : "<tr%s><td class=\"n\">%d",
                cut->stage == 1 ? " class=\"first\"" : "", (int64_t)i + 1, (int64_t)i + same);
        pen_put(out,
                same > 1 ? "</td><td class=\"n\">%d</td><td class=\"n\">%d × "
                         : "</td><td class=\"n\">%d</td><td class=\"n\">",
                (int64_t)cut->stage, same);
        pen_put(out, "<b>%l</b></td><td class=\"n\">%s %l%s</td></tr>\n", size,
                pen_runs_along_x(cut) ? "y" : "x", position_of(cut), same > 1 ? "…" : "");
        i += (size_t)same;
    }
    html_close_table(out);
    api_put(out, "</div>\n");
    if (listed < layout->cut_count)
        pen_put(out,
                pen_say(result, "<p><b>%d more cuts are listed only in the JSON answer.</b></p>\n",
                        "<p><b>另有 %d 刀仅列于 JSON 结果中。</b></p>\n"),
                (int64_t)(layout->cut_count - listed));
}

static void put_set_up(api_buffer *out, const api_result *result, const api_pattern *pattern) {
    const lc_layout *layout = pattern->layout;
    const lc_trim *trim = &pattern->sheet->trim.sides;
    pen_put(out, pen_say(result, "<p>Kerf <b>%l</b>. ", "<p>锯缝 <b>%l</b>。"),
            result->order->machine.spec.kerf);
    if (trim->left != trim->right || trim->left != trim->bottom || trim->left != trim->top)
        pen_put(
            out,
            pen_say(
                result,
                "Trim first: left <b>%l</b>, right <b>%l</b>, bottom <b>%l</b>, top <b>%l</b>. ",
                "先修边：左 <b>%l</b>，右 <b>%l</b>，下 <b>%l</b>，上 <b>%l</b>。"),
            trim->left, trim->right, trim->bottom, trim->top);
    else if (trim->left)
        pen_put(out, pen_say(result, "Trim <b>%l</b> all round first. ", "先四周修边 <b>%l</b>。"),
                trim->left);
    if (layout->layer_count)
        api_put(out, layout->direction == LC_DIRECTION_LENGTH
                         ? pen_say(result, "Layers from the bottom: ", "层宽（自下而上）：")
                         : pen_say(result, "Layers from the left: ", "层宽（自左向右）："));
    for (size_t i = 0; i < layout->layer_count && i < MOST_LISTED_LAYERS; i++)
        pen_put(out, i ? " | <b>%l</b>" : "<b>%l</b>", layout->layers[i].width);
    api_put(out, layout->layer_count > MOST_LISTED_LAYERS ? " …</p>\n" : "</p>\n");
}

static int compare_indices(const void *left, const void *right) {
    return *(const int32_t *)left - *(const int32_t *)right;
}

static void put_parts(api_buffer *out, const api_result *result, const api_pattern *pattern,
                      int64_t *counts) {
    enum { SHORT_LIST = 3 };
    const lc_layout *layout = pattern->layout;
    int32_t present[LC_MAX_PART_TYPES];
    size_t kinds = 0;
    for (size_t i = 0; i < layout->placement_count; i++) {
        if (!counts[layout->placements[i].part]++)
            present[kinds++] = layout->placements[i].part;
    }
    qsort(present, kinds, sizeof *present, compare_indices);
    pen_put(out, "<h3>%s</h3>\n<div%s>", pen_say(result, "Parts", "零件"),
            kinds > SHORT_LIST ? " class=\"two\"" : "");
    html_open_table(
        out, pen_say(result, "Part|Label|#Size|#A sheet|#In all", "零件|名称|#尺寸|#每张|#合计"));
    for (size_t i = 0; i < kinds; i++) {
        int64_t *count = &counts[present[i]];
        html_open_part(out, result, (size_t)present[i]);
        pen_put(out, "<td class=\"n\">%d</td><td class=\"n\">%d</td></tr>\n", *count,
                *count * pattern->count);
        *count = 0;
    }
    html_close_table(out);
    api_put(out, "</div>\n");
}

void html_put_pattern(api_buffer *out, const api_result *result, size_t index, int64_t *counts) {
    const api_pattern *pattern = &result->patterns[index];
    api_put(out, "<section class=\"pattern\">\n<span class=\"ticks\" aria-hidden=\"true\">");
    for (int64_t i = 0; pattern->count <= MOST_TICK_BOXES && i < pattern->count; i++)
        api_put(out, "☐");
    api_put(out, "</span>\n<h2>");
    figure_put_title(out, result, index);
    api_put(out, "</h2>\n<p>");
    figure_put_facts(out, result, pattern, "b", "b");
    if (result->order->reference)
        pen_put(out, " · %n", result->order->reference);
    pen_put(out, "</p>\n<svg viewBox=\"0 0 %f %f\" role=\"img\" aria-label=\"", FIGURE_WIDTH,
            figure_height(pattern->layout));
    figure_put_title(out, result, index);
    api_put(out, "\">\n");
    figure_draw(out, result, pattern);
    api_put(out, "</svg>\n");
    put_set_up(out, result, pattern);
    put_parts(out, result, pattern, counts);
    if (pattern->layout->cut_count)
        put_cuts(out, result, pattern);
    api_put(out, "</section>\n");
}
