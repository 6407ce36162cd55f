/* The job sheet: one HTML file that loads nothing, with a summary and then a page for each pattern.
 * This file writes the frame and the summary. */
#include "api/writing/drawing/html.h"

#include <math.h>
#include <stdlib.h>

static const char style[] =
    "@page{margin:11mm;@bottom-right{content:counter(page) ' / ' counter(pages);"
    "font:8pt Arial,sans-serif}}\n"
    "html{color-scheme:light;background:#fff;color:#111;print-color-adjust:exact;"
    "-webkit-print-color-adjust:exact}\n"
    "body{font:10pt/1.3 Arial,Helvetica,'Liberation Sans',sans-serif;margin:0 auto;"
    "overflow-wrap:anywhere}\n"
    "h1{font-size:19pt;margin:0 0 .3em}h2{font-size:15pt;margin:0}\n"
    "h3{font-size:11pt;margin:.9em 0 .25em;break-after:avoid}\n"
    "p,ul{margin:.25em 0}small{font-size:8pt;font-weight:400;color:#444}\n"
    "dl{display:flex;flex-wrap:wrap;gap:.4em 2.2em;margin:.8em 0}\n"
    "dt{font-size:8.5pt;color:#444}dd{margin:0;font-size:15pt;font-weight:700}\n"
    "table{border-collapse:collapse;width:100%;font-size:9pt}\n"
    "th,td{padding:1px 5px;text-align:left;vertical-align:top;border-bottom:1px solid #ccc}\n"
    "th{border-color:#111;white-space:nowrap;font-size:8pt}tr,thead{break-inside:avoid}\n"
    ".n{text-align:right;white-space:nowrap}.id{font-weight:700;min-width:2.5em}\n"
    ".first{color:#c1121f;font-weight:700}\n"
    ".alert{border:2px solid #c1121f;padding:0 .7em .6em;margin:.8em 0}\n"
    ".two{columns:2 20em;gap:1.8em}\n"
    ".summary>table,.short table{width:auto}.summary>table :is(td,th),.short :is(td,th)"
    "{padding:2px 12px}\n"
    ".row{display:flex;flex-wrap:wrap;gap:.5em 1.1em;align-items:flex-start}\n"
    ".row table{width:auto;flex:1;font-size:8.5pt;line-height:10pt}.row :is(td,th){padding:0 3px}\n"
    ".part-list{margin-top:.5em}.part-list table{flex-basis:22em}\n"
    ".row table:only-child{flex:0 1 auto;min-width:25%}.part-list table:only-child{min-width:50%}\n"
    ".cut-list :is(td,th):last-child{padding-left:8px;white-space:nowrap}\n"
    ".pattern h3{margin-top:.6em}\n"
    ".ticks{float:right;font-size:15pt;line-height:1.2}\n"
    "svg{display:block;width:100%;height:auto;break-inside:avoid}\n"
    "@media screen{body{max-width:60em;padding:1.5em}"
    ".pattern{border-top:2px solid #111;margin-top:2.5em;padding-top:1em}}\n"
    "@media print{.pattern{break-before:page}svg{max-height:max(46vh,100vh - var(--rest))}}\n";

void html_open_table(api_buffer *out, const char *headings) {
    api_put(out, "<table><thead><tr>");
    for (const char *at = headings; *at;) {
        const size_t length = strcspn(at, "|");
        const size_t numeric = *at == '#';
        api_put(out, numeric ? "<th class=\"n\">" : "<th>");
        api_put_bytes(out, at + numeric, length - numeric);
        api_put(out, "</th>");
        at += length + (at[length] == '|');
    }
    api_put(out, "</tr></thead><tbody>\n");
}

void html_close_table(api_buffer *out) {
    api_put(out, "</tbody></table>\n");
}

void html_open_part(api_buffer *out, const api_result *result, size_t index) {
    const api_part *part = &result->order->parts.items[index];
    pen_put(out,
            "<tr><td class=\"id\" style=\"background:%s\">%t</td><td>%n</td>"
            "<td class=\"n\">%s%l × %l</td>",
            figure_colour(index), part->id.text, part->label, part->spec.rotate ? "" : "↔ ",
            part->spec.length, part->spec.width);
}

static bool has_prices(const api_result *result) {
    const api_sheets *sheets = &result->order->sheets;
    for (const api_sheet *sheet = sheets->items; sheet < sheets->items + sheets->count; sheet++) {
        if (result->is_plan && sheet->cost != (lc_amount)sheet->length * sheet->width)
            return true;
    }
    return false;
}

static void put_figures(api_buffer *out, const api_result *result) {
    static const char item[] = "<div><dt>%s</dt><dd>%d</dd></div>";
    int64_t pieces = 0;
    for (size_t i = 0; i < result->order->parts.count; i++)
        pieces += result->part_counts[i];
    api_put(out, "<dl>");
    pen_put(out, item, pen_say(result, "Sheets", "板材张数"), result->sheet_count);
    pen_put(out, item, pen_say(result, "Patterns", "排样图数"), (int64_t)result->pattern_count);
    pen_put(out, item, pen_say(result, "Pieces", "零件件数"), pieces);
    pen_put(out, "<div><dt>%s</dt><dd>%p</dd></div>", pen_say(result, "Material used", "利用率"),
            result->utilization);
    if (has_prices(result))
        pen_put(out, "<div><dt>%s</dt><dd>%a</dd></div>", pen_say(result, "Cost", "成本"),
                result->best);
    api_put(out, "</dl>\n");
}

static void put_settings(api_buffer *out, const api_result *result) {
    const api_order *order = result->order;
    pen_put(out, pen_say(result, "<p>Kerf %l. Family: %s. ", "<p>锯缝 %l。排样方式：%s。"),
            order->machine.spec.kerf, lc_family_name(order->family));
    if (order->unit)
        pen_put(out, pen_say(result, "Sizes in %s. ", "尺寸单位：%s。"), order->unit);
    /* As a share of the larger figure, and rounded up, so that the claim stays true. */
    const double larger = fmax((double)result->best, (double)result->bound);
    const double gap =
        larger > 0 ? ceil(fabs((double)(result->best - result->bound)) / larger * 1000) / 1000 : 0;
    if (result->optimal)
        api_put(out,
                pen_say(result, "Proven optimal for this family.", "已证明在此排样方式下最优。"));
    else if (!result->unplaced_count)
        pen_put(out,
                pen_say(result, "Proven within %p of this family's best.",
                        "已证明与此排样方式的最优解相差不超过 %p。"),
                gap);
    api_put(out, "</p>\n");
}

static void put_notices(api_buffer *out, const api_result *result) {
    if (result->unplaced_count) {
        pen_put(out, "<div class=\"alert\"><h3>%s</h3>\n",
                pen_say(result, "These pieces are not cut", "以下零件未排入"));
        html_open_table(
            out, pen_say(result, "Part|Label|#Size|#Missing|Reason", "零件|名称|#尺寸|#缺少|原因"));
        for (size_t i = 0; i < result->unplaced_count; i++) {
            const api_unplaced *unplaced = &result->unplaced[i];
            html_open_part(out, result, (size_t)(unplaced->part - result->order->parts.items));
            pen_put(out, "<td class=\"n\">%d</td><td lang=\"en\">%t</td></tr>\n",
                    unplaced->quantity, unplaced->reason);
        }
        html_close_table(out);
        api_put(out, "</div>\n");
    }
    if (result->warnings.count) {
        pen_put(out, "<h3>%s</h3>\n<ul lang=\"en\">\n", pen_say(result, "Warnings", "提示"));
        for (size_t i = 0; i < result->warnings.count; i++)
            pen_put(out, "<li>%t</li>\n", result->warnings.items[i]);
        api_put(out, "</ul>\n");
    }
}

static const char *material_of(const api_pattern *pattern) {
    return pattern->material ? pattern->material : "";
}

/* By material, then by sheet, then as the answer lists them. */
static int compare_patterns(const void *left, const void *right) {
    const api_pattern *a = *(const api_pattern *const *)left;
    const api_pattern *b = *(const api_pattern *const *)right;
    const int order = strcmp(material_of(a), material_of(b));
    if (order)
        return order;
    return a->sheet != b->sheet ? (a->sheet > b->sheet) - (a->sheet < b->sheet) : (a > b) - (a < b);
}

/* Writes the row of the patterns that share the stock of `*first`. Returns their end. */
static const api_pattern **put_stock_row(api_buffer *out, const api_result *result,
                                         const api_pattern **first, const api_pattern **end) {
    const api_sheet *sheet = (*first)->sheet;
    const api_pattern **stop = first;
    int64_t count = 0;
    while (stop < end && (*stop)->sheet == sheet &&
           strcmp(material_of(*stop), material_of(*first)) == 0)
        count += (*stop++)->count;
    pen_put(
        out,
        "<tr><td class=\"n\"><b>%d</b></td><td class=\"n\">%l × %l</td><td>%t</td><td>%t</td><td>",
        count, sheet->length, sheet->width, (*first)->material, sheet->id.text);
    for (const api_pattern **at = first; at < stop; at++) {
        pen_put(out, at > first ? ", %d" : "%d", (int64_t)(*at - result->patterns) + 1);
        const api_pattern **from = at;
        while (at + 1 < stop && at[1] == at[0] + 1)
            at++;
        if (at > from)
            pen_put(out, "–%d", (int64_t)(*at - result->patterns) + 1);
    }
    api_put(out, "</td></tr>\n");
    return stop;
}

/* What to fetch from the store. */
static void put_stock(api_buffer *out, const api_result *result) {
    const size_t count = result->pattern_count;
    const api_pattern **sorted = calloc(count + 1, sizeof(const api_pattern *));
    if (!sorted) {
        api_buffer_fail(out);
        return;
    }
    for (size_t i = 0; i < count; i++)
        sorted[i] = &result->patterns[i];
    qsort(sorted, count, sizeof(const api_pattern *), compare_patterns);
    pen_put(out, "<h3>%s</h3>\n", pen_say(result, "Sheets to fetch", "领料"));
    html_open_table(out, pen_say(result, "#Sheets|#Size|Material|Stock id|Patterns",
                                 "#张数|#尺寸|材料|板材编号|排样图"));
    for (const api_pattern **at = sorted; at < sorted + count;)
        at = put_stock_row(out, result, at, sorted + count);
    html_close_table(out);
    free(sorted);
}

static void put_parts(api_buffer *out, const api_result *result) {
    enum { SHORT_LIST = 30 };
    const api_parts *parts = &result->order->parts;
    bool materials = false;
    for (size_t i = 0; i < parts->count; i++)
        materials |= parts->items[i].material != NULL;
    pen_put(out, "<h3>%s</h3>\n<div%s>", pen_say(result, "Parts", "零件"),
            parts->count > SHORT_LIST ? " class=\"two\"" : " class=\"short\"");
    html_open_table(
        out, materials ? pen_say(result, "Part|Label|#Size|#Pieces|Material",
                                 "零件|名称|#尺寸|#件数|材料")
                       : pen_say(result, "Part|Label|#Size|#Pieces", "零件|名称|#尺寸|#件数"));
    for (size_t i = 0; i < parts->count; i++) {
        html_open_part(out, result, i);
        pen_put(out,
                materials ? "<td class=\"n\">%d</td><td>%t</td></tr>\n"
                          : "<td class=\"n\">%d</td></tr>\n",
                result->part_counts[i], parts->items[i].material);
    }
    html_close_table(out);
    api_put(out, "</div>\n");
}

void api_write_html(api_buffer *out, const api_result *result) {
    const char *name = pen_say(result, "Job sheet", "开料单");
    const char *reference = result->order->reference;
    int64_t *counts = calloc(result->order->parts.count, sizeof *counts);
    if (!counts) {
        api_buffer_fail(out);
        return;
    }
    pen_put(out,
            "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
            "<title>%t</title>\n<style>\n%s</style>\n</head>\n<body>\n"
            "<section class=\"summary\">\n<h1>%s</h1>\n",
            pen_say(result, "en", "zh-Hans"), reference ? reference : name, style, name);
    if (reference)
        pen_put(out, "<p><b>%t</b></p>\n", reference);
    put_figures(out, result);
    put_settings(out, result);
    put_notices(out, result);
    if (result->is_plan && result->pattern_count)
        put_stock(out, result);
    put_parts(out, result);
    pen_put(out, "<p><small>%s</small></p>\n</section>\n", figure_key(result));
    for (size_t i = pen_first(result); i < pen_end(result) && !out->failed; i++)
        html_put_pattern(out, result, i, counts);
    api_put(out, "</body>\n</html>\n");
    free(counts);
}
