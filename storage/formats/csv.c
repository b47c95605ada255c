/*
 * CSV and TSV as people save them. The first rows are sampled to find the separator, which is the
 * one that gives most rows the same number of cells, and the header, which may stand below titles.
 */
#include "storage/formats/csv_split.h"

#include "base/text.h"
#include "storage/formats/format.h"

#include <inttypes.h>

/* What one sampled row looks like. */
typedef struct Shape {
    uint64_t line;
    size_t count;
    size_t filled;
    bool starts_filled;
    bool has_figures; /* some cell looks like data and not like a name */
    bool has_padding;
} Shape;

typedef struct Sample {
    Shape rows[CSV_SAMPLE_ROWS];
    size_t count;
    size_t width; /* the most usual number of cells */
    size_t votes; /* the rows that have it */
} Sample;

typedef struct Reading {
    Table *table;
    size_t needed; /* cells, up to the last that has a header */
    RowVisitor *visit;
    void *context;
} Reading;

/* Years often head columns. */
static bool is_figure(Slice cell) {
    size_t year = 0;
    bool has_digits = false;
    for (size_t i = 0; i < cell.length; i++) {
        if (text_starts_with_letter(slice_drop(cell, i))) {
            return false;
        }
        has_digits = has_digits || is_digit(cell.data[i]);
    }
    return has_digits && !(slice_to_count(cell, 2100, &year) && year >= 1900);
}

static bool note_shape(void *context, CsvRow row, Error *error) {
    (void)error;
    Sample *sample = context;
    Shape shape = {row.line, row.count, row.filled, .starts_filled = row.cells[0].length > 0};
    for (size_t i = 0; i < row.count; i++) {
        Slice cell = slice_trim(row.cells[i]);
        shape.has_figures = shape.has_figures || is_figure(cell);
        shape.has_padding = shape.has_padding || cell.length < row.cells[i].length;
    }
    sample->rows[sample->count++] = shape;
    return true;
}

static bool take_sample(const Table *table, Sample *sample, Error *error) {
    *sample = (Sample){0};
    bool ok = csv_sample(table, note_shape, sample, error);
    for (size_t i = 0; i < sample->count; i++) {
        size_t width = sample->rows[i].count;
        size_t votes = 0;
        for (size_t j = 0; j < sample->count; j++) {
            votes += sample->rows[j].count == width;
        }
        if (votes > sample->votes || (votes == sample->votes && width > sample->width)) {
            sample->votes = votes;
            sample->width = width;
        }
    }
    return ok;
}

/* Of two that do equally well, the earlier wins: a steady number of commas may be decimal ones. */
static bool choose_separator(Table *table, Slice separators, Error *error) {
    Table trial = *table;
    size_t most_votes = 0;
    trial.is_padded = true;
    for (size_t i = 0; i < separators.length; i++) {
        Sample sample;
        trial.separator = separators.data[i];
        if (!take_sample(&trial, &sample, error)) {
            return false;
        }
        if (sample.width > 1 && sample.votes > most_votes) {
            most_votes = sample.votes;
            table->separator = trial.separator;
        }
    }
    return true;
}

static bool is_title(const Sample *sample, size_t index) {
    const Shape *row = &sample->rows[index];
    bool stands_apart = row[1].line > row->line + 1;
    return row->starts_filled && row->filled < sample->width &&
           (row->filled * 2 <= sample->width || stands_apart);
}

/* Rows are taken for titles only if what follows them looks like a header. */
static size_t find_header(const Sample *sample) {
    size_t index = 0;
    while (index + 1 < sample->count && is_title(sample, index)) {
        index++;
        const Shape *row = &sample->rows[index];
        if (!row->has_figures && row->filled * 2 > sample->width) {
            return index;
        }
    }
    return 0;
}

bool csv_needs_guard(Slice text) {
    while (slice_starts_with(text, SLICE("'"))) {
        text = slice_drop(text, 1);
    }
    return text.length > 0 && slice_has(SLICE("=+-@"), text.data[0]);
}

/* Undoes the two ways of keeping a spreadsheet from taking text for a formula or a number. */
static bool unguard(Slice *cell) {
    if (cell->length > 1 && cell->data[0] == '\'' && csv_needs_guard(*cell)) {
        *cell = slice_drop(*cell, 1);
        return true;
    }
    if (cell->length > 2 && cell->data[0] == '=' && cell->data[1] == '"' &&
        slice_find(slice_drop(*cell, 2), '"') == cell->length - 3) {
        *cell = (Slice){cell->data + 2, cell->length - 3};
        return true;
    }
    return false;
}

static bool read_header(Reading *reading, CsvRow row, Error *error) {
    Table *table = reading->table;
    for (size_t i = 0; i < size_min(row.count, TABLE_COLUMN_LIMIT + 1); i++) {
        Slice header = slice_trim(row.cells[i]);
        (void)unguard(&header);
        reading->needed = header.length > 0 ? i + 1 : reading->needed;
        bool is_wanted = i == table->column_count && (i < TABLE_COLUMN_LIMIT || header.length > 0);
        if (is_wanted && !table_add_column(table, header, 0, error)) {
            return false;
        }
    }
    return true;
}

static bool check_count(const Reading *reading, CsvRow row, Error *error) {
    size_t count = row.count;
    while (count > reading->table->column_count && slice_trim(row.cells[count - 1]).length == 0) {
        count--;
    }
    if (count >= reading->needed && count <= reading->table->column_count) {
        return true;
    }
    error_set(error, 0, "the row has %zu cell%s, and the header on line %" PRIu64 " has %zu", count,
              count == 1 ? "" : "s", reading->table->header_line, reading->needed);
    if (count > reading->needed) {
        error_hint(error, "a cell that holds the separator goes in quotes");
    }
    return false;
}

static bool read_row(void *context, CsvRow row, Error *error) {
    Reading *reading = context;
    Table *table = reading->table;
    if (row.line <= table->header_line) {
        return row.line < table->header_line || read_header(reading, row, error);
    }
    if (row.count != table->column_count && !check_count(reading, row, error)) {
        return false;
    }
    for (size_t i = 0; i < table->column_count; i++) {
        if (i >= row.count) {
            row.cells[i] = SLICE("");
        } else if (unguard(&row.cells[i])) {
            table->columns[i].has_strings = true;
        }
    }
    return reading->visit(reading->context, (TableRow){row.line, row.cells}, error);
}

static bool read_rows(Table *table, RowVisitor *visit, void *context, Error *error) {
    Reading reading = {.table = table, .visit = visit, .context = context};
    return csv_split(table, read_row, &reading, error);
}

static bool open_separated(Table *table, char usual, Slice separators, Error *error) {
    Sample sample;
    table->read = read_rows;
    table->separator = usual;
    table->is_padded = true;
    if (!choose_separator(table, separators, error) || !take_sample(table, &sample, error)) {
        return false;
    }
    size_t header = find_header(&sample);
    table->title_count = header;
    table->header_line = sample.rows[header].line;

    /* Blanks belong to a cell, unless the header and the first row both have some. */
    table->is_padded = false;
    if (!take_sample(table, &sample, error)) {
        return false;
    }
    table->is_padded = header + 1 >= sample.count ||
                       (sample.rows[header].has_padding && sample.rows[header + 1].has_padding);
    return true;
}

bool csv_open(Table *table, Error *error) {
    return open_separated(table, ',', SLICE("\t;,|"), error);
}

bool tsv_open(Table *table, Error *error) {
    /* A file of one column may hold anything. So another separator must be in its header too. */
    Sample sample;
    table->separator = '\t';
    Table trial = *table;
    if (!take_sample(table, &sample, error) ||
        (sample.width == 1 &&
         !(choose_separator(&trial, SLICE(";,|"), error) && take_sample(&trial, &sample, error)))) {
        return false;
    }
    bool is_misnamed = sample.count > 0 && sample.rows[0].count == sample.width;
    return open_separated(table, (char)(is_misnamed ? trial.separator : '\t'), SLICE(""), error);
}
