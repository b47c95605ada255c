/* What every ACCESS verb does around its own work. */
#ifndef ACCESS_VERBS_EXECUTE_H
#define ACCESS_VERBS_EXECUTE_H

#include "access/pipeline.h"
#include "access/verbs.h"

typedef struct Action {
    unsigned parts;      /* QueryPart flags */
    const char *options; /* besides those that go with the parts; may be NULL */
    bool sorted;
    TransactionMode mode;
    /* Asks its questions, once the sentence is known to be sound. May be NULL. */
    bool (*ask)(void *context, Request *request, Error *error);
    bool (*run)(void *context, Execution *execution, Error *error);
} Action;

/* Compiles the sentence and runs the action in one transaction, then reports missing items. */
MUST_CHECK bool execute(Request *request, Action action, void *context, Error *error);

/*
 * Message 780 for each. Call it after the transaction. Ctrl-C cuts it short but does not fail it,
 * as the verb may have made its change.
 */
MUST_CHECK bool execution_report_missing(const Execution *execution, Error *error);

/* For a verb that prints a few lines: request_route, as LPTR and NOPAGE say. */
MUST_CHECK bool execution_route(const Execution *execution, PageSize *size, Error *error);

#endif
