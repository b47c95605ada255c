/*
 * One thread's means of applying a dictionary's codes: an Evaluation that can read translate files.
 *
 * Items that were looked up are remembered, in a cache of bounded size that points into the store.
 * So nothing may be written while an evaluator that translates is in use.
 */
#ifndef DICT_EVALUATOR_H
#define DICT_EVALUATOR_H

#include "dict/dictionary.h"

typedef struct Evaluator {
    Evaluation evaluation;
    const Dictionary *dictionary;
    Transaction *transaction;
    Buffer cache;       /* made once look-ups prove to be many, and grown as it fills */
    size_t cache_limit; /* in entries */
    size_t misses;
} Evaluator;

/* The evaluator must not move afterwards. `peers` is how many share the memory for caches. */
void evaluator_init(Evaluator *evaluator, const Dictionary *dictionary, Transaction *transaction,
                    size_t peers);

/* Only for speed: says that an attribute of up to a sheaf of items is soon to be translated. */
void evaluator_expect(const Evaluator *evaluator, const Item *items, size_t count, size_t amc);

/* Accepts a zeroed one. */
void evaluator_finish(Evaluator *evaluator);

/*
 * Replaces a value with what the codes make of it, in the scope's arena. With `readable`, it is an
 * input conversion, as for chain_input.
 */
MUST_CHECK bool evaluator_convert(const Scope *scope, Slice codes, Slice *value, bool *readable,
                                  Error *error);

#endif
