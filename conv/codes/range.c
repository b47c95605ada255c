/* The R code: the value, if it is a number in one of the ranges. */
#include "base/collate.h"
#include "base/decimal.h"
#include "conv/codes/table.h"

typedef struct Range {
    Slice low;
    Slice high;
    struct Range *next;
} Range;

static bool parse_bound(Scanner *scanner, Slice *bound, Error *error) {
    scanner_skip_blanks(scanner);
    return scanner_accept_numeral(scanner, bound) || scanner_expected(scanner, "a number", error);
}

/* code: 'R' [';'] range {separator range}; range: number separator number */
static bool parse(Scanner *scanner, void *form, Error *error) {
    scanner_accept(scanner, ";");
    for (Range *range = form; range; range = range->next) {
        if (!scanner_add_steps(scanner, 1, error) || !parse_bound(scanner, &range->low, error)) {
            return false;
        }
        if (!scanner_at_end(scanner)) {
            scanner_take_character(scanner);
        }
        if (!parse_bound(scanner, &range->high, error)) {
            return false;
        }
        if (scanner_only_blanks_left(scanner)) {
            return true;
        }
        scanner_take_character(scanner);
        range->next = ARENA_NEW(scanner->host->arena, Range, 1, error);
    }
    return false;
}

static bool output(const void *form, Slice value, Conversion *conversion, Error *error) {
    Numeral numeral;
    if (!numeral_read(value, &numeral)) {
        return true;
    }
    for (const Range *range = form; range; range = range->next) {
        if (!watch_check(&conversion->evaluation->watch, error)) {
            return false;
        }
        if (collate_compare(JUSTIFY_RIGHT, value, range->low) >= 0 &&
            collate_compare(JUSTIFY_RIGHT, value, range->high) <= 0) {
            buffer_append(conversion->out, value);
            break;
        }
    }
    return true;
}

const CodeKind range_code = {.form_size = sizeof(Range), .parse = parse, .output = output};
