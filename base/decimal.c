#include "base/decimal.h"

#define TEN_TO_THE_19 UINT64_C(10000000000000000000)
#define UNITS_LIMIT ((Int128)TEN_TO_THE_19 * TEN_TO_THE_19) /* no magnitude reaches this */

static bool too_large(Error *error) {
    return FAIL(error, "a number has more than the %d digits that arithmetic keeps exactly",
                DECIMAL_DIGITS);
}

static bool in_range(Int128 units) {
    return units < UNITS_LIMIT && units > -UNITS_LIMIT;
}

static Int128 magnitude(Int128 units) {
    return units < 0 ? -units : units;
}

static bool fits_64_bits(Int128 units) {
    return units > INT64_MIN && units <= INT64_MAX;
}

static Int128 power_of_ten(int exponent) {
    Int128 power = 1;
    while (exponent-- > 0) {
        power *= 10;
    }
    return power;
}

static bool multiply_units(Int128 a, Int128 b, Int128 *product) {
    if (fits_64_bits(a) && fits_64_bits(b)) {
        *product = (Int128)(int64_t)a * (int64_t)b;
        return true;
    }
    return !__builtin_mul_overflow(a, b, product) && in_range(*product);
}

static Int128 divide_units(Int128 a, Int128 b) {
    return fits_64_bits(a) && fits_64_bits(b) ? (int64_t)a / (int64_t)b : a / b;
}

static bool append_zeros(Int128 *units, int count) {
    if (count > DECIMAL_DIGITS) {
        return *units == 0;
    }
    return multiply_units(*units, power_of_ten(count), units);
}

/* Brings two numbers to the larger of their scales. */
static bool align(Decimal *a, Decimal *b) {
    if (a->scale == b->scale) {
        return true;
    }
    Decimal *coarse = a->scale < b->scale ? a : b;
    int scale = a->scale < b->scale ? b->scale : a->scale;
    int missing = scale - coarse->scale;
    coarse->scale = scale;
    return append_zeros(&coarse->units, missing);
}

bool numeral_read(Slice text, Numeral *numeral) {
    *numeral = (Numeral){.negative = text.length > 0 && text.data[0] == '-'};
    if (numeral->negative || (text.length > 0 && text.data[0] == '+')) {
        text = slice_drop(text, 1);
    }
    numeral->whole = slice_take_while(&text, is_digit);
    if (text.length > 0 && text.data[0] == '.') {
        text = slice_drop(text, 1);
        numeral->fraction = slice_take_while(&text, is_digit);
    }
    return text.length == 0 && numeral->whole.length + numeral->fraction.length > 0;
}

static bool append_digits(Int128 *units, Slice digits) {
    for (size_t i = 0; i < digits.length; i++) {
        if (*units >= UNITS_LIMIT / 10) {
            return false;
        }
        *units = *units * 10 + (digits.data[i] - '0');
    }
    return true;
}

bool decimal_read(Slice text, Decimal *number, bool *numeric, Error *error) {
    int64_t integer = 0;
    *numeric = integer_read(text, &integer);
    *number = (Decimal){integer, 0};
    Numeral numeral;
    if (*numeric || !numeral_read(text, &numeral)) {
        return true;
    }
    Int128 units = 0;
    if (numeral.fraction.length > DECIMAL_DIGITS || !append_digits(&units, numeral.whole) ||
        !append_digits(&units, numeral.fraction)) {
        return too_large(error);
    }
    *number = (Decimal){numeral.negative ? -units : units, (int)numeral.fraction.length};
    *numeric = true;
    return true;
}

void decimal_write(Buffer *out, Decimal number) {
    char text[DECIMAL_DIGITS + sizeof "-0."];
    size_t start = sizeof text;
    Int128 rest = magnitude(number.units);
    for (int place = 0; rest > 0 || place <= number.scale; place++) {
        if (place > 0 && place == number.scale) {
            text[--start] = '.';
        }
        Int128 tens = divide_units(rest, 10);
        text[--start] = (char)('0' + (int)(rest - tens * 10));
        rest = tens;
    }
    if (number.units < 0) {
        text[--start] = '-';
    }
    buffer_append(out, (Slice){text + start, sizeof text - start});
}

bool decimal_add(Decimal a, Decimal b, Decimal *sum, Error *error) {
    Int128 units = 0;
    if (!align(&a, &b) || __builtin_add_overflow(a.units, b.units, &units) || !in_range(units)) {
        return too_large(error);
    }
    *sum = (Decimal){units, a.scale};
    return true;
}

bool decimal_subtract(Decimal a, Decimal b, Decimal *difference, Error *error) {
    return decimal_add(a, (Decimal){-b.units, b.scale}, difference, error);
}

bool decimal_multiply(Decimal a, Decimal b, Decimal *product, Error *error) {
    Int128 units = 0;
    if (a.scale + b.scale > DECIMAL_DIGITS || !multiply_units(a.units, b.units, &units)) {
        return too_large(error);
    }
    *product = (Decimal){units, a.scale + b.scale};
    return true;
}

/* A step of long division: brings down a zero. It adds, since ten times `*rest` may not fit. */
static int next_digit(Int128 *rest, Int128 divisor) {
    Int128 tenfold = 0;
    int digit = 0;
    for (int i = 0; i < 10; i++) {
        tenfold -= divisor - *rest;
        if (tenfold >= 0) {
            digit++;
        } else {
            tenfold += divisor;
        }
    }
    *rest = tenfold;
    return digit;
}

/* Divides a * 10^zeros by b, where that product is too large to be formed. */
static bool divide_long(Int128 a, int zeros, Int128 b, Int128 *quotient) {
    Int128 rest = magnitude(a % b);
    Int128 units = magnitude(a / b);
    for (; zeros > 0; zeros--) {
        if (units >= UNITS_LIMIT / 10) {
            return false;
        }
        units = units * 10 + next_digit(&rest, magnitude(b));
    }
    *quotient = (a < 0) == (b < 0) ? units : -units;
    return true;
}

bool decimal_divide(Decimal a, Decimal b, int scale, Decimal *quotient, Error *error) {
    if (scale > DECIMAL_DIGITS) {
        return too_large(error);
    }
    int zeros = scale + b.scale - a.scale;
    Int128 units = zeros < 0 ? divide_units(a.units, power_of_ten(-zeros)) : a.units;
    if (b.units == 0) {
        units = 0;
    } else if (zeros <= 0 || append_zeros(&units, zeros)) {
        units = divide_units(units, b.units);
    } else if (!divide_long(a.units, zeros, b.units, &units)) {
        return too_large(error);
    }
    *quotient = (Decimal){units, scale};
    return true;
}

/* For two numbers that cannot be aligned. If `b` is the one that overflows, it exceeds `a`. */
static Int128 long_remainder(Decimal a, Decimal b) {
    if (a.scale > b.scale) {
        return a.units;
    }
    Int128 rest = magnitude(a.units % b.units);
    for (int place = a.scale; place < b.scale; place++) {
        next_digit(&rest, magnitude(b.units));
    }
    return a.units < 0 ? -rest : rest;
}

bool decimal_remainder(Decimal a, Decimal b, Decimal *remainder, Error *error) {
    (void)error; /* a remainder always fits; the parameter matches the other operations */
    Decimal x = a;
    Decimal y = b;
    Int128 units = 0;
    if (b.units != 0) {
        units = align(&x, &y) ? x.units - divide_units(x.units, y.units) * y.units
                              : long_remainder(a, b);
    }
    *remainder = (Decimal){units, a.scale > b.scale ? a.scale : b.scale};
    return true;
}

bool decimal_rescale(Decimal *number, int scale, Rounding rounding, Error *error) {
    if (scale >= number->scale) {
        if (scale > DECIMAL_DIGITS || !append_zeros(&number->units, scale - number->scale)) {
            return too_large(error);
        }
        number->scale = scale;
        return true;
    }
    Int128 divisor = power_of_ten(number->scale - scale);
    Int128 kept = divide_units(number->units, divisor);
    Int128 dropped = number->units - kept * divisor;
    if (rounding == ROUND_HALF_AWAY) {
        kept += (dropped >= divisor / 2) - (dropped <= -divisor / 2);
    }
    *number = (Decimal){kept, scale};
    return true;
}

bool decimal_shift(Decimal *number, int places, Error *error) {
    int scale = number->scale - places;
    if (scale > DECIMAL_DIGITS || (scale < 0 && !append_zeros(&number->units, -scale))) {
        return too_large(error);
    }
    number->scale = scale < 0 ? 0 : scale;
    return true;
}

Decimal decimal_trim(Decimal number) {
    while (number.scale > 0 && number.units % 10 == 0) {
        number = (Decimal){number.units / 10, number.scale - 1};
    }
    return number;
}

int decimal_compare(Decimal a, Decimal b) {
    Decimal x = a;
    Decimal y = b;
    if (align(&x, &y)) {
        return (x.units > y.units) - (x.units < y.units);
    }
    /* The number that cannot take more places has the larger magnitude, so its sign decides. */
    if (a.scale < b.scale) {
        return a.units > 0 ? 1 : -1;
    }
    return b.units > 0 ? -1 : 1;
}
