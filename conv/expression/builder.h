/*
 * Building an expression, for parsers.
 *
 * Each function adds steps and returns the one that gives the result, or NULL with the error set.
 * An operand that is NULL gives NULL and leaves the error alone, so a parser may check once after
 * several calls. The parse_ functions also read the text of what they build.
 */
#ifndef CONV_EXPRESSION_BUILDER_H
#define CONV_EXPRESSION_BUILDER_H

#include "conv/expression/operations.h"
#include "conv/scanner.h"

typedef struct Builder {
    Scanner *scanner;
    Expression *expression;
    Step *last;
    size_t steps_before; /* the scanner's count at the start */
    size_t counters;     /* NV and NS, each of which reads the expression's attributes again */
} Builder;

Builder builder_start(Scanner *scanner, Expression *expression);
MUST_CHECK bool builder_finish(Builder *builder, const Step *result, Error *error);

/* Takes as many operands as the operation's arity. */
Step *build_step(Builder *builder, const Operation *operation, const Step *const *operands,
                 Error *error);
Step *build_leaf(Builder *builder, const Operation *operation, Error *error);
Step *build_unary(Builder *builder, const Operation *operation, const Step *operand, Error *error);
const Step *build_binary(Builder *builder, const Operation *operation, const Step *left,
                         const Step *right, Error *error);

const Step *build_text(Builder *builder, Slice text, Error *error);
const Step *build_integer(Builder *builder, int64_t integer, Error *error);

typedef enum ClockReading {
    READING_DAY,
    READING_SECOND
} ClockReading;

/* The date or the time, which is the same for a whole sentence. */
const Step *build_clock(Builder *builder, ClockReading reading, Error *error);

const Step *build_repeat(Builder *builder, const Step *operand, Repeat repeat, Error *error);

/* The dictionary item of this name, with its correlative. */
const Step *build_named(Builder *builder, Slice name, Error *error);

/* An attribute number or a quoted literal, which is what every code takes as an operand. */
bool at_plain_operand(const Scanner *scanner);
const Step *parse_plain_operand(Builder *builder, Error *error);

/* The operands of A and F: a plain one, N(name), D, T, LPV or a counter. `what` is for errors. */
const Step *parse_operand(Builder *builder, const char *what, Error *error);

/* R, or RR which means the same, if one is next. */
const Step *parse_repeat(Builder *builder, const Step *operand, Error *error);

/* Codes in parentheses. */
const Step *parse_conversion(Builder *builder, const Step *operand, Error *error);

#endif
