/*
 * Arenas: many allocations that die together.
 *
 * A sentence has one for everything that it compiles, and each worker has one that is reset for
 * every item. A zeroed arena is empty and ready. An arena belongs to one thread at a time.
 */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/buffer.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct Arena {
    ArenaBlock *blocks; /* the newest first */
    char *next;         /* the free space of the newest block */
    size_t room;        /* its length: a multiple of ARENA_ALIGNMENT */
    size_t size;        /* bytes in all blocks */
} Arena;

enum {
    ARENA_ALIGNMENT = 16
};

/* Zeroed storage for `count` objects of a type, or NULL with the error set. */
#define ARENA_NEW(arena, Type, count, error)                                                       \
    ((Type *)arena_allocate_zeroed(arena, count, sizeof(Type), error))

/* The slow halves of arena_allocate and arena_reset, for them alone. */
MUST_CHECK bool arena_add_block(Arena *arena, size_t size, Error *error);
void arena_rewind(Arena *arena);

/* Storage that is not cleared, aligned for any type. */
MUST_CHECK static inline void *arena_allocate(Arena *arena, size_t size, Error *error) {
    if (size >= arena->room && !arena_add_block(arena, size, error)) {
        return NULL;
    }
    size_t rounded = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    void *memory = arena->next;
    arena->next += rounded;
    arena->room -= rounded;
    return memory;
}

MUST_CHECK void *arena_allocate_zeroed(Arena *arena, size_t count, size_t size, Error *error);

/* Points `*slice` at a copy of its bytes. A NUL follows the copy, for the C library's sake. */
MUST_CHECK bool arena_keep(Arena *arena, Slice *slice, Error *error);

/* The same for the text of a buffer, which is checked, and is released whatever happens. */
MUST_CHECK bool arena_adopt(Arena *arena, Buffer *buffer, Slice *text, Error *error);

/* The same for two texts with a byte between them. */
MUST_CHECK bool arena_join(Arena *arena, Slice first, char joint, Slice second, Slice *text,
                           Error *error);

/* Ends every allocation but keeps the newest block for the next ones. */
static inline void arena_reset(Arena *arena) {
    if (arena->room != arena->size) { /* only for speed: most items allocate nothing */
        arena_rewind(arena);
    }
}

/* Frees everything, and leaves the arena empty and usable. */
void arena_release(Arena *arena);

#endif
