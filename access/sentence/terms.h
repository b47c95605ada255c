/*
 * The first step of compiling: what each word of a sentence is.
 *
 * The MD is searched for the file and for a USING clause, which together say where definitions
 * come from. Every other word then becomes a term. Throwaways become nothing, and the name of a
 * phrase becomes the terms of its words. EVAL and its kin become part of an attribute's term.
 */
#ifndef ACCESS_SENTENCE_TERMS_H
#define ACCESS_SENTENCE_TERMS_H

#include "access/query.h"

typedef enum TermKind {
    TERM_END,
    TERM_KEYWORD,
    TERM_ATTRIBUTE,
    TERM_VALUE,
    TERM_ITEM_ID,
    TERM_NUMBER /* a bare one, after a keyword that takes one */
} TermKind;

typedef struct Term {
    TermKind kind;
    Slice text;   /* of a literal */
    Slice source; /* in the sentence, or in a phrase */
    const Keyword *keyword;
    const Definition *definition;
    Definition *copy; /* the same, once it is this term's own to change */
} Term;

typedef struct Terms {
    Term *terms; /* a TERM_END follows the last */
    size_t count;
    size_t parsed; /* so many have had their warnings, before a phrase was added */

    /* Private. */
    size_t capacity;
    size_t reserved;      /* for the words that have been met */
    size_t inserted;      /* words of phrases */
    bool phrase_is_named; /* in the error */
} Terms;

/* Also sets the query's file, dictionary and id. */
MUST_CHECK bool terms_read(const Request *request, Query *query, Terms *terms, Error *error);

/* Goes on as if the sentence ended with the name of a PH item. */
MUST_CHECK bool terms_add_phrase(const Request *request, Query *query, Item phrase, Terms *terms,
                                 Error *error);

#endif
