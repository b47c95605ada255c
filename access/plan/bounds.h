/* From a condition to the ranges of keys, or of item-ids, outside which it cannot hold. */
#ifndef ACCESS_PLAN_BOUNDS_H
#define ACCESS_PLAN_BOUNDS_H

#include "access/selection/condition.h"
#include "dict/index.h"

/* The ranges ascend, and no two meet. They lie in the arena. */
typedef struct Bounds {
    IdRange *ranges;
    size_t count;
    bool exact; /* the condition holds for every value within them */
} Bounds;

/* With no index, the ranges are of item-ids. A condition that bounds nothing gives a whole one. */
MUST_CHECK bool bounds_of(const Condition *condition, const Index *index, Arena *arena,
                          Bounds *bounds, Error *error);

/* Leaves `bounds` with what both have. */
MUST_CHECK bool bounds_intersect(Bounds *bounds, Bounds other, Arena *arena, Error *error);

static inline bool bounds_are_whole(Bounds bounds) {
    return bounds.count == 1 && range_is_whole(bounds.ranges[0]);
}

#endif
