/* The marks that divide an item, and the searches for them that every scan spends its time in. */
#ifndef BASE_MARKS_H
#define BASE_MARKS_H

#include "base/slice.h"

#define ATTRIBUTE_MARK '\xFE'
#define VALUE_MARK '\xFD'
#define SUBVALUE_MARK '\xFC'

static inline bool is_mark(char byte) {
    return (unsigned char)byte >= 0xFC && (unsigned char)byte <= 0xFE;
}

static inline uint32_t peek_marks(Peek bytes) {
    return peek_bits((Peek)(bytes - (unsigned char)SUBVALUE_MARK < 3));
}

/* The offset of the first mark of any kind, or the length if there is none. */
static inline size_t marks_first(Slice text) {
    for (size_t offset = 0;; offset += PEEK_BYTES) {
        size_t left = text.length - offset;
        uint32_t marks = peek_marks(peek(slice_drop(text, offset).data, left));
        size_t first = (size_t)__builtin_ctz(marks | ~peek_extent(left));
        if (first < PEEK_BYTES || left == PEEK_BYTES) {
            return offset + first;
        }
    }
}

static inline bool has_marks(Slice text) {
    return marks_first(text) < text.length;
}

/* Walks the subvalues of an attribute, across its values. An empty attribute has one. */
typedef struct Subvalues {
    Slice rest;
    char mark; /* what ended the last one handed out; ATTRIBUTE_MARK at the very end */
} Subvalues;

static inline Subvalues subvalues_of(Slice attribute) {
    return (Subvalues){attribute, VALUE_MARK};
}

static inline bool subvalues_next(Subvalues *walk, Slice *subvalue) {
    if (walk->mark == ATTRIBUTE_MARK) {
        return false;
    }
    size_t end = marks_first(walk->rest);
    *subvalue = slice_take(walk->rest, end);
    walk->mark = (char)(end < walk->rest.length ? walk->rest.data[end] : ATTRIBUTE_MARK);
    walk->rest = slice_drop(walk->rest, end + 1);
    return true;
}

/* Where the attribute marks are in 128 bytes of a text (window.h). */
typedef struct MarkWindow {
    uint64_t low;
    uint64_t high;
} MarkWindow;

/*
 * Attribute `number`, from 1; empty past the end. Where the processor has AVX2, it counts marks 128
 * bytes at a time, which is quicker than remembering them. slice_field is its plain twin.
 */
Slice marks_attribute(Slice body, size_t number);

/* Only for speed: asks for the three cache lines that marks_attribute loads of any body. */
static inline void marks_expect(const char *body) {
    __builtin_prefetch(body);
    __builtin_prefetch(body + 64);
    __builtin_prefetch(body + 128);
}

#endif
