/*
 * JSON and JSON Lines, streamed through yajl. A row is an object, at the top or in an array there.
 *
 * Each path of keys that leads to a scalar is a column, so {"a":{"b":1}} has the column a.b. The
 * arrays on the way give the scalar its place in the cell: the first counts values, and the second
 * subvalues. An array of objects thus spreads over several columns, whose values line up.
 */
#include "storage/formats/format.h"
#include "storage/formats/json_parser.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    DEPTH_LIMIT = 64,
    ARRAY_LIMIT = 2 /* values and subvalues */
};

/* An object or an array that is open within a row. */
typedef struct Level {
    bool is_array;
    size_t path_length;
} Level;

typedef struct Cell {
    Buffer text;
    size_t place[ARRAY_LIMIT]; /* of the last scalar in it */
} Cell;

typedef struct Reading {
    Table *table;
    RowVisitor *visit;
    void *context;
    Error *error;

    JsonParser parser;
    Buffer block;
    size_t counted; /* bytes of the block whose lines have been counted */
    uint64_t line;
    uint64_t row_line; /* where the latest row starts; 0 if what came last was none */

    size_t outer_depth; /* of what encloses the rows */
    Level levels[DEPTH_LIMIT];
    size_t depth; /* 0 between rows */
    size_t arrays;
    size_t place[ARRAY_LIMIT];
    size_t group_length; /* of the path to the outermost array */
    Buffer path;

    Cell *cells;
    Slice *slices;
    size_t row_size;
    size_t likely_column;
} Reading;

static uint64_t line_at(Reading *reading, size_t offset) {
    Slice passed = slice_drop(slice_take(buffer_slice(&reading->block), offset), reading->counted);
    reading->line += slice_count(passed, '\n');
    reading->counted += passed.length;
    return reading->line;
}

static bool find_column(Reading *reading, size_t *index) {
    Table *table = reading->table;
    Slice path = buffer_slice(&reading->path);
    for (size_t i = 0; i < table->column_count; i++) {
        *index = (reading->likely_column + i) % table->column_count;
        if (slice_equal(table->columns[*index].path, path)) {
            reading->likely_column = *index;
            return true;
        }
    }
    bool is_member = reading->arrays > 0 && reading->group_length < path.length;
    *index = table->column_count;
    return table_add_column(table, path, is_member ? reading->group_length : 0, reading->error);
}

static bool move_to_place(Reading *reading, Cell *cell) {
    const size_t *place = reading->place;
    size_t start = cell->text.length;
    if (place[0] > cell->place[0]) {
        buffer_append_repeated(&cell->text, VALUE_MARK, place[0] - cell->place[0]);
        cell->place[1] = 0;
    }
    if (place[0] >= cell->place[0] && place[1] > cell->place[1]) {
        buffer_append_repeated(&cell->text, SUBVALUE_MARK, place[1] - cell->place[1]);
    }
    memcpy(cell->place, place, sizeof cell->place);
    return start == 0 || cell->text.length > start ||
           FAIL(reading->error, "the key '%.*s' comes twice",
                SLICE_ARGS(buffer_slice(&reading->path)));
}

static void end_element(Reading *reading) {
    if (reading->levels[reading->depth - 1].is_array) {
        reading->place[reading->arrays - 1]++;
    }
}

static bool refuse_row(Reading *reading) {
    reading->row_line = 0;
    error_set(reading->error, 0, "a row must be an object");
    error_hint(reading->error, "item lines, which are arrays, need a path that ends in .items");
    return false;
}

static bool add_scalar(Reading *reading, Slice text, bool is_string) {
    size_t index = 0;
    if (reading->depth == 0) {
        return refuse_row(reading);
    }
    if (!find_column(reading, &index)) {
        return false;
    }
    Cell *cell = &reading->cells[index];
    size_t start = cell->text.length;
    if (text.length > 0) {
        reading->table->columns[index].has_strings |= is_string;
        if (!move_to_place(reading, cell) || !json_append_text(&cell->text, text, reading->error)) {
            return false;
        }
    }
    end_element(reading);
    reading->row_size += cell->text.length - start;
    return buffer_check(&cell->text, reading->error) &&
           (reading->row_size <= ITEM_SIZE_LIMIT ||
            FAIL(reading->error, "the row is larger than the limit of %zu MiB",
                 ITEM_SIZE_LIMIT >> 20));
}

static int on_null(void *context) {
    return add_scalar(context, SLICE(""), false);
}

static int on_boolean(void *context, int value) {
    return add_scalar(context, value ? SLICE("true") : SLICE("false"), true);
}

static int on_number(void *context, const char *text, size_t length) {
    return add_scalar(context, (Slice){text, length}, false);
}

static int on_string(void *context, const unsigned char *text, size_t length) {
    return add_scalar(context, (Slice){(const char *)text, length}, true);
}

static int on_key(void *context, const unsigned char *text, size_t length) {
    Reading *reading = context;
    if (reading->depth == 0) {
        return true;
    }
    reading->path.length = reading->levels[reading->depth - 1].path_length;
    buffer_append(&reading->path, reading->depth > 1 ? SLICE(".") : SLICE(""));
    return json_append_text(&reading->path, (Slice){(const char *)text, length}, reading->error) &&
           buffer_check(&reading->path, reading->error);
}

static bool open_level(Reading *reading, bool is_array) {
    if (reading->depth == DEPTH_LIMIT) {
        return FAIL(reading->error, "objects lie more than %d deep", DEPTH_LIMIT);
    }
    reading->levels[reading->depth++] = (Level){is_array, reading->path.length};
    return true;
}

static bool end_row(Reading *reading) {
    for (size_t i = 0; i < reading->table->column_count; i++) {
        Cell *cell = &reading->cells[i];
        reading->slices[i] = buffer_slice(&cell->text);
        *cell = (Cell){.text = cell->text};
        buffer_reset(&cell->text);
    }
    bool is_empty = reading->row_size == 0;
    reading->row_size = 0;
    return is_empty ||
           reading->visit(reading->context, (TableRow){reading->row_line, reading->slices},
                          reading->error);
}

static int on_close(void *context) {
    Reading *reading = context;
    if (reading->depth == 0) {
        reading->outer_depth--;
        return true;
    }
    Level level = reading->levels[--reading->depth];
    reading->path.length = level.path_length;
    if (level.is_array) {
        reading->place[--reading->arrays] = 0;
    }
    if (reading->depth == 0) {
        return end_row(reading);
    }
    end_element(reading);
    return true;
}

static int on_object(void *context) {
    Reading *reading = context;
    if (reading->table->is_wrapped && reading->outer_depth == 0) {
        reading->outer_depth++;
        return true;
    }
    if (reading->depth == 0) {
        reading->row_line = line_at(reading, yajl_get_bytes_consumed(reading->parser.handle));
    }
    return open_level(reading, false);
}

static int on_array(void *context) {
    Reading *reading = context;
    if (reading->depth == 0) {
        return reading->outer_depth++ == reading->table->is_wrapped || refuse_row(reading);
    }
    if (reading->arrays == ARRAY_LIMIT) {
        return FAIL(reading->error,
                    "'%.*s' has arrays three deep; an attribute has only two levels",
                    SLICE_ARGS(buffer_slice(&reading->path)));
    }
    if (reading->arrays++ == 0) {
        reading->group_length = reading->path.length;
    }
    return open_level(reading, true);
}

static bool check_status(Reading *reading, yajl_status status) {
    if (status == yajl_status_ok) {
        return true;
    }
    uint64_t line = line_at(reading, yajl_get_bytes_consumed(reading->parser.handle));
    if (status == yajl_status_client_canceled) {
        return table_at_line(reading->depth == 0 && reading->row_line ? reading->row_line : line,
                             reading->error);
    }
    Slice cause = json_parser_complaint(&reading->parser);
    error_set(reading->error, 0, "this is not JSON (%.*s)", SLICE_ARGS(slice_trim(cause)));
    if (reading->depth > 0 && reading->row_line != line) {
        error_hint(reading->error, "the row starts on line %" PRIu64, reading->row_line);
    }
    return table_at_line(line, reading->error);
}

/* Leaves in the block only an escape that its end may have cut. */
static bool parse_block(Reading *reading, bool more_follows) {
    Slice text = buffer_slice(&reading->block);
    Slice rest = text;
    bool is_sound = json_check_escapes(&rest, more_follows, reading->error);
    text.length -= rest.length;
    if (!is_sound) {
        return table_at_line(line_at(reading, text.length), reading->error);
    }
    if (!check_status(reading, json_parser_feed(&reading->parser, text, reading->error))) {
        return false;
    }
    (void)line_at(reading, text.length);
    reading->counted = 0;
    memmove(reading->block.data, rest.data, rest.length);
    reading->block.length = rest.length;
    return true;
}

static bool parse(Reading *reading) {
    const Decoded *text = reading->table->text;
    bool ok = yajl_config(reading->parser.handle, yajl_allow_multiple_values, 1);
    while (ok && !feof(text->stream)) {
        ok = json_parser_read(&reading->parser, text, reading->table->watch, &reading->block,
                              reading->error) &&
             parse_block(reading, !feof(text->stream));
    }
    if (ok && reading->depth + reading->outer_depth > 0) {
        error_set(reading->error, 0, "the text ends before the %s is closed",
                  reading->depth > 0 ? "row" : "array");
        return table_at_line(reading->depth > 0 ? reading->row_line : reading->line,
                             reading->error);
    }
    return ok &&
           check_status(reading, json_parser_feed(&reading->parser, JSON_END, reading->error));
}

/* A null that stands for a missing object or array is no column: with no header, it is dropped. */
static void unname_parents(Table *table) {
    for (size_t i = 0; i < table->column_count; i++) {
        Slice path = table->columns[i].path;
        for (size_t j = 0; j < table->column_count; j++) {
            Slice other = table->columns[j].path;
            if (other.length > path.length && other.data[path.length] == '.' &&
                slice_starts_with(other, path)) {
                table->columns[i].header = SLICE("");
            }
        }
    }
}

static bool read_rows(Table *table, RowVisitor *visit, void *context, Error *error) {
    static const yajl_callbacks callbacks = {.yajl_null = on_null,
                                             .yajl_boolean = on_boolean,
                                             .yajl_number = on_number,
                                             .yajl_string = on_string,
                                             .yajl_start_map = on_object,
                                             .yajl_map_key = on_key,
                                             .yajl_end_map = on_close,
                                             .yajl_start_array = on_array,
                                             .yajl_end_array = on_close};
    Reading reading = {
        .table = table, .visit = visit, .context = context, .error = error, .line = 1};
    reading.cells = calloc(TABLE_COLUMN_LIMIT, sizeof *reading.cells);
    reading.slices = calloc(TABLE_COLUMN_LIMIT, sizeof *reading.slices);
    bool ok = ((reading.cells && reading.slices) || error_no_memory(error)) &&
              json_parser_open(&reading.parser, &callbacks, &reading, error) && parse(&reading);
    unname_parents(table);
    for (size_t i = 0; reading.cells && i < table->column_count; i++) {
        buffer_release(&reading.cells[i].text);
    }
    json_parser_close(&reading.parser);
    buffer_release(&reading.path);
    buffer_release(&reading.block);
    free(reading.slices);
    free(reading.cells);
    return ok;
}

bool json_lines_open(Table *table, Error *error) {
    (void)error;
    table->read = read_rows;
    table->separator = ',';
    return true;
}
