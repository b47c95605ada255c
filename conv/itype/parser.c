/* The grammar of I-types. */
#include "conv/codes/table.h"
#include "conv/infix.h"
#include "conv/itype/itype.h"

/* Those that an A code lacks. */
static const Infix own_operators[] = {
    {"**", PRIORITY_POWER, &operation_power},
    {"^", PRIORITY_POWER, &operation_power},
    {"CAT", PRIORITY_CONCATENATION, &operation_concatenate},
    {"><", PRIORITY_RELATION, &operation_not_equal},
    {"MATCHES", PRIORITY_RELATION, &operation_matches},
    {"MATCH", PRIORITY_RELATION, &operation_matches},
};

static const Step *parse_expression(Parser *parser, Priority floor, Error *error);

static const Infix *accept_operator(Scanner *scanner) {
    return infix_accept(scanner, itype_accept, own_operators, COUNT_OF(own_operators));
}

static bool at_branch(Scanner ahead) {
    return itype_accept(&ahead, "THEN") || itype_accept(&ahead, "ELSE");
}

/* branch: [word expression]. A branch that is left out is null. */
static const Step *parse_branch(Parser *parser, const char *word, const Operation *entry,
                                const Step *condition, Error *error) {
    Builder *builder = &parser->builder;
    if (!itype_accept(parser->scanner, word)) {
        return build_text(builder, SLICE(""), error);
    }
    Step *start = build_unary(builder, entry, condition, error);
    if (!start) {
        return NULL;
    }
    const Step *branch = itype_expression(parser, error);
    start->branch_end = builder->last;
    return branch;
}

/* choice: 'IF' expression ['THEN' expression] ['ELSE' expression], with a branch at least */
static const Step *parse_choice(Parser *parser, Error *error) {
    Builder *builder = &parser->builder;
    const Step *condition =
        itype_operand(builder, AS_WHOLE, itype_expression(parser, error), error);
    if (!condition) {
        return NULL;
    }
    if (!at_branch(*parser->scanner)) {
        scanner_set_expected(parser->scanner, "THEN or ELSE", error);
        return NULL;
    }
    const Step *yes = parse_branch(parser, "THEN", &operation_then, condition, error);
    const Step *no = yes ? parse_branch(parser, "ELSE", &operation_else, condition, error) : NULL;
    if (!no) {
        return NULL;
    }
    Step *step =
        build_step(builder, &operation_choose, (const Step *[]){condition, yes, no}, error);
    if (step) {
        step->may_hold_marks = yes->may_hold_marks || no->may_hold_marks;
    }
    return step;
}

/* signed: ('-' | '+') expression, of powers only */
static const Step *parse_signed(Parser *parser, const Operation *operation, Error *error) {
    const Step *operands[OPERAND_LIMIT] = {build_integer(&parser->builder, 0, error)};
    operands[1] = operands[0] ? parse_expression(parser, PRIORITY_PRODUCT, error) : NULL;
    return itype_apply(&parser->builder, operation, BY_VALUE, operands, error);
}

/* negation: 'NOT' expression, up to any AND or OR */
static const Step *parse_negation(Parser *parser, Error *error) {
    const Step *operands[OPERAND_LIMIT] = {parse_expression(parser, PRIORITY_AND, error)};
    return itype_apply(&parser->builder, &operation_not, AS_WHOLE, operands, error);
}

static bool at_call(Scanner ahead) {
    Slice word = itype_peek_word(&ahead);
    scanner_skip(&ahead, word.length);
    return word.length > 0 && is_letter(word.data[0]) && itype_accept(&ahead, "(");
}

/* A word such as 2ND.LINE is a name. */
static bool accept_number(Scanner *scanner, Slice *numeral) {
    Slice word = itype_peek_word(scanner);
    Scanner ahead = *scanner;
    if (!scanner_accept_numeral(&ahead, numeral) || numeral->length < word.length) {
        return false;
    }
    *scanner = ahead;
    return true;
}

/* primary: signed | '(' expression ')' | choice | call | negation | variable | constant | name */
static const Step *parse_primary(Parser *parser, Error *error) {
    Scanner *scanner = parser->scanner;
    bool minus = itype_accept(scanner, "-");
    if (minus || itype_accept(scanner, "+")) {
        return parse_signed(parser, minus ? &operation_subtract : &operation_add, error);
    }
    if (itype_accept(scanner, "(")) {
        const Step *step = itype_expression(parser, error);
        return step && itype_expect(scanner, ")", error) ? step : NULL;
    }
    if (itype_accept(scanner, "IF")) {
        return parse_choice(parser, error);
    }
    if (at_call(*scanner)) {
        return itype_call(parser, error);
    }
    if (itype_accept(scanner, "NOT")) {
        return parse_negation(parser, error);
    }
    if (itype_accept(scanner, "@")) {
        return itype_variable(parser, error);
    }
    Slice text;
    if (scanner_at_literal(scanner)) {
        return scanner_literal(scanner, &text, error) ? build_text(&parser->builder, text, error)
                                                      : NULL;
    }
    return accept_number(scanner, &text) ? build_text(&parser->builder, text, error)
                                         : itype_name(parser, error);
}

/* subscripts: expression {',' expression} closer. Gives their number, of three at most, or 0. */
static size_t parse_subscripts(Parser *parser, const char *closer, const Step **subscripts,
                               Error *error) {
    size_t count = 0;
    do {
        subscripts[count] = parse_expression(parser, PRIORITY_RELATION, error);
        if (!subscripts[count++]) {
            return 0;
        }
    } while (count < OPERAND_LIMIT - 1 && itype_accept(parser->scanner, ","));
    return itype_expect(parser->scanner, closer, error) ? count : 0;
}

/* substring: '[' length ']' | '[' start ',' length ']' | '[' delimiter ',' first ',' count ']' */
static const Step *parse_substring(Parser *parser, const Step *text, Error *error) {
    static const Operation *const operations[] = {&operation_tail, &operation_substring,
                                                  &operation_field};
    const Step *operands[OPERAND_LIMIT] = {text};
    size_t count = parse_subscripts(parser, "]", operands + 1, error);
    return count ? itype_apply(&parser->builder, operations[count - 1], AS_WHOLE, operands, error)
                 : NULL;
}

/* extraction: '<' attribute [',' value [',' subvalue]] '>' */
static const Step *parse_extraction(Parser *parser, const Step *text, Error *error) {
    const Step *zero = build_integer(&parser->builder, 0, error);
    const Step *operands[OPERAND_LIMIT] = {text, zero, zero, zero};
    return zero && parse_subscripts(parser, ">", operands + 1, error)
               ? itype_apply(&parser->builder, &operation_extract, AS_WHOLE, operands, error)
               : NULL;
}

static bool may_follow_term(Scanner ahead) {
    scanner_skip_blanks(&ahead);
    return scanner_at_end(&ahead) || slice_has(SLICE(",;)[]"), scanner_peek(&ahead)) ||
           at_branch(ahead) || accept_operator(&ahead);
}

static bool at_logic(Scanner ahead) {
    const Infix *infix = accept_operator(&ahead);
    return infix && infix->priority <= PRIORITY_AND;
}

/* Skips a word, a literal or one byte. */
static void skip_token(Scanner *scanner) {
    size_t length = itype_peek_word(scanner).length;
    if (scanner_at_literal(scanner)) {
        length = slice_find(slice_drop(scanner->rest, 1), scanner_peek(scanner)) + 2;
    }
    scanner_skip(scanner, size_max(length, 1));
    scanner_skip_blanks(scanner);
}

/* A '<' opens an extraction if a '>' closes it within the relation, and no operand follows that. */
static bool at_extraction(Scanner ahead) {
    if (!itype_accept(&ahead, "<") || slice_has(SLICE("=>"), scanner_peek(&ahead))) {
        return false;
    }
    int angles = 1;
    int brackets = 0;
    for (; !scanner_at_end(&ahead) && angles < CODE_NESTING_LIMIT; skip_token(&ahead)) {
        char next = scanner_peek(&ahead);
        brackets += slice_has(SLICE("(["), next) - slice_has(SLICE(")]"), next);
        if (brackets > 0) {
            continue;
        }
        if (brackets < 0 || next == ';' || at_branch(ahead) || at_logic(ahead)) {
            return false;
        }
        angles += (next == '<') - (next == '>');
        if (angles == 0) {
            scanner_skip(&ahead, 1);
            return may_follow_term(ahead);
        }
    }
    return false;
}

/* term: primary {substring | extraction} */
static const Step *parse_term(Parser *parser, Error *error) {
    Scanner *scanner = parser->scanner;
    const Step *term = scanner_descend(scanner, error) ? parse_primary(parser, error) : NULL;
    while (term) {
        if (itype_accept(scanner, "[")) {
            term = parse_substring(parser, term, error);
        } else if (at_extraction(*scanner) && itype_accept(scanner, "<")) {
            term = parse_extraction(parser, term, error);
        } else {
            break;
        }
    }
    scanner->depth--;
    return term;
}

/* As after WITH, a relation in a condition holds if it does for any value. */
static const Step *build_test(Builder *builder, const Operation *relation, const Step *left,
                              const Step *right, Error *error) {
    const Step *sides[OPERAND_LIMIT] = {left, right};
    for (size_t i = 0; i < 2; i++) {
        Manner manner = i == 1 && relation == &operation_matches ? AS_WHOLE : BY_VALUE;
        sides[i] = build_unary(builder, &operation_spread,
                               itype_operand(builder, manner, sides[i], error), error);
    }
    Step *step = build_step(builder, relation, sides, error);
    return build_unary(builder, &operation_any, itype_prepare(builder, step, right, error), error);
}

static const Step *build_infix(Parser *parser, const Infix *infix, const Step *left,
                               const Step *right, Error *error) {
    Builder *builder = &parser->builder;
    if (infix->priority == PRIORITY_RELATION && parser->role == EXPRESSION_CONDITION) {
        return build_test(builder, infix->operation, left, right, error);
    }
    Manner manner = infix->priority >= PRIORITY_SUM ? BY_VALUE : AS_WHOLE;
    const Step *operands[OPERAND_LIMIT] = {left, right};
    Step *step = itype_apply(builder, infix->operation, manner, operands, error);
    return itype_prepare(builder, step, right, error);
}

/* In BASIC, AND ranks with OR. Only in a condition does it bind first. */
static Priority priority_of(const Parser *parser, const Infix *infix) {
    bool lowered = parser->role != EXPRESSION_CONDITION && infix->priority == PRIORITY_AND;
    return lowered ? PRIORITY_OR : infix->priority;
}

/* expression: term {operator term}, for the operators that bind more tightly than `floor` */
static const Step *parse_expression(Parser *parser, Priority floor, Error *error) {
    const Step *left = parse_term(parser, error);
    while (left) {
        Scanner ahead = *parser->scanner;
        const Infix *infix = accept_operator(&ahead);
        if (!infix || priority_of(parser, infix) <= floor) {
            break;
        }
        *parser->scanner = ahead;
        const Step *right = parse_expression(parser, priority_of(parser, infix), error);
        left = right ? build_infix(parser, infix, left, right, error) : NULL;
    }
    return left;
}

const Step *itype_expression(Parser *parser, Error *error) {
    return parse_expression(parser, PRIORITY_ANY, error);
}

/* itype: expression {';' expression} [';'] */
static bool parse(Scanner *scanner, Expression *expression, ExpressionRole role, Error *error) {
    Parser parser = {builder_start(scanner, expression), scanner, .role = role};
    expression->keeps_fractions = true;
    const Step *result = NULL;
    do {
        if (parser.statement_count == STATEMENT_LIMIT) {
            return FAIL(error, "the limit for expressions in a row is %d", STATEMENT_LIMIT);
        }
        result = itype_expression(&parser, error);
        if (!result) {
            return false;
        }
        parser.statements[parser.statement_count++] = result;
    } while (itype_accept(scanner, ";") && !scanner_only_blanks_left(scanner));
    scanner_skip_blanks(scanner);
    if (scanner->rest.length > 0) {
        return scanner_at_end(scanner) ? FAIL(error, "an expression cannot hold a value mark")
                                       : scanner_expected(scanner, "an operator", error);
    }
    return builder_finish(&parser.builder, itype_result(&parser.builder, result, error), error);
}

static bool parse_value(Scanner *scanner, void *form, Error *error) {
    return parse(scanner, form, EXPRESSION_VALUE, error);
}

static bool parse_condition(Scanner *scanner, void *form, Error *error) {
    return parse(scanner, form, EXPRESSION_CONDITION, error);
}

const CodeKind itype_code = {
    .form_size = sizeof(Expression),
    .parse = parse_value,
    .compute = expression_compute,
};

const CodeKind condition_code = {
    .form_size = sizeof(Expression),
    .parse = parse_condition,
    .compute = expression_compute,
};
