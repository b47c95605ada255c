/*
 * Totals by hash: the fast path of a report that shows no detail.
 *
 * If rows are sorted by just what they break on, each set of break values makes one line. Every
 * worker then totals its rows in a hash table, and only the groups are sorted. The path is given
 * up, before anything is shown, if the groups outgrow the sort memory, if a total fails, or if two
 * sort as equals and yet break apart (007 and 7), since their rows would interleave. Its plain twin
 * is the report itself.
 */
#ifndef ACCESS_REPORT_GROUPS_H
#define ACCESS_REPORT_GROUPS_H

#include "access/pipeline.h"
#include "access/report/summary.h"

/* One group may come in several parts, one after another. */
typedef bool SummaryVisitor(void *context, const Summary *summary, Error *error);

bool groups_apply(const Query *query);

/* `*done` is false if the path was given up, which cannot happen to a query with no breaks. */
MUST_CHECK bool groups_run(Execution *execution, SummaryVisitor *visit, void *context, bool *done,
                           Error *error);

/* Makes the one summary of all the rows of a query that has no breaks. It lies in the arena. */
MUST_CHECK bool groups_total(Execution *execution, Summary *whole, Error *error);

#endif
