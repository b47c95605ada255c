/*
 * What a kind of processing code supplies, and what the chain offers it in return.
 *
 * A kind parses its text once into a form of its own design, which lies in the host's arena and
 * never changes. To add a code, write a file in codes/ and give it a row in codes/table.def.
 */
#ifndef CONV_CODE_H
#define CONV_CODE_H

#include "conv/scanner.h"

/* The conversion of one subvalue. */
typedef struct Conversion {
    Evaluation *evaluation;
    Buffer *out;   /* the result is appended */
    bool readable; /* a code clears this for a value that it cannot read; only input heeds it */
} Conversion;

typedef bool Convert(const void *form, Slice value, Conversion *conversion, Error *error);

typedef struct CodeKind {
    size_t form_size;
    bool (*fits)(Scanner rest); /* given what follows the name; NULL if the name is enough */
    /* Starts after the code's name, with a zeroed form. NULL if the name is all there is. */
    bool (*parse)(Scanner *scanner, void *form, Error *error);

    /* A kind has either `output`, which takes each subvalue, or `compute`, which takes them all. */
    Convert *output;
    bool (*compute)(const void *form, Evaluation *evaluation, Slice attribute, Slice *result,
                    Error *error);
    Convert *input;     /* NULL if there is no inverse. It is never given a null. */
    bool converts_null; /* otherwise `output` is not asked, and null stays null */
    ValueType (*type)(const void *form); /* NULL if the output is always text */
    void (*make_plain)(void *form);      /* for chain_plain; it goes with `type` */
} CodeKind;

/* Reads "(code]code...)" within an expression. */
MUST_CHECK bool chain_parse_nested(Scanner *scanner, const Chain **chain, Error *error);

/* The operations that a chain costs, toward CODE_STEP_LIMIT. */
size_t chain_steps(const Chain *chain);

#endif
