/*
 * Values with the special characters of selection: [ at the start stands for any leading text, ]
 * for any trailing text, and ^ for any one character.
 */
#ifndef ACCESS_SELECTION_PATTERN_H
#define ACCESS_SELECTION_PATTERN_H

#include "base/watch.h"

typedef struct Pattern {
    Slice text; /* between the brackets */
    bool any_start;
    bool any_end;
    bool has_carets;
    Watch watch; /* once it is raised, a long test stops, and its answer must not be used */
} Pattern;

/* The pattern borrows the value. What follows a ] is no part of it. */
Pattern pattern_of(Slice value);

static inline bool pattern_is_special(const Pattern *pattern) {
    return pattern->any_start || pattern->any_end || pattern->has_carets;
}

bool pattern_matches(const Pattern *pattern, Slice data);

/* Zero if the data matches; else negative if it counts as less than the pattern, or positive. */
int pattern_compare(const Pattern *pattern, Slice data);

#endif
