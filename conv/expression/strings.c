/* The operations on text. */
#include "conv/expression/operations.h"

static bool concatenate(const Frame *frame, const Cell *const *operands, Cell *result,
                        Error *error) {
    Evaluation *evaluation = frame->evaluation;
    Slice left;
    Slice right;
    if (!cell_text(evaluation, operands[0], &left, error) ||
        !cell_text(evaluation, operands[1], &right, error) ||
        !evaluation_check_length(left.length + right.length, error)) {
        return false;
    }
    char *joined = evaluation_allocate(evaluation, left.length + right.length, error);
    *result = (Cell){.text = {joined, left.length + right.length}};
    return joined && long_text_copy(joined, left, &evaluation->watch, error) &&
           long_text_copy(joined + left.length, right, &evaluation->watch, error);
}

static bool substring(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    const Watch *watch = &frame->evaluation->watch;
    Slice text;
    size_t start = 0;
    size_t length = 0;
    if (!cell_text(frame->evaluation, operands[0], &text, error) ||
        !cell_count(operands[1], &start, error) || !cell_count(operands[2], &length, error) ||
        !long_text_drop(&text, size_max(start, 1) - 1, watch, error) ||
        !long_text_take(&text, length, watch, error)) {
        return false;
    }
    *result = cell_of_text(text);
    return true;
}

static bool convert(Frame *frame, const Step *step, Vector *result, Error *error) {
    Evaluation *evaluation = frame->evaluation;
    const Vector *operand = frame_operand(frame, step, 0);
    Slice text;
    if (!vector_join(evaluation, operand, &text, error) ||
        !chain_output(step->chain, evaluation, text, &text, error) ||
        !vector_split(evaluation, text, result, error)) {
        return false;
    }
    result->repeat = operand->repeat;
    return true;
}

const Operation operation_concatenate = {.arity = 2, .each = concatenate};
const Operation operation_substring = {.arity = 3, .each = substring};
const Operation operation_convert = {.arity = 1, .whole = convert};
