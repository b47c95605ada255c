#include "conv/expression/builder.h"

#include "conv/code.h"
#include "conv/expression/shortcut.h"

static const struct {
    const char *name;
    const Operation *operation;
} special_operands[] = {
    {"LPV", &operation_previous},       {"V", &operation_previous},
    {"NA", &operation_attribute_count}, {"NB", &operation_break_level},
    {"ND", &operation_detail_count},    {"NI", &operation_item_counter},
    {"NL", &operation_item_size},       {"NS", &operation_subvalue_counter},
    {"NV", &operation_value_counter},
};

Builder builder_start(Scanner *scanner, Expression *expression) {
    return (Builder){.scanner = scanner, .expression = expression, .steps_before = scanner->steps};
}

bool builder_finish(Builder *builder, const Step *result, Error *error) {
    if (!result) {
        return false;
    }
    builder->expression->result = result->number;
    size_t steps = builder->scanner->steps - builder->steps_before;
    return scanner_add_steps(builder->scanner, builder->counters * steps, error) &&
           shortcut_plan(builder->expression, builder->scanner->host->arena, error);
}

Step *build_step(Builder *builder, const Operation *operation, const Step *const *operands,
                 Error *error) {
    Step model = {.operation = operation, .number = builder->expression->step_count};
    for (size_t i = 0; i < operation->arity; i++) {
        if (!operands[i]) {
            return NULL;
        }
        model.operands[i] = operands[i]->number;
    }
    Scanner *scanner = builder->scanner;
    Step *step = ARENA_NEW(scanner->host->arena, Step, 1, error);
    if (!step || !scanner_add_steps(scanner, 1, error)) {
        return NULL;
    }
    *step = model;
    *(builder->last ? &builder->last->next : &builder->expression->first) = step;
    builder->last = step;
    builder->expression->step_count++;
    builder->counters +=
        operation == &operation_value_counter || operation == &operation_subvalue_counter;
    scanner->uses |= operation->uses;
    return step;
}

Step *build_leaf(Builder *builder, const Operation *operation, Error *error) {
    const Step *none[OPERAND_LIMIT] = {0};
    return build_step(builder, operation, none, error);
}

const Step *build_binary(Builder *builder, const Operation *operation, const Step *left,
                         const Step *right, Error *error) {
    const Step *operands[OPERAND_LIMIT] = {left, right};
    return build_step(builder, operation, operands, error);
}

Step *build_unary(Builder *builder, const Operation *operation, const Step *operand, Error *error) {
    const Step *operands[OPERAND_LIMIT] = {operand};
    return build_step(builder, operation, operands, error);
}

static const Step *build_constant(Builder *builder, Cell constant, Error *error) {
    Step *step = build_leaf(builder, &operation_constant, error);
    if (step) {
        step->constant = constant;
    }
    return step;
}

const Step *build_text(Builder *builder, Slice text, Error *error) {
    return build_constant(builder, cell_of_text(text), error);
}

const Step *build_integer(Builder *builder, int64_t integer, Error *error) {
    return build_constant(builder, (Cell){.kind = CELL_INTEGER, .integer = integer}, error);
}

const Step *build_clock(Builder *builder, ClockReading reading, Error *error) {
    Moment now = builder->scanner->host->settings.now;
    builder->scanner->uses |= USES_CLOCK;
    return build_integer(builder, reading == READING_DAY ? now.day : now.second, error);
}

static void note_amc(Scanner *scanner, size_t amc) {
    if (amc == AMC_ITEM_COUNTER) {
        scanner->uses |= USES_ITEM_COUNTER;
    }
}

const Step *build_named(Builder *builder, Slice name, Error *error) {
    Scanner *scanner = builder->scanner;
    const CodeHost *host = scanner->host;
    if (!host->find_attribute) {
        error_set(error, 0, "there is no dictionary in which to find %.*s", SLICE_ARGS(name));
        return NULL;
    }
    Step *step = build_leaf(builder, &operation_named, error);
    if (!step || !host->find_attribute(host->context, name, &step->named, error) ||
        !scanner_add_steps(scanner, chain_steps(step->named.correlative), error)) {
        return NULL;
    }
    scanner->uses |= chain_uses(step->named.correlative);
    note_amc(scanner, step->named.amc);
    return step;
}

bool at_plain_operand(const Scanner *scanner) {
    return is_digit(scanner_peek(scanner)) || scanner_at_literal(scanner);
}

const Step *parse_plain_operand(Builder *builder, Error *error) {
    Scanner *scanner = builder->scanner;
    if (scanner_at_literal(scanner)) {
        Slice text;
        return scanner_literal(scanner, &text, error) ? build_text(builder, text, error) : NULL;
    }
    Step *step = build_leaf(builder, &operation_attribute, error);
    if (!step || !scanner_count(scanner, "an attribute number", AMC_LIMIT, &step->amc, error)) {
        return NULL;
    }
    note_amc(scanner, step->amc);
    return step;
}

/* What follows "N(". A name may hold any character, and parentheses if they pair off. */
static const Step *parse_name(Builder *builder, Error *error) {
    Scanner *scanner = builder->scanner;
    Slice start = scanner->rest;
    size_t open = 0;
    for (char next = scanner_peek(scanner); next != VALUE_MARK && (next != ')' || open > 0);
         next = scanner_peek(scanner)) {
        open += next == '(';
        open -= next == ')';
        scanner_skip(scanner, 1);
    }
    Slice name = slice_trim(scanner_since(scanner, start));
    if (name.length == 0) {
        scanner_set_expected(scanner, "an attribute name", error);
        return NULL;
    }
    if (!scanner_expect(scanner, ")", error)) {
        return NULL;
    }
    const Step *step = build_named(builder, name, error);
    if (!step) {
        scanner->rest = start;
    }
    return step;
}

const Step *parse_operand(Builder *builder, const char *what, Error *error) {
    Scanner *scanner = builder->scanner;
    if (at_plain_operand(scanner)) {
        return parse_plain_operand(builder, error);
    }
    if (scanner_accept(scanner, "N(")) {
        return parse_name(builder, error);
    }
    for (size_t i = 0; i < COUNT_OF(special_operands); i++) {
        if (scanner_accept(scanner, special_operands[i].name)) {
            return build_leaf(builder, special_operands[i].operation, error);
        }
    }
    bool is_date = scanner_accept(scanner, "D");
    if (is_date || scanner_accept(scanner, "T")) {
        return build_clock(builder, is_date ? READING_DAY : READING_SECOND, error);
    }
    scanner_set_expected(scanner, what, error);
    return NULL;
}

const Step *build_repeat(Builder *builder, const Step *operand, Repeat repeat, Error *error) {
    Step *step = build_unary(builder, &operation_repeat, operand, error);
    if (step) {
        step->repeat = repeat;
    }
    return step;
}

const Step *parse_repeat(Builder *builder, const Step *operand, Error *error) {
    if (!operand || !scanner_accept(builder->scanner, "R")) {
        return operand;
    }
    scanner_accept(builder->scanner, "R");
    return build_repeat(builder, operand, REPEAT_BOTH, error);
}

const Step *parse_conversion(Builder *builder, const Step *operand, Error *error) {
    Step *step = build_unary(builder, &operation_convert, operand, error);
    return step && chain_parse_nested(builder->scanner, &step->chain, error) ? step : NULL;
}
