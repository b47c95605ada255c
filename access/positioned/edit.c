#include "access/positioned/edit.h"

#include "base/text.h"

static bool is_digit_place(char byte) {
    return slice_has(SLICE("9Z*$"), byte);
}

static void take_sign(EditMask *mask) {
    Slice body = mask->body;
    size_t length = slice_ends_with(body, SLICE("CR")) ? 2 : slice_ends_with(body, SLICE("-"));
    mask->sign_leads = length == 0 && slice_starts_with(body, SLICE("-"));
    mask->sign = mask->sign_leads ? slice_take(body, 1) : slice_drop(body, body.length - length);
    mask->body = mask->sign_leads ? slice_drop(body, 1) : slice_take(body, body.length - length);
}

bool edit_mask_compile(Slice text, EditMask *mask, Error *error) {
    *mask = (EditMask){.body = text, .places = slice_count(text, 'X')};
    mask->is_text = mask->places > 0;
    if (mask->is_text) {
        return true;
    }
    take_sign(mask);
    size_t point = slice_find(mask->body, '.');
    for (size_t i = 0; i < mask->body.length; i++) {
        mask->places += is_digit_place(mask->body.data[i]);
        mask->decimals += is_digit_place(mask->body.data[i]) && i > point;
    }
    mask->places -= slice_has(mask->body, '$'); /* one of them is for the sign itself */
    if (mask->decimals > DECIMAL_DIGITS) {
        return FAIL_AT(error, text, "a mask may have %d places after its point", DECIMAL_DIGITS);
    }
    return mask->places > 0 ||
           FAIL_AT(error, text,
                   "a mask needs an X for each character, or 9, Z, * or $ for each digit");
}

/* Puts the digits into a copy of the body, and gives the offset of the first that is shown. */
static size_t place_digits(Slice body, Int128 units, char *field) {
    size_t first = body.length;
    for (size_t i = body.length; i-- > 0;) {
        bool is_point = body.data[i] == '.' && first < body.length;
        if (is_digit_place(body.data[i])) {
            first = units != 0 || body.data[i] == '9' ? i : first;
            field[i] = (char)('0' + units % 10);
            units /= 10;
        }
        first = is_point ? i : first;
    }
    return first;
}

/* Blanks out, or stars, all from the first place up to the first digit that is shown. */
static void suppress(Slice body, size_t first, char *field) {
    bool has_begun = false;
    char fill = ' ';
    size_t dollar = body.length;
    for (size_t i = 0; i < body.length; i++) {
        has_begun = has_begun || is_digit_place(body.data[i]);
        if (i < first && has_begun) {
            fill = (char)(is_digit_place(body.data[i]) ? (body.data[i] == '*' ? '*' : ' ') : fill);
            field[i] = fill;
        }
        dollar = body.data[i] == '$' && first > 0 ? size_min(i, first - 1) : dollar;
    }
    if (dollar < body.length && first < body.length) {
        field[dollar] = '$';
    }
}

static bool fits(Int128 units, size_t places) {
    for (; places > 0 && units != 0; places--) {
        units /= 10;
    }
    return units == 0;
}

static void append_sign(const EditMask *mask, bool is_negative, Buffer *out) {
    buffer_append(out, is_negative ? mask->sign : slice_take(SLICE("  "), mask->sign.length));
}

/* A number that does not fit gives asterisks. A minus that has no place goes before the rest. */
static bool edit_number(const EditMask *mask, Number number, Buffer *out, Error *error) {
    if (!decimal_rescale(&number.value, number.is_real ? (int)mask->decimals : 0, ROUND_HALF_AWAY,
                         error)) {
        return false;
    }
    bool is_negative = number.value.units < 0;
    Int128 units = is_negative ? -number.value.units : number.value.units;
    if (!fits(units, mask->places)) {
        buffer_append_repeated(out, '*', text_width(mask->body) + mask->sign.length);
        return true;
    }
    if (mask->sign_leads) {
        append_sign(mask, is_negative, out);
    }
    bool needs_minus = is_negative && mask->sign.length == 0;
    size_t start = out->length + needs_minus;
    buffer_append_repeated(out, ' ', needs_minus);
    buffer_append(out, mask->body);
    if (!buffer_check(out, error)) {
        return false;
    }
    char *field = out->data + start;
    suppress(mask->body, place_digits(mask->body, units, field), field);
    if (needs_minus) {
        while (*field == ' ') {
            field++;
        }
        field[-1] = '-';
    }
    if (!mask->sign_leads) {
        append_sign(mask, is_negative, out);
    }
    return true;
}

static void fill_text(const EditMask *mask, Slice text, bool right_justified, Buffer *out) {
    size_t blanks = right_justified ? mask->places - size_min(text_length(text), mask->places) : 0;
    for (size_t i = 0; i < mask->body.length; i++) {
        if (mask->body.data[i] != 'X') {
            buffer_append_byte(out, mask->body.data[i]);
        } else if (blanks > 0 || text.length == 0) {
            buffer_append_byte(out, ' ');
            blanks -= blanks > 0;
        } else {
            Slice character = text_first(text).bytes;
            buffer_append(out, character);
            text = slice_drop(text, character.length);
        }
    }
}

bool edit_text(const EditMask *mask, Slice text, bool right_justified, Buffer *out, Error *error) {
    if (mask->is_text && text.length > 0) {
        fill_text(mask, text, right_justified, out);
        return true;
    }
    Number number = {.is_real = slice_has(text, '.')};
    bool numeric = false;
    if (!decimal_read(slice_trim(text), &number.value, &numeric, error)) {
        return false;
    }
    buffer_append(out, numeric ? SLICE("") : text);
    return !numeric || edit_number(mask, number, out, error);
}

void edit_drop_zeros(Slice text, Buffer *out) {
    size_t start = 0;
    while (start < text.length && slice_has(SLICE(" +-$"), text.data[start])) {
        start++;
    }
    size_t end = start;
    while (end + 1 < text.length && text.data[end] == '0' && is_digit(text.data[end + 1])) {
        end++;
    }
    buffer_append_repeated(out, ' ', end - start);
    buffer_append(out, slice_take(text, start));
    buffer_append(out, slice_drop(text, end));
}

bool number_read(Slice text, Number *number, Error *error) {
    size_t end = size_min(slice_find(text, 'E'), slice_find(text, 'e'));
    Slice power = end < text.length ? slice_drop(text, end + 1) : SLICE("0");
    bool is_small = slice_starts_with(power, SLICE("-"));
    size_t exponent = 0;
    bool numeric = false;
    number->is_real = end < text.length || slice_has(text, '.');
    if (!decimal_read(slice_take(text, end), &number->value, &numeric, error)) {
        return false;
    }
    if (!numeric ||
        !slice_to_count(slice_drop(power, is_small || slice_starts_with(power, SLICE("+"))),
                        DECIMAL_DIGITS, &exponent)) {
        return FAIL_AT(error, text, "'%.*s' is not a number", SLICE_ARGS(text));
    }
    return decimal_shift(&number->value, is_small ? -(int)exponent : (int)exponent, error);
}
