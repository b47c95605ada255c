/*
 * Summaries: what is known of a group of rows. Totals are exact, and of the intermediate form.
 *
 * To be shown, a summary stands in for an item: in an A or F conversion, an attribute number or a
 * name then means the total of the column that has it.
 */
#ifndef ACCESS_REPORT_SUMMARY_H
#define ACCESS_REPORT_SUMMARY_H

#include "access/report/column.h"
#include "base/decimal.h"

/* How far one total has come. A zeroed one has had no value. */
typedef struct Total {
    Decimal number; /* the sum; or the least or the greatest, if `count` is not 0 */
    uint64_t count; /* of the values that went into it; a plain sum does not keep it */
    bool has_null;  /* which is the least of all */
} Total;

typedef struct Summary {
    uint64_t count; /* of rows */
    Slice *values;  /* one for each of the query's breaks */
    Total *totals;  /* one for each of its totals */
} Summary;

/* Makes an empty one. */
MUST_CHECK bool summary_init(Summary *summary, const Query *query, Arena *arena, Error *error);

/* Adds every subvalue of the row's columns to `totals`. What is no number adds only to counts. */
MUST_CHECK bool summary_add_row(const Query *query, Row *row, Total *totals, Error *error);

/* Only for speed: the same for each item of a sheaf, into the totals that are given for it. */
MUST_CHECK bool summary_add_sheaf(const Query *query, Row *row, const Sheaf *sheaf,
                                  Total *const *totals, Error *error);

/* Adds the count and the totals. */
MUST_CHECK bool summary_add(const Query *query, Summary *sum, const Summary *part, Error *error);

/* Appends the row's break values as record fields. */
MUST_CHECK bool summary_encode_values(const Query *query, Row *row, Buffer *record, Error *error);

/* Takes such values, and then the totals, from a record. The values lie in the record. */
void summary_decode(const Query *query, Slice *record, Summary *summary);

/*
 * Gives each total and break value in external form, by column; the data of any other is NULL.
 * `level` is NB. The texts last until the evaluation turns to another item.
 */
MUST_CHECK bool summary_show(const Query *query, const Summary *summary, size_t level,
                             Evaluation *evaluation, Slice *texts, Error *error);

#endif
