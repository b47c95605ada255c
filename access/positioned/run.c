/*
 * A program as a sink. The workers encode each entry's values and its part of every total. Then,
 * entry by entry: the T lines of the levels that have broken, the registers, the G and D lines.
 */
#include "access/positioned/press.h"
#include "access/positioned/seen.h"
#include "base/record.h"

enum {
    QUOTIENT_PLACES = 12, /* of a real register */
    PRODUCT_PLACES = 20
};

typedef struct Run {
    const Program *program;
    Press press;
    Evaluator evaluator; /* for the conversions of totals */
    Buffer kept;         /* the record of the last entry, */
    Slice *values;       /* and its values */
    Total *totals[LEVEL_FINAL + 1];
    uint64_t entry_count;
    uint64_t starts[LEVEL_FINAL + 1]; /* the count when each level's group began */
    Slice *total_texts;
    Total *parts; /* of the current entry, for one tally */
    Seen *seen;   /* by order */
} Run;

static Slice id_of(Row *row, const Order *order) {
    const Item *members = row_evaluation(row)->members;
    return members ? members[member_of(order->element.column.definition)].id : row_item(row).id;
}

/* A worker's state is room for the totals of a tally. */
static bool encode_tally(const Tally *tally, Row *row, Buffer *record, Error *error) {
    size_t size = tally->query.total_count * sizeof(Total);
    if (!summary_add_row(&tally->query, row, memset(row->state, 0, size), error)) {
        return false;
    }
    record_put(record, row->state, size);
    for (size_t i = 0; i < tally->query.total_count; i++) {
        if (tally->orders[i]->no_repeat) {
            record_put_field(record, id_of(row, tally->orders[i]));
        }
    }
    return true;
}

/* Breaks and masks take the intermediate form. */
static bool encode_entry(const void *context, Row *row, Buffer *record, Error *error) {
    const Program *program = ((const Run *)context)->program;
    for (size_t i = 0; i < program->value_count; i++) {
        const Order *order = program->values[i];
        bool is_converted = order->kind != 'S' && !order->mask;
        Slice value;
        if (!(is_converted ? column_text : column_value)(&order->element.column, row, &value,
                                                         error)) {
            return false;
        }
        record_put_field(record, value);
    }
    for (const Tally *tally = program->tallies; tally <= &program->tallies[LEVEL_FINAL]; tally++) {
        if (tally->orders && !encode_tally(tally, row, record, error)) {
            return false;
        }
    }
    return true;
}

static Seen *seen_by(const Run *run, const Order *order) {
    return &run->seen[order - run->program->orders];
}

static bool print_totals(Run *run, size_t level, Error *error) {
    const Program *program = run->program;
    const Query *query = &program->tallies[level].query;
    Figures *figures = &run->press.figures;
    Summary summary = {.count = run->entry_count - run->starts[level],
                       .totals = run->totals[level]};
    run->starts[level] = run->entry_count;
    figures->totals = run->totals[level];
    if (!summary_show(query, &summary, level == LEVEL_FINAL ? BREAK_LEVEL_GRAND_TOTAL : level,
                      &run->evaluator.evaluation, run->total_texts, error) ||
        !press_print(&run->press, &program->totals[level], false, error)) {
        return false;
    }
    memset(run->totals[level], 0, query->total_count * sizeof(Total));
    for (const Order *order = program->orders; order < program->orders + program->order_count;
         order++) {
        if (order->kind == 'T' && order->label == level) {
            seen_release(seen_by(run, order));
            if (order->position == 0) {
                figures->registers[order->element.index].value = (Decimal){0};
            }
        }
    }
    return true;
}

static bool print_totals_up_to(Run *run, size_t level, Error *error) {
    bool ok = true;
    for (size_t lower = 1; ok && lower <= level; lower++) {
        ok = print_totals(run, lower, error);
    }
    return ok;
}

/* The highest level whose value is not that of the last entry; 0 if there is none. */
static size_t find_break(const Run *run, Slice record) {
    const Program *program = run->program;
    size_t level = run->entry_count > 0 ? 0 : program->levels;
    for (size_t i = 0; i < program->value_count; i++) {
        const Order *order = program->values[i];
        Slice value = record_take_field(&record);
        if (order->kind == 'S' && order->label > level && !slice_equal(value, run->values[i]) &&
            (has_marks(value) || has_marks(run->values[i]) ||
             collate_compare(order->element.column.definition->justification, value,
                             run->values[i]) != 0)) {
            level = order->label;
        }
    }
    return level;
}

/* Whether a statement takes this entry. Under NOREPEAT, its item's id is next in the record. */
static bool takes_entry(const Run *run, const Order *order, Slice *record, bool *takes,
                        Error *error) {
    *takes = true;
    return !order->no_repeat ||
           seen_add(seen_by(run, order), record_take_field(record), takes, error);
}

static bool divide(Number *quotient, Decimal divisor, Error *error) {
    int places = quotient->is_real ? QUOTIENT_PLACES : 0;
    return decimal_divide(quotient->value, divisor, places + quotient->is_real, &quotient->value,
                          error) &&
           decimal_rescale(&quotient->value, places, ROUND_HALF_AWAY, error);
}

static bool multiply(Decimal *product, Decimal factor, Error *error) {
    return decimal_multiply(*product, factor, product, error) &&
           (product->scale <= PRODUCT_PLACES ||
            decimal_rescale(product, PRODUCT_PLACES, ROUND_HALF_AWAY, error));
}

static bool calculate(Arithmetic arithmetic, Number *number, Number operand, Error *error) {
    Decimal *value = &number->value;
    Decimal other = decimal_trim(operand.value);
    *value = decimal_trim(*value);
    number->is_real = number->is_real || operand.is_real;
    switch (arithmetic) {
    case ARITHMETIC_ADD:
        return decimal_add(*value, other, value, error);
    case ARITHMETIC_SUBTRACT:
        return decimal_subtract(*value, other, value, error);
    case ARITHMETIC_MULTIPLY:
        return multiply(value, other, error);
    case ARITHMETIC_DIVIDE:
        return divide(number, other, error);
    case ARITHMETIC_LOAD:
        break;
    }
    *value = other;
    return true;
}

static Number operand_of(const Run *run, const Order *order) {
    const Element *element = &order->element;
    if (element->kind == ELEMENT_ITEM) {
        Decimal value = run->parts[element->index].number;
        return (Number){value, value.scale > 0};
    }
    return element->kind == ELEMENT_REGISTER ? run->press.figures.registers[element->index]
                                             : order->constant;
}

static bool run_registers(Run *run, Slice *record, Error *error) {
    const Program *program = run->program;
    record_take(record, run->parts, program->tallies[0].query.total_count * sizeof(Total));
    for (const Order *order = program->orders; order < program->orders + program->order_count;
         order++) {
        bool takes = false;
        if (order->kind != 'R') {
            continue;
        }
        if (!takes_entry(run, order, record, &takes, error) ||
            (takes && !calculate(order->arithmetic, &run->press.figures.registers[order->label],
                                 operand_of(run, order), error))) {
            return in_statement(order->written, error);
        }
    }
    return true;
}

static bool add_totals(Run *run, size_t level, Slice *record, Error *error) {
    const Tally *tally = &run->program->tallies[level];
    record_take(record, run->parts, tally->query.total_count * sizeof(Total));
    for (size_t i = 0; i < tally->query.total_count; i++) {
        bool takes = false;
        if (!takes_entry(run, tally->orders[i], record, &takes, error)) {
            return false;
        }
        run->parts[i] = takes ? run->parts[i] : (Total){0};
    }
    return summary_add(&tally->query, &(Summary){.totals = run->totals[level]},
                       &(Summary){.totals = run->parts}, error);
}

static bool accept_entry(void *context, Slice record, Error *error) {
    Run *run = context;
    const Program *program = run->program;
    size_t level = find_break(run, record);
    if (run->entry_count > 0 && !print_totals_up_to(run, level, error)) {
        return false;
    }
    run->entry_count++;
    buffer_reset(&run->kept);
    buffer_append(&run->kept, record);
    if (!buffer_check(&run->kept, error)) {
        return false;
    }
    record = buffer_slice(&run->kept);
    for (size_t i = 0; i < program->value_count; i++) {
        run->values[i] = record_take_field(&record);
    }
    bool ok = run_registers(run, &record, error);
    for (size_t each = 1; ok && each <= LEVEL_FINAL; each++) {
        ok = !program->tallies[each].orders || add_totals(run, each, &record, error);
    }
    return ok && press_print(&run->press, &program->entries[level],
                             program->controls[CONTROL_UNIFYDETAIL], error);
}

static bool prepare(Run *run, const Scope *scope, Error *error) {
    const Program *program = run->program;
    size_t room = program->order_count + 1;
    evaluator_init(&run->evaluator, program->members->dictionary, scope->transaction, 1);
    run->press.figures.values = run->values = ARENA_NEW(scope->arena, Slice, room, error);
    run->press.figures.total_texts = run->total_texts = ARENA_NEW(scope->arena, Slice, room, error);
    run->parts = ARENA_NEW(scope->arena, Total, room, error);
    run->seen = ARENA_NEW(scope->arena, Seen, room, error);
    bool ok = run->values && run->total_texts && run->parts && run->seen;
    for (size_t level = 1; ok && level <= LEVEL_FINAL; level++) {
        run->totals[level] = ARENA_NEW(scope->arena, Total, room, error);
        ok = run->totals[level] != NULL;
    }
    for (size_t i = 0; i < REGISTER_COUNT; i++) {
        run->press.figures.registers[i].is_real = program->is_real[i];
    }
    return ok;
}

bool program_run(const Program *program, Execution *execution, Error *error) {
    Run run = {.program = program};
    Sink sink = {.context = &run,
                 .encode = encode_entry,
                 .accept = accept_entry,
                 .state_size = program->order_count * sizeof(Total)};
    bool ok = press_open(&run.press, program, execution, error) &&
              prepare(&run, &execution->request->scope, error) &&
              pipeline_run(execution, &sink, error) &&
              (run.entry_count == 0 || (print_totals_up_to(&run, program->levels, error) &&
                                        print_totals(&run, LEVEL_FINAL, error))) &&
              press_finish(&run.press, execution, error);
    for (size_t i = 0; run.seen && i < program->order_count; i++) {
        seen_release(&run.seen[i]);
    }
    evaluator_finish(&run.evaluator);
    buffer_release(&run.kept);
    press_release(&run.press);
    return ok;
}
