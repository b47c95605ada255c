/* The MCDX and MCXD codes: a whole number from decimal to hexadecimal, and back. */
#include "base/decimal.h"
#include "base/nibble.h"
#include "conv/codes/table.h"

/* The last letter of the name may be left out. */
static bool parse_to_hexadecimal(Scanner *scanner, void *form, Error *error) {
    (void)form;
    (void)error;
    scanner_accept(scanner, "X");
    return true;
}

static bool parse_from_hexadecimal(Scanner *scanner, void *form, Error *error) {
    (void)form;
    (void)error;
    scanner_accept(scanner, "D");
    return true;
}

static bool keep_unread(Slice value, Conversion *conversion) {
    buffer_append(conversion->out, value);
    conversion->readable = false;
    return true;
}

static bool to_hexadecimal(const void *form, Slice value, Conversion *conversion, Error *error) {
    (void)form;
    Decimal number;
    bool numeric = false;
    if (!decimal_read(value, &number, &numeric, error)) {
        return false;
    }
    if (!numeric || number.scale > 0 || number.units < 0) {
        return keep_unread(value, conversion);
    }
    char digits[sizeof number.units * 2];
    size_t start = sizeof digits;
    do {
        digits[--start] = nibble_digit((unsigned)(number.units % 16));
        number.units /= 16;
    } while (number.units > 0);
    buffer_append(conversion->out, (Slice){digits + start, sizeof digits - start});
    return true;
}

static bool to_decimal(const void *form, Slice value, Conversion *conversion, Error *error) {
    (void)form;
    if (!all_hexadecimal(value)) {
        return keep_unread(value, conversion);
    }
    Decimal number = {0};
    for (size_t i = 0; i < value.length; i++) {
        if (!decimal_multiply(number, (Decimal){16, 0}, &number, error) ||
            !decimal_add(number, (Decimal){nibble_of_digit(value.data[i]), 0}, &number, error)) {
            return false;
        }
    }
    decimal_write(conversion->out, number);
    return true;
}

const CodeKind radix_to_hexadecimal_code = {
    .parse = parse_to_hexadecimal,
    .output = to_hexadecimal,
    .input = to_decimal,
};

const CodeKind radix_from_hexadecimal_code = {
    .parse = parse_from_hexadecimal,
    .output = to_decimal,
    .input = to_hexadecimal,
};
