#include "base/buffer.h"

#include "base/digits.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    LEAST_CAPACITY = 256,
    GENEROUS = 14 << 20,  /* untouched pages cost nothing, and spare the buffer another move */
    COPY_LIMIT = 32 << 20 /* a larger buffer is moved by remapping, and never exists twice */
};

void ask_for_huge_pages(void *memory, size_t size) {
    size_t before = (HUGE_PAGE - (uintptr_t)memory % HUGE_PAGE) % HUGE_PAGE;
    if (size >= before + HUGE_PAGE) {
        (void)madvise((char *)memory + before, (size - before) / HUGE_PAGE * HUGE_PAGE,
                      MADV_HUGEPAGE);
    }
}

static char *move_to_huge_pages(const Buffer *buffer, size_t *capacity) {
    *capacity = (*capacity + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    char *data = *capacity < GENEROUS ? aligned_alloc(HUGE_PAGE, GENEROUS) : NULL;
    *capacity = data ? GENEROUS : *capacity;
    data = data ? data : aligned_alloc(HUGE_PAGE, *capacity);
    if (data) {
        ask_for_huge_pages(data, *capacity);
        memcpy(data, buffer_slice(buffer).data, buffer->length);
        free(buffer->data);
    }
    return data;
}

bool buffer_grow(Buffer *buffer, size_t extra) {
    if (buffer->failed || extra > SIZE_MAX / 4) {
        buffer->failed = true;
        return false;
    }
    size_t needed = buffer->length + extra + 1;
    size_t capacity = size_max(needed, size_max(buffer->capacity * 2, LEAST_CAPACITY));
    char *data = capacity >= HUGE_PAGE && capacity <= COPY_LIMIT
                     ? move_to_huge_pages(buffer, &capacity)
                     : realloc(buffer->data, capacity);
    if (!data) {
        buffer->failed = true;
        return false;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void buffer_append_copies(Buffer *buffer, Slice bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        buffer_append(buffer, bytes);
    }
}

void buffer_append_number(Buffer *buffer, uint64_t number, size_t digits) {
    if (number >= WORD_NUMBER_LIMIT) {
        buffer_append_number(buffer, number / WORD_NUMBER_LIMIT,
                             size_max(digits, WORD_BYTES) - WORD_BYTES);
        number %= WORD_NUMBER_LIMIT;
        digits = WORD_BYTES;
    } else if (digits > WORD_BYTES) {
        buffer_append_repeated(buffer, '0', digits - WORD_BYTES);
        digits = WORD_BYTES;
    }
    uint64_t word = word_of_number(number);
    size_t dropped = size_min(word_leading_zeros(word), WORD_BYTES - digits);
    char *end = buffer_reserve(buffer, WORD_BYTES);
    if (end) {
        word_store(end, word >> (8 * dropped));
        buffer->length += WORD_BYTES - dropped;
    }
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *end = length < 0 ? NULL : buffer_reserve(buffer, (size_t)length + 1);
    if (!end) {
        buffer->failed = true;
        return;
    }
    va_start(arguments, format);
    (void)vsnprintf(end, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->length += (size_t)length;
}

void buffer_release(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
