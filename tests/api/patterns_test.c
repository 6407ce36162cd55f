/* What a pattern's answer holds. */
#include "tests/api/client.h"

static void an_answer_holds_the_layout_and_its_request(void **state) {
    (void)state;
    post_pattern(
        "{'sheet':{'length':110,'width':70,'trim':{'left':10,'bottom':5}},'reference':'r',"
        "'parts':[{'id':7,'label':'Top','length':100,'width':40,'rotate':false,'value':2.5,"
        "'max_quantity':3}],'machine':{'kerf':3.2,'trim':1,'min_offcut':20,"
        "'first_cut':'length','min_layer_width':30,'max_layer_width':45,'max_layers':2}}");
    assert_true(number_at("/elapsed_ms") >= 0);
    json_object_del(reply_json, "elapsed_ms");
    assert_at("",
              "{'format_version':1,'reference':'r','family':'layer','value':2.5,"
              "'upper_bound':2.5,'optimal':true,'ended_by':'proof','utilization':0.519480519481,"
              "'machine':{'kerf':3.2,'trim':{'left':1,'right':1,'bottom':1,'top':1},"
              "'min_offcut':20,'first_cut':'length','min_layer_width':30,'max_layer_width':45,"
              "'max_layers':2},"
              "'sheet':{'length':110,'width':70,'trim':{'left':10,'right':0,'bottom':5,'top':0}},"
              "'parts':[{'id':7,'label':'Top','length':100,'width':40,'rotate':false,"
              "'value':2.5,'max_quantity':3,'count':1}],'bands':[],"
              "'layout':{'length':110,'width':70,'direction':'length',"
              "'layers':[{'offset':5,'width':40}],"
              "'placements':[{'part':7,'x':10,'y':5,'length':100,'width':40,'rotated':false}],"
              "'cuts':[{'stage':1,'x1':10,'y1':45,'x2':110,'y2':45}],"
              "'offcuts':[{'x':10,'y':48.2,'length':100,'width':21.8}],'cut_length':100},"
              "'warnings':[]}");
    assert_true(reply.facts.solved && reply.facts.optimal);
    assert_float_equal(reply.facts.utilization, 4000.0 / 7700, 1e-6);
    assert_string_equal(reply.facts.family, "layer");
    assert_string_equal(reply.facts.reference, "r");
}

static void every_family_is_served(void **state) {
    (void)state;
    for (lc_family family = 0; family < LC_FAMILY_COUNT; family++) {
        post_pattern("{" SHEET "," PARTS ",'family':'%s'}", lc_family_name(family));
        assert_string_equal(string_at("/family"), lc_family_name(family));
        assert_at("/value", "5000");
    }
}

static void ids_come_back_as_given(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"null", "'id':'1',"},
        {"'007'", "'id':'007',"},
        {"7.0", "'id':7,"},
        {"123456789012345678901234567890", "'part':123456789012345678901234567890,"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        post_pattern("{" SHEET ",'parts':[{'id':%s,'length':50,'width':50}]}", cases[i][0]);
        assert_says(cases[i][1]);
    }
}

static void text_stays_text(void **state) {
    (void)state;
    const char *text = "'<b>\\'%s%n\\\\\\n\\u0001\\ud83e\\ude9a=1+1'";
    post_pattern("{" SHEET ",'reference':%s,'parts':[{'id':%s,'label':%s,'length':50,'width':50}]}",
                 text, text, text);
    assert_at("/reference", text);
    assert_at("/parts/0/label", text);
    assert_at("/layout/placements/0/part", text);
}

static void parts_that_fit_nowhere_are_warned_of(void **state) {
    (void)state;
    post_pattern("{" SHEET ",'machine':{'trim':1,'max_layer_width':30},'parts':["
                 "{'length':101,'width':1,'label':'Rail'},{'length':100,'width':10},"
                 "{'length':10,'width':60,'rotate':false},{'length':40,'width':40}]}");
    assert_at("/value", "0");
    assert_at("/optimal", "true");
    assert_at("/layout/placements", "[]");
    assert_int_equal(json_array_size(at("/warnings")), 4);
    assert_non_null(strstr(string_at("/warnings/0"), "\"1\" (\"Rail\", 101 x 1)"));
    assert_non_null(strstr(string_at("/warnings/0"), "too large"));
    assert_non_null(strstr(string_at("/warnings/1"), "trim"));
    assert_non_null(strstr(string_at("/warnings/2"), "grain"));
    assert_non_null(strstr(string_at("/warnings/3"), "layer limit"));
}

static void a_long_time_limit_is_lowered_with_a_warning(void **state) {
    (void)state;
    post_pattern("{" SHEET "," PARTS ",'time_limit':120}");
    assert_at("/warnings", "[]");
    post_pattern("{" SHEET "," PARTS ",'time_limit':1e99}");
    assert_says("lowered to 120 seconds");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_answer_holds_the_layout_and_its_request),
        cmocka_unit_test(every_family_is_served),
        cmocka_unit_test(ids_come_back_as_given),
        cmocka_unit_test(text_stays_text),
        cmocka_unit_test(parts_that_fit_nowhere_are_warned_of),
        cmocka_unit_test(a_long_time_limit_is_lowered_with_a_warning),
    };
    return cmocka_run_group_tests(tests, client_start, client_stop);
}
