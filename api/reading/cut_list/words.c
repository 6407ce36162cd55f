/* The tables of spellings. A new spelling is one word here: in small letters, without accents,
 * blanks or punctuation. A heading may join several, as "Rohlänge (mm)" and "开料长" do. */
#include "api/reading/cut_list/words.h"

#include <ctype.h>
#include <string.h>

#define QUANTITY_WORDS                                                                             \
    "quantity qty count pieces pcs copies nooff numberof noof anzahl menge stuck stueck "          \
    "stuckzahl stueckzahl stk stck anz quantite qte nombre 数量 數量 件数 片数 块数 张数 个数"
#define TOTAL_WORDS                                                                                \
    "total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme insgesamt "       \
    "totaux soustotal somme 合计 总计 小计 共计 总数 合計 總計"

static const struct {
    list_heading meaning;
    const char *words;
} headings[] = {
    {{.role = LIST_LENGTH}, "length len lange laenge longueur long 长 长度 長 長度"},
    {{.role = LIST_LENGTH, .weak = true}, "l lg lng"},
    {{.role = LIST_WIDTH}, "width wid wide breite largeur larg 宽 宽度 寬 寬度"},
    {{.role = LIST_WIDTH, .weak = true}, "w b br wd"},
    {{.role = LIST_HEIGHT}, "height hohe hoehe hauteur 高 高度"},
    {{.role = LIST_HEIGHT, .weak = true}, "h ht"},
    {{.role = LIST_THICKNESS},
     "thickness thick thk materialthickness dicke starke staerke materialstarke materialstaerke "
     "materialdicke epaisseur 厚 厚度 板厚 材料厚度"},
    {{.role = LIST_THICKNESS, .weak = true}, "t th ep"},
    {{.role = LIST_QUANTITY}, QUANTITY_WORDS},
    {{.role = LIST_QUANTITY, .weak = true}, "q qt qnt quant nb nbr nbre st amount"},
    {{.role = LIST_MATERIAL},
     "material materialname werkstoff materialbezeichnung matiere materiau nomdelamatiere "
     "nomdumateriau 材料 材质 材料名称 板材 板材名称 材质名称 材質"},
    {{.role = LIST_MATERIAL, .weak = true},
     "mat materials materialtype materialcode materialtyp typedematiere stock holzart essence "
     "基材 材质种类"},
    {{.role = LIST_GRAIN},
     "grain graindirection hasgrain grained norotate norotation lockrotation orientationlocked "
     "maserung maserrichtung faserrichtung furnierrichtung fil sensdufil veinage 纹路 纹理 木纹 "
     "纹路方向 纹理方向 木纹方向 纹向 紋路 紋理 禁止旋转 不可旋转"},
    {{.role = LIST_ROTATE},
     "rotate canrotate mayrotate rotation rotatable allowrotation allowrotate rotationallowed "
     "drehbar drehen drehung pivotable pivoter rotationautorisee 旋转 可旋转 允许旋转 可否旋转 "
     "旋轉"},
    {{.role = LIST_ENABLED},
     "enabled enable active include included includeinoptimization includeinoptimisation aktiv "
     "actif inclus 启用"},
    {{.role = LIST_DISABLED},
     "disabled exclude excluded ignore skip inaktiv deaktiviert desactive exclu 禁用 停用"},
    {{.role = LIST_UNIT}, "unit units einheit unite 单位"},
    {{.role = LIST_LABEL},
     "label name designation bezeichnung benennung nom libelle 名称 名稱 品名"},
    {{.role = LIST_LABEL, .weak = true}, "description beschreibung 描述 标签"},
    {{.role = LIST_ID}, "id pos position code ref reference repere 编号 編號"},
    {{.role = LIST_ID, .weak = true}, "no nr n num number nummer numero lfdnr 序号 序號"},
    {{.role = LIST_KIND}, "type typ 类型"},
    {{.stage = LIST_CUTTING},
     "cutting cut raw rough blank saw roh brutto sage saege zuschnitt zuschnitts debit brut brute "
     "coupe decoupe 开料 下料 裁切 切割 毛料 開料 原始"},
    {{.stage = LIST_FINISHED},
     "finished finish final net bbox fertig netto fini finie finale capable 成品 完工 净 最终"},
    {{.role = LIST_UNKNOWN},
     "size sizes dimension dimensions mass masse of in der de du en 尺寸 规格 是否"},
};

/* These name the part: as a heading by themselves, and to no effect beside another word. */
static const char nouns[] =
    "part parts panel item component teil teile bauteil piece 工件 零件 部件 板件";

static const struct {
    list_saying meaning;
    const char *words;
} sayings[] = {
    {LIST_SAYS_YES, "yes y true 1 x on allowrotation ja j wahr oui vrai 是 有 可 可以 ✓ ✔ √"},
    {LIST_SAYS_NO, "no n false 0 off norotation nein falsch non faux 否 不 不可 不可以"},
    {LIST_SAYS_FREE, "none any nograin keine ohne egal aucun sans 无 無 无纹 无纹理 无纹路"},
    {LIST_SAYS_AS_MATERIAL, "sameasmaterial sameassheet allowifnograin 2"},
    {LIST_SAYS_LENGTH, "length l long lengthwise along alonglength langs laengs lange laenge "
                       "longueur 长 顺纹 顺 直纹"},
    {LIST_SAYS_WIDTH, "width w widthwise alongwidth breite largeur 宽"},
    {LIST_SAYS_HEIGHT, "height hohe hoehe hauteur 高"},
    {LIST_SAYS_VERTICAL, "vertical vertikal senkrecht"},
    {LIST_SAYS_HORIZONTAL, "horizontal waagerecht"},
    {LIST_SAYS_V, "v"},
    {LIST_SAYS_H, "h"},
    {LIST_SAYS_UPRIGHT_GRAIN, "竖纹 竖 竖向 纵纹 纵向 豎紋"},
    {LIST_SAYS_CROSS_GRAIN, "cross across crosswise quer travers 横纹 横 横向 橫紋"},
    {LIST_SAYS_TOTAL, TOTAL_WORDS},
    {LIST_SAYS_NO_PANEL, "inputlabour inputlabor inputhardware inputedging inputgroup hardware "
                         "edgebanding zubehor kantenband accessoire bandedechant 五金 封边"},
};

/* A cell's words in the tables' alphabet, each followed by one space. "" for a long cell. */
typedef struct {
    char text[96];
} folded;

/* The ASCII form of a letter or digit, a space for punctuation, or 0 for another script. */
static char fold_character(uint32_t code) {
    static const char latin[] = "aaaaaaaceeeeiiiidnooooo ouuuuyts"
                                "aaaaaaaceeeeiiiidnooooo ouuuuyty";
    if (code >= 0xFF01 && code <= 0xFF5E)
        code -= 0xFF01 - '!';
    if (code < 0x80)
        return isalnum((int)code) ? (char)tolower((int)code) : ' ';
    if (code >= 0xC0 && code <= 0xFF)
        return latin[code - 0xC0];
    return code < 0xC0 || (code >= 0x2000 && code <= 0x206F) || (code >= 0x3000 && code <= 0x301F)
               ? ' '
               : '\0';
}

static folded fold(const char *cell, size_t length) {
    folded words;
    size_t used = 0;
    for (const char *at = cell; at < cell + length;) {
        const char *start = at;
        const uint32_t code = api_utf8_next(&at);
        const char plain = fold_character(code);
        if (used + 8 > sizeof words.text)
            return (folded){""};
        if (code >= 0x300 && code <= 0x36F)
            continue; /* An accent as macOS stores it. */
        if (plain && plain != ' ') {
            words.text[used++] = plain;
            if (code == 0xDF)
                words.text[used++] = 's';
            continue;
        }
        if (used && words.text[used - 1] != ' ')
            words.text[used++] = ' ';
        if (!plain) {
            memcpy(words.text + used, start, (size_t)(at - start));
            used += (size_t)(at - start);
            words.text[used++] = ' ';
        }
    }
    if (used && words.text[used - 1] != ' ')
        words.text[used++] = ' ';
    words.text[used] = '\0';
    return words;
}

/* The length of the longest start of folded text that one of the words spells, with the space after
 * it, or 0. A word of one or two letters must stand alone, or "bin" would be a width in inches. */
static size_t match(const char *text, bool at_start, const char *words) {
    size_t longest = 0;
    while (*words) {
        const size_t size = strcspn(words, " ");
        size_t at = 0;
        size_t same = 0;
        for (; same < size && text[at] == words[same]; same++)
            at += text[at + 1] == ' ' ? 2 : 1;
        if (same == size && at > longest && (size > 2 || (at_start && text[at - 1] == ' ')))
            longest = at;
        words += size + (words[size] == ' ');
    }
    return longest;
}

/* Adds the longest known word at `text` to the heading. Returns its length, or 0. */
static size_t add_word(const char *text, bool at_start, list_heading *heading, bool *has_noun) {
    size_t longest = match(text, at_start, nouns);
    const list_heading *word = NULL;
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++) {
        const size_t length = match(text, at_start, headings[i].words);
        word = length > longest ? &headings[i].meaning : word;
        longest = length > longest ? length : longest;
    }
    *has_noun |= !word;
    if (word && word->role) {
        if (heading->role && heading->role != word->role)
            return 0;
        heading->weak = word->weak && (!heading->role || heading->weak);
        heading->role = word->role;
    } else if (word && word->stage) {
        heading->stage = word->stage;
    }
    return longest;
}

static list_heading read_words(const char *cell, size_t length) {
    const folded words = fold(cell, length);
    list_heading heading = {0};
    bool has_noun = false;
    for (const char *at = words.text; *at;) {
        const bool at_start = at == words.text || at[-1] == ' ';
        heading.unit = at_start ? list_read_unit(at) : 0;
        if (heading.unit)
            break;
        const size_t size = add_word(at, at_start, &heading, &has_noun);
        if (!size)
            return (list_heading){0};
        at += size;
    }
    if (!heading.unit && (memchr(cell, '"', length) || strstr(cell, "″")))
        heading.unit = LIST_INCH;
    if (!heading.role && has_noun && !heading.stage)
        return (list_heading){.role = strchr(cell, '#') ? LIST_ID : LIST_LABEL, .weak = true};
    return heading;
}

list_heading list_read_heading(const char *cell) {
    if (strcmp(cell, "#") == 0)
        return (list_heading){.role = LIST_ID, .weak = true};
    const list_heading whole = read_words(cell, strlen(cell));
    const char *wide = strstr(cell, "（");
    const size_t length = wide ? (size_t)(wide - cell) : strcspn(cell, "([");
    if (whole.role || !cell[length])
        return whole;
    /* A remark may follow, as in "Rotate (y/n)". After a size it could be a unit that is unknown.
     */
    const list_heading start = read_words(cell, length);
    return start.role > LIST_THICKNESS ? start : whole;
}

bool list_resembles_quantity(const char *cell) {
    const folded words = fold(cell, strlen(cell));
    for (const char *at = words.text; *at; at += strcspn(at, " ") + 1) {
        const size_t length = match(at, true, QUANTITY_WORDS);
        const api_span word = {at, strcspn(at, " ")};
        if ((length && at[length - 1] == ' ') ||
            (strncmp(at, "qual", 4) != 0 && api_name_distance(word, "quantity") <= 2) ||
            api_name_distance(word, "anzahl") <= 1)
            return true;
    }
    return false;
}

bool list_is_blank(const char *cell) {
    return !cell[strspn(cell, "-")] || strcmp(cell, "–") == 0 || strcmp(cell, "—") == 0;
}

list_saying list_read_saying(const char *cell) {
    if (list_is_blank(cell))
        return LIST_SAYS_NOTHING;
    int64_t number = 0;
    if (!list_read_count(cell, &(list_notation){0}, &number) && number <= 1)
        return number ? LIST_SAYS_YES : LIST_SAYS_NO;
    const folded words = fold(cell, strlen(cell));
    for (size_t i = 0; *words.text && i < sizeof sayings / sizeof *sayings; i++) {
        if (!words.text[match(words.text, true, sayings[i].words)])
            return sayings[i].meaning;
    }
    return LIST_SAYS_OTHER;
}

bool list_starts_as_total(const char *cell) {
    const folded words = fold(cell, api_utf8_prefix(cell, 32));
    const size_t length = match(words.text, true, TOTAL_WORDS);
    return length && words.text[length - 1] == ' ';
}
