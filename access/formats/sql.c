/*
 * SQL that SQLite and PostgreSQL both take: one transaction, which makes a table for the single
 * fields and a child table for each nest, and fills them.
 *
 * A value that is not of its column's type would fail the whole load, so it is NULL there, and
 * goes as text into a table of misfits.
 */
#include "access/formats/format.h"
#include "access/formats/grid.h"
#include "access/formats/plain.h"
#include "base/text.h"

enum {
    NAME_SIZE = 56,     /* PostgreSQL cuts a name at 63 bytes, and a number may be added */
    USUAL_DIGITS = 18,  /* a BIGINT holds them */
    SYSTEM_COLUMNS = 6, /* whose names PostgreSQL keeps */
    OWN_COLUMNS = SYSTEM_COLUMNS + 3 /* with those that a child table has besides its fields */
};

typedef struct SqlTable {
    Slice name;
    Slice insert; /* how its statements start */
    FieldList fields;
    bool is_child;
    bool has_subvalues;
} SqlTable;

typedef struct Sql {
    SqlTable *tables; /* the file's, and then one for each nest */
    Slice *names;     /* of the columns, by field */
    SqlTable misfits;
    bool has_key; /* no item-id can come twice */
} Sql;

/* In lower case, with an underscore for each run of punctuation, so that few need quotes. */
static bool take_name(Names *names, Slice prefix, Slice wanted, Slice *name, Error *error) {
    Buffer lower = {0};
    Buffer text = {0};
    buffer_append(&lower, prefix);
    buffer_append_byte(&lower, '_');
    text_append_lower(&lower, wanted);
    bool is_unicode = plain_is_unicode(wanted);
    bool owes_gap = false;
    for (size_t i = 0; i < lower.length; i++) {
        char byte = lower.data[i];
        bool is_kept =
            is_letter(byte) || is_digit(byte) || ((unsigned char)byte >= 0x80 && is_unicode);
        buffer_append_repeated(&text, '_', is_kept && owes_gap);
        buffer_append_repeated(&text, byte, is_kept);
        owes_gap = !is_kept && text.length > 0;
    }
    *name = text.length > 0 ? text_fit_bytes(buffer_slice(&text), NAME_SIZE) : SLICE("unnamed");
    bool ok =
        buffer_check(&lower, error) && buffer_check(&text, error) && names_take(names, name, error);
    buffer_release(&lower);
    buffer_release(&text);
    return ok;
}

static bool name_table(SqlTable *table, Names *tables, Slice prefix, Slice wanted, Error *error) {
    if (!take_name(tables, prefix, wanted, &table->name, error)) {
        return false;
    }
    Buffer text = {0};
    buffer_printf(&text, "INSERT INTO \"%s\" VALUES (", table->name.data);
    return arena_adopt(tables->arena, &text, &table->insert, error);
}

static bool name_columns(Sql *sql, const SqlTable *table, Arena *arena, Error *error) {
    static const char *const reserved[OWN_COLUMNS] = {
        "xmin", "xmax", "cmin", "cmax", "ctid", "tableoid", "id", "value_no", "subvalue_no"};
    Names names = {arena, ARENA_NEW(arena, Slice, table->fields.count + OWN_COLUMNS, error), 0};
    bool ok = names.taken != NULL;
    for (; ok && names.count < (table->is_child ? OWN_COLUMNS : SYSTEM_COLUMNS); names.count++) {
        names.taken[names.count] = slice_of(reserved[names.count]);
    }
    for (size_t i = 0; ok && i < table->fields.count; i++) {
        const DataField *field = table->fields.fields[i];
        ok = take_name(&names, SLICE(""), field->name, &sql->names[field->number], error);
    }
    return ok;
}

static bool plan_tables(Sql *sql, const Dataset *dataset, Error *error) {
    Arena *arena = dataset->request->scope.arena;
    Names tables = {arena, ARENA_NEW(arena, Slice, dataset->nest_count + 2, error), 0};
    FieldList singles = {ARENA_NEW(arena, DataField *, dataset->all.count, error), 0};
    sql->tables = ARENA_NEW(arena, SqlTable, dataset->nest_count + 1, error);
    sql->names = ARENA_NEW(arena, Slice, dataset->all.count, error);
    if (!tables.taken || !singles.fields || !sql->tables || !sql->names) {
        return false;
    }
    for (size_t i = 0; i < dataset->all.count; i++) {
        DataField *field = dataset->all.fields[i];
        if (field->nest) {
            sql->tables[field->nest - dataset->nests + 1].has_subvalues |= field->has_subvalues;
        } else {
            singles.fields[singles.count++] = field;
        }
    }
    SqlTable *parent = &sql->tables[0];
    parent->fields = singles;
    bool ok = name_table(parent, &tables, SLICE(""), dataset->query->file.name, error) &&
              name_columns(sql, parent, arena, error) &&
              name_table(&sql->misfits, &tables, parent->name, SLICE("misfits"), error);
    for (size_t i = 0; ok && i < dataset->nest_count; i++) {
        SqlTable *child = &sql->tables[i + 1];
        child->fields = dataset->nests[i].members;
        child->is_child = true;
        ok = name_table(child, &tables, parent->name, dataset->nests[i].name, error) &&
             name_columns(sql, child, arena, error);
    }
    return ok;
}

static void append_type(const DataField *field, Buffer *out) {
    static const char *const types[] = {[VALUE_TEXT] = "TEXT",
                                        [VALUE_DATE] = "DATE",
                                        [VALUE_TIME] = "TIME",
                                        [VALUE_NUMBER] = "BIGINT"};
    size_t places = size_max(field->places, (size_t)field->type.places);
    places = size_max(places, (size_t)field->type.scale);
    if (field->type.kind == VALUE_NUMBER && (places > 0 || field->digits > USUAL_DIGITS)) {
        buffer_printf(out, "NUMERIC(%zu,%zu)", size_max(field->digits + places, USUAL_DIGITS),
                      places);
    } else {
        buffer_append(out, slice_of(types[field->type.kind]));
    }
}

static void append_create(const Sql *sql, const Dataset *dataset, const SqlTable *table,
                          Buffer *out) {
    buffer_printf(out, "CREATE TABLE \"%s\" (", table->name.data);
    if (table->is_child) {
        buffer_append(out, SLICE("\n  \"id\" TEXT NOT NULL"));
        if (sql->has_key) {
            buffer_printf(out, " REFERENCES \"%s\"", sql->tables[0].name.data);
        }
        buffer_append(out, SLICE(",\n  \"value_no\" INTEGER NOT NULL,"));
        buffer_append(
            out, slice_of(table->has_subvalues ? "\n  \"subvalue_no\" INTEGER NOT NULL," : ""));
    }
    for (size_t i = 0; i < table->fields.count; i++) {
        const DataField *field = table->fields.fields[i];
        buffer_printf(out, "%s\n  \"%s\" ", i > 0 ? "," : "", sql->names[field->number].data);
        append_type(field, out);
        buffer_append(out, slice_of(field == dataset->id && sql->has_key ? " PRIMARY KEY" : ""));
    }
    if (table->is_child && sql->has_key) {
        buffer_printf(out, ",\n  PRIMARY KEY (\"id\", \"value_no\"%s)",
                      table->has_subvalues ? ", \"subvalue_no\"" : "");
    }
    buffer_append(out, SLICE("\n);\n"));
}

static bool is_plain_scan(const Dataset *dataset) {
    const Query *query = dataset->query;
    return !dataset->request->active && query->id_count == 0 && !query->explodes &&
           query->sublist_amc == 0 && !query_has(query, KEYWORD_TAPE) && !query->join;
}

static bool begin(Writing *writing, Error *error) {
    const Dataset *dataset = writing->dataset;
    Buffer *out = &writing->destination->pending;
    Sql *sql = writing->state;
    sql->has_key = is_plain_scan(dataset);
    if (!plan_tables(sql, dataset, error)) {
        return false;
    }
    buffer_append(out, SLICE("BEGIN;\n"));
    for (size_t i = 0; i <= dataset->nest_count; i++) {
        append_create(sql, dataset, &sql->tables[i], out);
    }
    if (dataset->has_misfits) {
        buffer_printf(out,
                      "CREATE TABLE \"%s\" (\n  \"id\" TEXT,\n  \"attribute\" TEXT,\n"
                      "  \"value_no\" INTEGER,\n  \"subvalue_no\" INTEGER,\n  \"value\" TEXT\n);\n",
                      sql->misfits.name.data);
    }
    return true;
}

/* The sqlite3 program drops a carriage return that ends a line, so the literal is parted there. */
static void append_text(Slice text, Buffer *out) {
    buffer_append_byte(out, '\'');
    size_t start = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] == '\'' || text.data[i] == '\r') {
            plain_append_unicode(out, slice_drop(slice_take(text, i + 1), start));
            buffer_append(out, text.data[i] == '\r' ? SLICE("' || '") : SLICE("'"));
            start = i + 1;
        }
    }
    plain_append_unicode(out, slice_drop(text, start));
    buffer_append_byte(out, '\'');
}

static void append_number(size_t number, Buffer *out) {
    buffer_append_byte(out, ',');
    buffer_append_number(out, number, 1);
}

static bool is_misfit(const Dataset *dataset, const DataField *field, Slice text) {
    return dataset->has_misfits && text.length > 0 && !plain_fits(field->type.kind, text);
}

static void append_misfits(const Writing *writing, FieldList fields, Slice id, const Grid *grid,
                           Buffer *out) {
    const Sql *sql = writing->state;
    for (size_t i = 0; i < fields.count; i++) {
        if (is_misfit(writing->dataset, fields.fields[i], grid->cursors[i].cell)) {
            buffer_append(out, sql->misfits.insert);
            append_text(id, out);
            buffer_append_byte(out, ',');
            append_text(fields.fields[i]->name, out);
            append_number(grid->value, out);
            append_number(grid->subvalue, out);
            buffer_append_byte(out, ',');
            append_text(grid->cursors[i].cell, out);
            buffer_append(out, SLICE(");\n"));
        }
    }
}

static void append_insert(const Writing *writing, const SqlTable *table, Slice id, const Grid *grid,
                          Buffer *out) {
    buffer_append(out, table->insert);
    if (table->is_child) {
        append_text(id, out);
        append_number(grid->value, out);
    }
    if (table->has_subvalues) {
        append_number(grid->subvalue, out);
    }
    for (size_t i = 0; i < table->fields.count; i++) {
        const DataField *field = table->fields.fields[i];
        Slice text = grid->cursors[i].cell;
        buffer_append_repeated(out, ',', i > 0 || table->is_child);
        if (text.length == 0 || is_misfit(writing->dataset, field, text)) {
            buffer_append(out, SLICE("NULL"));
        } else if (field->type.kind == VALUE_NUMBER && plain_fits(VALUE_NUMBER, text)) {
            buffer_append(out, text);
        } else {
            append_text(text, out);
        }
    }
    buffer_append(out, SLICE(");\n"));
}

static void encode(const Writing *writing, const DataRow *row, Buffer *out) {
    const Sql *sql = writing->state;
    for (size_t i = 0; i <= writing->dataset->nest_count; i++) {
        const SqlTable *table = &sql->tables[i];
        if (table->is_child && row_lacks(row, table->fields)) {
            continue;
        }
        for (Grid grid = grid_of(row, table->fields, GRID_BY_SUBVALUE); grid_next(&grid);) {
            append_insert(writing, table, row->id, &grid, out);
            append_misfits(writing, table->fields, row->id, &grid, out);
        }
    }
}

static bool end(Writing *writing, Error *error) {
    return destination_write(writing->destination, SLICE("COMMIT;\n"), error);
}

const DataFormat sql_format = {
    .state_size = sizeof(Sql),
    .begin = begin,
    .encode = encode,
    .end = end,
    .misfit_fate = "written as NULL, and kept in the table of misfits",
    .needs_unicode = true,
    .needs_key = true,
};
