#include "base/collate.h"

#include "base/decimal.h"
#include "base/marks.h"

/* The bytes of a key. In an R key digits never stand for themselves: numbers take their place. */
enum {
    KEY_END = 0,
    KEY_NEXT_VALUE = 1,
    KEY_NEXT_SUBVALUE = 2,
    KEY_ESCAPE = 3, /* precedes a data byte that is one of these four */
    KEY_NEGATIVE = '0',
    KEY_NOT_NEGATIVE = '1',
    KEY_LONG_COUNT = 0xFF /* four bytes of count follow */
};

typedef struct Token {
    char byte;      /* '0' for a number */
    Numeral number; /* without idle zeros, and zero is not negative */
} Token;

static Numeral without_idle_zeros(Numeral number) {
    while (number.whole.length > 0 && number.whole.data[0] == '0') {
        number.whole = slice_drop(number.whole, 1);
    }
    while (number.fraction.length > 0 && number.fraction.data[number.fraction.length - 1] == '0') {
        number.fraction.length--;
    }
    number.negative = number.negative && number.whole.length + number.fraction.length > 0;
    return number;
}

/* Takes a token from what is left of a value, which is not empty. */
static Token take_token(Slice *rest, bool whole_value) {
    Numeral number;
    if (whole_value && numeral_read(*rest, &number)) {
        rest->length = 0;
        return (Token){'0', without_idle_zeros(number)};
    }
    Slice digits = slice_take_while(rest, is_digit);
    if (digits.length > 0) {
        return (Token){'0', without_idle_zeros((Numeral){.whole = digits})};
    }
    Token token = {.byte = rest->data[0]};
    *rest = slice_drop(*rest, 1);
    return token;
}

static int compare_numbers(Numeral a, Numeral b) {
    if (a.negative != b.negative) {
        return a.negative ? -1 : 1;
    }
    int order = (a.whole.length > b.whole.length) - (a.whole.length < b.whole.length);
    if (order == 0) {
        order = slice_compare(a.whole, b.whole);
    }
    if (order == 0) {
        order = slice_compare(a.fraction, b.fraction);
    }
    return a.negative ? -order : order;
}

static int compare_tokens(Slice a, Slice b) {
    for (bool first = true; a.length > 0 && b.length > 0; first = false) {
        Token x = take_token(&a, first);
        Token y = take_token(&b, first);
        int order = (unsigned char)x.byte - (unsigned char)y.byte;
        if (order == 0 && x.byte == '0') {
            order = compare_numbers(x.number, y.number);
        }
        if (order != 0) {
            return order;
        }
    }
    return (a.length > 0) - (b.length > 0);
}

int collate_compare(Justification justification, Slice a, Slice b) {
    if (justification != JUSTIFY_RIGHT) {
        return slice_compare(a, b);
    }
    int64_t x = 0;
    int64_t y = 0;
    if (integer_read(a, &x) && integer_read(b, &y)) { /* only for speed */
        return (x > y) - (x < y);
    }
    return compare_tokens(a, b);
}

/* Goes by the word, and so may change a few bytes past the end. */
static void invert(unsigned char *start, const unsigned char *end) {
    for (; start < end; start += WORD_BYTES) {
        word_store((char *)start, ~word_load((const char *)start));
    }
}

static unsigned char *put_byte(unsigned char *out, char byte) {
    if ((unsigned char)byte <= KEY_ESCAPE) {
        *out++ = KEY_ESCAPE;
    }
    *out++ = (unsigned char)byte;
    return out;
}

/* Digit `index` of the number as 1 to 10, and 0 past the last, so that a shorter one is less. */
static unsigned nibble(const Numeral *number, size_t index) {
    if (index < number->whole.length) {
        return (unsigned)(number->whole.data[index] - '0') + 1;
    }
    index -= number->whole.length;
    return index < number->fraction.length ? (unsigned)(number->fraction.data[index] - '0') + 1 : 0;
}

/* The sign, the count of whole digits, and the digits two to a byte; inverted if negative. */
static unsigned char *put_number(unsigned char *out, const Numeral *number) {
    *out++ = number->negative ? KEY_NEGATIVE : KEY_NOT_NEGATIVE;
    unsigned char *magnitude = out;
    size_t count = number->whole.length;
    *out++ = (unsigned char)size_min(count, KEY_LONG_COUNT);
    for (int shift = 24; count >= KEY_LONG_COUNT && shift >= 0; shift -= 8) {
        *out++ = (unsigned char)(count >> shift);
    }
    for (size_t i = 0; i <= count + number->fraction.length; i += 2) {
        *out++ = (unsigned char)(nibble(number, i) << 4 | nibble(number, i + 1));
    }
    if (number->negative) {
        invert(magnitude, out);
    }
    return out;
}

/* A short text that has no mark and needs no escape is its own key. Else gives NULL. */
static unsigned char *put_plain_text(unsigned char *out, Slice text) {
    Peek bytes = peek(text.data, text.length);
    uint32_t special = peek_marks(bytes) | peek_bits((Peek)(bytes <= KEY_ESCAPE));
    if (text.length > PEEK_BYTES || (special & peek_extent(text.length))) {
        return NULL;
    }
    memcpy(out, &bytes, sizeof bytes);
    return out + text.length;
}

static unsigned char *put_text(unsigned char *out, Slice text) {
    for (; text.length > 0; text = slice_drop(text, PEEK_BYTES)) {
        Slice part = slice_take(text, PEEK_BYTES);
        unsigned char *end = put_plain_text(out, part);
        for (size_t i = 0; !end && i < part.length; i++) {
            out = put_byte(out, part.data[i]);
        }
        out = end ? end : out;
    }
    return out;
}

static unsigned char *put_subvalue(unsigned char *out, Justification justification, Slice text) {
    if (justification != JUSTIFY_RIGHT) {
        return put_text(out, text);
    }
    for (bool first = true; text.length > 0; first = false) {
        Token token = take_token(&text, first);
        out = token.byte == '0' ? put_number(out, &token.number) : put_byte(out, token.byte);
    }
    return out;
}

/* As put_number, for up to eight digits that do not start with 0. Else gives NULL. */
static unsigned char *put_plain_number(unsigned char *out, Slice text) {
    uint64_t word = peek_word(text.data, text.length);
    if (text.length - 1 >= WORD_BYTES || !word_is_digits(word, text.length) ||
        text.data[0] == '0') {
        return NULL;
    }
    uint64_t nibbles = (word & EACH_BYTE(0x0F)) + (word >> 4 & EACH_BYTE(1));
    uint64_t twos = (nibbles << 4 | nibbles >> 8) & UINT64_C(0x00FF00FF00FF00FF);
    uint64_t fours = (twos | twos >> 8) & UINT64_C(0x0000FFFF0000FFFF);
    uint64_t packed = (fours | fours >> 16) & UINT32_MAX;
    word_store((char *)out, KEY_NOT_NEGATIVE | text.length << 8 | packed << 16);
    return out + 2 + text.length / 2 + 1;
}

static unsigned char *put_attribute(unsigned char *out, Justification justification,
                                    Slice attribute) {
    Subvalues walk = subvalues_of(attribute);
    for (Slice subvalue; subvalues_next(&walk, &subvalue);) {
        out = put_subvalue(out, justification, subvalue);
        if (walk.mark != ATTRIBUTE_MARK) {
            *out++ = walk.mark == VALUE_MARK ? KEY_NEXT_VALUE : KEY_NEXT_SUBVALUE;
        }
    }
    return out;
}

void collate_append_key(Buffer *key, Justification justification, bool descending,
                        Slice attribute) {
    /* The worst case is a lone digit, which takes three bytes. */
    unsigned char *start =
        (unsigned char *)buffer_reserve(key, attribute.length * 3 + 1 + PEEK_BYTES);
    if (!start) {
        return;
    }
    unsigned char *out = justification == JUSTIFY_RIGHT ? put_plain_number(start, attribute)
                                                        : put_plain_text(start, attribute);
    out = out ? out : put_attribute(start, justification, attribute);
    *out++ = KEY_END;
    if (descending) {
        invert(start, out);
    }
    key->length += (size_t)(out - start);
}
