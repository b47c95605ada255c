/* The command line. */
#ifndef TCL_PROGRAM_ARGUMENTS_H
#define TCL_PROGRAM_ARGUMENTS_H

#include "access/request.h"

/* Its strings are those of argv. */
typedef struct Arguments {
    const char *account; /* NULL if none was named */
    const char **sentences;
    size_t sentence_count;
    const char *script;  /* NULL if none was named */
    char *const *extras; /* what follows "--", for a script that is a PROC */
    size_t extra_count;
    const DataFormat *format; /* NULL for text */
    size_t threads;
    size_t sort_memory;
    bool create;
    bool read_only;
    bool demo;
    bool help;
    bool version;
} Arguments;

extern const char usage_text[];

/* Any failure is wrong usage. */
MUST_CHECK bool arguments_read(int count, char **words, Arena *arena, Arguments *arguments,
                               Error *error);

#endif
