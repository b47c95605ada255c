/* Short lists of words, written as one text with blanks between them. */
#ifndef BASE_ONE_OF_H
#define BASE_ONE_OF_H

#include "base/slice.h"

/* In any case. */
static inline bool is_one_of(Slice word, Slice words) {
    Fields fields = fields_of(words, ' ');
    for (Slice other; fields_next(&fields, &other);) {
        if (slice_equal_any_case(word, other)) {
            return true;
        }
    }
    return false;
}

#endif
