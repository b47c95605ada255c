/*
 * Reading the statements of SORT/250 and QUERY/V, which have commas and semicolons where a sentence
 * has only blanks. Each function first skips blanks, and an error marks its place in the text.
 */
#ifndef ACCESS_SENTENCE_STATEMENT_H
#define ACCESS_SENTENCE_STATEMENT_H

#include "base/error.h"

typedef struct Statement {
    Slice rest;
} Statement;

bool statement_at_end(Statement *statement);
bool statement_at_literal(Statement *statement);

/* Takes a sign or a whole word, in either case, if it is next. */
bool statement_accept(Statement *statement, const char *token);
MUST_CHECK bool statement_expect(Statement *statement, const char *token, Error *error);
MUST_CHECK bool statement_expect_end(Statement *statement, Error *error);

/* Fails with "expected <what>", at whatever comes next. */
bool statement_expected(Statement *statement, const char *what, Error *error);

/* Takes all up to a blank, a quote or one of , ; : ( ). It may be nothing. */
Slice statement_take_word(Statement *statement);

/* Demands a word, or any text in quotes. `what` names it in an error: "a file name". */
MUST_CHECK bool statement_name(Statement *statement, const char *what, Slice *name, Error *error);

MUST_CHECK bool statement_number(Statement *statement, const char *what, size_t low, size_t high,
                                 size_t *number, Error *error);

/* Takes all before the first of the `stops` that is outside quotes and brackets, and trims it. */
Slice statement_take_until(Statement *statement, const char *stops);

#endif
