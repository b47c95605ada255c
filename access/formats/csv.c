/*
 * CSV and TSV, by RFC 4180: a header, and a row for each value position. Subvalues are lines of one
 * cell. libcsv would quote every cell, so this direction is our own.
 */
#include "access/formats/format.h"
#include "access/formats/grid.h"
#include "base/decimal.h"
#include "base/marks.h"
#include "storage/formats/table.h"

typedef struct Csv {
    char separator;
    bool guards;
    bool quotes_text; /* all but numbers, as CSV 2 asks */
} Csv;

/* Such as -12 or -$1,234.50, which a spreadsheet should take for what it is. */
static bool is_amount(const DataField *field, Slice text) {
    bool has_digit = false;
    for (size_t i = 1; i < text.length; i++) {
        has_digit = has_digit || is_digit(text.data[i]);
        if (!is_digit(text.data[i]) && !slice_has(SLICE("$,."), text.data[i])) {
            return false;
        }
    }
    return has_digit && text.data[0] == '-' &&
           (field->type.kind == VALUE_NUMBER || field->is_right || field->is_total);
}

/* A reader may drop the blanks at either end of a cell that has no quotes. */
static bool needs_quotes(const Csv *csv, Slice text) {
    uint32_t found = 0;
    for (size_t at = 0; at < text.length; at += PEEK_BYTES) {
        Peek bytes = peek(text.data + at, text.length - at);
        found |= (peek_find(bytes, csv->separator) | peek_find(bytes, '"') | peek_marks(bytes) |
                  peek_bits((Peek)(bytes < ' '))) &
                 peek_extent(text.length - at);
    }
    return found != 0 || text.data[0] == ' ' || text.data[text.length - 1] == ' ';
}

/* `field` is NULL in the header. */
static void append_cell(const Csv *csv, const DataField *field, Slice text, Buffer *out) {
    if (text.length == 0) {
        return;
    }
    bool is_guarded = csv->guards && csv_needs_guard(text) && !(field && is_amount(field, text));
    Numeral numeral;
    bool is_quoted = needs_quotes(csv, text) || (csv->quotes_text && !numeral_read(text, &numeral));
    if (!is_guarded && !is_quoted) {
        buffer_append(out, text);
        return;
    }
    buffer_append_repeated(out, '"', is_quoted);
    buffer_append_repeated(out, '\'', is_guarded);
    for (size_t i = 0; i < text.length; i++) {
        buffer_append_repeated(out, (char)(is_mark(text.data[i]) ? '\n' : text.data[i]),
                               text.data[i] == '"' ? 2 : 1);
    }
    buffer_append_repeated(out, '"', is_quoted);
}

/* An empty line would be no row at all. */
static void end_row(Buffer *out, size_t start) {
    buffer_append(out, out->length == start ? SLICE("\"\"\r\n") : SLICE("\r\n"));
}

static bool begin(Writing *writing, char separator) {
    const Dataset *dataset = writing->dataset;
    Buffer *out = &writing->destination->pending;
    Csv *csv = writing->state;
    *csv = (Csv){separator, !dictionary_options(dataset->query->dictionary)->values[OPTION_CSV_RAW],
                 dataset->query->csv_quotes_text};
    if (!query_has_header(dataset->query)) {
        return true;
    }
    for (size_t i = 0; i < dataset->all.count; i++) {
        buffer_append_repeated(out, separator, i > 0);
        append_cell(csv, NULL, dataset->all.fields[i]->heading, out);
    }
    end_row(out, 0);
    return true;
}

static bool begin_csv(Writing *writing, Error *error) {
    (void)error;
    char separator = writing->dataset->query->csv_separator;
    return begin(writing, (char)(separator ? separator : ','));
}

static bool begin_tsv(Writing *writing, Error *error) {
    (void)error;
    return begin(writing, '\t');
}

/* The blanks with which a mask fills out a number are layout. */
static void encode(const Writing *writing, const DataRow *row, Buffer *out) {
    const Csv *csv = writing->state;
    FieldList all = writing->dataset->all;
    for (Grid grid = grid_of(row, all, GRID_REPEATS | GRID_REPEATS_TOTALS); grid_next(&grid);) {
        size_t start = out->length;
        for (size_t i = 0; i < all.count; i++) {
            Slice cell = grid.cursors[i].cell;
            if (i > 0) {
                buffer_append_byte(out, csv->separator);
            }
            bool is_number = all.fields[i]->type.kind == VALUE_NUMBER;
            append_cell(csv, all.fields[i], is_number ? slice_trim(cell) : cell, out);
        }
        end_row(out, start);
    }
}

const DataFormat csv_format = {.state_size = sizeof(Csv), .begin = begin_csv, .encode = encode};
const DataFormat tsv_format = {.state_size = sizeof(Csv), .begin = begin_tsv, .encode = encode};
