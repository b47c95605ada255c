/* The D code, and DI, which is the same with input and output exchanged. */
#include "conv/codes/date.h"

#include "conv/codes/table.h"

/* What the code says, before it is turned into parts. */
typedef struct Layout {
    int year_digits;
    Slice separator;
    bool swapped;  /* by E */
    bool modified; /* in square brackets */
} Layout;

static bool at_punctuation(const Scanner *scanner) {
    char next = scanner_peek(scanner);
    return !scanner_at_end(scanner) && !is_mark(next) && !is_letter(next) && !is_digit(next);
}

static bool parse_year_digits(Scanner *scanner, Layout *layout, Error *error) {
    char next = scanner_peek(scanner);
    if (is_digit(next) && next - '0' > YEAR_DIGITS) {
        return FAIL(error, "a year has 0 to %d digits", YEAR_DIGITS);
    }
    scanner_accept_digit(scanner, &layout->year_digits);
    return true;
}

/* group: separator digit */
static void accept_group(Scanner *scanner, Group *group) {
    Scanner ahead = *scanner;
    Slice separator = at_punctuation(&ahead) ? scanner_take_character(&ahead) : SLICE("");
    int skip = 0;
    if (separator.length > 0 && scanner_accept_digit(&ahead, &skip)) {
        *group = (Group){separator, (size_t)skip, 1};
        *scanner = ahead;
    }
}

static size_t usual_width(DateUnit unit, const Layout *layout) {
    if (unit == DATE_YEAR) {
        return (size_t)layout->year_digits;
    }
    return unit == DATE_DAY || unit == DATE_MONTH ? 2 : 0;
}

static DatePart *add_part(DateForm *form, DateUnit unit, const Layout *layout) {
    DatePart *part = &form->parts[form->part_count++];
    *part = (DatePart){.unit = unit, .width = usual_width(unit, layout)};
    part->follower = layout->separator.length > 0 ? layout->separator : SLICE(" ");
    return part;
}

/* An A asks for the name of a month or a weekday. */
static void accept_name(Scanner *scanner, DatePart *part) {
    if ((part->unit == DATE_MONTH || part->unit == DATE_WEEKDAY) && scanner_accept(scanner, "A")) {
        part->by_name = true;
        part->width = 0;
    }
}

/* part: 'D' | 'M' ['A'] | 'Y' | 'J' | 'Q' | 'W' ['A'] */
static bool parse_part(Scanner *scanner, DateForm *form, const Layout *layout, Error *error) {
    if (form->part_count == DATE_PART_LIMIT) {
        return FAIL(error, "the limit for the parts of a date is %d", DATE_PART_LIMIT);
    }
    DateUnit unit = (DateUnit)scanner_peek(scanner);
    if (unit == DATE_YEAR && layout->year_digits == 0) {
        return FAIL(error, "the year is asked for, but with no digits");
    }
    scanner_skip(scanner, 1);
    accept_name(scanner, add_part(form, unit, layout));
    return true;
}

/* modifier: ['Z' | 'A'] [width] [literal] */
static bool parse_modifier(Scanner *scanner, DatePart *part, Error *error) {
    part->no_zeros = scanner_accept(scanner, "Z");
    accept_name(scanner, part);
    if (is_digit(scanner_peek(scanner)) &&
        !scanner_count(scanner, "a width", CODE_WIDTH_LIMIT, &part->width, error)) {
        return false;
    }
    return !scanner_at_literal(scanner) || scanner_literal(scanner, &part->follower, error);
}

/* modifiers: '[' modifier {',' modifier} ']' */
static bool parse_modifiers(Scanner *scanner, DateForm *form, Error *error) {
    size_t index = 0;
    do {
        if (index == form->part_count) {
            return FAIL(error, "there are more modifiers than parts of the date");
        }
        if (!parse_modifier(scanner, &form->parts[index++], error)) {
            return false;
        }
    } while (scanner_accept(scanner, ","));
    return scanner_expect(scanner, "]", error);
}

/* With no parts named, a date is 31 DEC 1967, or in numbers if there is a separator. */
static void add_usual_parts(DateForm *form, const Layout *layout) {
    bool in_numbers = layout->separator.length > 0;
    bool day_first = !in_numbers || form->settings.day_first;
    add_part(form, day_first ? DATE_DAY : DATE_MONTH, layout);
    DatePart *second = add_part(form, day_first ? DATE_MONTH : DATE_DAY, layout);
    if (layout->year_digits > 0) {
        add_part(form, DATE_YEAR, layout);
    }
    if (!in_numbers) {
        second->by_name = true;
        second->width = 3;
    }
}

static bool parse_options(Scanner *scanner, DateForm *form, Layout *layout, Error *error) {
    bool parsed = true;
    while (parsed) {
        if (slice_has(SLICE("DMYJQW"), scanner_peek(scanner))) {
            parsed = parse_part(scanner, form, layout, error);
        } else if (form->part_count > 0 && scanner_accept(scanner, "[")) {
            layout->modified = true;
            parsed = parse_modifiers(scanner, form, error);
        } else if (scanner_accept(scanner, "E")) {
            layout->swapped = true;
        } else if (scanner_accept(scanner, "L")) {
            form->mixed_case = true;
        } else {
            break;
        }
    }
    return parsed;
}

/* code: 'D' [digit] [group] [separator] {part | modifiers | 'E' | 'L'} */
static bool parse(Scanner *scanner, void *memory, Error *error) {
    DateForm *form = memory;
    Layout layout = {.year_digits = YEAR_DIGITS};
    if (!parse_year_digits(scanner, &layout, error)) {
        return false;
    }
    accept_group(scanner, &form->group);
    if (at_punctuation(scanner)) {
        layout.separator = scanner_take_character(scanner);
    }
    if (!parse_options(scanner, form, &layout, error)) {
        return false;
    }
    form->settings = scanner->host->settings;
    form->settings.day_first ^= layout.swapped;
    if (form->part_count == 0) {
        add_usual_parts(form, &layout);
    } else if (form->part_count == 1 && form->parts[0].unit == DATE_MONTH && !layout.modified) {
        form->parts[0].no_zeros = true; /* DM gives 9, not 09 */
    }
    return true;
}

static bool parse_reversed(Scanner *scanner, void *form, Error *error) {
    scanner->uses |= USES_CLOCK; /* for a date without a year */
    return parse(scanner, form, error);
}

/* Converts the field that holds the date, and keeps the others. */
static void convert_field(const DateForm *form, Slice value, Conversion *conversion,
                          void (*convert)(const DateForm *, Slice, Conversion *)) {
    if (form->group.count == 0) {
        convert(form, value, conversion);
        return;
    }
    Slice field = group_extract(&form->group, value);
    size_t start = (size_t)(field.data - value.data);
    buffer_append(conversion->out, slice_take(value, start));
    convert(form, field, conversion);
    buffer_append(conversion->out, slice_drop(value, start + field.length));
}

static bool to_external(const void *form, Slice value, Conversion *conversion, Error *error) {
    (void)error;
    convert_field(form, value, conversion, date_write);
    return true;
}

static bool to_internal(const void *form, Slice value, Conversion *conversion, Error *error) {
    (void)error;
    convert_field(form, value, conversion, date_read);
    return true;
}

size_t date_find_part(const DateForm *form, DateUnit unit) {
    for (size_t i = 0; i < form->part_count; i++) {
        if (form->parts[i].unit == unit) {
            return i;
        }
    }
    return DATE_PART_LIMIT;
}

static bool shows(const DateForm *form, DateUnit unit) {
    return date_find_part(form, unit) < DATE_PART_LIMIT;
}

static ValueType type(const void *memory) {
    const DateForm *form = memory;
    bool whole = shows(form, DATE_DAY) && shows(form, DATE_MONTH) && shows(form, DATE_YEAR);
    return (ValueType){.kind = whole && form->group.count == 0 ? VALUE_DATE : VALUE_TEXT};
}

static void make_plain(void *memory) {
    DateForm *form = memory;
    form->parts[0] = (DatePart){DATE_YEAR, .width = YEAR_DIGITS, .follower = SLICE("-")};
    form->parts[1] = (DatePart){DATE_MONTH, .width = 2, .follower = SLICE("-")};
    form->parts[2] = (DatePart){DATE_DAY, .width = 2};
    form->part_count = 3;
}

const CodeKind date_code = {
    .form_size = sizeof(DateForm),
    .parse = parse,
    .output = to_external,
    .input = to_internal,
    .type = type,
    .make_plain = make_plain,
};

const CodeKind date_reversed_code = {
    .form_size = sizeof(DateForm),
    .parse = parse_reversed,
    .output = to_internal,
    .input = to_external,
};
