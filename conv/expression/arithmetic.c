/*
 * The arithmetic of expressions. Each operation first tries 64-bit integers. That is only for
 * speed: the decimal path below it gives the same answers.
 */
#include "conv/expression/operations.h"

enum {
    QUOTIENT_PLACES = 9 /* where fractions are kept */
};

typedef bool DecimalFunction(Decimal a, Decimal b, Decimal *result, Error *error);

static bool read_operand(const Frame *frame, const Cell *cell, Decimal *number, Error *error) {
    return cell_number(cell, number, error) && (frame->expression->keeps_fractions ||
                                                decimal_rescale(number, 0, ROUND_TRUNCATE, error));
}

/* Kept out of line, so that the integer paths need no stack frame. */
__attribute__((noinline)) static bool in_decimals(const Frame *frame, DecimalFunction *function,
                                                  const Cell *const *operands, Cell *result,
                                                  Error *error) {
    Decimal a;
    Decimal b;
    return read_operand(frame, operands[0], &a, error) &&
           read_operand(frame, operands[1], &b, error) && function(a, b, &a, error) &&
           cell_of_decimal(frame->evaluation, a, result, error);
}

static bool are_integers(const Cell *const *operands) {
    return operands[0]->kind == CELL_INTEGER && operands[1]->kind == CELL_INTEGER;
}

static bool give_integer(int64_t integer, Cell *result) {
    cell_set_integer(result, integer);
    return true;
}

static bool add(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    int64_t sum = 0;
    if (are_integers(operands) &&
        !__builtin_add_overflow(operands[0]->integer, operands[1]->integer, &sum)) {
        return give_integer(sum, result);
    }
    return in_decimals(frame, decimal_add, operands, result, error);
}

static bool subtract(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    int64_t difference = 0;
    if (are_integers(operands) &&
        !__builtin_sub_overflow(operands[0]->integer, operands[1]->integer, &difference)) {
        return give_integer(difference, result);
    }
    return in_decimals(frame, decimal_subtract, operands, result, error);
}

static bool multiply(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    int64_t product = 0;
    if (are_integers(operands) &&
        !__builtin_mul_overflow(operands[0]->integer, operands[1]->integer, &product)) {
        return give_integer(product, result);
    }
    return in_decimals(frame, decimal_multiply, operands, result, error);
}

static bool whole_quotient(Decimal a, Decimal b, Decimal *quotient, Error *error) {
    return decimal_divide(a, b, 0, quotient, error);
}

static bool fractional_quotient(Decimal a, Decimal b, Decimal *quotient, Error *error) {
    return decimal_divide(a, b, QUOTIENT_PLACES, quotient, error);
}

static bool divide(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    if (frame->expression->keeps_fractions) {
        return in_decimals(frame, fractional_quotient, operands, result, error);
    }
    if (are_integers(operands) && operands[1]->integer > 0) {
        return give_integer(operands[0]->integer / operands[1]->integer, result);
    }
    return in_decimals(frame, whole_quotient, operands, result, error);
}

static bool modulo(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    if (are_integers(operands) && operands[1]->integer > 0) {
        return give_integer(operands[0]->integer % operands[1]->integer, result);
    }
    return in_decimals(frame, decimal_remainder, operands, result, error);
}

/* By squaring. */
static bool decimal_power(Decimal base, Decimal exponent, Decimal *result, Error *error) {
    const Decimal one = {1, 0};
    exponent = decimal_trim(exponent);
    if (exponent.scale > 0) {
        return FAIL(error, "an exponent must be a whole number");
    }
    *result = one;
    base = decimal_trim(base);
    for (Int128 left = exponent.units; left != 0; left /= 2) {
        if ((left % 2 != 0 && !decimal_multiply(*result, base, result, error)) ||
            (left / 2 != 0 && !decimal_multiply(base, base, &base, error))) {
            return false;
        }
    }
    return exponent.units >= 0 || fractional_quotient(one, *result, result, error);
}

static bool power(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    return in_decimals(frame, decimal_power, operands, result, error);
}

static bool magnitude(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Decimal number;
    if (!read_operand(frame, operands[0], &number, error)) {
        return false;
    }
    number.units = number.units < 0 ? -number.units : number.units;
    return cell_of_decimal(frame->evaluation, number, result, error);
}

static bool shift_and_truncate(const Frame *frame, const Cell *cell, int places, Cell *result,
                               Error *error) {
    Decimal number;
    return cell_number(cell, &number, error) && decimal_shift(&number, places, error) &&
           decimal_rescale(&number, 0, ROUND_TRUNCATE, error) &&
           cell_of_decimal(frame->evaluation, number, result, error);
}

static bool integer_part(const Frame *frame, const Cell *const *operands, Cell *result,
                         Error *error) {
    return shift_and_truncate(frame, operands[0], 0, result, error);
}

static bool scale(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    if (!cell_is_number(operands[0])) {
        *result = *operands[0];
        return true;
    }
    return shift_and_truncate(frame, operands[0], (int)operands[1]->integer, result, error);
}

static bool sum_in_decimals(const Frame *frame, const Vector *terms, Cell *result, Error *error) {
    Decimal total = {0};
    for (size_t i = 0; i < terms->count; i++) {
        Decimal term;
        if (!watch_check(&frame->evaluation->watch, error) ||
            !read_operand(frame, &terms->cells[i], &term, error) ||
            !decimal_add(total, term, &total, error)) {
            return false;
        }
    }
    return cell_of_decimal(frame->evaluation, total, result, error);
}

static bool sum(Frame *frame, const Step *step, Vector *result, Error *error) {
    const Vector *terms = frame_operand(frame, step, 0);
    Cell *cell = vector_single(frame->evaluation, REPEAT_NONE, result, error);
    if (!cell) {
        return false;
    }
    int64_t total = 0;
    for (size_t i = 0; i < terms->count; i++) {
        const Cell *term = &terms->cells[i];
        if (term->kind != CELL_INTEGER || __builtin_add_overflow(total, term->integer, &total)) {
            return sum_in_decimals(frame, terms, cell, error);
        }
    }
    return give_integer(total, cell);
}

static bool sum_lowest(Frame *frame, const Step *step, Vector *result, Error *error) {
    const Vector *terms = frame_operand(frame, step, 0);
    if (!terms->has_subvalues) {
        return sum(frame, step, result, error);
    }
    Cell *cells = cells_allocate(frame->evaluation, terms->count, error);
    if (!cells) {
        return false;
    }
    *result = (Vector){.cells = cells};
    for (size_t start = 0; start < terms->count;) {
        Vector value = {.cells = &terms->cells[start], .count = 1};
        while (start + value.count < terms->count && value.cells[value.count].continues) {
            value.count++;
        }
        if (!sum_in_decimals(frame, &value, &cells[result->count++], error)) {
            return false;
        }
        start += value.count;
    }
    return true;
}

const Operation operation_add = {.arity = 2, .each = add};
const Operation operation_subtract = {.arity = 2, .each = subtract};
const Operation operation_multiply = {.arity = 2, .each = multiply};
const Operation operation_divide = {.arity = 2, .each = divide};
const Operation operation_remainder = {.arity = 2, .each = modulo};
const Operation operation_integer_part = {.arity = 1, .each = integer_part};
const Operation operation_sum = {.arity = 1, .whole = sum};
const Operation operation_scale = {.arity = 2, .each = scale};
const Operation operation_power = {.arity = 2, .each = power};
const Operation operation_magnitude = {.arity = 1, .each = magnitude};
const Operation operation_sum_lowest = {.arity = 1, .whole = sum_lowest};
