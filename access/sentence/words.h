/*
 * Dividing a sentence into words. Every verb reads its sentence this way.
 *
 * Blanks divide bare words. Text between a pair of ", ' or \ is one word, and needs no blank
 * beside it. A parenthesis at the start of a word opens the options, which run to the closing one
 * or to the end.
 */
#ifndef ACCESS_SENTENCE_WORDS_H
#define ACCESS_SENTENCE_WORDS_H

#include "base/arena.h"

#define SENTENCE_LIMIT ((size_t)4 << 20)

typedef enum WordKind {
    WORD_BARE,
    WORD_VALUE,  /* in double quotes or backslashes */
    WORD_ITEM_ID /* in single quotes */
} WordKind;

typedef struct Word {
    WordKind kind;
    Slice text;   /* without its quotes */
    Slice source; /* with them */
} Word;

/* Letters, in any case, and at most one number. */
typedef struct OptionList {
    uint32_t letters; /* bit 0 is A */
    bool has_number;
    size_t number;
    Slice source; /* its data is NULL if the sentence has no options */
} OptionList;

/* All slices lie in the text that was divided. */
typedef struct Words {
    Word *words;
    size_t count;
    OptionList options;
} Words;

MUST_CHECK bool words_divide(Slice text, Arena *arena, Words *words, Error *error);

static inline bool has_option(const OptionList *options, char letter) {
    return options->letters >> (letter - 'A') & 1U;
}

#endif
