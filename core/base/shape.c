#include "core/base/shape.h"

#include "core/base/numbers.h"

lc_item lc_item_of(const lc_part *part, lc_length kerf) {
    return (lc_item){
        .size = {part->length + kerf, part->width + kerf},
        .value = part->value,
        .quantity = part->quantity == LC_UNLIMITED ? LC_MAX_QUANTITY : part->quantity,
        .rotate = part->rotate,
    };
}

int lc_item_ways(const lc_shape *shape, bool turned, const lc_item *item, lc_length ways[2][2]) {
    const lc_frame *frame = &shape->frames[turned];
    const int orientations = item->rotate && item->size[LC_X] != item->size[LC_Y] ? 2 : 1;
    int count = 0;
    for (int rotated = 0; frame->allowed && rotated < orientations; rotated++) {
        ways[count][LC_X] = item->size[rotated != turned];
        ways[count][LC_Y] = item->size[rotated == turned];
        count += ways[count][LC_X] <= frame->size[LC_X] && ways[count][LC_Y] <= frame->max_layer;
    }
    return count;
}

const lc_length *lc_main_beside(const lc_frame *frame, lc_length length) {
    for (int i = 0; i < 2; i++) {
        if (frame->mains[i][LC_X] > 0 && frame->mains[i][LC_X] + length <= frame->size[LC_X]) {
            return frame->mains[i];
        }
    }
    return NULL;
}

bool lc_item_fits(const lc_shape *shape, const lc_item *item) {
    for (int turned = 0; turned < 2; turned++) {
        lc_length ways[2][2];
        for (int way = lc_item_ways(shape, turned, item, ways); way-- > 0;) {
            if (!lc_needs_main(shape, ways[way]) ||
                lc_main_beside(&shape->frames[turned], ways[way][LC_X])) {
                return true;
            }
        }
    }
    return false;
}

static void keep_least(lc_length least[2], const lc_length size[2], int axis) {
    if (least[axis] == 0 || size[axis] < least[axis] ||
        (size[axis] == least[axis] && size[!axis] < least[!axis])) {
        least[LC_X] = size[LC_X];
        least[LC_Y] = size[LC_Y];
    }
}

/* Notes a frame's main parts, and returns the width of the widest. */
static lc_length survey_mains(const lc_pattern_problem *problem, lc_shape *shape, bool turned) {
    lc_frame *frame = &shape->frames[turned];
    lc_length widest = 0;
    for (size_t i = 0; i < problem->part_count; i++) {
        const lc_item item = lc_item_of(&problem->parts[i], problem->machine.kerf);
        lc_length ways[2][2];
        for (int way = lc_item_ways(shape, turned, &item, ways); way-- > 0;) {
            if (ways[way][LC_Y] >= frame->min_layer) {
                widest = LC_MAX(widest, ways[way][LC_Y]);
                keep_least(frame->mains[0], ways[way], LC_Y);
                keep_least(frame->mains[1], ways[way], LC_X);
            }
        }
    }
    return widest;
}

lc_shape lc_shape_of(const lc_pattern_problem *problem) {
    const lc_machine *machine = &problem->machine;
    const lc_sheet *sheet = &problem->sheet;
    const lc_length kerf = machine->kerf;
    const lc_length usable[2] = {sheet->length - sheet->trim.left - sheet->trim.right + kerf,
                                 sheet->width - sheet->trim.bottom - sheet->trim.top + kerf};
    lc_shape shape = {.family = problem->family,
                      .max_layers = machine->max_layers ? machine->max_layers : INT32_MAX};
    for (int turned = 0; turned < 2; turned++) {
        lc_frame *frame = &shape.frames[turned];
        *frame = (lc_frame){
            .size = {usable[turned], usable[!turned]},
            .min_layer = machine->min_layer_width ? machine->min_layer_width + kerf : 0,
            .max_layer = usable[!turned],
        };
        frame->allowed =
            machine->first_cut != (turned ? LC_DIRECTION_LENGTH : LC_DIRECTION_WIDTH) &&
            frame->min_layer <= frame->size[LC_Y];
        if (machine->max_layer_width) {
            frame->max_layer = LC_MIN(frame->max_layer, machine->max_layer_width + kerf);
        } else if (problem->family == LC_FAMILY_FREE_LAYER && frame->allowed) {
            const lc_length widest = survey_mains(problem, &shape, turned);
            frame->max_layer = LC_MAX(widest, frame->min_layer);
        }
        if (problem->family == LC_FAMILY_LAYER && frame->min_layer > 0) {
            survey_mains(problem, &shape, turned);
        }
    }
    return shape;
}
