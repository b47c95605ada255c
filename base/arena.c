#include "base/arena.h"

#include <stdalign.h>
#include <stdlib.h>

enum {
    FIRST_BLOCK_SIZE = 16 * 1024,
    DOUBLING_LIMIT = 64 << 20 /* past it, a block is larger only if its first use needs that */
};

struct ArenaBlock {
    ArenaBlock *older;
    size_t size;
    alignas(ARENA_ALIGNMENT) char bytes[];
};

static void free_blocks(ArenaBlock *block) {
    while (block) {
        ArenaBlock *older = block->older;
        free(block);
        block = older;
    }
}

bool arena_add_block(Arena *arena, size_t size, Error *error) {
    if (size > SIZE_MAX / 4) {
        return error_no_memory(error);
    }
    size_t block_size = arena->blocks ? arena->blocks->size * 2 : FIRST_BLOCK_SIZE;
    block_size = size_min(block_size, DOUBLING_LIMIT);
    while (block_size <= size) {
        block_size *= 2;
    }
    ArenaBlock *block = malloc(sizeof *block + block_size);
    if (!block) {
        return error_no_memory(error);
    }
    block->older = arena->blocks;
    block->size = block_size;
    *arena = (Arena){block, block->bytes, block_size, arena->size + block_size};
    return true;
}

void *arena_allocate_zeroed(Arena *arena, size_t count, size_t size, Error *error) {
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total)) {
        error_no_memory(error);
        return NULL;
    }
    void *memory = arena_allocate(arena, total, error);
    return memory ? memset(memory, 0, total) : NULL;
}

bool arena_keep(Arena *arena, Slice *slice, Error *error) {
    char *copy = arena_allocate(arena, slice->length + 1, error);
    if (!copy) {
        return false;
    }
    if (slice->length > 0) {
        memcpy(copy, slice->data, slice->length);
    }
    copy[slice->length] = '\0';
    slice->data = copy;
    return true;
}

bool arena_adopt(Arena *arena, Buffer *buffer, Slice *text, Error *error) {
    *text = buffer_slice(buffer);
    bool ok = buffer_check(buffer, error) && arena_keep(arena, text, error);
    buffer_release(buffer);
    *text = ok ? *text : SLICE("");
    return ok;
}

bool arena_join(Arena *arena, Slice first, char joint, Slice second, Slice *text, Error *error) {
    Buffer joined = {0};
    buffer_append(&joined, first);
    buffer_append_byte(&joined, joint);
    buffer_append(&joined, second);
    return arena_adopt(arena, &joined, text, error);
}

void arena_rewind(Arena *arena) {
    ArenaBlock *newest = arena->blocks;
    if (newest) {
        free_blocks(newest->older);
        newest->older = NULL;
        *arena = (Arena){newest, newest->bytes, newest->size, newest->size};
    }
}

void arena_release(Arena *arena) {
    free_blocks(arena->blocks);
    *arena = (Arena){0};
}
