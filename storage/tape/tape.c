#include "storage/tape/tape.h"

#include "base/path.h"
#include "storage/account.h"

#include <sys/stat.h>

static bool add_volume(Tape *tape, Slice path, Error *error) {
    if (path.length == 0 || slice_has(path, '\0')) {
        return FAIL(error, "that is no path for a tape image");
    }
    if (!path_keep(&tape->arena, &path, error)) {
        return false;
    }
    tape->paths[tape->volume_count++] = path.data;
    struct stat status;
    if (stat(path.data, &status) == 0 && !S_ISREG(status.st_mode)) {
        return FAIL(error, "%s is not an ordinary file, as a tape image must be", path.data);
    }
    return account_check_outside(path.data, error);
}

bool tape_attach(Tape *tape, const Slice *paths, size_t count, Error *error) {
    Tape fresh = {0};
    fresh.paths = ARENA_NEW(&fresh.arena, const char *, count, error);
    bool ok = fresh.paths != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = add_volume(&fresh, paths[i], error) || error_at(error, paths[i]);
    }
    tape_detach(ok ? tape : &fresh);
    if (ok) {
        *tape = fresh;
    }
    return ok;
}

void tape_detach(Tape *tape) {
    arena_release(&tape->arena);
    *tape = (Tape){0};
}

bool tape_check_attached(const Tape *tape, Error *error) {
    if (!tape || tape->volume_count == 0) {
        error_set(error, 93, "ATTACH THE TAPE UNIT");
        error_hint(error, "a tape is an image file, as in T-ATT \"orders.tap\"");
        return false;
    }
    return true;
}
