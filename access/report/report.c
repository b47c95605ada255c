#include "access/report/report.h"

#include "access/report/breaks.h"
#include "access/report/groups.h"
#include "base/record.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct Report {
    const Query *query;
    Pager pager;
    Layout layout;
    Breaks *breaks; /* NULL if there are no summary lines */
    Summary row;
    bool shows_details;
    bool shows_ids; /* in the heading or the footing */
} Report;

/* A worker's state is room for a row's totals. */
static bool encode_summary(const Query *query, Row *row, Buffer *record, Error *error) {
    size_t size = query->total_count * sizeof(Total);
    Total *totals = memset(row->state, 0, size);
    if (!summary_encode_values(query, row, record, error) ||
        !summary_add_row(query, row, totals, error)) {
        return false;
    }
    record_put(record, totals, size);
    return true;
}

static bool encode_row(const void *context, Row *row, Buffer *record, Error *error) {
    const Report *report = context;
    if (report->breaks && !encode_summary(report->query, row, record, error)) {
        return false;
    }
    if (report->shows_ids) {
        record_put_field(record, row_item(row).id);
    }
    return !report->shows_details ||
           report->layout.encode(report->layout.context, row, record, error);
}

static bool accept_row(void *context, Slice record, Error *error) {
    Report *report = context;
    Pager *pager = &report->pager;
    if (report->breaks) {
        summary_decode(report->query, &record, &report->row);
        if (!breaks_add(report->breaks, &report->row, error)) {
            return false;
        }
    }
    if (report->shows_ids) {
        buffer_reset(&pager->item_id);
        buffer_append(&pager->item_id, record_take_field(&record));
    }
    if (!report->shows_details) {
        return true;
    }
    bool ok = report->layout.print
                  ? report->layout.print(report->layout.context, record, pager, error)
                  : pager_print(pager, record, PLACE_TOGETHER, error);
    pager->owes_blank = pager->owes_blank || report->layout.spaces_items;
    return ok;
}

static bool accept_group(void *context, const Summary *summary, Error *error) {
    const Report *report = context;
    return !report->breaks || breaks_add(report->breaks, summary, error);
}

/* Whether nothing happens between one row's lines and the next's. */
static bool is_plain_text(const Report *report) {
    return !report->breaks && !report->pager.size.paged && !report->layout.print &&
           !report->layout.spaces_items;
}

static bool print_rows(Report *report, Execution *execution, Error *error) {
    bool done = false;
    if (!report->shows_details && !report->shows_ids && groups_apply(report->query) &&
        !groups_run(execution, accept_group, report, &done, error)) {
        return false;
    }
    Sink sink = {.context = report,
                 .encode = encode_row,
                 .accept = accept_row,
                 .joins = is_plain_text(report),
                 .state_size = report->query->total_count * sizeof(Total)};
    return done || pipeline_run(execution, &sink, error);
}

static bool print_count(Report *report, uint64_t count, Error *error) {
    const Query *query = report->query;
    if (query_has(query, KEYWORD_HDR_SUPP) || query_has(query, KEYWORD_COL_HDR_SUPP) ||
        query_has(query, KEYWORD_COUNT_SUPP) || query_has(query, KEYWORD_HEADING)) {
        return true;
    }
    char line[48] = "END OF LIST\n";
    if (count > 1) {
        (void)snprintf(line, sizeof line, "%" PRIu64 " ITEMS LISTED.\n", count);
    }
    report->pager.owes_blank = !report->layout.ends_blank;
    report->pager.owes_eject = false;
    return pager_print(&report->pager, slice_of(line), PLACE_TOGETHER, error);
}

static bool finish(Report *report, const Execution *execution, Error *error) {
    uint64_t count = execution->row_count;
    if (count == 0) {
        return request_say_none(execution->request, error);
    }
    return (!report->layout.finish ||
            report->layout.finish(report->layout.context, &report->pager, error)) &&
           (!report->breaks || breaks_finish(report->breaks, error)) &&
           print_count(report, count, error) && pager_finish(&report->pager, error) &&
           request_say_text(execution->request, count > 1 ? 405 : 403, SLICE(""), error);
}

static bool prepare(Report *report, const Request *request, Error *error) {
    const Query *query = report->query;
    report->shows_details = !query_has(query, KEYWORD_DET_SUPP);
    report->shows_ids = pager_shows(&report->pager, 'I');
    report->layout.spaces_items = report->layout.spaces_items || query_has(query, KEYWORD_DBL_SPC);
    if (query->break_count + query->total_count == 0 && !query_has(query, KEYWORD_GRAND_TOTAL)) {
        return true;
    }
    report->breaks = breaks_create(&report->pager, &report->layout, error);
    bool ok = report->breaks && summary_init(&report->row, query, request->scope.arena, error);
    report->row.count = 1;
    return ok;
}

bool report_run(Execution *execution, LayoutMaker *make_layout, void *settings, Error *error) {
    Report report = {.query = &execution->query};
    bool ok = pager_open(&report.pager, execution->request, report.query, error) &&
              make_layout(settings, &report.pager, &report.layout, error) &&
              prepare(&report, execution->request, error) &&
              print_rows(&report, execution, error) && finish(&report, execution, error);
    breaks_destroy(report.breaks);
    pager_release(&report.pager);
    return ok;
}

bool report_feed(Execution *execution, const Layout *layout, Error *error) {
    Report report = {.query = &execution->query,
                     .pager = {.request = execution->request, .query = &execution->query},
                     .layout = *layout};
    bool ok = prepare(&report, execution->request, error) &&
              print_rows(&report, execution, error) &&
              (!report.breaks || breaks_finish(report.breaks, error));
    breaks_destroy(report.breaks);
    pager_release(&report.pager);
    return ok;
}
