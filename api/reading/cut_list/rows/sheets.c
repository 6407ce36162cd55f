/* A sheet of the query may name a material with fewer pieces than the list does, as "MFC 18" for
 * "MFC White 18", or with a colour that the list's name has no need of. */
#include "api/reading/cut_list/rows/sheets.h"

#include "api/base/decimal.h"
#include "api/reading/cut_list/messages.h"
#include "api/reading/cut_list/words/fold.h"

#include <stdio.h>

list_spelling list_spell(const list_draft *draft, unsigned pieces) {
    const api_decimal thickness = api_length_text(draft->thickness);
    const char *texts[LIST_COLOURS + 2] = {pieces & LIST_NAME_PIECE ? draft->material : ""};
    for (int i = 0; i < LIST_COLOURS; i++)
        texts[i + 1] = pieces & 1U << i ? draft->colours[i] : "";
    texts[LIST_COLOURS + 1] =
        pieces & LIST_THICKNESS_PIECE && draft->thickness ? thickness.text : "";
    list_spelling name = {""};
    char *const last = name.text + sizeof name.text - 1;
    char *end = name.text;
    for (int i = 0; i < LIST_COLOURS + 2 && end < last; i++) {
        if (*texts[i] && end > name.text)
            *end++ = ' ';
        end = mempcpy(end, texts[i], strnlen(texts[i], (size_t)(last - end)));
    }
    return name;
}

typedef struct {
    cut_list *list;
    list_member *materials; /* The first part of each. */
    size_t count;
    api_sheets sheets; /* Those of the query, and copies after them. */
    size_t given;
    bool *is_exact; /* For each sheet, whether it spells a material as the list does. */
} matcher;

/* A bit for each sheet. */
typedef struct {
    uint64_t bits[(LC_MAX_SHEET_TYPES + 63) / 64];
} sheet_set;

static bool holds(const sheet_set *set, size_t sheet) {
    return set->bits[sheet / 64] >> sheet % 64 & 1;
}

static bool is_named(const api_sheet *sheet, const char *name) {
    return sheet->material && list_compare_names(sheet->material, name) == 0;
}

/* The sheets that mean this material in other words. One that says less yields to one that says it
 * all, and one that is another material's very name is lent only to its colours. */
static sheet_set find_sheets(const matcher *self, const list_member *material, unsigned telling) {
    bool has_own = false;
    for (size_t i = 0; i < self->given; i++)
        has_own |= is_named(&self->sheets.items[i], material->name->text);
    unsigned present = LIST_NAME_PIECE | LIST_THICKNESS_PIECE;
    for (int i = 0; i < LIST_COLOURS; i++)
        present |= *material->draft->colours[i] ? 1U << i : 0;
    sheet_set set = {0};
    for (unsigned pieces = present; pieces; pieces = (pieces - 1) & present) {
        const list_spelling name = list_spell(material->draft, pieces);
        if (!*name.text || list_compare_names(name.text, material->name->text) == 0 ||
            (has_own && telling & present & ~pieces))
            continue;
        for (size_t i = 0; i < self->given; i++) {
            if ((!self->is_exact[i] || pieces == (LIST_NAME_PIECE | LIST_THICKNESS_PIECE)) &&
                is_named(&self->sheets.items[i], name.text))
                set.bits[i / 64] |= (uint64_t)1 << i % 64;
        }
    }
    return set;
}

/* Materials never share a sheet, so a sheet that means several is listed once for each. */
static void copy_sheet(matcher *self, size_t index, const char *name) {
    cut_list *list = self->list;
    api_sheet sheet = self->sheets.items[index];
    if (sheet.quantity != LC_UNLIMITED || self->sheets.count == LC_MAX_SHEET_TYPES) {
        api_fault_as(&list->reader->faults, API_CODE_CONFLICT,
                     &(api_place){.name = "sheet", .in_query = true},
                     "The sheet of %s could be of several of the list's materials. Name it in "
                     "full, such as %s, and give each material a sheet of its own.",
                     list_quote(sheet.material).text, list_quote(name).text);
        return;
    }
    const char *id = sheet.id.text ? sheet.id.text : "";
    char text[API_MAX_NAME];
    (void)snprintf(text, sizeof text, "%.*s/%zu", (int)api_utf8_prefix(id, API_MAX_NAME / 2), id,
                   self->sheets.count + 1);
    sheet.id = (api_id){list_keep(list, text), false};
    sheet.material = list_keep(list, name);
    self->sheets.items[self->sheets.count++] = sheet;
}

/* Lets a sheet serve the materials whose sets hold it. */
static void lend_sheet(matcher *self, size_t index, const sheet_set *sets, bool *is_renamed) {
    api_sheet *sheet = &self->sheets.items[index];
    size_t count = self->is_exact[index];
    size_t last = 0;
    for (size_t i = 0; i < self->count; i++) {
        count += holds(&sets[i], index);
        last = holds(&sets[i], index) ? i : last;
    }
    for (size_t i = 0; i < self->count && !self->list->reader->faults.count; i++) {
        if (!holds(&sets[i], index))
            continue;
        char *name = self->materials[i].name->text;
        if (count == 1 && !is_renamed[i]) {
            (void)snprintf(name, sizeof(list_spelling), "%s", sheet->material);
        } else {
            api_job_warn(self->list->job, "The sheet of %s serves for %s.",
                         list_quote(sheet->material).text, list_quote(name).text);
            if (i != last || self->is_exact[index])
                copy_sheet(self, index, name);
            else
                sheet->material = list_keep(self->list, name);
        }
        is_renamed[i] = true;
    }
}

void list_match_sheets(cut_list *list, list_member *materials, size_t count, unsigned telling) {
    api_sheets *sheets = &list->job->order->sheets;
    bool any = false;
    for (size_t i = 0; i < sheets->count; i++)
        any |= sheets->items[i].material != NULL;
    if (!any || sheets->count > LC_MAX_SHEET_TYPES)
        return;
    bool is_exact[LC_MAX_SHEET_TYPES] = {0};
    api_sheet *room = api_arena_array(&list->job->arena, LC_MAX_SHEET_TYPES, sizeof *room);
    sheet_set *sets = api_arena_array(&list->scratch, count, sizeof *sets);
    bool *is_renamed = api_arena_array(&list->scratch, count, sizeof *is_renamed);
    if (!room || !sets || !is_renamed)
        return;
    memcpy(room, sheets->items, sheets->count * sizeof *room);
    matcher self = {list, materials, count, {room, sheets->count}, sheets->count, is_exact};
    for (size_t i = 0; i < count * self.given; i++) {
        const bool same = is_named(&room[i % self.given], materials[i / self.given].name->text);
        is_exact[i % self.given] |= same;
        is_renamed[i / self.given] |= same;
    }
    for (size_t i = 0; i < count; i++)
        sets[i] = find_sheets(&self, &materials[i], telling);
    for (size_t i = 0; i < self.given; i++)
        lend_sheet(&self, i, sets, is_renamed);
    *sheets = self.sheets;
}
