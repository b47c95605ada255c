#include "access/report/column.h"

#include "access/selection/filter.h"

/* Text that is being made in space that is known to be enough. */
typedef struct Kept {
    char *data;
    size_t length;
    size_t parts;
} Kept;

static void keep(Kept *kept, char mark, Slice part) {
    if (kept->parts++ > 0) {
        kept->data[kept->length++] = mark;
    }
    if (part.length > 0) {
        memmove(kept->data + kept->length, part.data, part.length);
        kept->length += part.length;
    }
}

/* The subvalues of `shown` whose fellows in `judged` pass. */
static Kept limit_subvalues(const Column *column, Slice judged, Slice shown, Kept kept) {
    size_t position = 0;
    Fields judged_parts = fields_of(judged, SUBVALUE_MARK);
    Fields shown_parts = fields_of(shown, SUBVALUE_MARK);
    for (Slice part; fields_next(&shown_parts, &part); position++) {
        Slice fellow;
        (void)fields_next(&judged_parts, &fellow);
        if (!condition_holds(&column->limiter, fellow)) {
            continue;
        }
        while (column->lines_up && kept.parts < position) {
            keep(&kept, SUBVALUE_MARK, SLICE(""));
        }
        keep(&kept, SUBVALUE_MARK, part);
    }
    return kept;
}

bool column_limit(const Column *column, Row *row, Slice judged, Slice *shown, Error *error) {
    if (column->value_number > 0) {
        *shown = slice_field(*shown, VALUE_MARK, column->value_number);
        return true;
    }
    const Column *controller = column->controller;
    Slice controlling = SLICE("");
    bool is_controlled = controller && controller->limiter.count > 0;
    char *space = arena_allocate(&row_evaluation(row)->scratch, shown->length + 1, error);
    if (!space || (is_controlled && !row_value(row, controller->definition, &controlling, error))) {
        return false;
    }
    Kept kept = {.data = space};
    Fields controlling_values = fields_of(controlling, VALUE_MARK);
    Fields judged_values = fields_of(judged, VALUE_MARK);
    Fields shown_values = fields_of(*shown, VALUE_MARK);
    size_t position = size_max(row->position, 1);
    for (Slice value; fields_next(&shown_values, &value); position++) {
        bool keeps = true;
        if (!filters_keep(column->filters, column->definition, row, position, &keeps, error)) {
            return false;
        }
        (void)fields_next(&controlling_values, &controlling);
        (void)fields_next(&judged_values, &judged);
        if (!keeps ||
            (is_controlled && !condition_holds_for(&controller->limiter, controlling, false))) {
            continue;
        }
        if (column->limiter.count > 0 && column != controller) {
            Kept part = {.data = space + kept.length + 1};
            part = limit_subvalues(column, judged, value, part);
            if (part.parts == 0 && !column->lines_up) {
                continue;
            }
            value = (Slice){part.data, part.length};
        }
        keep(&kept, VALUE_MARK, value);
    }
    *shown = (Slice){kept.data, kept.length};
    return true;
}

/* A conversion that reads other attributes gives all their values, so it is limited afterwards. */
static bool convert_then_limit(const Column *column, Row *row, Slice *text, Error *error) {
    const Definition *definition = column->definition;
    Slice value;
    return row_converted_value(row, definition, text, error) &&
           (!column_is_limited(column) || (row_value(row, definition, &value, error) &&
                                           column_limit(column, row, value, text, error)));
}

bool column_text(const Column *column, Row *row, Slice *text, Error *error) {
    const Chain *conversion = column->definition->conversion;
    if (chain_uses(conversion) & USES_ITEM) {
        return convert_then_limit(column, row, text, error);
    }
    return column_value(column, row, text, error) &&
           (!conversion || chain_output(conversion, row_evaluation(row), *text, text, error) ||
            row_explain(row, column->definition, error));
}
