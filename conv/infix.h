/* The operators that stand between their operands, as A codes and I-types share them. */
#ifndef CONV_INFIX_H
#define CONV_INFIX_H

#include "conv/expression/operations.h"
#include "conv/scanner.h"

/* A later one binds more tightly. */
typedef enum Priority {
    PRIORITY_ANY,
    PRIORITY_OR,
    PRIORITY_AND,
    PRIORITY_RELATION,
    PRIORITY_CONCATENATION,
    PRIORITY_SUM,
    PRIORITY_PRODUCT,
    PRIORITY_POWER
} Priority;

typedef struct Infix {
    const char *name;
    Priority priority;
    const Operation *operation;
} Infix;

/* How a language takes a word, if it is next. */
typedef bool AcceptWord(Scanner *scanner, const char *word);

/* Takes the next operator, or gives NULL. A language's own are tried before the common ones. */
const Infix *infix_accept(Scanner *scanner, AcceptWord *accept, const Infix *own, size_t own_count);

#endif
