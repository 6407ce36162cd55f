/* The beam search's unfinished patterns, and the heap that keeps the best of a bucket. */
#ifndef LC_BUCKET_H
#define LC_BUCKET_H

#include "core/layercut.h"

typedef enum { LC_ON_TOP, LC_NEW_COLUMN, LC_NEW_LAYER } lc_move;

typedef struct lc_state {
    const struct lc_state *parent;
    uint64_t parts;            /* A hash of them. */
    lc_length y;               /* The pitches of the layers before this one. */
    lc_length width, tight, x; /* This layer's planned and used width, and its used length. */
    lc_length filled;          /* The open column's used width. */
    float score, value, multipliers;
    int16_t layers; /* Before this one. */
    int16_t row;    /* The planned width on the grid. */
    int16_t head;   /* The open column's first piece, or LC_NONE. */
    int16_t piece;  /* The last one placed, or LC_NONE. */
    int8_t move;
} lc_state;

/* States that have covered about the same area, in a heap with the worst on top. */
typedef struct {
    lc_state *states;
    int32_t count;
    float floor; /* What a newcomer must beat. */
} lc_bucket;

/* Adds a state that beats the floor, in the place of the worst if the heap is full. */
static inline void lc_bucket_push(lc_bucket *heap, int32_t capacity, const lc_state *state) {
    lc_state *states = heap->states;
    int32_t at = 0;
    if (heap->count < capacity) {
        at = heap->count++;
        for (; at > 0 && states[(at - 1) / 2].score > state->score; at = (at - 1) / 2) {
            states[at] = states[(at - 1) / 2];
        }
    } else {
        for (int32_t child = 1; child < capacity; at = child, child = 2 * at + 1) {
            child += child + 1 < capacity && states[child + 1].score < states[child].score;
            if (states[child].score >= state->score) {
                break;
            }
            states[at] = states[child];
        }
    }
    states[at] = *state;
    heap->floor = heap->count == capacity ? states->score : heap->floor;
}

#endif
