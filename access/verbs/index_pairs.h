/* The pairs that an index ought to hold, worked out from the items: to build it, or to check it. */
#ifndef ACCESS_VERBS_INDEX_PAIRS_H
#define ACCESS_VERBS_INDEX_PAIRS_H

#include "access/request.h"
#include "dict/index.h"
#include "selectlist/sorter.h"

typedef struct IndexPairs {
    Sorter *sorter;  /* gives each key with an id, in the index's order; a pair may be repeated */
    unsigned traits; /* those that the items show */
    uint64_t items;
} IndexPairs;

/* Destroy the sorter even if this fails. */
MUST_CHECK bool index_pairs_sort(const Request *request, const File *file,
                                 const Dictionary *dictionary, const Definition *definition,
                                 IndexPairs *pairs, Error *error);

#endif
