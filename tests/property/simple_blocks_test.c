/* The check accepts every simple block, however its strips are ordered, and refuses a freer pattern
 * that claims to be one. */
#include "core/check/simple_blocks.h"
#include "tests/property/recipes.h"
#include "tests/property/solving.h"

enum { DEEPEST = 4, MOST_STRIPS = 4, MOST_PARTS = 2000 };

typedef struct {
    rng r;
    lc_length kerf;
    lc_placement placements[MOST_PARTS];
    size_t count;
} builder;

/* With a kerf after it, on both axes. */
typedef struct {
    lc_length side[2];
} extent;

static void add_part(builder *b, extent size) {
    b->placements[b->count++] =
        (lc_placement){.rect = {0, 0, size.side[0] - b->kerf, size.side[1] - b->kerf}};
}

static void shift(builder *b, size_t first, size_t end, int axis, lc_length by) {
    for (size_t n = first; n < end; n++) {
        *(axis ? &b->placements[n].rect.y : &b->placements[n].rect.x) += by;
    }
}

/* Puts the parts from `added` on before or after those from `first`, and returns their joint size.
 */
static extent join(builder *b, size_t first, size_t added, int axis, extent old, extent more) {
    if (rng_one_in(&b->r, 2)) {
        shift(b, first, added, axis, more.side[axis]);
    } else {
        shift(b, added, b->count, axis, old.side[axis]);
    }
    old.side[axis] += more.side[axis];
    old.side[!axis] = more.side[!axis] > old.side[!axis] ? more.side[!axis] : old.side[!axis];
    return old;
}

/* Strips along the axis, around a block of strips the other way. Sizes are so few that cuts often
 * line up by chance. */
static extent add_block(builder *b, int axis, int depth) {
    const size_t first = b->count;
    extent size =
        depth > 0 && rng_one_in(&b->r, 2) ? add_block(b, !axis, depth - 1) : (extent){{0}};
    for (int64_t left = rng_between(&b->r, 1, MOST_STRIPS); left > 0; left--) {
        const size_t strip = b->count;
        const extent rest =
            depth > 0 && rng_one_in(&b->r, 2) ? add_block(b, !axis, depth - 1) : (extent){{0}};
        extent head;
        head.side[axis] = rest.side[axis] ? rest.side[axis] : rng_between(&b->r, 1, 2) + b->kerf;
        head.side[!axis] = rng_between(&b->r, 1, 2) + b->kerf;
        add_part(b, head);
        size = join(b, first, strip, axis, size, join(b, strip, b->count - 1, !axis, rest, head));
    }
    return size;
}

static void every_order_of_strips_passes(void **state) {
    (void)state;
    static builder b = {.r = {1}};
    for (int round = 0; round < 20000; round++) {
        b.count = 0;
        b.kerf = round % 2;
        add_block(&b, round / 2 % 2, round / 4 % DEEPEST);
        const lc_layout layout = {.placements = b.placements, .placement_count = b.count};
        assert_int_equal(lc_check_simple_blocks(&layout, b.kerf), LC_OK);
    }
}

static int refusals[LC_FAMILY_COUNT];

static void is_refused_if_better(sample *s, lc_family claimed, lc_family freer) {
    s->family = claimed;
    const lc_amount optimum = proven_value(s);
    lc_pattern_problem problem = sample_problem(s);
    s->family = freer;
    lc_pattern pattern;
    solve_sample(kept_workspace(some_level(s)), some_level(s), s, &(lc_limits){0}, &pattern);
    if (pattern.value > optimum) {
        HOLDS(lc_check_layout(&problem, &pattern.layout, NULL) == LC_ERROR_CHECK);
        s->parts[0].quantity = LC_MAX_QUANTITY; /* Far more than fit, so none was left out. */
        HOLDS(lc_check_layout(&problem, &pattern.layout, NULL) == LC_ERROR_CHECK);
        s->parts[0].quantity = LC_UNLIMITED;
        refusals[claimed]++;
    }
    lc_pattern_free(&pattern);
}

static void cannot_be_relabelled(sample *s) {
    is_refused_if_better(s, LC_FAMILY_SIMPLE_BLOCK, LC_FAMILY_GUILLOTINE);
    is_refused_if_better(s, LC_FAMILY_LAYER, LC_FAMILY_FREE_LAYER);
}

static void a_pattern_above_the_optimum_is_refused(void **state) {
    (void)state;
    sample_recipe recipe = SMALL_SHEETS;
    recipe.no_layer_limits = true;
    recipe.part_count = (sample_range){3, 8};
    for_samples(1500, &recipe, cannot_be_relabelled);
    assert_true(refusals[LC_FAMILY_SIMPLE_BLOCK] > 0 && refusals[LC_FAMILY_LAYER] > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_order_of_strips_passes),
        cmocka_unit_test(a_pattern_above_the_optimum_is_refused),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
