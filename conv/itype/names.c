/* The words of an I-type: tokens, names of attributes, and @ variables. */
#include "conv/itype/itype.h"

static bool is_word_byte(char byte) {
    return is_letter(byte) || is_digit(byte) || slice_has(SLICE("._$%"), byte) ||
           ((unsigned char)byte >= 0x80 && !is_mark(byte));
}

/* Operators, which may also be parts of a name. */
static bool is_joint(char byte) {
    return byte == '-' || byte == '#';
}

Slice itype_peek_word(Scanner *scanner) {
    scanner_skip_blanks(scanner);
    Slice rest = scanner->rest;
    return slice_take_while(&rest, is_word_byte);
}

bool itype_accept(Scanner *scanner, const char *token) {
    scanner_skip_blanks(scanner);
    return (!is_letter(token[0]) || itype_peek_word(scanner).length == strlen(token)) &&
           scanner_accept(scanner, token);
}

bool itype_expect(Scanner *scanner, const char *token, Error *error) {
    scanner_skip_blanks(scanner);
    return scanner_expect(scanner, token, error);
}

Slice itype_take_long_name(Scanner *scanner) {
    scanner_skip_blanks(scanner);
    Slice start = scanner->rest;
    while ((is_word_byte(scanner_peek(scanner)) || is_joint(scanner_peek(scanner))) &&
           scanner_since(scanner, start).length <= ITEM_ID_LIMIT) {
        scanner_skip(scanner, 1);
    }
    return scanner_since(scanner, start);
}

/* Shortens a run such as NET-PAY-TAX to the longest name that the host knows, if it knows any. */
static bool settle_name(const CodeHost *host, Slice *name, Error *error) {
    Slice run = *name;
    for (size_t length = run.length; length > 0; length--) {
        bool may_end =
            length == run.length || is_joint(run.data[length]) || run.data[length] == '$';
        bool found = false;
        if (may_end &&
            !host->has_attribute(host->context, slice_take(run, length), &found, error)) {
            return false;
        }
        if (found) {
            *name = slice_take(run, length);
            break;
        }
    }
    return true;
}

/* name: word {('-' | '#') word} ['$']. HP's BASIC puts the $ after the name of any text. */
const Step *itype_name(Parser *parser, Error *error) {
    Scanner *scanner = parser->scanner;
    Scanner ahead = *scanner;
    bool can_ask = scanner->host->has_attribute != NULL;
    Slice name = can_ask ? itype_take_long_name(&ahead) : itype_peek_word(&ahead);
    if (name.length == 0) {
        scanner_set_expected(scanner, "an operand", error);
        return NULL;
    }
    if (can_ask && !settle_name(scanner->host, &name, error)) {
        return NULL;
    }
    const Step *step = build_named(&parser->builder, name, error);
    if (step) {
        scanner_skip(scanner, name.length);
        scanner_accept(scanner, "$");
    }
    return step;
}

static const struct {
    const char *name;
    const char *text;
} constants[] = {
    {"AM", "\xFE"},  {"FM", "\xFE"}, {"VM", "\xFD"}, {"SM", "\xFC"},
    {"SVM", "\xFC"}, {"TRUE", "1"},  {"FALSE", "0"},
};

static const struct {
    const char *name;
    const Operation *operation;
} variables[] = {
    {"ID", &operation_attribute}, /* whose number is left at 0 */
    {"RECORD", &operation_record},   {"NI", &operation_item_counter},
    {"ND", &operation_detail_count}, {"NB", &operation_break_level},
};

/* @n is the result of statement n, and a bare @ that of the one before. */
static const Step *parse_result(Parser *parser, Slice digits, Error *error) {
    size_t number = parser->statement_count;
    if ((digits.length > 0 && !slice_to_count(digits, parser->statement_count, &number)) ||
        number == 0) {
        error_set(error, 0, "@%.*s stands for no earlier result", SLICE_ARGS(digits));
        return NULL;
    }
    scanner_skip(parser->scanner, digits.length);
    return parser->statements[number - 1];
}

static const Step *marked(Step *step, bool may_hold_marks) {
    if (step) {
        step->may_hold_marks = may_hold_marks;
    }
    return step;
}

const Step *itype_variable(Parser *parser, Error *error) {
    Scanner *scanner = parser->scanner;
    Builder *builder = &parser->builder;
    if (!is_letter(scanner_peek(scanner))) {
        Scanner ahead = *scanner;
        return parse_result(parser, scanner_take_digits(&ahead), error);
    }
    for (size_t i = 0; i < COUNT_OF(constants); i++) {
        if (itype_accept(scanner, constants[i].name)) {
            Slice text = slice_of(constants[i].text);
            return build_text(builder, text, error) ? marked(builder->last, has_marks(text)) : NULL;
        }
    }
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const Operation *operation = variables[i].operation;
        if (itype_accept(scanner, variables[i].name)) {
            return marked(build_leaf(builder, operation, error), operation == &operation_record);
        }
    }
    bool is_date = itype_accept(scanner, "DATE");
    if (is_date || itype_accept(scanner, "TIME")) {
        return build_clock(builder, is_date ? READING_DAY : READING_SECOND, error);
    }
    Slice name = itype_peek_word(scanner);
    error_set(error, 0, "there is no variable named @%.*s", SLICE_ARGS(name));
    return NULL;
}
