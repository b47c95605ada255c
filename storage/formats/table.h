/*
 * Tables: text that holds rows under named columns, as CSV and JSON do.
 *
 * A format's opener looks at the text and fills in the Table, whose rows can then be read any
 * number of times. Columns may be added during the first reading, since JSON names them as it goes.
 * A cell is UTF-8 as the file spells it; where JSON had arrays, it holds value and subvalue marks.
 */
#ifndef STORAGE_FORMATS_TABLE_H
#define STORAGE_FORMATS_TABLE_H

#include "base/arena.h"
#include "base/item.h"
#include "storage/formats/decoded.h"

enum {
    TABLE_COLUMN_LIMIT = 10000
};

/* Its slices lie in the table's arena. */
typedef struct TableColumn {
    Slice header;     /* may be empty, or the same as another's */
    Slice group;      /* the JSON array of objects that it is a member of; empty if none */
    Slice path;       /* the group and the header */
    bool has_strings; /* the format marks some cell as text, however like a number it looks */
} TableColumn;

/* It lasts until its visitor returns. */
typedef struct TableRow {
    uint64_t line;      /* on which it starts */
    const Slice *cells; /* one for each column that the table has so far */
} TableRow;

typedef bool RowVisitor(void *context, TableRow row, Error *error);

typedef struct Table Table;
struct Table {
    /* From the caller. */
    const Decoded *text;
    const Watch *watch;
    Arena *arena;

    /* From the opener. */
    bool (*read)(Table *table, RowVisitor *visit, void *context, Error *error);
    TableColumn *columns; /* they never move */
    size_t column_count;
    char separator;       /* of cells */
    uint64_t header_line; /* 0 if the format has no such line */
    size_t title_count;   /* rows above the header that are not empty */
    bool is_padded;       /* blanks around the cells are layout */
    bool is_wrapped;      /* the rows are the one member of a JSON object */
};

typedef bool TableOpener(Table *table, Error *error);

/* Whether a text is written after an apostrophe: it looks like a formula, or like such a text. */
bool csv_needs_guard(Slice text);

/* Visits every row. An error, the visitor's too, names its line. */
MUST_CHECK bool table_read(Table *table, RowVisitor *visit, void *context, Error *error);

/* For the formats. The slices are copied. */
MUST_CHECK bool table_add_column(Table *table, Slice path, size_t group_length, Error *error);

/* Puts the line before the cause of an error, unless a person ended the work. Returns false. */
bool table_at_line(uint64_t line, Error *error);

#endif
