/* Text in the form in which words are compared: without case, accents, character width and
 * punctuation. */
#ifndef LAYERCUT_API_CUT_LIST_FOLD_H
#define LAYERCUT_API_CUT_LIST_FOLD_H

#include "api/base/text.h"

/* Words, each followed by one space. A run of digits is a word, and so is each Chinese character
 * and each symbol. */
typedef struct {
    char text[160];
    bool cut_short; /* The text was too long, and this is its start. */
} list_folded;

list_folded list_fold(const char *text, size_t length);

/* A character in its narrow and small form, with its accent. */
uint32_t list_small_letter(uint32_t code);

/* As strcmp for the names of materials and bands, where only case, width and blanks do not count.
 */
int list_compare_names(const char *a, const char *b);

/* Whether the character is one of those that part the numbers of 800x720. */
bool list_is_times(uint32_t code);

#endif
