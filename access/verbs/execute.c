#include "access/verbs/execute.h"

#include "access/plan/explain.h"
#include "access/report/shares.h"
#include "access/sentence/advice.h"

#include <stdio.h>

static void check_options(const Request *request, Action action) {
    /* B concerns a line feed that Pickaxe never sends. */
    char letters[40];
    (void)snprintf(letters, sizeof letters, "#B%s%s%s%s", action.options ? action.options : "",
                   action.parts & PART_TOTALS ? "D" : "", action.parts & PART_PAGES ? "CHI" : "",
                   action.parts & PART_PRINTING ? "NP" : "");
    request_check_options(request, letters);
}

/* No transaction may wait for a person, so the sentence is compiled again after the answers. */
static bool rehearse(const Request *request, unsigned parts, Error *error) {
    Request quiet = request_without_warnings(request);
    Query query;
    bool ok = request_begin(&quiet, TRANSACTION_READ, error) &&
              query_compile(&quiet, parts, &query, error);
    return request_end(&quiet, ok, error);
}

bool execution_report_missing(const Execution *execution, Error *error) {
    const Request *request = execution->request;
    ListReader reader = {.list = &execution->missing};
    bool ok = true;
    for (bool found = true; ok && found && !watch_is_raised(&request->watch);) {
        ListEntry entry;
        ok = list_reader_next(&reader, &entry, &found, error);
        if (ok && found) {
            request_warn_missing(request, entry.value);
        }
    }
    list_reader_release(&reader);
    return ok;
}

/* Ends the verb as if its reader had seen enough, so that it goes no further. */
static bool only_explain(void *context, Execution *execution, Error *error) {
    (void)context;
    return explain(execution, error) && FAIL_NUMBERED(error, ERROR_ABANDONED, "explained");
}

static bool use_numbered_lists(Request *request, const Query *query, Error *error) {
    request->to_list = query_has(query, KEYWORD_TO) ? query->numbers[KEYWORD_TO] : 0;
    return !query_has(query, KEYWORD_FROM) ||
           request_use_list(request, query->numbers[KEYWORD_FROM], error) ||
           error_at(error, query->keywords[KEYWORD_FROM]);
}

bool execute(Request *request, Action action, void *context, Error *error) {
    if (request->explained_sink) {
        action.mode = TRANSACTION_READ;
        action.ask = NULL;
        action.run = only_explain;
    }
    if (action.ask &&
        !(rehearse(request, action.parts, error) && action.ask(context, request, error))) {
        return false;
    }
    Execution execution = {
        .request = request, .sorted = action.sorted, .missing = list_within(request->sort_memory)};
    bool ok = request_begin(request, action.mode, error) &&
              query_compile(request, action.parts, &execution.query, error);
    if (ok) {
        check_options(request, action);
    }
    ok = ok && use_numbered_lists(request, &execution.query, error) &&
         (request->explained_sink || shares_measure(&execution, error));
    ok = request_end(request, ok && action.run(context, &execution, error), error) &&
         execution_report_missing(&execution, error);
    if (ok) {
        advise_on_outcome(request, &execution.query, execution.row_count);
    }
    list_release(&execution.missing);
    return ok;
}

bool execution_route(const Execution *execution, PageSize *size, Error *error) {
    Routing routing = {.printer = query_has(&execution->query, KEYWORD_LPTR),
                       .no_pause = query_has(&execution->query, KEYWORD_NOPAGE)};
    return request_route(execution->request, routing, size, error);
}
