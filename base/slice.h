/*
 * Slices: borrowed views of bytes.
 *
 * A slice owns nothing and has no terminator, and NUL is a byte like any other. Whoever hands one
 * out says how long it lives. A zeroed slice is empty.
 */
#ifndef BASE_SLICE_H
#define BASE_SLICE_H

#include "base/peek.h"

typedef struct Slice {
    const char *data;
    size_t length;
} Slice;

#define SLICE(literal) ((Slice){"" literal, sizeof(literal) - 1})
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The two arguments of a "%.*s" in a message. No message quotes more than this many bytes. */
#define SLICE_QUOTE_LIMIT 520
#define SLICE_ARGS(slice)                                                                          \
    (int)size_min((slice).length, SLICE_QUOTE_LIMIT), ((slice).data ? (slice).data : "")

static inline size_t size_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool is_letter(char byte) {
    return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z');
}

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

/* PICK has three. */
static inline bool is_quote(char byte) {
    return byte == '"' || byte == '\'' || byte == '\\';
}

static inline char ascii_upper(char byte) {
    return (char)(byte >= 'a' && byte <= 'z' ? byte - 'a' + 'A' : byte);
}

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

/* The first `count` bytes, or all if there are fewer. */
static inline Slice slice_take(Slice slice, size_t count) {
    return (Slice){slice.data, size_min(count, slice.length)};
}

/* What follows the first `count` bytes. */
static inline Slice slice_drop(Slice slice, size_t count) {
    count = size_min(count, slice.length);
    return count > 0 ? (Slice){slice.data + count, slice.length - count} : slice;
}

/* Takes from the start of a text all the bytes of one class, which may be none. */
static inline Slice slice_take_while(Slice *text, bool (*belongs)(char byte)) {
    size_t length = 0;
    while (length < text->length && belongs(text->data[length])) {
        length++;
    }
    Slice taken = slice_take(*text, length);
    *text = slice_drop(*text, length);
    return taken;
}

/* Null is too. */
static inline bool slice_is_digits(Slice slice) {
    slice_take_while(&slice, is_digit);
    return slice.length == 0;
}

/* From the start of `first` to the end of `last`, which lie in the same text. */
static inline Slice slice_span(Slice first, Slice last) {
    return (Slice){first.data, (size_t)(last.data - first.data) + last.length};
}

static inline bool slice_equal(Slice a, Slice b) {
    if (b.length > PEEK_BYTES) {
        return a.length == b.length && memcmp(a.data, b.data, a.length) == 0;
    }
    uint32_t differences = peek_bits((Peek)(peek(a.data, a.length) != peek(b.data, b.length)));
    return ((differences & peek_extent(b.length)) | (a.length ^ b.length)) == 0;
}

/* Byte order, a prefix first. Negative, zero or positive, as memcmp. */
static inline int slice_compare(Slice a, Slice b) {
    size_t shared = size_min(a.length, b.length);
    int order = shared ? memcmp(a.data, b.data, shared) : 0;
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

static inline bool slice_starts_with(Slice slice, Slice prefix) {
    return slice_equal(slice_take(slice, prefix.length), prefix);
}

static inline bool slice_ends_with(Slice slice, Slice suffix) {
    return slice.length >= suffix.length &&
           slice_equal(slice_drop(slice, slice.length - suffix.length), suffix);
}

/* The offset of the first `byte`, or the slice's length if there is none. */
static inline size_t slice_find(Slice slice, char byte) {
    if (slice.length <= PEEK_BYTES) {
        return (size_t)__builtin_ctz(peek_find(peek(slice.data, slice.length), byte) |
                                     ~peek_extent(slice.length));
    }
    const char *found = memchr(peek_address(slice.data), byte, slice.length);
    return found ? (size_t)(found - slice.data) : slice.length;
}

static inline bool slice_has(Slice slice, char byte) {
    return slice_find(slice, byte) < slice.length;
}

/* Walks the fields of a text. There is always one more field than there are separators. */
typedef struct Fields {
    Slice rest;
    char separator;
    bool done; /* the last field has been handed out */
} Fields;

static inline Fields fields_of(Slice text, char separator) {
    return (Fields){text, separator, false};
}

/* Past the last field, returns false and gives an empty one. */
static inline bool fields_next(Fields *fields, Slice *field) {
    size_t end = slice_find(fields->rest, fields->separator);
    bool more = !fields->done;
    *field = slice_take(fields->rest, end);
    fields->done = end == fields->rest.length;
    fields->rest = slice_drop(fields->rest, end + 1);
    return more;
}

/* Field `number`, counted from 1; empty if there are fewer. */
Slice slice_field(Slice text, char separator, size_t number);
size_t slice_count(Slice slice, char byte);

bool slice_contains(Slice slice, Slice part);

/*
 * The offset of occurrence `number` of a part, counted from 1, or else the text's length.
 * Occurrences do not overlap, and a null part is never found.
 */
size_t slice_search(Slice text, Slice part, size_t number);

/* These ignore the case of ASCII letters. */
bool slice_equal_any_case(Slice a, Slice b);
bool slice_starts_with_any_case(Slice slice, Slice prefix);
bool slice_ends_with_any_case(Slice slice, Slice suffix);

/* Without the blanks and tabs at either end, or at the start alone. */
Slice slice_trim(Slice slice);
Slice slice_trim_start(Slice slice);

/* Reads a slice that is all digits and at most `limit`. */
bool slice_to_count(Slice digits, size_t limit, size_t *count);

/* Hashes are for tables in memory, and are never stored. */
static inline uint64_t hash_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ (hash >> 32);
}

static inline uint64_t slice_hash(Slice slice) {
    uint64_t hash = slice.length;
    for (; slice.length > sizeof hash; slice = slice_drop(slice, sizeof hash)) {
        hash = hash_mix(hash, peek_word(slice.data, sizeof hash));
    }
    return hash_mix(hash_mix(hash, peek_word(slice.data, slice.length)), 0);
}

#endif
