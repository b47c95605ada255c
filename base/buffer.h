/*
 * The one growable buffer of bytes.
 *
 * A zeroed buffer is empty and ready. The length is the truth: there is no terminator, and a caller
 * may lower it to drop the end. Appending never reports failure; when memory runs out the buffer
 * remembers it, and its content means nothing until it is released. So code that builds text
 * appends freely, and calls buffer_check once before the result is used.
 */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/error.h"

#define HUGE_PAGE ((size_t)2 << 20)

/* Only for speed: to fault small pages in, one by one, takes longer than to fill them. */
void ask_for_huge_pages(void *memory, size_t size);

typedef struct Buffer {
    char *data;
    size_t length;
    size_t capacity;
    bool failed; /* an append was lost for want of memory */
} Buffer;

/* The slow half of buffer_reserve, for it alone. */
bool buffer_grow(Buffer *buffer, size_t extra);

/* Room for `count` bytes at the end, or NULL. The caller adds what it writes to the length. */
static inline char *buffer_reserve(Buffer *buffer, size_t count) {
    if (count >= buffer->capacity - buffer->length && !buffer_grow(buffer, count)) {
        return NULL;
    }
    return buffer->data + buffer->length;
}

/* `bytes` must not lie in the buffer itself, which may move. */
static inline void buffer_append(Buffer *buffer, Slice bytes) {
    char *end = buffer_reserve(buffer, bytes.length + PEEK_BYTES);
    if (end) {
        peek_copy(end, bytes.data, bytes.length);
        buffer->length += bytes.length;
    }
}

static inline void buffer_append_byte(Buffer *buffer, char byte) {
    char *end = buffer_reserve(buffer, 1);
    if (end) {
        *end = byte;
        buffer->length++;
    }
}

static inline void buffer_append_repeated(Buffer *buffer, char byte, size_t count) {
    char *end = buffer_reserve(buffer, size_max(count, PEEK_BYTES));
    if (end) {
        memset(end, byte, PEEK_BYTES); /* only for speed: a fixed size needs no call */
        if (count > PEEK_BYTES) {
            memset(end, byte, count);
        }
        buffer->length += count;
    }
}

void buffer_append_copies(Buffer *buffer, Slice bytes, size_t count);

/* In decimal, with leading zeros up to `digits` digits. */
void buffer_append_number(Buffer *buffer, uint64_t number, size_t digits);

static inline void buffer_append_integer(Buffer *buffer, int64_t integer) {
    if (integer < 0) {
        buffer_append_byte(buffer, '-');
    }
    buffer_append_number(buffer, integer < 0 ? -(uint64_t)integer : (uint64_t)integer, 1);
}

void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Valid until the buffer next changes. */
static inline Slice buffer_slice(const Buffer *buffer) {
    return (Slice){buffer->data ? buffer->data : "", buffer->length};
}

MUST_CHECK static inline bool buffer_check(const Buffer *buffer, Error *error) {
    return !buffer->failed || error_no_memory(error);
}

/* Empties it and keeps its storage. A failure stays, as what it spoilt may have been used. */
static inline void buffer_reset(Buffer *buffer) {
    buffer->length = 0;
}

/* Frees the storage, and leaves the buffer empty and usable. */
void buffer_release(Buffer *buffer);

#endif
