/* SELECT and SSELECT. */
#include "access/report/column.h"
#include "access/verbs/execute.h"
#include "selectlist/sets.h"

typedef struct Selecting {
    const Query *query;
    SelectList *list;
} Selecting;

static bool encode_entries(const void *context, Row *row, Buffer *record, Error *error) {
    const Query *query = ((const Selecting *)context)->query;
    if (query->column_count == 0) {
        list_encode(record, (ListEntry){row_item(row).id, row->position});
    }
    /* SAVING gives the values as they are stored, to serve as the ids of whole items. */
    bool saves = query_has(query, KEYWORD_SAVING);
    for (size_t i = 0; i < query->column_count; i++) {
        Slice text;
        if (!(saves ? column_value : column_text)(&query->columns[i], row, &text, error)) {
            return false;
        }
        list_encode_values(record, text, saves ? 0 : row->position);
    }
    return true;
}

static bool accept_entries(void *context, Slice record, Error *error) {
    const Selecting *selecting = context;
    return list_add_text(selecting->list, record, error);
}

static bool drop_repeats(Request *request, Error *error) {
    const SelectList none = {0};
    SelectList all = request->selected;
    request->selected = list_within(request->sort_memory);
    SetOperation operation = {SET_UNION, &none, &all, request->sort_memory, &request->watch};
    bool ok = list_combine(&operation, &request->selected, error);
    list_release(&all);
    return ok;
}

static bool note_origin(Request *request, const Query *query, Error *error) {
    Buffer name = {0};
    if (query->column_count == 0) {
        buffer_append(&name, query->file.is_dictionary ? SLICE("DICT ") : SLICE(""));
        buffer_append(&name, query->file.name);
    }
    return arena_adopt(request->scope.arena, &name, &request->selected_origin, error);
}

static bool fill_list(void *context, Execution *execution, Error *error) {
    bool *is_quiet = context;
    *is_quiet = query_has(&execution->query, KEYWORD_COUNT_SUPP);
    Selecting selecting = {&execution->query, &execution->request->selected};
    Sink sink = {.context = &selecting,
                 .encode = encode_entries,
                 .accept = accept_entries,
                 .joins = true,
                 .needs_only_ids = execution->query.column_count == 0};
    return note_origin(execution->request, &execution->query, error) &&
           pipeline_run(execution, &sink, error) &&
           (!query_has(&execution->query, KEYWORD_UNIQUE) ||
            drop_repeats(execution->request, error));
}

static bool select_items(Request *request, bool sorted, Error *error) {
    Action action = {
        .parts = PART_SORT_KEYS | PART_COLUMNS | PART_LIST, .sorted = sorted, .run = fill_list};
    bool is_quiet = false;
    if (!execute(request, action, &is_quiet, error)) {
        return false;
    }
    request->has_selected = true;
    return (is_quiet && request->selected.count > 0) || request_offer_list(request, error);
}

bool verb_select(Request *request, Error *error) {
    return select_items(request, false, error);
}

bool verb_sselect(Request *request, Error *error) {
    return select_items(request, true, error);
}
