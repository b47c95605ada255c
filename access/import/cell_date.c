#include "access/import/cell.h"

#include "base/calendar.h"

enum {
    DATE_PARTS = 3,
    YEAR_DIGITS = 4,
    HALF_DAY = 12 /* hours */
};

/* A run of digits or of letters, and what stands between it and the next. */
typedef struct Part {
    Slice text;
    Slice gap;
} Part;

static bool take_word(Slice *text, Slice word) {
    bool is_there = slice_starts_with_any_case(*text, word);
    *text = slice_drop(*text, is_there ? word.length : 0);
    return is_there;
}

static bool read_number(Slice digits, size_t fewest, size_t most, int *number) {
    size_t count = 0;
    bool ok =
        digits.length >= fewest && digits.length <= most && slice_to_count(digits, 9999, &count);
    *number = (int)count;
    return ok;
}

/* time: hour ':' minute {':' second {'.' zeros}} {AM | PM} */
bool cell_read_time(Slice cell, int *second) {
    int hour = 0;
    int minute = 0;
    *second = 0;
    if (!read_number(slice_take_while(&cell, is_digit), 1, 2, &hour) ||
        !take_word(&cell, SLICE(":")) ||
        !read_number(slice_take_while(&cell, is_digit), 2, 2, &minute) ||
        (take_word(&cell, SLICE(":")) &&
         !read_number(slice_take_while(&cell, is_digit), 2, 2, second))) {
        return false;
    }
    (void)take_word(&cell, SLICE(".000"));
    cell = slice_trim(cell);
    bool afternoon = take_word(&cell, SLICE("PM"));
    if (afternoon || take_word(&cell, SLICE("AM"))) {
        if (hour > HALF_DAY) {
            return false;
        }
        hour = hour % HALF_DAY + (afternoon ? HALF_DAY : 0);
    }
    bool is_valid = cell.length == 0 && hour < 24 && minute < 60 && *second < 60;
    *second += hour * 3600 + minute * 60;
    return is_valid;
}

static bool is_gap(char byte) {
    return byte == '-' || byte == '/' || byte == '.' || byte == ' ' || byte == ',';
}

static Part take_part(Slice *text) {
    static const char *const ordinals[] = {"ST", "ND", "RD", "TH"};
    Part part = {.text = slice_take_while(text, is_digit)};
    if (part.text.length == 0) {
        part.text = slice_take_while(text, is_letter);
    }
    for (size_t i = 0; i < COUNT_OF(ordinals) && text->length > 0 && is_letter(text->data[0]);
         i++) {
        (void)take_word(text, slice_of(ordinals[i]));
    }
    part.gap = slice_take_while(text, is_gap);
    return part;
}

/* Spreadsheets and databases write a midnight after a date that has no time. */
static bool is_midnight(Slice text) {
    int second = 0;
    (void)take_word(&text, SLICE("T"));
    text.length -= slice_ends_with(text, SLICE("Z"));
    return cell_read_time(text, &second) && second == 0;
}

/* Where the day, the month and the year stand. Versions such as 1.2.10 have none. */
static const char *find_order(const Part *parts, bool day_first) {
    bool year_first = parts[0].text.length == YEAR_DIGITS;
    if (is_letter(parts[0].text.data[0])) {
        return "MDY";
    }
    if (parts[1].text.length > 0 && is_letter(parts[1].text.data[0])) {
        return year_first ? "YMD" : "DMY";
    }
    Slice gap = parts[0].gap;
    bool is_plain = year_first || parts[2].text.length == YEAR_DIGITS ||
                    slice_equal(gap, SLICE("/")) ||
                    (parts[0].text.length == 2 && parts[1].text.length == 2);
    if (!is_plain || !slice_equal(gap, parts[1].gap) || gap.length == 0 ||
        !slice_has(SLICE("-/."), gap.data[0])) {
        return NULL;
    }
    if (year_first) {
        return "YMD";
    }
    return day_first ? "DMY" : "MDY";
}

static bool read_unit(char unit, Slice text, int year_pivot, Date *date) {
    if (unit == 'D') {
        return read_number(text, 1, 2, &date->day);
    }
    if (unit == 'M') {
        date->month = calendar_find_month(text);
        return date->month > 0 || read_number(text, 1, 2, &date->month);
    }
    if (read_number(text, 2, 2, &date->year)) {
        date->year += date->year >= year_pivot ? 1900 : 2000;
        return true;
    }
    return read_number(text, YEAR_DIGITS, YEAR_DIGITS, &date->year);
}

/* date: {weekday} part part part {midnight} */
bool cell_read_date(Slice cell, bool day_first, int year_pivot, int *day) {
    Part parts[DATE_PARTS] = {take_part(&cell)};
    int weekday = calendar_find_weekday(parts[0].text);
    for (size_t i = weekday ? 0 : 1; i < DATE_PARTS; i++) {
        parts[i] = take_part(&cell);
    }
    bool ends_well = cell.length > 0 ? is_midnight(cell) : parts[2].gap.length == 0;
    const char *order = ends_well && parts[0].text.length > 0 ? find_order(parts, day_first) : NULL;
    Date date = {0};
    for (size_t i = 0; i < DATE_PARTS; i++) {
        if (!order || !read_unit(order[i], parts[i].text, year_pivot, &date)) {
            return false;
        }
    }
    if (!calendar_is_valid(date)) {
        return false;
    }
    *day = calendar_day(date);
    return weekday == 0 || weekday == calendar_weekday(*day);
}
