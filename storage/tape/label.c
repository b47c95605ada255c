#include "storage/tape/label.h"

#include "base/marks.h"
#include "base/nibble.h"

/* Where each part starts. */
enum {
    BLOCK_SIZE_AT = 3,
    TIME_AT = 8,
    DATE_AT = 18,
    TEXT_AT = 30,
    MARK_AT = 77,
    REEL_AT = 78
};

static bool read_number(Slice digits, unsigned radix, size_t *number) {
    *number = 0;
    for (size_t i = 0; i < digits.length; i++) {
        unsigned digit = nibble_of_digit(digits.data[i]);
        if (digit >= radix) {
            return false;
        }
        *number = *number * radix + digit;
    }
    return true;
}

static Slice part(Slice bytes, size_t start, size_t end) {
    return slice_trim(slice_drop(slice_take(bytes, end), start));
}

static Slice bytes_of(const Label *label) {
    return (Slice){label->bytes, label->length};
}

bool label_starts(Slice bytes) {
    size_t size = 0;
    return bytes.length >= TIME_AT && slice_starts_with(bytes, SLICE("\xFFL ")) &&
           read_number(part(bytes, BLOCK_SIZE_AT, TIME_AT - 1), 16, &size) && size > 0 &&
           bytes.data[TIME_AT - 1] == ' ';
}

Label label_of(Slice bytes) {
    Label label = {.length = size_min(bytes.length, LABEL_SIZE)};
    memcpy(label.bytes, bytes.data, label.length);
    return label;
}

void label_append(Buffer *out, size_t block_size, Moment moment, Slice text) {
    buffer_printf(out, "\xFFL %04zX ", block_size);
    moment_write(out, moment);
    buffer_printf(out, " %-*.*s%c01", LABEL_TEXT_SIZE, SLICE_ARGS(text), ATTRIBUTE_MARK);
}

size_t label_block_size(const Label *label) {
    size_t size = 0;
    (void)read_number(part(bytes_of(label), BLOCK_SIZE_AT, TIME_AT - 1), 16, &size);
    return size;
}

Slice label_line(const Label *label) {
    return part(bytes_of(label), 1, MARK_AT);
}

Slice label_time(const Label *label) {
    return part(bytes_of(label), TIME_AT, DATE_AT);
}

Slice label_date(const Label *label) {
    return part(bytes_of(label), DATE_AT, TEXT_AT);
}

Slice label_text(const Label *label) {
    return part(bytes_of(label), TEXT_AT, MARK_AT);
}

size_t label_reel(const Label *label, unsigned radix) {
    size_t reel = 0;
    bool is_given = label->length == LABEL_SIZE && label->bytes[MARK_AT] == ATTRIBUTE_MARK &&
                    read_number(part(bytes_of(label), REEL_AT, LABEL_SIZE), radix, &reel);
    return is_given && reel > 0 ? reel : 1;
}
