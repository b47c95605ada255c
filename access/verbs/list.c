/* LIST and SORT. */
#include "access/formats/destination.h"
#include "access/formats/write.h"
#include "access/report/report.h"
#include "access/thread/verbs.h"
#include "access/verbs/execute.h"

#include <inttypes.h>

static bool say_count(const Execution *execution, Error *error) {
    uint64_t count = execution->row_count;
    int number = count > 1 ? 405 : 403;
    if (count == 0) {
        return request_say_none(execution->request, error);
    }
    return query_has(&execution->query, KEYWORD_COUNT_SUPP)
               ? request_say_text(execution->request, number, SLICE(""), error)
               : request_say(execution->request, number, error, "%" PRIu64 " ITEMS LISTED.", count);
}

static bool print_text_into(Destination *destination, Execution *execution, Error *error) {
    Request *request = execution->request;
    Console console = request->console;
    request->console = destination_console(destination);
    bool ok = report_run(execution, layout_listing, NULL, error);
    request->console = console;
    return ok;
}

/* CSV wins over the path's ending. With a tab between its cells it is TSV as well. */
static void warn_of_ending(const Execution *execution) {
    const Query *query = &execution->query;
    const DataFormat *named = data_format_of_path(query->into);
    if (named && named != &csv_format && !(named == &tsv_format && query->csv_separator == '\t')) {
        request_warn(execution->request, 0, "%.*s is written as CSV, in spite of its ending",
                     SLICE_ARGS(query->into));
    }
}

static bool find_format(const Execution *execution, const DataFormat **format, Error *error) {
    const Query *query = &execution->query;
    bool is_printed = query_has(query, KEYWORD_LPTR);
    if (query_has(query, KEYWORD_CSV) && !is_printed) {
        warn_of_ending(execution);
        *format = &csv_format;
        return true;
    }
    if (!query->into.data && !query_has(query, KEYWORD_CSV)) {
        *format = is_printed ? NULL : execution->request->format;
        return true;
    }
    if (is_printed) {
        return FAIL_AT(error, query->keywords[KEYWORD_LPTR],
                       "a listing goes to a file or to the printer, not to both");
    }
    return data_format_into(query->into, format, error) || error_at(error, query->into);
}

static bool print_listing(void *context, Execution *execution, Error *error) {
    (void)context;
    const DataFormat *format = NULL;
    Slice path = execution->query.into;
    if (!find_format(execution, &format, error)) {
        return false;
    }
    if (!format && !path.data) {
        return report_run(execution, layout_listing, NULL, error);
    }
    path = format && data_format_is_standard(format, path) ? (Slice){0} : path;
    Destination destination;
    bool ok = destination_open(&destination, execution->request, path, error) &&
              (format ? write_listing(execution, format, &destination, error)
                      : print_text_into(&destination, execution, error)) &&
              destination_commit(&destination, error) &&
              ((!format && execution->row_count == 0) || say_count(execution, error));
    destination_release(&destination);
    return ok;
}

static bool list(Request *request, bool sorted, Error *error) {
    Action action = {.parts = PART_SORT_KEYS | PART_COLUMNS | PART_DEFAULT_COLUMNS | PART_TOTALS |
                              PART_PAGES | PART_PRINTING | PART_INTO,
                     .sorted = sorted,
                     .run = print_listing};
    return execute(request, action, NULL, error);
}

bool verb_list(Request *request, Error *error) {
    return list(request, false, error);
}

bool verb_sort(Request *request, Error *error) {
    return is_sort_by(request->rest) ? verb_sort_by(request, error) : list(request, true, error);
}
