/*
 * QUERY/V's REPORT: a report whose fields stand at given print positions.
 *
 *     lines -> statements -> program -> query and blocks
 *
 * verb.c gathers the lines and finds what is to be reported on. parse.c reads each statement, and
 * settle.c checks them against one another, so every fault is found before anything prints. The
 * program is then a sink of the pipeline (run.c): the S statements are the query's sort keys, and
 * what is printed or added up is a column. A program lives in the sentence's arena.
 */
#ifndef ACCESS_POSITIONED_PROGRAM_H
#define ACCESS_POSITIONED_PROGRAM_H

#include "access/pipeline.h"
#include "access/positioned/edit.h"
#include "dict/members.h"

enum {
    LEVEL_LIMIT = 10,
    LEVEL_FINAL = LEVEL_LIMIT + 1, /* F */
    REGISTER_COUNT = 30,
    LABEL_LIMIT = 99 /* of a header, a detail line or a mask */
};

/* A statement as it was written. */
typedef struct Written {
    Slice text;
    size_t line; /* from 1 */
} Written;

typedef enum ElementKind {
    ELEMENT_ITEM,
    ELEMENT_LITERAL,
    ELEMENT_REGISTER,
    ELEMENT_DATE,
    ELEMENT_TIME,
    ELEMENT_PAGE
} ElementKind;

/* What a statement prints, sorts by or computes with. */
typedef struct Element {
    ElementKind kind;
    Column column; /* of an item */
    size_t index;  /* a register's number; an item's place among the values or its tally's totals */
    Slice text;    /* of a literal */
} Element;

typedef struct Spacing {
    size_t before;
    size_t after;
    bool skips_before;
    bool skips_after;
} Spacing;

typedef enum Arithmetic {
    ARITHMETIC_LOAD,
    ARITHMETIC_ADD,
    ARITHMETIC_SUBTRACT,
    ARITHMETIC_MULTIPLY,
    ARITHMETIC_DIVIDE
} Arithmetic;

/* One statement of the kinds H, D, G, T, S and R. */
typedef struct Order {
    Written written;
    char kind;
    size_t label; /* the level, line or register after the letter; 0 if there is none */
    Element element;

    size_t position; /* the rightmost column; 0 in a T statement that clears a register */
    size_t line;     /* of a G or T statement, from 1 */
    Spacing spacing;
    bool has_mask;
    size_t mask_label;
    const EditMask *mask;
    bool drops_zeros; /* EZ */
    bool is_total;    /* ADD, AVERAGE or COUNT, as the column's aggregate says */
    bool no_repeat;

    bool descending;
    Arithmetic arithmetic;
    Number constant; /* an R statement's literal */
} Order;

typedef struct PrintLine {
    const Order **fields; /* from left to right */
    size_t count;
    Spacing spacing; /* the most that any field asks for */
} PrintLine;

/* Lines that are printed together. */
typedef struct Block {
    PrintLine *lines;
    size_t count;
} Block;

/* The items that the T statements of one level add up or, at level 0, that registers take. */
typedef struct Tally {
    Query query; /* it has only columns, which are all totals */
    const Order **orders;
} Tally;

/* The output controls that are one word. */
typedef enum Control {
    CONTROL_NOPAGE,
    CONTROL_LP,
    CONTROL_PAUSE,
    CONTROL_UNIFYDETAIL,
    CONTROL_ALL,
    CONTROL_NOPUNCH, /* numbers are never overpunched in any case */
    CONTROL_COUNT
} Control;

typedef struct Program {
    Members *members;
    Order *orders;
    size_t order_count;
    EditMask *masks[LABEL_LIMIT + 1];

    bool has_depth; /* LINES= */
    size_t depth;
    bool controls[CONTROL_COUNT];

    /* These are settled from the orders. */
    size_t levels;
    const Order *breaks[LEVEL_LIMIT + 1]; /* by level */
    const Order **values;                 /* the orders that need an item's value in each entry */
    size_t value_count;
    Tally tallies[LEVEL_FINAL + 1];
    bool is_real[REGISTER_COUNT];
    Block heading;
    Block entries[LEVEL_LIMIT + 1]; /* the G and D lines, by the level that has broken */
    Block totals[LEVEL_FINAL + 1];
} Program;

/* Puts a statement and its line before the cause of an error. Returns false. */
bool in_statement(Written written, Error *error);

bool is_control(Slice word);

/* The program has its members. END and FILE= are not among the statements. */
MUST_CHECK bool program_parse(const Request *request, Program *program, const Written *statements,
                              size_t count, Error *error);

/* Also gives the query its sort keys. */
MUST_CHECK bool program_settle(Program *program, Query *query, Error *error);

MUST_CHECK bool program_run(const Program *program, Execution *execution, Error *error);

/* REPORT ALL. */
MUST_CHECK bool program_show_all(const Program *program, Execution *execution, Error *error);

#endif
