/* The kinds of processing code, which table.def lists, and how a code's text picks one. */
#ifndef CONV_CODES_TABLE_H
#define CONV_CODES_TABLE_H

#include "conv/code.h"

#define CODE(name, kind, title) extern const CodeKind kind;
#include "conv/codes/table.def"
#undef CODE

/* These have no name, and never stand in attribute 7 or 8. */
extern const CodeKind itype_code;     /* itype/parser.c */
extern const CodeKind condition_code; /* itype/parser.c */
extern const CodeKind editing_code;   /* format.c; its form is a NumberForm */

/* The handle of the file that a translate code reads. */
size_t translate_file(const void *form);

/* Takes the name that starts a code, and gives its kind. Fails if there is no such code. */
MUST_CHECK const CodeKind *code_kind_take(Scanner *scanner, Error *error);

#endif
