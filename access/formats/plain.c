#include "access/formats/plain.h"

#include "base/text.h"

bool plain_number(Slice text, Numeral *numeral) {
    bool negative = text.length > 0 && text.data[0] == '-';
    text = slice_drop(text, negative);
    Slice whole = slice_take_while(&text, is_digit);
    Slice fraction = slice_drop(text, 1);
    *numeral = (Numeral){negative, whole, fraction};
    if (whole.length == 0 || (whole.length > 1 && whole.data[0] == '0')) {
        return false;
    }
    return text.length == 0 ||
           (text.data[0] == '.' && fraction.length > 0 && slice_is_digits(fraction));
}

/* Reads three numbers, where the pattern has a 9 for each digit. */
static bool read_three(Slice text, Slice pattern, int numbers[3]) {
    int *number = memset(numbers, 0, 3 * sizeof *numbers);
    for (size_t i = 0; i < pattern.length && text.length == pattern.length; i++) {
        if (pattern.data[i] == '9' && is_digit(text.data[i])) {
            *number = *number * 10 + (text.data[i] - '0');
        } else if (pattern.data[i] == text.data[i]) {
            number++;
        } else {
            return false;
        }
    }
    return text.length == pattern.length;
}

bool plain_date(Slice text, int *day) {
    int parts[3];
    if (!read_three(text, SLICE("9999-99-99"), parts)) {
        return false;
    }
    Date date = {parts[0], parts[1], parts[2]};
    bool is_valid = calendar_is_valid(date);
    *day = is_valid ? calendar_day(date) : 0;
    return is_valid;
}

bool plain_time(Slice text, int *second) {
    int parts[3];
    bool is_read = read_three(text, SLICE("99:99:99"), parts);
    *second = (parts[0] * 60 + parts[1]) * 60 + parts[2];
    return is_read && parts[0] < 24 && parts[1] < 60 && parts[2] < 60;
}

bool plain_fits(ValueKind kind, Slice text) {
    Numeral numeral;
    int number = 0;
    switch (kind) {
    case VALUE_NUMBER:
        return plain_number(text, &numeral);
    case VALUE_DATE:
        return plain_date(text, &number);
    case VALUE_TIME:
        return plain_time(text, &number);
    case VALUE_TEXT:
        break;
    }
    return true;
}

/* The length of the start of a text that keeps the rule. XML has no U+FFFE or U+FFFF. */
static size_t unicode_length(Slice text) {
    size_t length = 0;
    while (length < text.length) {
        unsigned char byte = (unsigned char)text.data[length];
        if (byte > 0 && byte < 0x80) {
            length++;
            continue;
        }
        Slice rest = slice_drop(text, length);
        size_t step = byte > 0 ? text_sequence_length(rest) : 0;
        if (step == 0 || slice_starts_with(rest, SLICE("\xEF\xBF\xBE")) ||
            slice_starts_with(rest, SLICE("\xEF\xBF\xBF"))) {
            break;
        }
        length += step;
    }
    return length;
}

bool plain_is_unicode(Slice text) {
    return unicode_length(text) == text.length;
}

void plain_append_unicode(Buffer *out, Slice text) {
    while (text.length > 0) {
        size_t length = unicode_length(text);
        buffer_append(out, slice_take(text, length));
        if (length < text.length) {
            buffer_printf(out, "\\x%02X", (unsigned char)text.data[length]);
        }
        text = slice_drop(text, length + 1);
    }
}
