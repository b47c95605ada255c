#define _GNU_SOURCE /* for memmem */
#include "base/slice.h"

enum {
    SHORT_PART = 32, /* a longer one is left to the library, which takes linear time */
    SHORT_TEXT = 64
};

Slice slice_field(Slice text, char separator, size_t number) {
    Fields fields = fields_of(text, separator);
    Slice field = SLICE("");
    while (number > 0 && fields_next(&fields, &field)) {
        number--;
    }
    return field;
}

size_t slice_count(Slice slice, char byte) {
    size_t count = 0;
    while (slice.length > PEEK_BYTES) {
        Peek tallies = {0}; /* a match is 0xFF, so subtracting it counts one */
        for (size_t rounds = 0; rounds < UINT8_MAX && slice.length > PEEK_BYTES; rounds++) {
            Peek bytes;
            memcpy(&bytes, slice.data, sizeof bytes);
            tallies -= (Peek)(bytes == (unsigned char)byte);
            slice = (Slice){slice.data + PEEK_BYTES, slice.length - PEEK_BYTES};
        }
        for (size_t i = 0; i < PEEK_BYTES; i++) {
            count += tallies[i];
        }
    }
    return count +
           peek_count(peek_find(peek(slice.data, slice.length), byte) & peek_extent(slice.length));
}

/* Of the places in a peek at the text, those that match three bytes of the part. */
static inline uint32_t likely_starts(const char *text, Slice part) {
    size_t last = part.length - 1;
    size_t inner = last - (last > 0);
    return peek_bits((Peek)((peek_anyway(text) == (unsigned char)part.data[0]) &
                            (peek_anyway(text + inner) == (unsigned char)part.data[inner]) &
                            (peek_anyway(text + last) == (unsigned char)part.data[last])));
}

/* It is kept out of line, so that the usual refusal has no registers to save. */
__attribute__((noinline)) static bool contains_plainly(Slice slice, Slice part) {
    return part.length == 0 || (slice.length >= part.length &&
                                memmem(slice.data, slice.length, part.data, part.length));
}

bool slice_contains(Slice slice, Slice part) {
    if (part.length - 1 >= SHORT_PART || slice.length > SHORT_TEXT ||
        !can_peek(slice.data, SHORT_TEXT + SHORT_PART)) {
        return contains_plainly(slice, part);
    }
    size_t places = size_max(slice.length + 1, part.length) - part.length;
    uint64_t starts = likely_starts(slice.data, part) | likely_starts(slice.data + PEEK_BYTES, part)
                                                            << PEEK_BYTES;
    if (places > SHORT_TEXT / 2) {
        starts |= (uint64_t)likely_starts(slice.data + SHORT_TEXT / 2, part) << SHORT_TEXT / 2 |
                  (uint64_t)likely_starts(slice.data + SHORT_TEXT / 2 + PEEK_BYTES, part)
                      << (SHORT_TEXT / 2 + PEEK_BYTES);
    }
    starts &= ~(UINT64_MAX << places / 2 << (places + 1) / 2);
    return starts != 0 &&
           contains_plainly(slice_drop(slice, (size_t)__builtin_ctzll(starts)), part);
}

static size_t search_once(Slice text, Slice part) {
    if (part.length == 1) {
        return slice_find(text, part.data[0]);
    }
    if (part.length == 0 || part.length > text.length) {
        return text.length;
    }
    const char *found = memmem(text.data, text.length, part.data, part.length);
    return found ? (size_t)(found - text.data) : text.length;
}

size_t slice_search(Slice text, Slice part, size_t number) {
    size_t at = search_once(text, part);
    for (; at < text.length && number > 1; number--) {
        at += part.length;
        at += search_once(slice_drop(text, at), part);
    }
    return at;
}

bool slice_equal_any_case(Slice a, Slice b) {
    if (a.length != b.length) {
        return false;
    }
    for (size_t i = 0; i < a.length; i++) {
        if (ascii_upper(a.data[i]) != ascii_upper(b.data[i])) {
            return false;
        }
    }
    return true;
}

bool slice_starts_with_any_case(Slice slice, Slice prefix) {
    return slice_equal_any_case(slice_take(slice, prefix.length), prefix);
}

bool slice_ends_with_any_case(Slice slice, Slice suffix) {
    return slice.length >= suffix.length &&
           slice_equal_any_case(slice_drop(slice, slice.length - suffix.length), suffix);
}

Slice slice_trim_start(Slice slice) {
    slice_take_while(&slice, is_blank);
    return slice;
}

Slice slice_trim(Slice slice) {
    slice = slice_trim_start(slice);
    while (slice.length > 0 && is_blank(slice.data[slice.length - 1])) {
        slice.length--;
    }
    return slice;
}

bool slice_to_count(Slice digits, size_t limit, size_t *count) {
    size_t total = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (!is_digit(digits.data[i]) || __builtin_mul_overflow(total, 10, &total) ||
            __builtin_add_overflow(total, (size_t)(digits.data[i] - '0'), &total)) {
            return false;
        }
    }
    if (digits.length == 0 || total > limit) {
        return false;
    }
    *count = total;
    return true;
}
