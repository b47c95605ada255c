/*
 * JSON and JSON Lines: an object for each row, on a line of its own. An association is an array of
 * objects, any other multivalued field is an array, and subvalues are an array within either.
 */
#include "access/formats/format.h"
#include "access/formats/grid.h"
#include "access/formats/plain.h"
#include "base/marks.h"
#include "storage/formats/itemlines.h"

typedef struct Json {
    Slice *keys; /* by field: its name in quotes, and a colon */
    bool has_rows;
} Json;

static void append_key(Slice name, Buffer *out) {
    json_write_string(out, name);
    buffer_append_byte(out, ':');
}

static bool begin(Writing *writing, Error *error) {
    const Dataset *dataset = writing->dataset;
    Arena *arena = dataset->request->scope.arena;
    Json *json = writing->state;
    json->keys = ARENA_NEW(arena, Slice, dataset->all.count, error);
    bool ok = json->keys != NULL;
    for (size_t i = 0; ok && i < dataset->all.count; i++) {
        Buffer key = {0};
        append_key(dataset->all.fields[i]->name, &key);
        ok = arena_adopt(arena, &key, &json->keys[i], error);
    }
    return ok;
}

static void append_scalar(const DataField *field, Slice text, Buffer *out) {
    if (text.length == 0) {
        buffer_append(out, SLICE("null"));
    } else if (field->type.kind == VALUE_NUMBER && plain_fits(VALUE_NUMBER, text)) {
        buffer_append(out, text);
    } else {
        json_write_string(out, text);
    }
}

static void append_value(const DataField *field, Slice value, Buffer *out) {
    if (!field->has_subvalues) {
        append_scalar(field, value, out);
        return;
    }
    buffer_append_byte(out, '[');
    Fields subvalues = fields_of(value, SUBVALUE_MARK);
    for (Slice subvalue; value.length > 0 && fields_next(&subvalues, &subvalue);) {
        append_scalar(field, subvalue, out);
        buffer_append_repeated(out, ',', !subvalues.done);
    }
    buffer_append_byte(out, ']');
}

static void append_members(const Json *json, FieldList members, const Grid *grid, Buffer *out) {
    for (size_t i = 0; i < members.count; i++) {
        buffer_append_byte(out, i == 0 ? '{' : ',');
        buffer_append(out, json->keys[members.fields[i]->number]);
        append_value(members.fields[i], grid->cursors[i].cell, out);
    }
    buffer_append_byte(out, '}');
}

static void append_nest(const Json *json, const DataNest *nest, const DataRow *row, Buffer *out) {
    append_key(nest->name, out);
    buffer_append_byte(out, '[');
    bool is_empty = row_lacks(row, nest->members);
    for (Grid grid = grid_of(row, nest->members, 0); !is_empty && grid_next(&grid);) {
        if (nest->is_association) {
            append_members(json, nest->members, &grid, out);
        } else {
            append_value(nest->members.fields[0], grid.cursors[0].cell, out);
        }
        buffer_append_repeated(out, ',', grid.has_values);
    }
    buffer_append_byte(out, ']');
}

/* A nest stands where its first member does. */
static void encode(const Writing *writing, const DataRow *row, Buffer *out) {
    const Json *json = writing->state;
    FieldList all = writing->dataset->all;
    for (size_t i = 0; i < all.count; i++) {
        const DataField *field = all.fields[i];
        if (field->nest && field->nest->members.fields[0] != field) {
            continue;
        }
        buffer_append_byte(out, i == 0 ? '{' : ',');
        if (field->nest) {
            append_nest(json, field->nest, row, out);
        } else {
            buffer_append(out, json->keys[i]);
            append_scalar(field, row->texts[i], out);
        }
    }
    buffer_append_byte(out, '}');
}

static bool accept_line(Writing *writing, Slice object, Error *error) {
    buffer_append(&writing->destination->pending, object);
    return destination_write(writing->destination, SLICE("\n"), error);
}

static bool accept_element(Writing *writing, Slice object, Error *error) {
    Json *json = writing->state;
    buffer_append(&writing->destination->pending, json->has_rows ? SLICE(",\n") : SLICE("[\n"));
    json->has_rows = true;
    return destination_write(writing->destination, object, error);
}

static bool end_array(Writing *writing, Error *error) {
    const Json *json = writing->state;
    return destination_write(writing->destination, json->has_rows ? SLICE("\n]\n") : SLICE("[]\n"),
                             error);
}

const DataFormat json_format = {
    .state_size = sizeof(Json),
    .begin = begin,
    .encode = encode,
    .accept = accept_element,
    .end = end_array,
    .misfit_fate = "written as text",
};

const DataFormat json_lines_format = {
    .state_size = sizeof(Json),
    .begin = begin,
    .encode = encode,
    .accept = accept_line,
    .misfit_fate = "written as text",
};
