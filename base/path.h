/* Paths of the host's files, as people type them in sentences. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "base/arena.h"

/* Copies a path to the arena, with a NUL after it. As in a shell, ~/ at its start is $HOME/. */
MUST_CHECK bool path_keep(Arena *arena, Slice *path, Error *error);

#endif
