/* The operations that bring in constants, attributes and counters. */
#include "conv/expression/operations.h"

static bool constant(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)frame;
    (void)error;
    *result = (Vector){.cells = &step->constant, .count = 1, .repeat = REPEAT_BOTH};
    return true;
}

/* On a break line, what the report does not total is zero. */
static bool split_data(Evaluation *evaluation, Slice data, Vector *result, Error *error) {
    bool missing = evaluation->totals && data.length == 0;
    return vector_split(evaluation, missing ? SLICE("0") : data, result, error);
}

static bool attribute(Frame *frame, const Step *step, Vector *result, Error *error) {
    Slice data;
    return evaluation_attribute(frame->evaluation, step->amc, &data, error) &&
           split_data(frame->evaluation, data, result, error);
}

static bool named_data(Evaluation *evaluation, const NamedAttribute *named, Slice *data,
                       Error *error) {
    return evaluation_attribute(evaluation, named->amc, data, error) &&
           chain_output(named->correlative, evaluation, *data, data, error);
}

/* A total has been through its correlative. Failing one, a formula works on the other totals. */
static bool named_total(Evaluation *evaluation, const NamedAttribute *named, Slice *total,
                        Error *error) {
    const BreakTotals *totals = evaluation->totals;
    bool is_formula = chain_uses(named->correlative) & USES_ITEM;
    bool is_dummy = is_formula && named->amc == AMC_ITEM_ID; /* unrelated formulas share it */
    if (totals->find(totals->context, named->name, named->amc, total) ||
        (!is_dummy && totals->find(totals->context, SLICE(""), named->amc, total))) {
        return true;
    }
    *total = SLICE("");
    return !is_formula || chain_output(named->correlative, evaluation, *total, total, error);
}

static bool named(Frame *frame, const Step *step, Vector *result, Error *error) {
    Evaluation *evaluation = frame->evaluation;
    Slice data;
    bool found = evaluation->totals ? named_total(evaluation, &step->named, &data, error)
                                    : named_data(evaluation, &step->named, &data, error);
    if (!found) {
        error_prefix(error, "%.*s", SLICE_ARGS(step->named.name));
        return false;
    }
    return split_data(evaluation, data, result, error);
}

static bool previous(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)step;
    return vector_split(frame->evaluation, frame->previous, result, error);
}

static bool give_count(const Frame *frame, uint64_t count, Vector *result, Error *error) {
    Cell *cell = vector_single(frame->evaluation, REPEAT_BOTH, result, error);
    if (cell) {
        cell_set_integer(cell, (int64_t)count);
    }
    return cell != NULL;
}

static bool item_counter(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)step;
    return give_count(frame, frame->evaluation->item_counter, result, error);
}

static bool detail_count(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)step;
    const Evaluation *evaluation = frame->evaluation;
    return give_count(frame, evaluation->totals ? evaluation->detail_count : 1, result, error);
}

static bool break_level(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)step;
    return give_count(frame, frame->evaluation->break_level, result, error);
}

static bool attribute_count(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)step;
    return give_count(frame, item_attribute_count(frame->evaluation->item), result, error);
}

static bool size_of_item(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)step;
    return give_count(frame, item_size(frame->evaluation->item), result, error);
}

static bool null_at(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    (void)frame;
    (void)operands;
    (void)error;
    *result = (Cell){0};
    return true;
}

/* A vector with every position that the code's own value has, or any attribute that it reads. */
static bool all_positions(Frame *frame, Vector *positions, Error *error) {
    if (!vector_split(frame->evaluation, frame->previous, positions, error)) {
        return false;
    }
    for (const Step *step = frame->expression->first; step; step = step->next) {
        if (!step->operation->gives_data) {
            continue;
        }
        Vector known = *positions;
        Vector data;
        if (!step->operation->whole(frame, step, &data, error) ||
            !vectors_map(frame, null_at, (const Vector *[]){&known, &data}, 2, positions, error)) {
            return false;
        }
    }
    return true;
}

static bool count_positions(Frame *frame, bool of_subvalues, Vector *result, Error *error) {
    Vector positions;
    if (!all_positions(frame, &positions, error)) {
        return false;
    }
    Cell *cells = cells_allocate(frame->evaluation, positions.count, error);
    if (!cells) {
        return false;
    }
    size_t count = 0;
    int64_t number = 0;
    for (size_t i = 0; i < positions.count; i++) {
        if (!watch_check(&frame->evaluation->watch, error)) {
            return false;
        }
        bool continues = positions.cells[i].continues;
        if (of_subvalues || !continues) {
            number = of_subvalues && !continues ? 1 : number + 1;
            cell_set_integer(&cells[count], number);
            cells[count++].continues = continues;
        }
    }
    *result = (Vector){cells, count, REPEAT_SUBVALUE, of_subvalues && positions.has_subvalues};
    return true;
}

static bool value_counter(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)step;
    return count_positions(frame, false, result, error);
}

static bool subvalue_counter(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)step;
    return count_positions(frame, true, result, error);
}

static bool repeat(Frame *frame, const Step *step, Vector *result, Error *error) {
    (void)error;
    *result = *frame_operand(frame, step, 0);
    result->repeat |= step->repeat;
    return true;
}

const Operation operation_constant = {.whole = constant};
const Operation operation_attribute = {.whole = attribute, .uses = USES_ITEM, .gives_data = true};
const Operation operation_named = {.whole = named, .uses = USES_ITEM, .gives_data = true};
const Operation operation_previous = {.whole = previous};
const Operation operation_item_counter = {.whole = item_counter, .uses = USES_ITEM_COUNTER};
const Operation operation_detail_count = {.whole = detail_count, .uses = USES_ITEM};
const Operation operation_break_level = {.whole = break_level, .uses = USES_ITEM};
const Operation operation_attribute_count = {.whole = attribute_count, .uses = USES_ITEM};
const Operation operation_item_size = {.whole = size_of_item, .uses = USES_ITEM};
const Operation operation_value_counter = {.whole = value_counter, .uses = USES_ITEM};
const Operation operation_subvalue_counter = {.whole = subvalue_counter, .uses = USES_ITEM};
const Operation operation_repeat = {.arity = 1, .whole = repeat};
