/* All languages' words go into one trie, once. A cell is then read from the left, longest word
 * first, in time that is bounded by the size of list_folded. */
#include "api/reading/cut_list/words/phrases.h"

#include "api/reading/cut_list/words/fold.h"

#include <ctype.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* Room for about twice the present tables. A test looks every word up, and so shows an overflow. */
enum { MOST_NODES = 24000, MOST_SENSES = 6000 };

enum { LONGEST_ENDING = 3, TEXT_SIZE = sizeof((list_folded){0}).text };

/* What one spelling means in one language. */
typedef struct {
    list_terms terms;
    uint16_t next; /* Of the same spelling. 0: none. */
    uint8_t language, letters;
    bool is_vague, takes_ending;
} sense;

typedef struct {
    uint16_t child, sibling, sense; /* 0: none. */
    char byte;
} node;

static node nodes[MOST_NODES];
static sense senses[MOST_SENSES];
static size_t node_count = 1, sense_count = 1;

/* ---- The trie ----------------------------------------------------------------------------- */

static uint16_t child_of(uint16_t parent, char byte) {
    uint16_t child = nodes[parent].child;
    while (child && nodes[child].byte != byte)
        child = nodes[child].sibling;
    return child;
}

static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

static void add_word(const char *word, size_t length, list_term term, uint8_t language) {
    if (node_count + TEXT_SIZE > MOST_NODES || sense_count == MOST_SENSES)
        return;
    const list_folded folded = list_fold(word, length);
    uint16_t at = 0;
    uint8_t letters = 0;
    for (const char *byte = folded.text; *byte; byte++) {
        if (*byte == ' ')
            continue;
        /* A Chinese character or a symbol says as much as a word. */
        letters = (uint8_t)(letters + ((unsigned char)*byte >= 0xE0 ? 3 : starts_character(*byte)));
        if (!child_of(at, *byte)) {
            nodes[node_count] = (node){.sibling = nodes[at].child, .byte = *byte};
            nodes[at].child = (uint16_t)node_count++;
        }
        at = child_of(at, *byte);
    }
    uint16_t *link = &nodes[at].sense;
    while (*link && senses[*link].language != language)
        link = &senses[*link].next;
    if (!*link)
        *link = (uint16_t)sense_count++;
    sense *meaning = &senses[*link];
    meaning->terms |= (list_terms)1 << term;
    meaning->language = language;
    meaning->letters = letters;
    meaning->is_vague |= *word == '~' || (letters <= 2 && term != TERM_ID);
    meaning->takes_ending |= word[length - 1] == '*';
}

static void add_languages(void) {
    for (int language = 0; language < LIST_LANGUAGE_COUNT; language++) {
        for (const list_spellings *row = list_languages[language]; row->words; row++) {
            for (const char *at = row->words; *at; at += strspn(at, " ")) {
                add_word(at, strcspn(at, " "), row->term, (uint8_t)language);
                at += strcspn(at, " ");
            }
        }
    }
}

/* ---- Reading ------------------------------------------------------------------------------ */

typedef struct {
    const char *text;
    list_terms wanted;
    int language;
    const sense *found[TEXT_SIZE]; /* The word that starts at each place, once it is chosen. */
    uint8_t end[TEXT_SIZE];        /* Where it ends. */
    bool is_dead_end[TEXT_SIZE];
} search;

/* Another language's shortest words would be mistaken: "en" is a width only in a Turkish list. */
static const sense *sense_at(const search *self, uint16_t at) {
    const sense *best = NULL;
    for (uint16_t i = nodes[at].sense; i; i = senses[i].next) {
        const sense *each = &senses[i];
        const int shortest = each->terms & self->wanted & ~LIST_HEADING_TERMS ? 2 : 3;
        if (!(each->terms & self->wanted))
            continue;
        if (each->language == self->language)
            return each;
        if (!best && (each->language < LIST_COMMON_LANGUAGES || each->letters >= shortest))
            best = each;
    }
    return best;
}

/* The end of the word that goes on at `at` with no more than an ending, or 0. */
static size_t skip_ending(const char *text, size_t at) {
    int letters = 0;
    for (; text[at] != ' '; at++)
        letters += starts_character(text[at]);
    return letters <= LONGEST_ENDING ? at : 0;
}

/* Whether known words spell the text from `start` to some blank. They may run over blanks, and join
 * into a compound. One of two letters must stand alone, or "bin" would be a width in inches. */
static bool spell_from(search *self, size_t start) {
    const char *text = self->text;
    uint16_t path[TEXT_SIZE];
    size_t at = start;
    for (uint16_t last = 0; !self->is_dead_end[start] && text[at]; at++) {
        last = text[at] == ' ' ? last : child_of(last, text[at]);
        if (!last)
            break;
        path[at] = last;
    }
    for (; at > start; at--) {
        const sense *word = text[at - 1] == ' ' ? NULL : sense_at(self, path[at - 1]);
        const bool stands_alone = (!start || text[start - 1] == ' ') && text[at] == ' ';
        if (!word || (word->letters <= 2 && !stands_alone))
            continue;
        const size_t ending = word->takes_ending ? skip_ending(text, at) : 0;
        if (ending || text[at] == ' ' || spell_from(self, at)) {
            self->found[start] = word;
            self->end[start] = (uint8_t)(ending ? ending : at);
            return true;
        }
    }
    self->is_dead_end[start] = true;
    return false;
}

static void append(list_phrase *phrase, list_terms terms, int number) {
    if (phrase->count < LIST_MOST_WORDS) {
        phrase->words[phrase->count].terms = terms;
        phrase->words[phrase->count++].number = number;
    }
}

/* Adds the words that spell_from found. Returns the place of the blank after them. */
static size_t take_words(const search *self, size_t at, list_phrase *phrase) {
    for (; self->text[at] != ' '; at = self->end[at]) {
        const sense *word = self->found[at];
        const list_terms terms = word->terms & self->wanted;
        phrase->terms |= terms;
        phrase->clear |= word->is_vague ? 0 : terms;
        phrase->native += word->language == self->language;
        append(phrase, terms, 0);
    }
    return at;
}

/* Adds a word that no table has: a number, a unit or an unknown one. Returns as take_words does. */
static size_t take_other(char *text, size_t at, list_phrase *phrase) {
    const size_t end = at + strcspn(text + at, " ");
    text[end] = '\0';
    const list_unit unit = list_read_unit(text + at);
    if (isdigit((unsigned char)text[at]) && end - at < 9) {
        phrase->number = (int)strtol(text + at, NULL, 10);
        append(phrase, 0, phrase->number);
    } else if (unit) {
        phrase->unit = unit;
    } else {
        phrase->unknown++;
    }
    text[end] = ' ';
    return end;
}

list_phrase list_read_phrase(const char *text, size_t length, list_terms wanted, int language) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, add_languages);
    list_folded folded = list_fold(text, length);
    search self = {.text = folded.text, .wanted = wanted, .language = language};
    list_phrase phrase = {.unknown = folded.cut_short ? LIST_MOST_WORDS : 0};
    for (size_t at = 0; folded.text[at]; at++) {
        /* A last "in" is the unit, and any other the filler of "Length in mm". */
        const list_unit unit = wanted & TERM(UNIT) ? list_read_unit(folded.text + at) : 0;
        if (unit) {
            phrase.unit = unit;
            break;
        }
        const bool is_known = spell_from(&self, at);
        phrase.is_led |= is_known && !at;
        at = is_known ? take_words(&self, at, &phrase) : take_other(folded.text, at, &phrase);
    }
    return phrase;
}
