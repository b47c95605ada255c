/*
 * Looking at short texts sixteen bytes at a time.
 *
 * Most values are a few bytes long, and no two are alike in length. A loop over one mispredicts its
 * end, and that costs more than all else that is done with the value. So a text is loaded whole,
 * with whatever follows it, and the extra bytes are masked off.
 *
 * This reads past the end of an object, as the C library's own string functions do. It is safe
 * because memory is mapped by the page, and no load here leaves the page that it starts in. Near a
 * page's end, and under a sanitizer, the plain twin copies just the bytes that are there.
 */
#ifndef BASE_PEEK_H
#define BASE_PEEK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
    PEEK_BYTES = 16,
    SMALLEST_PAGE = 4096
};

/* Operators apply to each byte. A comparison gives 0xFF where it holds. */
typedef unsigned char Peek __attribute__((vector_size(PEEK_BYTES)));

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(__clang_analyzer__)
#define PEEK_PLAINLY
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define PEEK_PLAINLY
#endif
#endif

/* Whether `size` bytes can be loaded from any text that starts here, an empty one too. */
static inline bool can_peek(const char *bytes, size_t size) {
#ifdef PEEK_PLAINLY
    (void)bytes;
    (void)size;
    return false;
#else
    return __builtin_expect(((uintptr_t)bytes - 1) % SMALLEST_PAGE < SMALLEST_PAGE - size, true);
#endif
}

/* Keeps the compiler from drawing conclusions from the size of the object that is pointed to. */
static inline const char *peek_address(const char *bytes) {
    __asm__("" : "+r"(bytes));
    return bytes;
}

/* The plain twin: the bytes past the length are zeros. */
__attribute__((cold)) Peek peek_plain(const char *bytes, size_t length);

/* For an address that can_peek has allowed. */
static inline Peek peek_anyway(const char *bytes) {
    Peek loaded;
    memcpy(&loaded, peek_address(bytes), sizeof loaded);
    return loaded;
}

/* The first bytes of a text. Those past its length may be anything. */
static inline Peek peek(const char *bytes, size_t length) {
    return can_peek(bytes, PEEK_BYTES) ? peek_anyway(bytes) : peek_plain(bytes, length);
}

/* The first eight as a word, the first in its lowest bits, with zeros past the length. */
static inline uint64_t peek_word(const char *bytes, size_t length) {
    Peek loaded = peek(bytes, length);
    uint64_t word = 0;
    memcpy(&word, &loaded, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    size_t bits = 4 * (length < sizeof word ? length : sizeof word);
    return word & ~(UINT64_MAX << bits << bits);
}

/* Bit n is the high bit of byte n. */
static inline uint32_t peek_bits(Peek bytes) {
#ifdef __SSE2__
    typedef char Chars __attribute__((vector_size(PEEK_BYTES)));
    /* The builtin spares every file a large header. */
    return (uint32_t)__builtin_ia32_pmovmskb128((Chars)bytes);
#else
    uint64_t halves[2];
    memcpy(halves, &bytes, sizeof halves);
    uint32_t bits = 0;
    for (int i = 0; i < 2; i++) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        halves[i] = __builtin_bswap64(halves[i]);
#endif
        /* The multiplication gathers the eight high bits in the top byte. */
        uint64_t high = halves[i] & UINT64_C(0x8080808080808080);
        bits |= (uint32_t)(high * UINT64_C(0x0002040810204081) >> 56) << (8 * i);
    }
    return bits;
#endif
}

/* The bits of those bytes of a peek that belong to a text of this length. */
static inline uint32_t peek_extent(size_t length) {
    return (UINT32_C(1) << (length < PEEK_BYTES ? length : PEEK_BYTES)) - 1;
}

static inline uint32_t peek_find(Peek bytes, char byte) {
    return peek_bits((Peek)(bytes == (unsigned char)byte));
}

/* Counts the bits of a peek, without the library call that some processors would need. */
static inline size_t peek_count(uint32_t bits) {
    bits -= bits >> 1 & 0x5555;
    bits = (bits & 0x3333) + (bits >> 2 & 0x3333);
    bits = (bits + (bits >> 4)) & 0x0F0F;
    return (bits + (bits >> 8)) & 0x1F;
}

/* Copies a text to a place that has room for PEEK_BYTES more, which may be overwritten. */
static inline void peek_copy(char *place, const char *bytes, size_t length) {
    if (length > PEEK_BYTES) {
        memcpy(place, peek_address(bytes), length);
    } else {
        Peek loaded = peek(bytes, length);
        memcpy(place, &loaded, sizeof loaded);
    }
}

#endif
