/*
 * The census of a file: what its items hold, attribute by attribute, with no dictionary.
 *
 * Each worker takes a census of its own items, and these are then merged. Nothing in one depends on
 * the order of the items: the examples are the values with the least hashes.
 */
#ifndef ACCESS_DESCRIBE_CENSUS_H
#define ACCESS_DESCRIBE_CENSUS_H

#include "base/item.h"

enum {
    CENSUS_LAST_AMC = AMC_ITEM_COUNTER - 1, /* later attributes are only counted */
    EXAMPLE_COUNT = 3,
    EXAMPLE_SIZE = 60
};

typedef struct Example {
    uint64_t hash;
    size_t length; /* of the value, counted to one past the size; 0 if there is no example */
    char start[EXAMPLE_SIZE];
} Example;

/* Of one attribute. Nulls are no values, and each subvalue is one. A zeroed tally is empty. */
typedef struct Tally {
    uint64_t filled;    /* items */
    size_t most_values; /* in one item, with the null ones */
    bool has_subvalues;
    uint64_t values;
    uint64_t integers;  /* without leading zeros, which make a code */
    uint64_t fractions; /* other numbers */
    int64_t least;      /* of the integers */
    int64_t greatest;
    bool has_seconds; /* some integer is no multiple of 60 */
    Example examples[EXAMPLE_COUNT];
} Tally;

/* A zeroed one is empty. */
typedef struct Census {
    Tally *tallies; /* by attribute number, from the item-id */
    size_t count;
    size_t most_attributes;
} Census;

MUST_CHECK bool census_add(Census *census, Item item, Error *error);
MUST_CHECK bool census_merge(Census *census, const Census *part, Error *error);
void census_release(Census *census);

static inline Slice example_text(const Example *example) {
    return (Slice){example->start, size_min(example->length, EXAMPLE_SIZE)};
}

#endif
