#include "conv/expression/vector.h"

enum {
    SHORT_ATTRIBUTE = 64 /* bytes; up to here, spare cells cost less than counting the marks */
};

Cell cell_of_text(Slice text) {
    Cell cell = {.text = text};
    cell.kind = integer_read(text, &cell.integer) ? CELL_INTEGER : CELL_TEXT;
    return cell;
}

bool cell_of_decimal(Evaluation *evaluation, Decimal number, Cell *cell, Error *error) {
    number = decimal_trim(number);
    if (number.scale == 0 && number.units >= INT64_MIN && number.units <= INT64_MAX) {
        cell_set_integer(cell, (int64_t)number.units);
        return true;
    }
    Decimal *kept = evaluation_allocate(evaluation, sizeof *kept, error);
    if (!kept) {
        return false;
    }
    *kept = number;
    *cell = (Cell){.kind = CELL_DECIMAL, .decimal = kept};
    return true;
}

bool cell_is_number(const Cell *cell) {
    Numeral numeral;
    return cell->kind != CELL_TEXT || numeral_read(cell->text, &numeral);
}

bool cell_is_true(const Cell *cell) {
    if (cell->kind != CELL_TEXT) {
        return cell->kind == CELL_DECIMAL || cell->integer != 0; /* zero is never a CELL_DECIMAL */
    }
    Numeral numeral;
    if (!numeral_read(cell->text, &numeral)) {
        return cell->text.length > 0;
    }
    return slice_count(cell->text, '0') < numeral.whole.length + numeral.fraction.length;
}

bool cell_number(const Cell *cell, Decimal *number, Error *error) {
    if (cell->kind == CELL_TEXT) {
        bool numeric = false;
        return decimal_read(cell->text, number, &numeric, error);
    }
    *number = cell->kind == CELL_INTEGER ? (Decimal){cell->integer, 0} : *cell->decimal;
    return true;
}

bool cell_count(const Cell *cell, size_t *count, Error *error) {
    Decimal number;
    if (!cell_number(cell, &number, error) || !decimal_rescale(&number, 0, ROUND_TRUNCATE, error)) {
        return false;
    }
    Int128 units = number.units < 0 ? 0 : number.units;
    *count = units > CODE_COUNT_LIMIT ? CODE_COUNT_LIMIT : (size_t)units;
    return true;
}

static bool has_text(const Cell *cell) {
    return cell->kind == CELL_TEXT || cell->text.length > 0;
}

static void write_cell(Buffer *out, const Cell *cell) {
    if (has_text(cell)) {
        buffer_append(out, cell->text);
    } else if (cell->kind == CELL_DECIMAL) {
        decimal_write(out, *cell->decimal);
    } else {
        buffer_append_integer(out, cell->integer);
    }
}

bool cell_text(Evaluation *evaluation, const Cell *cell, Slice *text, Error *error) {
    if (has_text(cell)) {
        *text = cell->text;
        return true;
    }
    write_cell(evaluation_begin_result(evaluation), cell);
    return evaluation_end_result(evaluation, text, error);
}

static size_t most_cells(Slice attribute) {
    if (attribute.length <= SHORT_ATTRIBUTE) {
        return attribute.length + 1;
    }
    return 1 + slice_count(attribute, ATTRIBUTE_MARK) + slice_count(attribute, VALUE_MARK) +
           slice_count(attribute, SUBVALUE_MARK);
}

bool vector_split(Evaluation *evaluation, Slice attribute, Vector *vector, Error *error) {
    Cell *cells = cells_allocate(evaluation, most_cells(attribute), error);
    if (!cells) {
        return false;
    }
    size_t count = 0;
    bool continues = false;
    bool has_subvalues = false;
    for (Slice rest = attribute;;) {
        Cell *cell = &cells[count++];
        size_t end = marks_first(rest);
        cell->text = (Slice){rest.data, end};
        cell->kind = integer_read(cell->text, &cell->integer) ? CELL_INTEGER : CELL_TEXT;
        cell->continues = continues;
        if (end == rest.length) {
            break;
        }
        if (!watch_check(&evaluation->watch, error)) {
            return false;
        }
        continues = rest.data[end] == SUBVALUE_MARK;
        has_subvalues |= continues;
        rest = (Slice){rest.data + end + 1, rest.length - end - 1};
    }
    *vector = (Vector){.cells = cells, .count = count, .has_subvalues = has_subvalues};
    return true;
}

bool vector_join(Evaluation *evaluation, const Vector *vector, Slice *attribute, Error *error) {
    if (vector->count == 1) {
        return cell_text(evaluation, vector->cells, attribute, error);
    }
    Buffer *out = evaluation_begin_result(evaluation);
    for (size_t i = 0; i < vector->count; i++) {
        const Cell *cell = &vector->cells[i];
        if (i > 0) {
            buffer_append_byte(out, cell->continues ? SUBVALUE_MARK : VALUE_MARK);
        }
        write_cell(out, cell);
        if (!evaluation_check_progress(evaluation, error)) {
            return false;
        }
    }
    return evaluation_end_result(evaluation, attribute, error);
}
