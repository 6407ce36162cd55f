/* What single cells and headings mean. */
#include "tests/cut_lists/reading.h"

#include <stdio.h>

/* A list of one part with this length, beside a width that may show the decimal mark. */
static const char *list_with(const char *length, const char *width) {
    static char list[256];
    snprintf(list, sizeof list, "Length;Width\n%s;%s\n", length, width);
    return list;
}

static void lengths_are_read_however_they_are_spelt(void **state) {
    (void)state;
    static const char *const cases[][4] = {
        {BOARD, "300,5", "9", "300.5"},
        {BOARD, "~ 72 CM", "9", "720"},
        {BOARD, "1,250 m", "9", "1250"},
        {BOARD, "1\u00A0250,5mm", "9", "1250.5"},
        {BOARD, "1.250,5", "9", "1250.5"},
        {BOARD, "1,250.5", "9", "1250.5"},
        {BOARD, "1'250", "9", "1250"},
        {BOARD, "7.2E+02", "9", "720"},
        {BOARD, "７２０．５毫米", "9", "720.5"},
        {BOARD, "564.125", "9", "564.125"},
        {BOARD, "564,125", "9,5", "564.125"},
        {BOARD, "500.00000000000006", "9", "500"},
        {BOARD, "23 5/8\"", "9", "600.075"},
        {BOARD, "2 ft", "9", "609.6"},
        {BOARD "&decimal=point", "1,250", "9", "1250"},
        {BOARD "&decimal=comma", "1,250", "9", "1.25"},
        {BOARD "&decimal=comma", "1.250", "9", "1250"},
        {"sheet=96x48", "34-1/2", "9", "34.5"},
        {"sheet=96x48&unit=in", "1.125", "9", "1.125"},
        {"sheet=96x48&unit=in", "2′ 10½″", "9", "34.5"},
        {"sheet=96x48&unit=in", "2ft 3/4in", "9", "24.75"},
        {"sheet=96x48&unit=in", "100 mm", "9", "3.937008"},
        {"sheet=244x122&unit=cm", "0.5 m", "9", "50"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char part[64];
        snprintf(part, sizeof part, "%sx%s*1", cases[i][3], cases[i][2][1] ? "9.5" : "9");
        assert_read(cases[i][0], list_with(cases[i][1], cases[i][2]), part);
    }
}

static void doubtful_lengths_are_refused(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"1,250", "9", "ambiguous"},      {"1,250", "9,5", "ambiguous"},
        {"1.250", "9.5", "ambiguous"},    {"12.000", "9", "ambiguous"},
        {"564,125", "9", "ambiguous"},    {"564.125", "9,5", "ambiguous"},
        {"34 1/2", "9", "unit=in"},       {"720/560", "9", "not a length"},
        {"1,25,0", "9", "not a length"},  {"72 0", "9", "not a length"},
        {"-720", "9", "not a length"},    {"720-", "9", "not a length"},
        {"NaN", "9", "not a length"},     {"#REF!", "9", "not a length"},
        {"720 px", "9", "not a length"},  {"2' 13\"", "9", "not a length"},
        {"1/0\"", "9", "not a length"},   {"0", "9", "from 0.000001"},
        {"1e99 m", "9", "from 0.000001"}, {"", "9", "empty"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char list[256];
        snprintf(list, sizeof list, "Width;Length\n%s;%s\n", cases[i][1], cases[i][0]);
        assert_refused(BOARD, list, 2, 2, cases[i][2]);
        assert_string_equal(string_at("/errors/0/cell"), cases[i][0]);
    }
    assert_refused(BOARD "&decimal=point", list_with("300,5", "9"), 2, 1, "decimal=");
}

static void quantities_are_whole_and_never_guessed(void **state) {
    (void)state;
    assert_read(BOARD, "L;W;Qty\n9;8;4.0\n9;8;2 Stk.\n9;8;1 000\n9;8;0\n",
                "9x8*4; 9x8*2; 9x8*1000; 9x8*0");
    assert_refused(BOARD, "L;W;Qty\n9;8;1,000\n", 2, 3, "ambiguous");
    assert_refused(BOARD, "L;W;Qty\n9;8;2.5\n", 2, 3, "whole");
    assert_refused(BOARD, "L;W;Qty\n9;8;\n", 2, 3, "empty");
    assert_refused(BOARD, "L;W;Quantiy\n9;8;4\n", 1, 3, "may be the quantity");
    assert_refused(BOARD, "L;W;Qty per cabinet\n9;8;4\n", 1, 3, "may be the quantity");
    assert_refused(BOARD, "No.;L;W\n4;9;8\n2;7;6\n", 1, 1, "quantities or positions");
    assert_read(BOARD, "No.;L;W;Price\n1;9;8;30\n2;7;6;20\n", "9x8*1; 7x6*1");
    assert_warns("Column 4 (\"Price\")");
    assert_warns("cut once");
}

static void headings_are_known_in_four_languages(void **state) {
    (void)state;
    static const char *const headers[] = {
        "LENGTH,width,QTY",        "L,W,Q",
        "L (mm),l (mm),Nb",        "part_length_mm,partWidth,No. of pieces",
        "LÄNGE,Breite [mm],Stück", "La\u0308nge,B,Menge",
        "Longueur,Largeur,Qté",    "长度（毫米）,宽度,数量（块）",
        "Ｌｅｎｇｔｈ,Ｗ,Count",   "Width,Height,Copies",
        "# Length,Width,Qty",
    };
    for (size_t i = 0; i < COUNT(headers); i++) {
        char list[200];
        snprintf(list, sizeof list, "%s\n720,560,4\n", headers[i]);
        assert_read(BOARD, list, "720x560*4");
        assert_int_equal(job->warnings.count, 0);
    }
}

static void the_cutting_size_wins(void **state) {
    (void)state;
    assert_read(BOARD, "Length,Width,Length - raw,Width - raw\n1,2,3,4\n", "3x4*1");
    assert_warns("Column 1 (\"Length\")");
    assert_read(BOARD, "Rohlänge,Rohbreite,Fertiglänge,Fertigbreite\n1,2,3,4\n", "1x2*1");
    assert_read(BOARD, "Finished length,Finished width\n1,2\n", "1x2*1");
    assert_read(BOARD, "名称,成品尺寸,,开料尺寸,,数量\n,长,宽,长,宽,\n门,1,2,3,4,5\n", "3x4*5 门");
    assert_read(BOARD, "Length,Width,L,W,Bin\n1,2,x,x,7\n", "1x2*1");
    assert_refused(BOARD, "Length,Width,Länge\n1,2,3\n", 1, 3, "means the same");
    assert_refused(BOARD, "Length,Width,Cut length,Cut wdth\n1,2,3,4\n", 1, 3, "not both");
}

static void units_come_from_cells_headings_rows_and_columns(void **state) {
    (void)state;
    assert_read(BOARD, "Length (cm),Width [m]\n72,0.5\n720 mm,1\n", "720x500*1; 720x1000*1");
    assert_read(BOARD, "Length,Width,Qty\ncm,(in),-\n72,10,2\n", "720x254*2");
    assert_read(BOARD, "L,W,Unit\n72,50,cm\n9,8,pcs\n", "720x500*1; 9x8*1");
    assert_warns("Column 3");
    assert_refused(BOARD, "Length (px),Width (px)\n1,2\n", 1, 0, "No header");
}

static void grain_and_rotation_are_kept(void **state) {
    (void)state;
    assert_read(BOARD, "L,W,Grain\n9,8,Yes\n9,8,\n9,8,length\n9,8,W\n9,8,横纹\n9,8,none\n",
                "9x8*1 fixed; 9x8*1; 9x8*1 fixed; 8x9*1 fixed; 8x9*1 fixed; 9x8*1");
    assert_warns("Row 5 has the grain");
    assert_read(BOARD, "W,H,Grain\n9,8,width\n9,8,vertical\n", "9x8*1 fixed; 8x9*1 fixed");
    assert_read(BOARD, "L,W,Drehbar (j/n)\n9,8,JA\n9,8,nein\n9,8,\n", "9x8*1; 9x8*1 fixed; 9x8*1");
    assert_read(BOARD, "L,W,Rotate\n9,8,x\n9,8,\n", "9x8*1; 9x8*1 fixed");
    assert_refused(BOARD, "L,W,Grain\n9,8,horizontal\n", 2, 3, "which side");
    assert_refused(BOARD, "L,W,Rotate\n9,8,maybe\n", 2, 3, "neither");
    assert_refused(BOARD, "L,W,Enabled\n9,8,x\n9,8,\n", 3, 3, "neither");
}

static void material_and_thickness_make_the_material(void **state) {
    (void)state;
    assert_read(BOARD, "L;W;Material;Thickness\n9;8;MDF;18,0\n9;8;MDF;1.8 cm\n9;8;MDF;\n9;8;;6\n",
                "9x8*1 [MDF 18]; 9x8*1 [MDF 18]; 9x8*1 [MDF]; 9x8*1 [6]");
    assert_read(BOARD, "L,W,H\n9,8,19\n", "9x8*1 [19]");
    assert_warns("as the thickness");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_are_read_however_they_are_spelt),
        cmocka_unit_test(doubtful_lengths_are_refused),
        cmocka_unit_test(quantities_are_whole_and_never_guessed),
        cmocka_unit_test(headings_are_known_in_four_languages),
        cmocka_unit_test(the_cutting_size_wins),
        cmocka_unit_test(units_come_from_cells_headings_rows_and_columns),
        cmocka_unit_test(grain_and_rotation_are_kept),
        cmocka_unit_test(material_and_thickness_make_the_material),
    };
    return cmocka_run_group_tests(tests, client_start, reading_stop);
}
