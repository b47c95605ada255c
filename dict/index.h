/*
 * Indexes: from the values of an attribute to the ids of the items that hold them.
 *
 * An index is a section of pairs beside the file. A pair's key is a subvalue in intermediate form,
 * encoded as for sorting (base/collate.h) and cut at INDEX_KEY_LIMIT; its other half is an item-id.
 * Every subvalue has a pair, null ones too. So a range of keys names at least the items that a test
 * could select.
 *
 * An index belongs to a way of computing values, not to a name: it serves just those definitions
 * that have the fingerprint and the order that it was built with. That is why it cannot be used
 * stale. A write that finds the index's own definition changed can no longer keep it, and retires
 * it: it is emptied, and serves nothing until it is created again.
 */
#ifndef DICT_INDEX_H
#define DICT_INDEX_H

#include "dict/evaluator.h"

enum {
    INDEX_KEY_LIMIT = 400,
    INDEX_LIMIT = 100 /* on one file */
};

/* A trait is never taken back, except by building the index again. */
typedef enum IndexTrait {
    INDEX_RIGHT_JUSTIFIED = 1 << 0,
    INDEX_HAS_MULTIVALUES = 1 << 1, /* some item has had more than one value or subvalue */
    INDEX_HAS_SUBVALUES = 1 << 2,
    INDEX_RETIRED = 1 << 3
} IndexTrait;

typedef struct Index {
    Slice name; /* of the dictionary item that it was made from */
    size_t number;
    uint64_t fingerprint;
    unsigned traits;
    Section *pairs;
} Index;

/* The indexes of a file, in order of their names. They live in the scope's arena. */
typedef struct Indexes {
    Transaction *transaction;
    Section *registry; /* NULL if the file has never had an index */
    Index *all;
    size_t count;
} Indexes;

MUST_CHECK bool indexes_open(const Scope *scope, const File *file, Indexes *indexes, Error *error);

/* Each gives NULL if there is none. */
Index *indexes_named(const Indexes *indexes, Slice name);
const Index *indexes_serving(const Indexes *indexes, const Definition *definition);

bool index_serves(const Index *index, const Definition *definition);

/* Gives the definition that the index was made from, or NULL if that has changed or gone. */
MUST_CHECK bool index_definition(const Index *index, Dictionary *dictionary,
                                 const Definition **definition, Error *error);

/*
 * Registers an empty index, in place of any of that name. `indexes->all` is out of date afterwards.
 * Fails, with the reason, for a definition whose values can change while its item does not.
 */
MUST_CHECK bool index_create(Indexes *indexes, const File *file, const Definition *definition,
                             Index *index, Error *error);
MUST_CHECK bool index_delete(const Indexes *indexes, const Index *index, Error *error);

/* Records new traits. */
MUST_CHECK bool index_add_traits(const Indexes *indexes, Index *index, unsigned traits,
                                 Error *error);

/* Appends the keys of the evaluation's item as record fields, and adds the traits that it shows. */
MUST_CHECK bool index_append_keys(const Definition *definition, Evaluation *evaluation,
                                  Buffer *keys, unsigned *traits, Error *error);

/*
 * The keys of the values that equal `value` or, with `is_prefix`, start with it; a prefix needs a
 * left-justified index. All lower values have keys below the range, and all higher ones above it.
 * If the value is so long that its key is cut, the range holds others too, and `*exact` is cleared.
 */
MUST_CHECK bool index_range(const Index *index, Slice value, bool is_prefix, Arena *arena,
                            IdRange *range, bool *exact, Error *error);

#endif
