/* What depends on all the statements of a report: its levels, sort keys, totals and lines. */
#include "access/positioned/program.h"

#include <stdlib.h>

static Arena *arena_of(const Program *program) {
    return program->members->scope->arena;
}

static Order *end_of(const Program *program) {
    return program->orders + program->order_count;
}

static bool refuse_level(const Order *order, const char *complaint, size_t level, Error *error) {
    error_set(error, 0, "%s S%zu statement", complaint, level);
    return in_statement(order->written, error);
}

static bool settle_levels(Program *program, Error *error) {
    for (const Order *order = program->orders; order < end_of(program); order++) {
        if (order->kind == 'S' && order->label > 0) {
            if (program->breaks[order->label]) {
                return refuse_level(order, "there is another", order->label, error);
            }
            program->breaks[order->label] = order;
            program->levels = size_max(program->levels, order->label);
        }
    }
    for (size_t level = 1; level < program->levels; level++) {
        if (!program->breaks[level]) {
            return refuse_level(program->breaks[program->levels], "there is no", level, error);
        }
    }
    return true;
}

static bool check_order(const Program *program, Order *order, Error *error) {
    bool needs_level = order->kind == 'G' || (order->kind == 'T' && order->label != LEVEL_FINAL);
    if (needs_level && order->label > program->levels) {
        return refuse_level(order, "there is no", order->label, error);
    }
    order->mask = order->has_mask ? program->masks[order->mask_label] : NULL;
    if (order->has_mask && !order->mask) {
        error_set(error, 0, "there is no E%zu statement", order->mask_label);
        return in_statement(order->written, error);
    }
    if (program->controls[CONTROL_ALL] && order->kind != 'S') {
        error_set(error, 0, "ALL goes only with sort and output control statements");
        return in_statement(order->written, error);
    }
    return true;
}

static void add_key(const Order *order, Query *query) {
    const Column *column = &order->element.column;
    query->keys[query->key_count++] = (SortKey){.definition = column->definition,
                                                .descending = order->descending,
                                                .value_number = column->value_number};
}

/* The highest level is the most significant, and the first statement with none is the least. */
static bool settle_keys(const Program *program, Query *query, Error *error) {
    query->keys = ARENA_NEW(arena_of(program), SortKey, program->order_count + 1, error);
    if (!query->keys) {
        return false;
    }
    for (size_t level = program->levels; level > 0; level--) {
        add_key(program->breaks[level], query);
    }
    for (size_t i = program->order_count; i-- > 0;) {
        if (program->orders[i].kind == 'S' && program->orders[i].label == 0) {
            add_key(&program->orders[i], query);
        }
    }
    return true;
}

static bool add_to_tally(Program *program, Order *order, Error *error) {
    Tally *tally = &program->tallies[order->kind == 'R' ? 0 : order->label];
    Query *query = &tally->query;
    if (!tally->orders) {
        size_t room = program->order_count;
        tally->orders = ARENA_NEW(arena_of(program), const Order *, room, error);
        query->columns = ARENA_NEW(arena_of(program), Column, room, error);
        query->totals = ARENA_NEW(arena_of(program), const Column *, room, error);
        if (!tally->orders || !query->columns || !query->totals) {
            return false;
        }
    }
    size_t index = order->element.index = query->column_count++;
    tally->orders[index] = order;
    query->columns[index] = order->element.column;
    query->columns[index].role = COLUMN_TOTAL;
    query->totals[query->total_count++] = &query->columns[index];
    return true;
}

static bool settle_items(Program *program, Query *query, Error *error) {
    program->values = ARENA_NEW(arena_of(program), const Order *, program->order_count + 1, error);
    for (Order *order = program->orders; program->values && order < end_of(program); order++) {
        if (order->element.kind != ELEMENT_ITEM) {
            continue;
        }
        const Definition *definition = order->element.column.definition;
        unsigned uses = definition->uses | chain_uses(definition->conversion);
        query->counts_items = query->counts_items || (uses & USES_ITEM_COUNTER);
        if (order->is_total || order->kind == 'R') {
            if (!add_to_tally(program, order, error)) {
                return false;
            }
        } else if (order->kind != 'S' || order->label > 0) {
            order->element.index = program->value_count;
            program->values[program->value_count++] = order;
        }
    }
    return program->values != NULL;
}

/* A register that will ever be given a real literal, at any remove, is real from the start. */
static void settle_registers(Program *program) {
    for (size_t pass = 0; pass < REGISTER_COUNT; pass++) {
        for (const Order *order = program->orders; order < end_of(program); order++) {
            const Element *element = &order->element;
            bool is_real = element->kind == ELEMENT_REGISTER ? program->is_real[element->index]
                                                             : order->constant.is_real;
            if (order->kind == 'R' && is_real) {
                program->is_real[order->label] = true;
            }
        }
    }
}

/* A field and the line of a block that it is on. The numbers of lines may have gaps. */
typedef struct Placing {
    size_t line;
    const Order *order;
} Placing;

static int compare_placings(const void *one, const void *other) {
    const Placing *a = one;
    const Placing *b = other;
    if (a->line != b->line) {
        return a->line < b->line ? -1 : 1;
    }
    if (a->order->position != b->order->position) {
        return a->order->position < b->order->position ? -1 : 1;
    }
    return (a->order > b->order) - (a->order < b->order);
}

static void add_field(PrintLine *line, const Order *order) {
    Spacing *spacing = &line->spacing;
    line->fields[line->count++] = order;
    spacing->before = size_max(spacing->before, order->spacing.before);
    spacing->after = size_max(spacing->after, order->spacing.after);
    spacing->skips_before = spacing->skips_before || order->spacing.skips_before;
    spacing->skips_after = spacing->skips_after || order->spacing.skips_after;
}

/* Gives the line that a statement has in a block of some level, or 0 if it is not in the block. */
typedef size_t LineRule(const Program *program, const Order *order, size_t level);

static size_t line_in_heading(const Program *program, const Order *order, size_t level) {
    (void)program;
    (void)level;
    return order->kind == 'H' ? order->label : 0;
}

static size_t line_in_totals(const Program *program, const Order *order, size_t level) {
    (void)program;
    return order->kind == 'T' && order->label == level && order->position > 0 ? order->line : 0;
}

static size_t line_in_groups(const Order *order, size_t level) {
    return order->kind == 'G' && order->label <= level ? order->line : 0;
}

/* A D statement with no number shares the last group line, if there is one. */
static size_t line_in_entry(const Program *program, const Order *order, size_t level) {
    if (order->kind != 'D') {
        return line_in_groups(order, level);
    }
    size_t line = order->label > 0 ? LABEL_LIMIT + order->label : 1;
    for (const Order *other = program->orders; other < end_of(program); other++) {
        line = size_max(line, line_in_groups(other, level));
    }
    return line;
}

static bool make_block(const Program *program, LineRule *rule, size_t level, Block *block,
                       Error *error) {
    size_t room = program->order_count + 1;
    Placing *placings = ARENA_NEW(arena_of(program), Placing, room, error);
    const Order **fields = ARENA_NEW(arena_of(program), const Order *, room, error);
    block->lines = ARENA_NEW(arena_of(program), PrintLine, room, error);
    if (!placings || !fields || !block->lines) {
        return false;
    }
    size_t count = 0;
    for (const Order *order = program->orders; order < end_of(program); order++) {
        placings[count] = (Placing){rule(program, order, level), order};
        count += placings[count].line > 0;
    }
    qsort(placings, count, sizeof *placings, compare_placings);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || placings[i].line != placings[i - 1].line) {
            block->lines[block->count++].fields = &fields[i];
        }
        add_field(&block->lines[block->count - 1], placings[i].order);
    }
    return true;
}

static bool settle_blocks(Program *program, Error *error) {
    bool ok =
        make_block(program, line_in_heading, 0, &program->heading, error) &&
        make_block(program, line_in_totals, LEVEL_FINAL, &program->totals[LEVEL_FINAL], error);
    size_t lines = program->heading.count + program->totals[LEVEL_FINAL].count;
    for (size_t level = 0; ok && level <= program->levels; level++) {
        ok = make_block(program, line_in_entry, level, &program->entries[level], error) &&
             make_block(program, line_in_totals, level, &program->totals[level], error);
        lines += program->entries[level].count + program->totals[level].count;
    }
    return ok && (lines > 0 || program->controls[CONTROL_ALL] ||
                  FAIL(error, "the report has no H, D, G or T statement that prints anything"));
}

bool program_settle(Program *program, Query *query, Error *error) {
    bool ok = settle_levels(program, error);
    for (Order *order = program->orders; ok && order < end_of(program); order++) {
        ok = check_order(program, order, error);
    }
    settle_registers(program);
    return ok && settle_keys(program, query, error) && settle_items(program, query, error) &&
           settle_blocks(program, error);
}
