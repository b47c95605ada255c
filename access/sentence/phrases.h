/*
 * Stored phrases: PH items, whose words stand in a sentence in place of their names.
 *
 * A phrase may name others. The phrases that are open form a list, innermost first, by which a
 * cycle is found.
 */
#ifndef ACCESS_SENTENCE_PHRASES_H
#define ACCESS_SENTENCE_PHRASES_H

#include "access/sentence/words.h"
#include "dict/dictionary.h"

enum {
    PHRASE_DEPTH_LIMIT = 64,
    PHRASE_WORD_LIMIT = 10000 /* words that phrases may add to one sentence */
};

typedef struct StoredPhrase {
    Slice name;
    Words words;
    const struct StoredPhrase *outer; /* the one that named it, or NULL */
} StoredPhrase;

/* Divides a PH item into words, which lie in the arena, and adds their number to `*inserted`. */
MUST_CHECK bool phrase_open(Item item, const StoredPhrase *outer, Arena *arena, size_t *inserted,
                            StoredPhrase *phrase, Error *error);

#endif
