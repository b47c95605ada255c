/*
 * I-types: the BASIC expressions of the Prime dialects, as a third parser onto the evaluator.
 *
 * BASIC sees an attribute in two ways. Arithmetic, and the functions whose names end in S, take it
 * value by value. All else takes it whole, as one text with its marks. The same operations serve
 * both: the parser joins an operand into one cell, or splits it again, as each use of it demands.
 *
 * parser.c has the grammar, names.c its words and names, and calls.c the table of functions.
 * shape.c and conjuncts.c answer questions about an expression. The other files hold the operations
 * that only this language has.
 */
#ifndef CONV_ITYPE_ITYPE_H
#define CONV_ITYPE_ITYPE_H

#include "conv/expression/builder.h"

enum {
    STATEMENT_LIMIT = 100 /* expressions between semicolons */
};

typedef struct Parser {
    Builder builder;
    Scanner *scanner;
    ExpressionRole role;
    const Step *statements[STATEMENT_LIMIT]; /* @1, @2... */
    size_t statement_count;
} Parser;

/* How an operation takes its operands. */
typedef enum Manner {
    BY_VALUE,
    AS_WHOLE
} Manner;

/* parser.c. Like all here that give a step, it gives NULL with the error set. */
const Step *itype_expression(Parser *parser, Error *error);

/* names.c. Each first skips blanks. A word is letters, digits and . _ $ % */
Slice itype_peek_word(Scanner *scanner);
bool itype_accept(Scanner *scanner, const char *token); /* a word only if it is a whole one */
MUST_CHECK bool itype_expect(Scanner *scanner, const char *token, Error *error);
Slice itype_take_long_name(Scanner *scanner); /* with every - and # that adjoins it */
const Step *itype_name(Parser *parser, Error *error);
const Step *itype_variable(Parser *parser, Error *error); /* what follows an @ */

/* calls.c. Reads "name(arguments)". */
const Step *itype_call(Parser *parser, Error *error);

/* marks.c */
const Step *itype_operand(Builder *builder, Manner manner, const Step *step, Error *error);
Step *itype_apply(Builder *builder, const Operation *operation, Manner manner,
                  const Step *const *operands, Error *error);
const Step *itype_result(Builder *builder, const Step *step, Error *error); /* as values */
extern const Operation operation_join;
extern const Operation operation_split;
extern const Operation operation_record;
extern const Operation operation_spread;  /* repeats its operand, if that is a single value */
extern const Operation operation_extract; /* text, attribute, value, subvalue */

/* strings.c. Operands are as the functions of these names have them. */
extern const Operation operation_change;
extern const Operation operation_character;
extern const Operation operation_count;
extern const Operation operation_count_fields;
extern const Operation operation_downcase;
extern const Operation operation_field;
extern const Operation operation_index;
extern const Operation operation_is_numeric;
extern const Operation operation_length;
extern const Operation operation_map_characters;
extern const Operation operation_replicate;
extern const Operation operation_tail; /* text[count] */
extern const Operation operation_trim;
extern const Operation operation_trim_ends;
extern const Operation operation_upcase;

/* conversions.c. The second operand is a code, a format or a pattern. */
extern const Operation operation_oconv;
extern const Operation operation_iconv;
extern const Operation operation_format;
extern const Operation operation_matches;

/* Readies a step of one of those four. Any other step is left as it is. */
const Step *itype_prepare(Builder *builder, Step *step, const Step *second, Error *error);

/* shape.c */
MUST_CHECK bool itype_shape(const Expression *expression, ResultShape *shape, Error *error);

/* trans.c. Reads the arguments of TRANS. */
const Step *itype_trans(Parser *parser, Error *error);

#endif
