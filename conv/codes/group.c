/* The G code: some of the fields that a separator divides a value into. */
#include "conv/codes/group.h"

#include "conv/codes/table.h"
#include "conv/evaluation.h"

Slice group_extract(const Group *group, Slice value) {
    Slice separator = group->separator;
    if (group->skip > 0) {
        value = slice_drop(value, slice_search(value, separator, group->skip) + separator.length);
    }
    return slice_take(value, group->count > 0 ? slice_search(value, separator, group->count) : 0);
}

/* code: 'G' [skip] separator count */
static bool parse(Scanner *scanner, void *form, Error *error) {
    Group *group = form;
    if (is_digit(scanner_peek(scanner)) &&
        !scanner_count(scanner, "a number of fields", CODE_COUNT_LIMIT, &group->skip, error)) {
        return false;
    }
    group->separator = scanner_take_character(scanner);
    if (group->separator.length == 0) {
        return scanner_expected(scanner, "a separator", error);
    }
    return scanner_count(scanner, "a number of fields", CODE_COUNT_LIMIT, &group->count, error);
}

static bool output(const void *form, Slice value, Conversion *conversion, Error *error) {
    return evaluation_append(conversion->evaluation, group_extract(form, value), error);
}

const CodeKind group_code = {.form_size = sizeof(Group), .parse = parse, .output = output};
