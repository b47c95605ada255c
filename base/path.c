#include "base/path.h"

#include "base/buffer.h"

#include <stdlib.h>

bool path_keep(Arena *arena, Slice *path, Error *error) {
    const char *home = getenv("HOME");
    if (!slice_starts_with(*path, SLICE("~/")) || !home || *home == '\0') {
        return arena_keep(arena, path, error);
    }
    Buffer whole = {0};
    buffer_append(&whole, slice_of(home));
    buffer_append(&whole, slice_drop(*path, 1));
    *path = buffer_slice(&whole);
    bool ok = buffer_check(&whole, error) && arena_keep(arena, path, error);
    buffer_release(&whole);
    return ok;
}
