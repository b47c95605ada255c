/* A record is the item-id and then the cells, as fields that each end in a NUL. */
#include "lib/rows.h"

#include "base/record.h"

typedef struct Rows {
    Pickaxe *handle;
    PickaxeRow row;
    PickaxeBytes *cells; /* the row's */
} Rows;

static bool keep(Arena *arena, Slice text, PickaxeBytes *bytes, Error *error) {
    bool ok = arena_keep(arena, &text, error);
    *bytes = (PickaxeBytes){text.data, text.length};
    return ok;
}

static bool begin(Writing *writing, Error *error) {
    const Request *request = writing->dataset->request;
    Arena *arena = request->scope.arena;
    FieldList all = writing->dataset->all;
    PickaxeBytes *cells = ARENA_NEW(arena, PickaxeBytes, all.count, error);
    PickaxeBytes *names = ARENA_NEW(arena, PickaxeBytes, all.count, error);
    PickaxeBytes *headings = ARENA_NEW(arena, PickaxeBytes, all.count, error);
    bool ok = cells && names && headings;
    for (size_t i = 0; ok && i < all.count; i++) {
        ok = keep(arena, all.fields[i]->name, &names[i], error) &&
             keep(arena, all.fields[i]->heading, &headings[i], error);
    }
    *(Rows *)writing->state =
        (Rows){.handle = ((const RowFormat *)request->format)->handle,
               .row = {.count = all.count, .cells = cells, .names = names, .headings = headings},
               .cells = cells};
    return ok;
}

static void put_cell(Buffer *record, Slice text) {
    size_t start = record_open_field(record);
    buffer_append(record, text);
    buffer_append_byte(record, '\0');
    record_close_field(record, start);
}

static PickaxeBytes take_cell(Slice *record) {
    Slice field = record_take_field(record);
    return (PickaxeBytes){field.data, field.length - 1};
}

static void encode(const Writing *writing, const DataRow *row, Buffer *out) {
    put_cell(out, row->id);
    for (size_t i = 0; i < writing->dataset->all.count; i++) {
        put_cell(out, row->texts[i]);
    }
}

static bool accept(Writing *writing, Slice record, Error *error) {
    Rows *rows = writing->state;
    const Delivery *delivery = &rows->handle->delivery;
    const Watch *watch = &writing->dataset->request->watch;
    if (!watch_check(watch, error)) {
        return false;
    }
    if (rows->handle->shell.output.muted) {
        return true;
    }
    rows->row.number++;
    rows->row.id = take_cell(&record);
    for (size_t i = 0; i < rows->row.count; i++) {
        rows->cells[i] = take_cell(&record);
    }
    delivery_heed(rows->handle, delivery->on_row(delivery->context, &rows->row));
    return watch_check(watch, error);
}

RowFormat row_format(Pickaxe *handle) {
    return (RowFormat){
        {.state_size = sizeof(Rows), .begin = begin, .encode = encode, .accept = accept}, handle};
}
