#include "base/path.h"

#include <stdlib.h>

bool path_keep(Arena *arena, Slice *path, Error *error) {
    const char *home = getenv("HOME");
    if (!slice_starts_with(*path, SLICE("~/")) || !home || *home == '\0') {
        return arena_keep(arena, path, error);
    }
    return arena_join(arena, slice_of(home), '/', slice_drop(*path, 2), path, error);
}
