#include "conv/scanner.h"

#include "base/text.h"

bool scanner_at_end(const Scanner *scanner) {
    char next = scanner_peek(scanner);
    return next == VALUE_MARK || (next == ')' && scanner->in_parentheses);
}

bool scanner_only_blanks_left(const Scanner *scanner) {
    Scanner ahead = *scanner;
    scanner_skip_blanks(&ahead);
    return scanner_at_end(&ahead);
}

void scanner_skip_blanks(Scanner *scanner) {
    while (scanner_peek(scanner) == ' ') {
        scanner_skip(scanner, 1);
    }
}

bool scanner_accept(Scanner *scanner, const char *word) {
    Slice wanted = slice_of(word);
    if (!slice_starts_with_any_case(scanner->rest, wanted)) {
        return false;
    }
    scanner_skip(scanner, wanted.length);
    return true;
}

static void set_expected(const Scanner *scanner, const char *quote, const char *what,
                         Error *error) {
    char next = scanner_peek(scanner);
    if (next == VALUE_MARK) {
        error_set(error, 0, "expected %s%s%s, but the code ends", quote, what, quote);
    } else if ((unsigned char)next < ' ' || text_sequence_length(scanner->rest) == 0) {
        error_set(error, 0, "expected %s%s%s, found the byte X'%02X'", quote, what, quote,
                  (unsigned)(unsigned char)next);
    } else {
        Slice found = text_first(scanner->rest).bytes;
        error_set(error, 0, "expected %s%s%s, found '%.*s'", quote, what, quote, SLICE_ARGS(found));
    }
}

void scanner_set_expected(const Scanner *scanner, const char *what, Error *error) {
    set_expected(scanner, "", what, error);
}

bool scanner_expect(Scanner *scanner, const char *word, Error *error) {
    if (scanner_accept(scanner, word)) {
        return true;
    }
    set_expected(scanner, "'", word, error);
    return false;
}

bool scanner_accept_digit(Scanner *scanner, int *digit) {
    char next = scanner_peek(scanner);
    if (!is_digit(next)) {
        return false;
    }
    *digit = next - '0';
    scanner_skip(scanner, 1);
    return true;
}

Slice scanner_take_digits(Scanner *scanner) {
    return slice_take_while(&scanner->rest, is_digit);
}

bool scanner_accept_numeral(Scanner *scanner, Slice *numeral) {
    Slice start = scanner->rest;
    if (!scanner_accept(scanner, "-")) {
        scanner_accept(scanner, "+");
    }
    size_t digits = scanner_take_digits(scanner).length;
    if (scanner_accept(scanner, ".")) {
        digits += scanner_take_digits(scanner).length;
    }
    if (digits == 0) {
        scanner->rest = start;
    }
    *numeral = scanner_since(scanner, start);
    return digits > 0;
}

Slice scanner_take_character(Scanner *scanner) {
    if (is_mark(scanner_peek(scanner))) {
        return SLICE("");
    }
    Slice character = text_first(scanner->rest).bytes;
    scanner_skip(scanner, character.length);
    return character;
}

Slice scanner_take_until(Scanner *scanner, char stop) {
    Slice start = scanner->rest;
    while (!scanner_at_end(scanner) && scanner_peek(scanner) != stop) {
        scanner_skip(scanner, 1);
    }
    return scanner_since(scanner, start);
}

bool scanner_count(Scanner *scanner, const char *what, size_t limit, size_t *count, Error *error) {
    Slice start = scanner->rest;
    Slice digits = scanner_take_digits(scanner);
    if (digits.length == 0) {
        return scanner_expected(scanner, what, error);
    }
    if (!slice_to_count(digits, limit, count)) {
        scanner->rest = start;
        return FAIL(error, "the limit for %s is %zu", what, limit);
    }
    return true;
}

bool scanner_at_literal(const Scanner *scanner) {
    return is_quote(scanner_peek(scanner));
}

bool scanner_literal(Scanner *scanner, Slice *literal, Error *error) {
    char quote = scanner_peek(scanner);
    Slice inside = slice_drop(scanner->rest, 1);
    *literal = slice_take(inside, slice_find(inside, quote));
    if (literal->length == inside.length || has_marks(*literal)) {
        return FAIL(error, "the literal has no closing %c", quote);
    }
    scanner_skip(scanner, literal->length + 2);
    return true;
}

bool scanner_descend(Scanner *scanner, Error *error) {
    scanner->depth++;
    return scanner->depth <= CODE_NESTING_LIMIT ||
           FAIL(error, "the limit for nesting is %d levels", CODE_NESTING_LIMIT);
}

bool scanner_add_steps(Scanner *scanner, size_t steps, Error *error) {
    scanner->steps += steps;
    return scanner->steps <= CODE_STEP_LIMIT ||
           FAIL(error, "the limit for operations, with those of named attributes, is %d",
                CODE_STEP_LIMIT);
}
