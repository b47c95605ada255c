/* Cutting a condition at its ANDs, so that each part can be tested as early as possible. */
#include "conv/itype/itype.h"

#include "base/one_of.h"

/* A literal, a name or one byte. */
static Slice take_token(Scanner *scanner) {
    Slice token = itype_take_long_name(scanner);
    if (token.length == 0) {
        Slice inside = slice_drop(scanner->rest, 1);
        bool quoted = scanner_at_literal(scanner);
        token =
            slice_take(scanner->rest, quoted ? slice_find(inside, scanner_peek(scanner)) + 2 : 1);
        scanner_skip(scanner, token.length);
    }
    return token;
}

Slice condition_take_conjunct(Slice *condition) {
    Slice whole = *condition;
    Slice cut = {0};
    int depth = 0;
    *condition = SLICE("");
    for (Scanner scanner = {.rest = whole}; scanner.rest.length > 0;) {
        Slice token = take_token(&scanner);
        depth += is_one_of(token, SLICE("( [")) - is_one_of(token, SLICE(") ]"));
        /* These bind more loosely than AND. */
        if (depth == 0 && is_one_of(token, SLICE("OR ! IF ;"))) {
            return whole;
        }
        if (depth == 0 && !cut.data && is_one_of(token, SLICE("AND &"))) {
            cut = token;
        }
    }
    if (!cut.data) {
        return whole;
    }
    Slice first = slice_take(whole, (size_t)(cut.data - whole.data));
    *condition = slice_drop(whole, first.length + cut.length);
    return first;
}
