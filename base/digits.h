/*
 * Decimal digits, eight at a time.
 *
 * A loop over the digits of a number mispredicts its end, which costs more than the arithmetic.
 * These have no branch. A word holds eight bytes of text, the first in its lowest bits.
 */
#ifndef BASE_DIGITS_H
#define BASE_DIGITS_H

#include "base/slice.h"

enum {
    WORD_BYTES = 8,
    WORD_NUMBER_LIMIT = 100000000 /* the least number whose digits do not fit a word */
};

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

static inline uint64_t word_in_text_order(uint64_t word) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

static inline uint64_t word_load(const char *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return word_in_text_order(word);
}

static inline void word_store(char *bytes, uint64_t word) {
    word = word_in_text_order(word);
    memcpy(bytes, &word, sizeof word);
}

/* Whether the first `count` bytes, 1 to 8 of them, are all digits. */
static inline bool word_is_digits(uint64_t word, size_t count) {
    uint64_t values = (word ^ EACH_BYTE('0')) << (8 * (WORD_BYTES - count));
    return (((values + EACH_BYTE(0x80 - 10)) | values) & EACH_BYTE(0x80)) == 0;
}

/* The number in the first `count` bytes, which are 1 to 8 digits. Neighbours merge three times. */
static inline uint64_t word_to_number(uint64_t word, size_t count) {
    uint64_t ones = (word ^ EACH_BYTE('0')) << (8 * (WORD_BYTES - count));
    uint64_t twos = (ones * (10 << 8 | 1) >> 8) & UINT64_C(0x00FF00FF00FF00FF);
    uint64_t fours = (twos * (100 << 16 | 1) >> 16) & UINT64_C(0x0000FFFF0000FFFF);
    return fours * (UINT64_C(10000) << 32 | 1) >> 32;
}

/* Eight digits, with leading zeros. Each multiplication and shift divides several parts at once. */
static inline uint64_t word_of_number(uint64_t number) {
    uint64_t fours = number / 10000 | (number % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & UINT64_C(0x0000007F0000007F);
    uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000F000F000F000F);
    return tens | (twos - tens * 10) << 8 | EACH_BYTE('0');
}

/* The zeros that a word of digits starts with, counted up to 7. */
static inline size_t word_leading_zeros(uint64_t word) {
    return (size_t)__builtin_ctzll((word ^ EACH_BYTE('0')) | UINT64_C(1) << 63) / 8;
}

#endif
