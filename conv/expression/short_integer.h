/*
 * Only for speed: reading the usual subvalue, of 1 to 7 digits, as one word.
 *
 * The word may reach beyond the attribute, but never beyond a text that is known to hold it.
 */
#ifndef CONV_EXPRESSION_SHORT_INTEGER_H
#define CONV_EXPRESSION_SHORT_INTEGER_H

#include "base/digits.h"
#include "base/marks.h"

/* The digits that the word starts with, counted up to 7. */
static inline size_t word_digit_count(uint64_t word) {
    uint64_t values = word ^ EACH_BYTE('0');
    uint64_t above_nine = ((values & EACH_BYTE(0x7F)) + EACH_BYTE(0x80 - 10)) | values;
    return (size_t)__builtin_ctzll((above_nine & EACH_BYTE(0x80)) | UINT64_C(1) << 63) / 8;
}

/* Where the last word of a text begins, or NULL if it is shorter than a word. */
static inline const char *last_word_of(Slice text) {
    return text.length >= WORD_BYTES ? text.data + text.length - WORD_BYTES : NULL;
}

/* Gives the length of the subvalue that starts `rest`, or 0 if it is anything else. */
static inline size_t short_integer_read(Slice rest, const char *last_word, int64_t *integer) {
    if (!last_word || rest.length == 0) {
        return 0;
    }
    const char *start = rest.data < last_word ? rest.data : last_word;
    uint64_t word = word_load(start) >> (8 * (size_t)(rest.data - start));
    size_t digits = word_digit_count(word);
    bool ended = digits == rest.length;
    ended |= is_mark((char)(word >> (8 * digits)));
    if (digits == 0 || digits > rest.length || !ended) {
        return 0;
    }
    *integer = (int64_t)word_to_number(word, digits);
    return digits;
}

#endif
