#include "access/sentence/statement.h"

#define QUOTES SLICE("\"'\\")

bool statement_at_end(Statement *statement) {
    statement->rest = slice_trim(statement->rest);
    return statement->rest.length == 0;
}

bool statement_at_literal(Statement *statement) {
    return !statement_at_end(statement) && slice_has(QUOTES, statement->rest.data[0]);
}

bool statement_accept(Statement *statement, const char *token) {
    Slice wanted = slice_of(token);
    if (statement_at_end(statement) || !slice_starts_with_any_case(statement->rest, wanted)) {
        return false;
    }
    Slice after = slice_drop(statement->rest, wanted.length);
    if (is_letter(token[wanted.length - 1]) && after.length > 0 &&
        (is_letter(after.data[0]) || is_digit(after.data[0]) ||
         slice_has(SLICE(".-_"), after.data[0]))) {
        return false;
    }
    statement->rest = after;
    return true;
}

Slice statement_take_word(Statement *statement) {
    size_t length = 0;
    for (bool more = !statement_at_end(statement); more && length < statement->rest.length;) {
        more = !slice_has(SLICE(" \t,;:()\"'\\"), statement->rest.data[length]);
        length += more;
    }
    Slice word = slice_take(statement->rest, length);
    statement->rest = slice_drop(statement->rest, length);
    return word;
}

bool statement_expected(Statement *statement, const char *what, Error *error) {
    if (statement_at_end(statement)) {
        return FAIL_AT(error, statement->rest, "expected %s, but the statement ends", what);
    }
    Statement ahead = *statement;
    Slice found = statement_take_word(&ahead);
    found = found.length > 0 ? found : slice_take(statement->rest, 1);
    return FAIL_AT(error, found, "expected %s, found '%.*s'", what, SLICE_ARGS(found));
}

bool statement_expect(Statement *statement, const char *token, Error *error) {
    const char quoted[] = {'\'', token[0], '\'', '\0'};
    return statement_accept(statement, token) ||
           statement_expected(statement, token[1] ? token : quoted, error);
}

bool statement_expect_end(Statement *statement, Error *error) {
    return statement_at_end(statement) ||
           statement_expected(statement, "the end of the statement", error);
}

bool statement_name(Statement *statement, const char *what, Slice *name, Error *error) {
    if (!statement_at_literal(statement)) {
        *name = statement_take_word(statement);
        return name->length > 0 || statement_expected(statement, what, error);
    }
    Slice quote = slice_take(statement->rest, 1);
    Slice inside = slice_drop(statement->rest, 1);
    *name = slice_take(inside, slice_find(inside, quote.data[0]));
    statement->rest = slice_drop(inside, name->length + 1);
    return name->length < inside.length ||
           FAIL_AT(error, quote, "this %c is never closed", quote.data[0]);
}

bool statement_number(Statement *statement, const char *what, size_t low, size_t high,
                      size_t *number, Error *error) {
    Slice word = statement_take_word(statement);
    if (word.length == 0) {
        return statement_expected(statement, what, error);
    }
    return (slice_to_count(word, high, number) && *number >= low) ||
           FAIL_AT(error, word, "%s must be from %zu to %zu, not '%.*s'", what, low, high,
                   SLICE_ARGS(word));
}

Slice statement_take_until(Statement *statement, const char *stops) {
    Slice text = statement->rest;
    size_t length = 0;
    for (int depth = 0; length < text.length; length++) {
        char byte = text.data[length];
        if (depth <= 0 && slice_has(slice_of(stops), byte)) {
            break;
        }
        depth += slice_has(SLICE("(["), byte) - slice_has(SLICE(")]"), byte);
        if (slice_has(QUOTES, byte)) {
            length += slice_find(slice_drop(text, length + 1), byte) + 1;
        }
    }
    statement->rest = slice_drop(text, length);
    return slice_trim(slice_take(text, length));
}
