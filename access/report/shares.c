#include "access/report/shares.h"

#include "access/report/groups.h"

#define WHOLE_SHARE SLICE("100.00")

static bool divide_by(const Execution *execution, Column *column, Decimal whole, Error *error) {
    Dictionary *dictionary = execution->query.dictionary;
    Buffer text = {0};
    buffer_append(&text, SLICE("FE;LPV;C10000;*;C"));
    decimal_write(&text, whole);
    buffer_printf(&text, ";/%cMR2", VALUE_MARK);

    Slice codes;
    if (!arena_adopt(execution->request->scope.arena, &text, &codes, error)) {
        return false;
    }
    Definition *share = dictionary_copy(dictionary, column->definition, error);
    if (!share ||
        !definition_reformat(dictionary_host(dictionary), codes, SLICE("R"), share, error)) {
        return false;
    }
    share->width = share->width > 0 ? size_max(share->width, WHOLE_SHARE.length) : 0;
    column->definition = share;
    return true;
}

bool shares_measure(Execution *execution, Error *error) {
    Query *query = &execution->query;
    if (!query_has(query, KEYWORD_PERCENT)) {
        return true;
    }
    if (query_has(query, KEYWORD_TAPE)) {
        error_set(error, 0, "a percentage takes two readings, and a tape gives one");
        error_hint(error, "T-LOAD the file first");
        return error_at(error, query->keywords[KEYWORD_PERCENT]);
    }
    size_t break_count = query->break_count;
    query->break_count = 0;
    Summary whole;
    bool ok = groups_total(execution, &whole, error);
    query->break_count = break_count;

    for (size_t i = 0; ok && i < query->total_count; i++) {
        Column *column = &query->columns[query->totals[i] - query->columns];
        ok = !column->is_share || divide_by(execution, column, whole.totals[i].number, error);
    }
    return ok;
}
