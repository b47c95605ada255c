/* A PQ or PQN command as it is parsed. It borrows the source's text, and lasts for one line. */
#ifndef TCL_PROC_SYNTAX_H
#define TCL_PROC_SYNTAX_H

#include "storage/file.h"

typedef struct CommandKind CommandKind;
typedef struct Command Command;

/* Which text an A form stands for: A, An, An,m, A(s), A(s,m) or A(,m). */
typedef struct Extract {
    bool has_start;
    bool is_column; /* the start is a column, and not a parameter */
    size_t start;
    size_t length; /* in characters; SIZE_MAX if none is given */
} Extract;

typedef enum OperandKind {
    OPERAND_TEXT,
    OPERAND_EXTRACT,  /* A2 */
    OPERAND_INPUT,    /* %n */
    OPERAND_OUTPUT,   /* #n */
    OPERAND_FILE,     /* &f.n, or &n for the fast buffer */
    OPERAND_REGISTER, /* !n */
} OperandKind;

typedef struct Operand {
    OperandKind kind;
    Slice text;
    Extract extract;
    const struct Operand *number; /* n */
    const struct Operand *file;   /* f; NULL for the fast buffer */
    Slice conversion;             /* empty if there is none */
    bool converts_input;
    const struct Operand *joined; /* what is appended to its value */
} Operand;

typedef enum ElementKind {
    ELEMENT_VALUE,
    ELEMENT_PATTERN,    /* IF */
    ELEMENT_COLUMN,     /* T and L: (column), or (column,row) */
    ELEMENT_NO_NEWLINE, /* + */

    ELEMENT_FUNCTION, /* T: (-n) */
    ELEMENT_CLEAR,
    ELEMENT_UP,
    ELEMENT_BELL,
    ELEMENT_PAUSE,
    ELEMENT_DECIMAL,     /* In */
    ELEMENT_HEXADECIMAL, /* Xhh */
    ELEMENT_REPEATED,    /* *cn and Sn */
    ELEMENT_TAG,
    ELEMENT_LOOP,

    ELEMENT_LINES, /* L: n */
    ELEMENT_EJECT,
    ELEMENT_CLOSE,
    ELEMENT_DIVERT,
    ELEMENT_NEWLINE, /* L HDR */
    ELEMENT_PAGE_NUMBER,
    ELEMENT_TIME,
    ELEMENT_RENUMBER,

    ELEMENT_SKIP,      /* MV: an omitted source */
    ELEMENT_FOLLOWING, /* * and *n */
    ELEMENT_CUT,       /* _ */

    ELEMENT_OPERATOR, /* F; */
    ELEMENT_STORE     /* ?dst; with no operand, ?P */
} ElementKind;

/* One of the things that a command lists. */
typedef struct Element {
    ElementKind kind;
    Slice text;
    const Operand *first;
    const Operand *second;
    const struct Element *next;
} Element;

typedef enum Subject {
    SUBJECT_OPERAND,
    SUBJECT_MESSAGES, /* E */
    SUBJECT_LIST      /* S */
} Subject;

typedef struct Test {
    Subject subject;
    bool negated;
    char relation; /* one of = # < > [ ], or 0 to ask only whether the subject is there */
    const Command *consequence;
} Test;

/* Each kind of command uses the few fields that it needs. */
struct Command {
    const CommandKind *kind;
    Slice text;              /* literal text, a prompt or surround character, or P's letters */
    bool no_newline;         /* O and D */
    bool is_column;          /* S(n) and RI(n) */
    Extract extract;         /* A and D */
    const Operand *target;   /* a destination, a file buffer, or a label */
    const Operand *value;    /* a source, an item-id, a number, or the subject of a test */
    const Operand *file;     /* a file's name */
    FileLevel level;         /* and the word before it */
    const Element *elements; /* T, L, MV, F; and the values of a test */
    Test test;
    const Command *alternative; /* the next of a test's several consequences */
};

static inline size_t command_element_count(const Command *command) {
    size_t count = 0;
    for (const Element *element = command->elements; element; element = element->next) {
        count++;
    }
    return count;
}

#endif
