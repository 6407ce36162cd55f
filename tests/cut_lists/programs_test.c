/* Lists with the columns and cell spellings that design and cutting programs export. */
#include "tests/cut_lists/reading.h"

#include <stdio.h>

static void opencutlist_is_read_in_four_languages(void **state) {
    (void)state;
    static const char *const exports[][3] = {
        {"No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;Thickness;"
         "Area - final;Material type;Material name;Badges;Edge Length 1;Edge Width 1",
         "Sheet Goods", "Hardware"},
        {"Nr.;Bezeichnung;Anzahl;Länge - roh;Breite - roh;Dicke - roh;Länge;Breite;Dicke;"
         "Fläche - fertig;Materialtyp;Materialname;Badges;Kantenband Länge 1;Kantenband Breite 1",
         "Platte", "Zubehör"},
        {"N°;Désignation;Quantité;Longueur débit;Largeur débit;Épaisseur débit;Longueur capable;"
         "Largeur capable;Épaisseur capable;Surface finie;Type de matière;Nom de la matière;Badges;"
         "Chant Longueur 1;Chant Largeur 1",
         "Panneau", "Bande de chant"},
        {"编号;名称;数量;长度 - 原始;宽度 - 原始;厚度 - 原始;长度;宽度;厚度;面积 - 最终;材质种类;"
         "材质名称;标签;边缘长度 1;边缘宽度 1",
         "板材", "五金"},
    };
    for (size_t i = 0; i < COUNT(exports); i++) {
        char list[1024];
        snprintf(
            list, sizeof list,
            "\uFEFF%s\n"
            "A;Side;2;730 mm;~ 570,5 mm;18 mm;720 mm;~ 560,5 mm;18 mm;0,8 m²;%s;MDF;\"\";ABS;\n"
            "A;Hinge;4;110 mm;60 mm;20 mm;110 mm;60 mm;20 mm;\"\";%s;Steel;\"\";;\n",
            exports[i][0], exports[i][1], exports[i][2]);
        assert_read(BOARD, list, "730x570.5*2 Side [MDF 18]");
        assert_warns("Row 3");
        assert_warns("Column 7");
    }
    assert_read("sheet=96x48&unit=in",
                "Designation,Quantity,Length - raw,Width - raw,Thickness - raw\n"
                "Top,1,\"~ 2' 10 1/2\"\"\",\"1'\",\"3/4\"\"\"\n",
                "34.5x12*1 Top [0.75]");
}

static void maxcut_is_read_with_its_rotation_codes(void **state) {
    (void)state;
    assert_read(BOARD,
                "Sep=,\r\nType,Name,Length,Width,Quantity,Notes,"
                "Can Rotate (0 = No / 1 = Yes / 2 = Same As Material),Material,Edging Length 1,"
                "Include Edging Thickness,Import ID,Holes Length 1,Material Tag,Long Expansion\r\n"
                "Input Panel,A,9 mm,8 mm,1,,0,MDF,ABS,False,1,\"'5 mm,6 mm;7 mm,8 mm'\",,0\r\n"
                "Input Panel,B,9 mm,8 mm,2,,1,MDF,,False,2,,,0\r\n"
                "Input Panel,C,9 mm,8 mm,3,,2,MDF,,False,3,,,0\r\n"
                "Input Labour,Fitting,,,1,,,,,,4,,,\r\n",
                "9x8*1 A [MDF] fixed; 9x8*2 B [MDF]; 9x8*3 C [MDF] fixed");
    assert_warns("Row 5 does not say that the part may rotate");
    assert_warns("not a panel");
    assert_read(BOARD,
                "Length,Width,Can Rotate (https://example.com/rotation),Include in Optimization\n"
                "9,1,NoRotation,True\n9,2,AllowRotation,True\n9,3,AllowIfNoGrain,True\n"
                "9,4,SameAsSheet,True\n9,5,AllowRotation,False\n",
                "9x1*1 fixed; 9x2*1; 9x3*1 fixed; 9x4*1 fixed");
}

static void cutlist_optimizer_is_read_with_its_grain_letters(void **state) {
    (void)state;
    assert_read(BOARD,
                "Length,Width,Qty,Material,Label,Enabled,Grain direction,Top band,Left band\n"
                "9.0,8.0,1,ply,A,true,v,,\n9,8,2,ply,B,TRUE,h,x,\n9,8,3,ply,C,true,,,\n"
                "9,8,4,ply,D,false,v,,\n,,,,,true,,,\n",
                "9x8*1 A [ply] fixed; 8x9*2 B [ply] fixed; 9x8*3 C [ply]");
    assert_warns("v is read as along the length");
    assert_read(BOARD, "Width,Height,Grain\n9,8,V\n9,8,H\n", "8x9*1 fixed; 9x8*1 fixed");
    assert_refused(BOARD, "Length,Width,Grain\n9,8,v\n", 2, 3, "which side");
}

static void opcut_is_read_width_first(void **state) {
    (void)state;
    assert_read(BOARD, "name,quantity,height,width,canRotate\r\nA,2,8,9,false\r\nB,1,8,9,true",
                "9x8*2 A fixed; 9x8*1 B");
}

static void excel_is_read_with_its_formats_and_empty_cells(void **state) {
    (void)state;
    assert_read(
        BOARD,
        "Küche Meier;;;;;;\r\n;;;;;;\r\nTeil;Länge;Breite;Anzahl der Teile;Drehbar;Dicke;\r\n"
        "\"Seite\nlinks\";1.250,00;560,00;2,00;FALSCH;0,00;\r\n;;;;;;\r\n"
        "Summe;;;2,00;;;\r\n;;;;;;\r\n",
        "1250x560*2 Seite\nlinks fixed");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opencutlist_is_read_in_four_languages),
        cmocka_unit_test(maxcut_is_read_with_its_rotation_codes),
        cmocka_unit_test(cutlist_optimizer_is_read_with_its_grain_letters),
        cmocka_unit_test(opcut_is_read_width_first),
        cmocka_unit_test(excel_is_read_with_its_formats_and_empty_cells),
    };
    return cmocka_run_group_tests(tests, client_start, reading_stop);
}
