/* The A code: an expression in the usual infix notation. */
#include "conv/codes/table.h"
#include "conv/expression/builder.h"
#include "conv/infix.h"

static const struct {
    const char *opening;
    const Operation *operation;
} functions[] = {
    {"I(", &operation_integer_part},
    {"R(", &operation_remainder},
    {"S(", &operation_sum},
};

static const Step *parse_expression(Builder *builder, Priority floor, Error *error);
static const Step *parse_term(Builder *builder, Error *error);

static bool accept_word(Builder *builder, const char *word) {
    scanner_skip_blanks(builder->scanner);
    return scanner_accept(builder->scanner, word);
}

/* An expression and the word that must follow it. */
static const Step *parse_until(Builder *builder, const char *closer, Error *error) {
    const Step *step = parse_expression(builder, PRIORITY_ANY, error);
    return step && scanner_expect(builder->scanner, closer, error) ? step : NULL;
}

/* arguments: expression {',' expression} closer. They follow `first`, if there is one. */
static const Step *parse_arguments(Builder *builder, const Operation *operation, const Step *first,
                                   const char *closer, Error *error) {
    const Step *operands[OPERAND_LIMIT] = {first};
    for (size_t i = first ? 1 : 0; i < operation->arity; i++) {
        operands[i] = parse_until(builder, i + 1 < operation->arity ? "," : closer, error);
        if (!operands[i]) {
            return NULL;
        }
    }
    return build_step(builder, operation, operands, error);
}

/* branch: [word expression]. A branch that is left out is null. */
static const Step *parse_branch(Builder *builder, const char *word, const Operation *entry,
                                const Step *condition, Error *error) {
    if (!accept_word(builder, word)) {
        return build_text(builder, SLICE(""), error);
    }
    Step *start = build_step(builder, entry, &condition, error);
    if (!start) {
        return NULL;
    }
    const Step *branch = parse_expression(builder, PRIORITY_ANY, error);
    start->branch_end = builder->last;
    return branch;
}

/* choice: 'IF' expression ['THEN' expression] ['ELSE' expression] ['END'], with some branch */
static const Step *parse_choice(Builder *builder, Error *error) {
    const Step *condition = parse_expression(builder, PRIORITY_ANY, error);
    if (!condition) {
        return NULL;
    }
    Scanner ahead = *builder->scanner;
    if (!scanner_accept(&ahead, "THEN") && !scanner_accept(&ahead, "ELSE")) {
        scanner_set_expected(builder->scanner, "THEN or ELSE", error);
        return NULL;
    }
    const Step *yes = parse_branch(builder, "THEN", &operation_then, condition, error);
    const Step *no = yes ? parse_branch(builder, "ELSE", &operation_else, condition, error) : NULL;
    if (no) {
        accept_word(builder, "END");
    }
    return build_step(builder, &operation_choose, (const Step *[]){condition, yes, no}, error);
}

/* primary: '-' term | '(' expression ')' | choice | function '(' arguments | operand */
static const Step *parse_primary(Builder *builder, Error *error) {
    if (accept_word(builder, "-")) {
        const Step *zero = build_integer(builder, 0, error);
        const Step *term = zero ? parse_term(builder, error) : NULL;
        return build_binary(builder, &operation_subtract, zero, term, error);
    }
    if (accept_word(builder, "(")) {
        return parse_until(builder, ")", error);
    }
    if (accept_word(builder, "IF")) {
        return parse_choice(builder, error);
    }
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (accept_word(builder, functions[i].opening)) {
            return parse_arguments(builder, functions[i].operation, NULL, ")", error);
        }
    }
    return parse_operand(builder, "an operand", error);
}

/* term: primary {'R' | 'RR' | '(' codes ')' | '[' start ',' length ']'} */
static const Step *parse_term(Builder *builder, Error *error) {
    Scanner *scanner = builder->scanner;
    const Step *term = scanner_descend(scanner, error) ? parse_primary(builder, error) : NULL;
    while (term) {
        if (accept_word(builder, "[")) {
            term = parse_arguments(builder, &operation_substring, term, "]", error);
        } else if (scanner_peek(scanner) == '(') {
            term = parse_conversion(builder, term, error);
        } else if (scanner_peek(scanner) == 'R') {
            term = parse_repeat(builder, term, error);
        } else {
            break;
        }
    }
    scanner->depth--;
    return term;
}

/* expression: term {operator term}. It takes the blanks that follow it. */
static const Step *parse_expression(Builder *builder, Priority floor, Error *error) {
    const Step *left = parse_term(builder, error);
    while (left) {
        Scanner ahead = *builder->scanner;
        const Infix *infix = infix_accept(&ahead, scanner_accept, NULL, 0);
        if (!infix || infix->priority <= floor) {
            break;
        }
        *builder->scanner = ahead;
        const Step *right = parse_expression(builder, infix->priority, error);
        left = build_binary(builder, infix->operation, left, right, error);
    }
    return left;
}

/* Takes the "n;" of the An form, and gives n, or else -1. A lone digit is an attribute. */
static int accept_scale(Scanner *scanner) {
    Scanner ahead = *scanner;
    int places = 0;
    if (!scanner_accept_digit(&ahead, &places) || !scanner_accept(&ahead, ";")) {
        return -1;
    }
    *scanner = ahead;
    return places;
}

/* code: 'A' [';' | 'E;' | digit ';'] expression */
static bool parse(Scanner *scanner, void *form, Error *error) {
    Expression *expression = form;
    int places = accept_scale(scanner);
    expression->keeps_fractions = places >= 0 || scanner_accept(scanner, "E;");
    scanner_accept(scanner, ";");

    Builder builder = builder_start(scanner, expression);
    const Step *result = parse_expression(&builder, PRIORITY_ANY, error);
    if (result && !scanner_at_end(scanner)) {
        return scanner_expected(scanner, "an operator", error);
    }
    if (result && places >= 0) {
        const Step *exponent = build_integer(&builder, places, error);
        result = build_binary(&builder, &operation_scale, result, exponent, error);
    }
    return builder_finish(&builder, result, error);
}

const CodeKind algebraic_code = {
    .form_size = sizeof(Expression),
    .parse = parse,
    .compute = expression_compute,
};

static bool starts_with_if(Scanner rest) {
    return scanner_accept(&rest, "IF");
}

/* Before an IF, the A may be left out. */
const CodeKind algebraic_if_code = {
    .form_size = sizeof(Expression),
    .fits = starts_with_if,
    .parse = parse,
    .compute = expression_compute,
};
