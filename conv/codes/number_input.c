/* Reading an amount as a person types it, or as any number mask prints it. */
#include "conv/codes/number.h"

typedef struct Amount {
    Slice digits; /* with the point and commas */
    bool negative;
    bool is_whole_text; /* nothing that is no part of an amount follows */
} Amount;

static void skip_padding(Scanner *scanner) {
    while (slice_has(SLICE(" *$"), scanner_peek(scanner))) {
        scanner_skip(scanner, 1);
    }
}

/* A mask of zeros puts them before a sign too: 000-12. */
static void skip_zero_fill(Scanner *scanner) {
    Scanner ahead = *scanner;
    while (scanner_peek(&ahead) == '0') {
        scanner_skip(&ahead, 1);
    }
    if (ahead.rest.length > 1 && slice_has(SLICE("-<$"), scanner_peek(&ahead))) {
        *scanner = ahead;
    }
}

/* digits: {digit} {',' digit digit digit} ['.' {digit}]. So 1,5 is never taken for 15. */
static Slice take_digits(Scanner *scanner) {
    Slice start = scanner->rest;
    bool begun = scanner_take_digits(scanner).length > 0;
    Scanner ahead = *scanner;
    while (begun && scanner_accept(&ahead, ",") && scanner_take_digits(&ahead).length == 3) {
        *scanner = ahead;
    }
    if (scanner_accept(scanner, ".")) {
        scanner_take_digits(scanner);
    }
    return scanner_since(scanner, start);
}

/* amount: ['-' | '+' | '<'] digits ['>' | '-' | 'CR' | 'DB'], amid padding and $ */
static Amount read_amount(Slice text, bool zero_filled) {
    Scanner scanner = {.rest = text};
    if (zero_filled) {
        skip_zero_fill(&scanner);
    }
    skip_padding(&scanner);
    bool bracketed = scanner_accept(&scanner, "<");
    Amount amount = {.negative = bracketed || scanner_accept(&scanner, "-")};
    bool has_sign = amount.negative || scanner_accept(&scanner, "+");
    skip_padding(&scanner);
    amount.digits = take_digits(&scanner);
    scanner_skip_blanks(&scanner);
    if (!has_sign && !scanner_accept(&scanner, "DB")) {
        amount.negative = scanner_accept(&scanner, "-") || scanner_accept(&scanner, "CR");
    }
    bool closed = !bracketed || scanner_accept(&scanner, ">");
    skip_padding(&scanner);
    amount.is_whole_text = closed && scanner.rest.length == 0;
    return amount;
}

/* `work` is an empty buffer for the digits. */
static bool amount_value(Amount amount, Buffer *work, Decimal *number, bool *numeric,
                         Error *error) {
    buffer_append(work, amount.negative ? SLICE("-") : SLICE(""));
    Fields groups = fields_of(amount.digits, ',');
    for (Slice group; fields_next(&groups, &group);) {
        buffer_append(work, group);
    }
    return buffer_check(work, error) && decimal_read(buffer_slice(work), number, numeric, error);
}

static bool convert_amount(const NumberForm *form, Slice value, Amount amount,
                           Conversion *conversion, Error *error) {
    Buffer work = {0};
    Decimal number;
    bool numeric = false;
    bool done = amount_value(amount, &work, &number, &numeric, error);
    buffer_release(&work);
    if (!done) {
        return false;
    }
    conversion->readable = conversion->readable && numeric && amount.is_whole_text;
    if (!numeric) {
        buffer_append(conversion->out, value);
        return true;
    }
    if (!decimal_shift(&number, form->scale, error) ||
        !decimal_rescale(&number, 0, form->rounding, error)) {
        return false;
    }
    decimal_write(conversion->out, number);
    return true;
}

bool number_input(const void *memory, Slice value, Conversion *conversion, Error *error) {
    const NumberForm *form = memory;
    if (!form->is_scaled) {
        buffer_append(conversion->out, value);
        return true;
    }
    Buffer unmasked = {0};
    bool masked = form->mask.first && mask_remove(&form->mask, value, &unmasked);
    Amount amount = read_amount(masked ? buffer_slice(&unmasked) : value, masked);
    bool done =
        buffer_check(&unmasked, error) && convert_amount(form, value, amount, conversion, error);
    buffer_release(&unmasked);
    return done;
}
