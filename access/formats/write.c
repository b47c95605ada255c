#include "access/formats/write.h"

#include "access/formats/grid.h"
#include "access/formats/survey.h"
#include "access/report/report.h"
#include "base/text.h"

#include <stdio.h>

typedef struct Writer {
    const DataFormat *format;
    Dataset dataset;
    Writing writing;
    Survey *survey;
    Arena scratch; /* for one summary */
    Buffer record;
} Writer;

static Slice *make_row(const Dataset *dataset, Arena *arena, DataRow *row, Error *error) {
    size_t count = dataset->all.count;
    Slice *texts = arena_allocate(arena, count * sizeof(Slice), error);
    *row = (DataRow){.id = SLICE(""),
                     .texts = texts,
                     .watch = &dataset->request->watch,
                     .cursors = arena_allocate(arena, count * sizeof(Cursor), error)};
    return row->cursors ? texts : NULL;
}

static bool level_text(Row *row, Slice *text, Error *error) {
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%zu", row->level);
    *text = slice_of(digits);
    return arena_keep(&row_evaluation(row)->scratch, text, error);
}

static bool read_detail(const Dataset *dataset, Row *row, DataRow *detail, Error *error) {
    Slice *texts = make_row(dataset, &row_evaluation(row)->scratch, detail, error);
    bool ok = texts != NULL;
    detail->id = row_item(row).id;
    for (size_t i = 0; ok && i < dataset->all.count; i++) {
        const Column *column = dataset->all.fields[i]->column;
        ok =
            column ? column_text(column, row, &texts[i], error) : level_text(row, &texts[i], error);
    }
    return ok;
}

static RowKind kind_of(const Query *query, const SummaryLine *line) {
    const Column *lowest = query->break_count > 0 ? query->breaks[query->break_count - 1] : NULL;
    if (query_has(query, KEYWORD_DET_SUPP) && line->cause == lowest) {
        return ROW_DATA;
    }
    return line->cause ? ROW_BREAK : ROW_GRAND_TOTAL;
}

/* Where the text report has only asterisks, a table says what the line is the total of. */
static Slice label_of(const Query *query, const SummaryLine *line) {
    if (!line->cause) {
        return query->grand_total.data ? line->label : SLICE("Total");
    }
    bool is_worded = line->cause->text.data && line->label.length > 0;
    return is_worded ? line->label : line->texts[line->cause - query->columns];
}

/* The label stands in the column of its break, or else in the first that has no total. */
static void place_label(const Dataset *dataset, const SummaryLine *line, Slice *texts) {
    size_t place = SIZE_MAX;
    for (size_t i = 0; i < dataset->all.count; i++) {
        const DataField *field = dataset->all.fields[i];
        if (!field->is_total) {
            texts[i] = SLICE("");
            place = place == SIZE_MAX || (line->cause && field->column == line->cause) ? i : place;
        }
    }
    if (place != SIZE_MAX) {
        texts[place] = label_of(dataset->query, line);
    }
}

/* A summary is one row, even if its break value has several values. */
static bool join_values(Writer *writer, Slice *text, Error *error) {
    if (!has_marks(*text)) {
        return true;
    }
    buffer_reset(&writer->record);
    text_append_flat(&writer->record, *text);
    *text = buffer_slice(&writer->record);
    return buffer_check(&writer->record, error) && arena_keep(&writer->scratch, text, error);
}

static bool read_summary(Writer *writer, const SummaryLine *line, DataRow *row, Error *error) {
    const Dataset *dataset = &writer->dataset;
    arena_reset(&writer->scratch);
    Slice *texts = make_row(dataset, &writer->scratch, row, error);
    if (!texts) {
        return false;
    }
    row->kind = kind_of(dataset->query, line);
    for (size_t i = 0; i < dataset->all.count; i++) {
        const DataField *field = dataset->all.fields[i];
        bool is_known = field->column && field->column->role != COLUMN_PLAIN;
        texts[i] = is_known ? line->texts[field->column - dataset->query->columns] : SLICE("");
    }
    if (row->kind != ROW_DATA) {
        place_label(dataset, line, texts);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < dataset->all.count; i++) {
        ok = join_values(writer, &texts[i], error);
    }
    return ok;
}

static bool survey_detail(const void *context, Row *row, Buffer *record, Error *error) {
    (void)record;
    const Writer *writer = context;
    DataRow detail;
    if (!read_detail(&writer->dataset, row, &detail, error)) {
        return false;
    }
    survey_row(row->state, &writer->dataset, &detail, row->position > 0);
    return true;
}

static bool gather_survey(void *context, void *state, Error *error) {
    (void)error;
    Writer *writer = context;
    survey_add(writer->survey, &writer->dataset, state);
    return true;
}

static bool survey_summary(void *context, const SummaryLine *line, Error *error) {
    Writer *writer = context;
    DataRow row;
    if (!read_summary(writer, line, &row, error)) {
        return false;
    }
    if (row.kind == ROW_DATA) {
        survey_row(writer->survey, &writer->dataset, &row, false);
    }
    return true;
}

static bool take_survey(Writer *writer, Execution *execution, Error *error) {
    size_t size = survey_size(&writer->dataset);
    Sink details = {
        .context = writer, .encode = survey_detail, .state_size = size, .gather = gather_survey};
    Layout summaries = {.context = writer, .take_summary = survey_summary};
    writer->survey = arena_allocate_zeroed(execution->request->scope.arena, 1, size, error);
    return writer->survey &&
           (query_has(&execution->query, KEYWORD_DET_SUPP)
                ? report_feed(execution, &summaries, error)
                : pipeline_run(execution, &details, error)) &&
           survey_apply(writer->survey, &writer->dataset, writer->format, error);
}

static bool encode_detail(const void *context, Row *row, Buffer *record, Error *error) {
    const Writer *writer = context;
    DataRow detail;
    if (!read_detail(&writer->dataset, row, &detail, error)) {
        return false;
    }
    writer->format->encode(&writer->writing, &detail, record);
    return watch_check(detail.watch, error) && buffer_check(record, error);
}

static bool write_record(void *context, Slice record, Pager *pager, Error *error) {
    (void)pager;
    Writer *writer = context;
    return writer->format->accept ? writer->format->accept(&writer->writing, record, error)
                                  : destination_write(writer->writing.destination, record, error);
}

static bool write_summary(void *context, const SummaryLine *line, Error *error) {
    Writer *writer = context;
    DataRow row;
    if (kind_of(writer->dataset.query, line) != ROW_DATA && !writer->format->shows_breaks) {
        return true;
    }
    if (!read_summary(writer, line, &row, error)) {
        return false;
    }
    buffer_reset(&writer->record);
    writer->format->encode(&writer->writing, &row, &writer->record);
    return buffer_check(&writer->record, error) &&
           write_record(writer, buffer_slice(&writer->record), NULL, error);
}

static void warn_of_no_place(const Execution *execution, KeywordKind kind) {
    if (query_has(&execution->query, kind)) {
        request_warn(execution->request, 0, "this format has no place for %.*s",
                     SLICE_ARGS(execution->query.keywords[kind]));
    }
}

static void warn_of_summaries(const Execution *execution) {
    const Query *query = &execution->query;
    if (query->break_count + query->total_count > 0 && !query_has(query, KEYWORD_DET_SUPP)) {
        request_warn(execution->request, 0,
                     "this format has no break or total lines; DET-SUPP gives the totals as rows");
        return;
    }
    warn_of_no_place(execution, KEYWORD_GRAND_TOTAL);
    for (size_t i = 0; i < query->break_count; i++) {
        if (query->breaks[i]->text.length > 0) {
            request_warn(execution->request, 0,
                         "this format has no place for the text of the break on %.*s",
                         SLICE_ARGS(query->breaks[i]->definition->name));
        }
    }
}

/* A word that leaves out what the format lacks anyway, as NOPAGE does, has had its way. */
static void warn_of_unused(const Execution *execution, const DataFormat *format) {
    const Query *query = &execution->query;
    if (!format->shows_captions) {
        warn_of_no_place(execution, KEYWORD_HEADING);
        warn_of_no_place(execution, KEYWORD_FOOTING);
    }
    warn_of_no_place(execution, KEYWORD_DBL_SPC);
    warn_of_no_place(execution, KEYWORD_VERTICALLY);
    if (!format->shows_breaks) {
        warn_of_summaries(execution);
    }
    if (format->needs_key && query_has(query, KEYWORD_ID_SUPP) &&
        !query_has(query, KEYWORD_DET_SUPP)) {
        request_warn(execution->request, 0, "this format cannot leave out the item-id");
    }
    if (format->needs_header && !query_has_header(query)) {
        request_warn(execution->request, 0, "this format cannot leave out the header row");
    }
}

static bool write_rows(Execution *execution, const DataFormat *format, Destination *destination,
                       bool by_name, Error *error) {
    Writer writer = {.format = format};
    Writing *writing = &writer.writing;
    *writing = (Writing){
        &writer.dataset, destination,
        arena_allocate_zeroed(execution->request->scope.arena, 1, format->state_size, error)};
    Layout layout = {.context = &writer,
                     .encode = encode_detail,
                     .print = write_record,
                     .take_summary = write_summary};
    warn_of_unused(execution, format);
    bool ok = writing->state && dataset_make(&writer.dataset, execution, format, by_name, error) &&
              (!data_format_is_typed(format) || take_survey(&writer, execution, error)) &&
              (!format->begin || format->begin(writing, error)) &&
              report_feed(execution, &layout, error) &&
              (!format->end || format->end(writing, error));
    if (writing->state && format->release) {
        format->release(writing->state);
    }
    arena_release(&writer.scratch);
    buffer_release(&writer.record);
    return ok;
}

bool write_listing(Execution *execution, const DataFormat *format, Destination *destination,
                   Error *error) {
    return write_rows(execution, format, destination, false, error);
}

bool write_file(Execution *execution, const DataFormat *format, Destination *destination,
                Error *error) {
    const Query *query = &execution->query;
    return (query->column_count > 0 || query_has(query, KEYWORD_ONLY) ||
            dataset_take_dictionary(execution, error)) &&
           write_rows(execution, format, destination, true, error);
}
