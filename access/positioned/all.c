/* REPORT ALL: every stored attribute that the dictionaries name, a line for each value. */
#include "access/positioned/press.h"
#include "access/report/line.h"
#include "base/record.h"
#include "base/text.h"

enum {
    NAME_WIDTH = 17
};

typedef struct Showing {
    Press press;
    Buffer columns; /* of Column */
} Showing;

/* `number` is 0 for the only value. */
static void append_value(Buffer *out, Slice name, size_t number, Slice value) {
    Line line = line_begin(out);
    buffer_append(out, name);
    if (number > 0) {
        buffer_printf(out, "(%zu)", number);
    }
    size_t width = text_width(slice_drop(buffer_slice(out), line.origin));
    buffer_append_repeated(out, ' ', NAME_WIDTH - size_min(width, NAME_WIDTH));
    buffer_append_byte(out, '=');
    text_append_flat(out, value);
    line_end(&line);
}

static bool encode_entry(const void *context, Row *row, Buffer *record, Error *error) {
    Slice columns = buffer_slice(&((const Showing *)context)->columns);
    while (columns.length > 0) {
        Column column;
        Slice text;
        record_take(&columns, &column, sizeof column);
        if (!column_text(&column, row, &text, error)) {
            return false;
        }
        Fields values = fields_of(text, VALUE_MARK);
        size_t number = slice_has(text, VALUE_MARK);
        for (Slice value; fields_next(&values, &value); number++) {
            append_value(record, column.definition->name, number, value);
        }
    }
    return true;
}

static bool accept_entry(void *context, Slice lines, Error *error) {
    Pager *pager = &((Showing *)context)->press.pager;
    bool ok = pager_print(pager, lines, PLACE_TOGETHER, error);
    pager->owes_blank = true;
    return ok;
}

static bool add_column(Members *members, size_t member, const Definition *definition,
                       Buffer *columns, Error *error) {
    Column column = {.definition = definition};
    bool ok = members_move(members, member, &column.definition, error);
    record_put(columns, &column, sizeof column);
    return ok;
}

/* The item-id comes first, under the file's name unless the dictionary has one for it. */
static bool add_columns(Members *members, size_t member, Buffer *columns, Error *error) {
    const Definition **definitions = NULL;
    size_t count = 0;
    bool ok = members_list(members, member, &definitions, &count, error);
    size_t next = AMC_ITEM_ID;
    for (size_t i = 0; ok && i <= count; i++) {
        size_t amc = i < count ? definitions[i]->amc : AMC_ITEM_COUNTER;
        if (next == AMC_ITEM_ID && amc > AMC_ITEM_ID) {
            record_put(columns, &(Column){.definition = members->members[member].id},
                       sizeof(Column));
            next++;
        }
        if (amc >= next && amc < AMC_ITEM_COUNTER && !definitions[i]->correlative) {
            ok = add_column(members, member, definitions[i], columns, error);
            next = amc + 1;
        }
    }
    return ok && buffer_check(columns, error);
}

bool program_show_all(const Program *program, Execution *execution, Error *error) {
    Showing showing = {0};
    Sink sink = {.context = &showing, .encode = encode_entry, .accept = accept_entry};
    bool ok = press_open(&showing.press, program, execution, error);
    for (size_t i = 0; ok && i < program->members->count; i++) {
        ok = add_columns(program->members, i, &showing.columns, error);
    }
    ok = ok && pipeline_run(execution, &sink, error) &&
         press_finish(&showing.press, execution, error);
    press_release(&showing.press);
    buffer_release(&showing.columns);
    return ok;
}
