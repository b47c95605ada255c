/* Half-bytes and their hexadecimal digits. */
#ifndef BASE_NIBBLE_H
#define BASE_NIBBLE_H

#include "base/slice.h"

enum {
    NOT_A_NIBBLE = 16
};

static inline char nibble_digit(unsigned nibble) {
    return "0123456789ABCDEF"[nibble];
}

/* A digit in either case, or NOT_A_NIBBLE. */
static inline unsigned nibble_of_digit(char digit) {
    return (unsigned)slice_find(SLICE("0123456789ABCDEF"), ascii_upper(digit));
}

/* Half-byte `index` of some bytes, the high half of each first. */
static inline unsigned nibble_at(Slice bytes, size_t index) {
    unsigned byte = (unsigned char)bytes.data[index / 2];
    return index % 2 == 0 ? byte >> 4 : byte & 0xF;
}

static inline bool all_hexadecimal(Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        if (nibble_of_digit(text.data[i]) == NOT_A_NIBBLE) {
            return false;
        }
    }
    return true;
}

#endif
