/* The F code: an expression in reverse Polish notation. Only its parser has a stack. */
#include "conv/codes/table.h"
#include "conv/expression/builder.h"

typedef struct Entry {
    const Step *step;
    struct Entry *below;
} Entry;

typedef struct Stack {
    Builder builder;
    Entry *top;
    size_t height;
    bool standard_order; /* FS and FE relate the second entry to the top one; F does the reverse */
} Stack;

typedef struct Operator {
    const char *name;
    const Operation *operation;
    const Operation *reversed; /* what a relation means in the plain F code */
} Operator;

/* A name stands before any other that is the start of it. */
static const Operator operators[] = {
    {"+", &operation_add, NULL},
    {"-", &operation_subtract, NULL},
    {"*", &operation_multiply, NULL},
    {"/", &operation_divide, NULL},
    {"R", &operation_remainder, NULL},
    {"I", &operation_integer_part, NULL},
    {"S", &operation_sum, NULL},
    {":", &operation_concatenate, NULL},
    {"[]", &operation_substring, NULL},
    {"[ ]", &operation_substring, NULL},
    {"&", &operation_and, NULL},
    {"!", &operation_or, NULL},
    {"=", &operation_equal, NULL},
    {"#", &operation_not_equal, NULL},
    {"<", &operation_less, &operation_greater},
    {">", &operation_greater, &operation_less},
    {"[", &operation_at_most, &operation_at_least},
    {"]", &operation_at_least, &operation_at_most},
};

/* Each rearranges the stack: it pops `takes` entries, numbered from the lowest, and pushes some. */
static const struct {
    const char *name;
    size_t takes;
    const char *pushes;
} shuffles[] = {
    {"P", 1, "00"},
    {"_", 2, "10"},
    {"^", 1, ""},
};

static bool push(Stack *stack, const Step *step, Error *error) {
    Entry *entry = step ? ARENA_NEW(stack->builder.scanner->host->arena, Entry, 1, error) : NULL;
    if (!entry) {
        return false;
    }
    *entry = (Entry){step, stack->top};
    stack->top = entry;
    stack->height++;
    return true;
}

/* Pops entries, the lowest first, for the element that begins at `start`. */
static bool pop(Stack *stack, size_t count, const Step **steps, Slice start, Error *error) {
    if (stack->height < count) {
        stack->builder.scanner->rest = start;
        return FAIL(error, "'%c' needs %zu on the stack, which holds %zu", start.data[0], count,
                    stack->height);
    }
    stack->height -= count;
    for (size_t i = count; i > 0; i--) {
        steps[i - 1] = stack->top->step;
        stack->top = stack->top->below;
    }
    return true;
}

/* The n of "*n", which divides the product by 10^n. */
static const Step *parse_descaling(Builder *builder, const Step *product, Error *error) {
    size_t places = 0;
    if (!scanner_count(builder->scanner, "a power of ten", DECIMAL_DIGITS - 1, &places, error)) {
        return NULL;
    }
    static const char power[] = "10000000000000000000000000000000000000";
    const Step *divisor = build_text(builder, (Slice){power, places + 1}, error);
    return build_binary(builder, &operation_divide, product, divisor, error);
}

static bool apply_operator(Stack *stack, const Operator *entry, Slice start, Error *error) {
    Builder *builder = &stack->builder;
    const Operation *operation =
        entry->reversed && !stack->standard_order ? entry->reversed : entry->operation;
    const Step *operands[OPERAND_LIMIT] = {0};
    if (!pop(stack, operation->arity, operands, start, error)) {
        return false;
    }
    const Step *step = build_step(builder, operation, operands, error);
    if (step && operation == &operation_multiply && is_digit(scanner_peek(builder->scanner))) {
        step = parse_descaling(builder, step, error);
    }
    return push(stack, step, error);
}

static bool apply_shuffle(Stack *stack, size_t takes, const char *pushes, Slice start,
                          Error *error) {
    const Step *taken[OPERAND_LIMIT] = {0};
    bool done = pop(stack, takes, taken, start, error);
    for (; done && *pushes; pushes++) {
        done = push(stack, taken[*pushes - '0'], error);
    }
    return done;
}

/* operand: 'C' number | operand of an A code ['R' | 'RR'] */
static const Step *parse_pushed(Builder *builder, Error *error) {
    if (!scanner_accept(builder->scanner, "C")) {
        const Step *operand = parse_operand(builder, "an operand or an operator", error);
        return parse_repeat(builder, operand, error);
    }
    Slice numeral;
    if (!scanner_accept_numeral(builder->scanner, &numeral)) {
        scanner_set_expected(builder->scanner, "a number", error);
        return NULL;
    }
    return build_text(builder, numeral, error);
}

/* element: '(' codes ')' | operator | shuffle | operand */
static bool parse_element(Stack *stack, Error *error) {
    Scanner *scanner = stack->builder.scanner;
    Slice start = scanner->rest;
    if (scanner_peek(scanner) == '(') {
        const Step *operand = NULL;
        return pop(stack, 1, &operand, start, error) &&
               push(stack, parse_conversion(&stack->builder, operand, error), error);
    }
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (scanner_accept(scanner, operators[i].name)) {
            return apply_operator(stack, &operators[i], start, error);
        }
    }
    for (size_t i = 0; i < COUNT_OF(shuffles); i++) {
        if (scanner_accept(scanner, shuffles[i].name)) {
            return apply_shuffle(stack, shuffles[i].takes, shuffles[i].pushes, start, error);
        }
    }
    return push(stack, parse_pushed(&stack->builder, error), error);
}

/* code: 'F' ['S;' | 'E;'] [element] {';' [element]}. Codes in parentheses need no semicolon. */
static bool parse(Scanner *scanner, void *form, Error *error) {
    Expression *expression = form;
    expression->keeps_fractions = scanner_accept(scanner, "E;");
    Stack stack = {.builder = builder_start(scanner, expression)};
    stack.standard_order = expression->keeps_fractions || scanner_accept(scanner, "S;");

    bool separated = true;
    for (scanner_skip_blanks(scanner); !scanner_at_end(scanner); scanner_skip_blanks(scanner)) {
        if (scanner_accept(scanner, ";")) {
            separated = true;
            continue;
        }
        if (!separated && scanner_peek(scanner) != '(') {
            return scanner_expected(scanner, "';'", error);
        }
        if (!parse_element(&stack, error)) {
            return false;
        }
        separated = false;
    }
    return stack.top ? builder_finish(&stack.builder, stack.top->step, error)
                     : FAIL(error, "the code leaves nothing on the stack");
}

const CodeKind function_code = {
    .form_size = sizeof(Expression),
    .parse = parse,
    .compute = expression_compute,
};
