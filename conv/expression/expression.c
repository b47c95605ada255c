#include "conv/expression/expression.h"

#include "conv/expression/shortcut.h"

static const Cell null_cell;

/* Walks the values of a vector, and past its end gives what stands in for them. */
typedef struct ValueWalk {
    const Vector *vector;
    size_t next;       /* the index of the cell after this value */
    const Cell *cells; /* the subvalues of this value */
    size_t count;
} ValueWalk;

typedef struct Lineup {
    ValueWalk walks[OPERAND_LIMIT];
    size_t arity;
    size_t width; /* the most subvalues that any operand has in this value */
} Lineup;

/* Turns to the value that starts at a cell. */
static void walk_to(ValueWalk *walk, size_t start) {
    const Vector *vector = walk->vector;
    size_t end = start + 1;
    while (end < vector->count && vector->cells[end].continues) {
        end++;
    }
    walk->cells = &vector->cells[start];
    walk->count = end - start;
}

static bool walk_next(ValueWalk *walk) {
    const Vector *vector = walk->vector;
    if (walk->next < vector->count) {
        walk_to(walk, walk->next);
        walk->next += walk->count;
        return true;
    }
    if (!(vector->repeat & REPEAT_VALUE)) {
        walk->cells = &null_cell;
        walk->count = 1;
    } else if (!(vector->repeat & REPEAT_LAST)) {
        walk_to(walk, 0);
    }
    return false;
}

static const Cell *walk_subvalue(const ValueWalk *walk, size_t index) {
    Repeat repeat = walk->vector->repeat;
    if (index < walk->count) {
        return &walk->cells[index];
    }
    if (!(repeat & REPEAT_SUBVALUE)) {
        return &null_cell;
    }
    return &walk->cells[repeat & REPEAT_LAST ? walk->count - 1 : 0];
}

static Lineup lineup_of(const Vector *const *vectors, size_t arity) {
    Lineup lineup = {.arity = arity};
    for (size_t i = 0; i < arity; i++) {
        lineup.walks[i] = (ValueWalk){.vector = vectors[i], .cells = &null_cell, .count = 1};
    }
    return lineup;
}

static bool lineup_next(Lineup *lineup) {
    bool more = false;
    lineup->width = 0;
    for (size_t i = 0; i < lineup->arity; i++) {
        more |= walk_next(&lineup->walks[i]);
        lineup->width = size_max(lineup->width, lineup->walks[i].count);
    }
    return more;
}

bool vectors_map(const Frame *frame, CellFunction *function, const Vector *const *vectors,
                 size_t arity, Vector *result, Error *error) {
    *result = (Vector){.repeat = REPEAT_BOTH};
    for (size_t i = 0; i < arity; i++) {
        result->repeat = repeat_of_both(result->repeat, vectors[i]->repeat);
        result->has_subvalues |= vectors[i]->has_subvalues;
    }
    const Watch *watch = &frame->evaluation->watch;
    for (Lineup lineup = lineup_of(vectors, arity); lineup_next(&lineup);) {
        if (!watch_check(watch, error)) {
            return false;
        }
        result->count += lineup.width;
    }
    Cell *cell = cells_allocate(frame->evaluation, result->count, error);
    if (!cell) {
        return false;
    }
    result->cells = cell;
    for (Lineup lineup = lineup_of(vectors, arity); lineup_next(&lineup);) {
        for (size_t at = 0; at < lineup.width; at++, cell++) {
            const Cell *operands[OPERAND_LIMIT];
            for (size_t i = 0; i < arity; i++) {
                operands[i] = walk_subvalue(&lineup.walks[i], at);
            }
            if (!watch_check(watch, error) || !function(frame, operands, cell, error)) {
                return false;
            }
            cell->continues = at > 0;
        }
    }
    return true;
}

static const Cell *value_at(const Vector *vector, size_t index) {
    if (index < vector->count) {
        return &vector->cells[index];
    }
    if (!(vector->repeat & REPEAT_VALUE)) {
        return &null_cell;
    }
    return &vector->cells[vector->repeat & REPEAT_LAST ? vector->count - 1 : 0];
}

/* Only for speed: vectors_map for the usual case, of two operands without subvalues. */
static bool map_pair(const Frame *frame, CellFunction *function, const Vector *a, const Vector *b,
                     Vector *result, Error *error) {
    size_t count = size_max(a->count, b->count);
    Cell *cells = cells_allocate(frame->evaluation, count, error);
    if (!cells) {
        return false;
    }
    *result =
        (Vector){.cells = cells, .count = count, .repeat = repeat_of_both(a->repeat, b->repeat)};
    for (size_t at = 0; at < count; at++) {
        const Cell *operands[] = {value_at(a, at), value_at(b, at)};
        if (!watch_check(&frame->evaluation->watch, error) ||
            !function(frame, operands, &cells[at], error)) {
            return false;
        }
        cells[at].continues = false;
    }
    return true;
}

static bool run_step(Frame *frame, Error *error) {
    const Step *step = frame->step;
    const Operation *operation = step->operation;
    Vector *result = &frame->results[step->number];
    if (operation->whole) {
        return watch_check(&frame->evaluation->watch, error) &&
               operation->whole(frame, step, result, error);
    }
    const Vector *a = frame_operand(frame, step, 0);
    const Vector *b = frame_operand(frame, step, 1);
    if (operation->arity == 2 && !a->has_subvalues && !b->has_subvalues) {
        return map_pair(frame, operation->each, a, b, result, error);
    }
    const Vector *vectors[OPERAND_LIMIT];
    for (size_t i = 0; i < operation->arity; i++) {
        vectors[i] = frame_operand(frame, step, i);
    }
    return vectors_map(frame, operation->each, vectors, operation->arity, result, error);
}

/* Kept out of line, so that the shortcut pays nothing for it. */
__attribute__((noinline)) static bool run_steps(const Expression *expression,
                                                Evaluation *evaluation, Slice previous,
                                                Slice *result, Error *error) {
    Vector *results =
        evaluation_allocate(evaluation, expression->step_count * sizeof *results, error);
    if (!results) {
        return false;
    }
    Frame frame = {expression, evaluation, previous, results, expression->first};
    for (; frame.step; frame.step = frame.step->next) {
        if (!run_step(&frame, error)) {
            return false;
        }
    }
    return vector_join(evaluation, &results[expression->result], result, error);
}

bool expression_compute(const void *form, Evaluation *evaluation, Slice previous, Slice *result,
                        Error *error) {
    const Expression *expression = form;
    return (expression->shortcut &&
            shortcut_take(expression->shortcut, evaluation, result, error)) ||
           run_steps(expression, evaluation, previous, result, error);
}
