/* The placements as CSV, with the byte order mark that Excel needs to read UTF-8. */
#include "api/base/text.h"
#include "api/writing/drawing/pen.h"

/* Whether a spreadsheet would run a cell that starts so. Chinese Excel runs the wide signs too. */
static bool starts_formula(const char *text) {
    for (int blanks = 0; blanks < 8; blanks++) {
        const uint32_t code = api_utf8_next(&text);
        const uint32_t plain = code >= 0xFF01 && code <= 0xFF5E ? code - 0xFF01 + '!' : code;
        if (plain != ' ' && plain != '"' && plain != '\n' && plain != 0xA0 && plain != 0x3000)
            return plain && plain < 0x80 && strchr("=+-@\t\r", (int)plain);
    }
    return true;
}

/* An apostrophe keeps a formula text. Where Excel splits at semicolons it ignores these quotes, so
 * a new cell may also start after a semicolon, tab or line break inside them. */
static void put_cell(api_buffer *out, const char *text) {
    api_put(out, ",");
    if (!text || !*text)
        return;
    const char *end = text + api_utf8_prefix(text, PEN_LONGEST_LABEL);
    api_put(out, "\"");
    for (const char *at = text; at < end;) {
        const char *stop = at;
        while (stop < end - 1 && *stop != '"' && *stop != ';' && (unsigned char)*stop >= ' ')
            stop++;
        if ((at == text || at[-1] != '"') && starts_formula(at))
            api_put(out, "'");
        api_put_bytes(out, at, (size_t)(stop + 1 - at));
        if (*stop == '"')
            api_put(out, "\"");
        at = stop + 1;
    }
    api_put(out, *end ? "…\"" : "\"");
}

static void put_id(api_buffer *out, api_id id) {
    if (id.is_number)
        pen_put(out, ",%s", id.text);
    else
        put_cell(out, id.text);
}

void api_write_csv(api_buffer *out, const api_result *result) {
    api_put(out, "\uFEFFpattern,count,sheet,material,part,label,x,y,length,width,rotated\r\n");
    for (size_t i = pen_first(result); i < pen_end(result); i++) {
        const api_pattern *pattern = &result->patterns[i];
        for (size_t n = 0; n < pattern->layout->placement_count && !out->failed; n++) {
            const lc_placement *placement = &pattern->layout->placements[n];
            const api_part *part = &result->order->parts.items[placement->part];
            const lc_rect *rect = &placement->rect;
            pen_put(out, "%d,%d", (int64_t)i + 1, pattern->count);
            put_id(out, result->is_plan ? pattern->sheet->id : (api_id){0});
            put_cell(out, pattern->material);
            put_id(out, part->id);
            put_cell(out, part->label);
            pen_put(out, ",%l,%l,%l,%l,%s\r\n", rect->x, rect->y, rect->length, rect->width,
                    placement->rotated ? "true" : "false");
        }
    }
}
