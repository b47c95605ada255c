/* The P code: the value, if it matches one of the patterns. */
#include "conv/codes/table.h"
#include "conv/evaluation.h"
#include "conv/match.h"

/* element: run | '...' | literal | any other character, which stands for itself */
static bool parse_element(MatchBuilder *builder, Scanner *scanner, Error *error) {
    if (is_digit(scanner_peek(scanner))) {
        MatchElement run = {0};
        return match_parse_run(scanner, CLASS_ALPHANUMERIC, &run, error) &&
               match_add(builder, run, error);
    }
    if (scanner_accept(scanner, "...")) {
        return match_add_any_text(builder, error);
    }
    Slice literal;
    if (scanner_at_literal(scanner)) {
        return scanner_literal(scanner, &literal, error) &&
               match_add_literal(builder, literal, error);
    }
    literal = scanner_take_character(scanner);
    return literal.length > 0 ? match_add_literal(builder, literal, error)
                              : scanner_expected(scanner, "')'", error);
}

/* pattern: '(' {element} ')'. Parentheses that pair off within it stand for themselves. */
static bool parse_pattern(MatchBuilder *builder, Scanner *scanner, Error *error) {
    if (!scanner_expect(scanner, "(", error) || !scanner_add_steps(scanner, 1, error)) {
        return false;
    }
    for (size_t open = 0; open > 0 || !scanner_accept(scanner, ")");) {
        open += scanner_peek(scanner) == '(';
        open -= scanner_peek(scanner) == ')';
        if (!parse_element(builder, scanner, error)) {
            return false;
        }
    }
    return true;
}

/* code: 'P' [';'] pattern {[';'] pattern} */
static bool parse(Scanner *scanner, void *form, Error *error) {
    MatchBuilder builder = match_start(scanner->host->arena, form);
    do {
        scanner_accept(scanner, ";");
        if (!parse_pattern(&builder, scanner, error)) {
            return false;
        }
        if (scanner_only_blanks_left(scanner)) {
            return true;
        }
    } while (match_add_alternative(&builder, error));
    return false;
}

static bool output(const void *form, Slice value, Conversion *conversion, Error *error) {
    bool matches = false;
    return match_test(form, value, &conversion->evaluation->watch, &matches, error) &&
           (!matches || evaluation_append(conversion->evaluation, value, error));
}

const CodeKind pattern_code = {.form_size = sizeof(Match), .parse = parse, .output = output};
