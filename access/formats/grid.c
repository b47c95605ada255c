#include "access/formats/grid.h"

#include "base/marks.h"

/* As in an exploded row, a controlling or dependent attribute keeps to its own position. */
static bool repeats(const DataField *field, Slice text, unsigned style) {
    return (style & (field->is_total ? GRID_REPEATS_TOTALS : GRID_REPEATS)) &&
           !field->is_declared && !has_marks(text);
}

Grid grid_of(const DataRow *row, FieldList fields, unsigned style) {
    for (size_t i = 0; i < fields.count; i++) {
        Slice text = row->texts[fields.fields[i]->number];
        row->cursors[i] = (Cursor){.values = fields_of(text, VALUE_MARK),
                                   .cell = text,
                                   .repeats = repeats(fields.fields[i], text, style)};
    }
    return (Grid){.cursors = row->cursors,
                  .count = fields.count,
                  .watch = row->watch,
                  .by_subvalue = style & GRID_BY_SUBVALUE,
                  .has_values = true};
}

bool grid_next(Grid *grid) {
    bool stays = grid->has_subvalues;
    if ((!stays && !grid->has_values) || (grid->value > 0 && watch_is_raised(grid->watch))) {
        return false;
    }
    grid->value += !stays;
    grid->subvalue = stays ? grid->subvalue + 1 : 1;
    grid->has_values = grid->has_subvalues = false;
    for (Cursor *cursor = grid->cursors; cursor < grid->cursors + grid->count; cursor++) {
        if (cursor->repeats) {
            continue;
        }
        if (!stays) {
            (void)fields_next(&cursor->values, &cursor->cell);
            cursor->subvalues = fields_of(cursor->cell, SUBVALUE_MARK);
        }
        if (grid->by_subvalue) {
            (void)fields_next(&cursor->subvalues, &cursor->cell);
            grid->has_subvalues |= !cursor->subvalues.done;
        }
        grid->has_values |= !cursor->values.done;
    }
    return true;
}

bool row_lacks(const DataRow *row, FieldList fields) {
    for (size_t i = 0; i < fields.count; i++) {
        if (row->texts[fields.fields[i]->number].length > 0) {
            return false;
        }
    }
    return true;
}
