/*
 * Spools: bytes that are appended and read back, in bounded memory.
 *
 * The newest bytes stay in memory, and the rest move to a temporary file whenever the limit is
 * passed. Set the limit and zero the rest. Threads may read one together.
 */
#ifndef BASE_SPOOL_H
#define BASE_SPOOL_H

#include "base/tempfile.h"

/* Once a spool has spilled, its bytes are written while they are still in the cache. */
enum {
    SPOOL_WRITE_SIZE = 128 << 10
};

typedef struct Spool {
    size_t memory_limit;
    TempFile older;
    Buffer newer;
} Spool;

static inline uint64_t spool_size(const Spool *spool) {
    return spool->older.size + spool->newer.length;
}

/* Call after appending to `newer` directly. */
MUST_CHECK static inline bool spool_settle(Spool *spool, Error *error) {
    if (!buffer_check(&spool->newer, error)) {
        return false;
    }
    size_t limit = spool->older.size > 0 ? size_min(spool->memory_limit, SPOOL_WRITE_SIZE)
                                         : spool->memory_limit;
    if (spool->newer.length > limit) {
        if (!tempfile_append(&spool->older, buffer_slice(&spool->newer), error)) {
            return false;
        }
        buffer_reset(&spool->newer);
    }
    return true;
}

MUST_CHECK static inline bool spool_append(Spool *spool, Slice bytes, Error *error) {
    buffer_append(&spool->newer, bytes);
    return spool_settle(spool, error);
}

/* Appends `count` bytes from `offset` to the buffer, or as many as there are. */
MUST_CHECK bool spool_read(const Spool *spool, uint64_t offset, size_t count, Buffer *out,
                           Error *error);

/* Leaves the spool empty and usable. */
void spool_release(Spool *spool);

#endif
