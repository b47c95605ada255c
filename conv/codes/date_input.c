/*
 * Reading a date as a person types it, whatever the D code would print. The code only settles the
 * order of numbers that could be read in more than one.
 */
#include "conv/codes/date.h"

enum {
    DATE_NUMBERS = 3
};

/* The words of a date, in the order in which they were typed. */
typedef struct Words {
    Slice numbers[DATE_NUMBERS];
    size_t number_count;
    int month;   /* if it was named */
    int weekday; /* likewise */
} Words;

static bool add_word(Words *words, Slice word) {
    if (is_digit(word.data[0])) {
        if (words->number_count == DATE_NUMBERS) {
            return false;
        }
        words->numbers[words->number_count++] = word;
        return true;
    }
    int month = calendar_find_month(word);
    int *named = month ? &words->month : &words->weekday;
    bool is_first = *named == 0;
    *named = month ? month : calendar_find_weekday(word);
    return is_first && *named != 0;
}

/* A word is a run of digits or of letters. Anything else divides them. */
static bool read_words(Slice text, Words *words) {
    while (text.length > 0) {
        Slice word = slice_take_while(&text, is_digit(text.data[0]) ? is_digit : is_letter);
        if (word.length == 0) {
            text = slice_drop(text, 1);
        } else if (!add_word(words, word)) {
            return false;
        }
    }
    return true;
}

static const char *account_order(const DateForm *form) {
    return form->settings.day_first ? "DMY" : "MDY";
}

/* The order that the code prints, if the words look like what it prints; else the usual one. */
static const char *likely_order(const DateForm *form, const Words *words) {
    static const char *const orders[][2] = {{"YMD", "YDM"}, {"MYD", "DYM"}, {"MDY", "DMY"}};
    size_t day = date_find_part(form, DATE_DAY);
    size_t month = date_find_part(form, DATE_MONTH);
    bool named = words->month != 0;
    if (day == DATE_PART_LIMIT || month == DATE_PART_LIMIT || form->parts[month].by_name != named) {
        return account_order(form);
    }
    size_t year = date_find_part(form, DATE_YEAR);
    size_t before_year = (size_t)(day < year) + (size_t)(month < year);
    return orders[before_year][day < month];
}

/* Cuts six or eight digits that were typed with nothing between them. */
static void cut_digits(Words *words, const char *order) {
    Slice digits = words->numbers[0];
    size_t year_length = digits.length - 4;
    for (size_t i = 0; i < DATE_NUMBERS; i++) {
        words->numbers[i] = slice_take(digits, order[i] == DATE_YEAR ? year_length : 2);
        digits = slice_drop(digits, words->numbers[i].length);
    }
    words->number_count = DATE_NUMBERS;
}

static bool set_unit(Date *date, DateUnit unit, Slice digits, int year_pivot) {
    size_t number = 0;
    bool is_full_year = unit == DATE_YEAR && digits.length == YEAR_DIGITS;
    if ((digits.length > 2 && !is_full_year) || !slice_to_count(digits, 9999, &number)) {
        return false;
    }
    if (unit != DATE_YEAR) {
        *(unit == DATE_DAY ? &date->day : &date->month) = (int)number;
    } else if (is_full_year) {
        date->year = (int)number;
    } else {
        date->year = (int)number + ((int)number >= year_pivot ? 1900 : 2000);
    }
    return true;
}

static bool read_in_order(const DateForm *form, Words words, const char *order, Date *date) {
    size_t length = words.numbers[0].length;
    if (words.number_count == 1 && !words.month && (length == 6 || length == 8)) {
        cut_digits(&words, order);
    }
    size_t given = words.number_count + (words.month != 0);
    if (given < DATE_NUMBERS - 1 || given > DATE_NUMBERS) {
        return false;
    }
    *date = (Date){.year = calendar_date(form->settings.now.day).year, .month = words.month};
    const Slice *number = words.numbers;
    for (size_t i = 0; i < DATE_NUMBERS; i++) {
        bool known = (order[i] == DATE_MONTH && words.month) ||
                     (order[i] == DATE_YEAR && given < DATE_NUMBERS);
        if (!known && !set_unit(date, (DateUnit)order[i], *number++, form->settings.year_pivot)) {
            return false;
        }
    }
    return calendar_is_valid(*date);
}

static bool read_day(const DateForm *form, Slice text, int *day) {
    Words words = {0};
    if (!read_words(text, &words)) {
        return false;
    }
    const char *order = likely_order(form, &words);
    /* The year is tried first where it may be so: 20010307 is not in the year 307. */
    size_t first_length = words.numbers[0].length;
    bool may_be_iso = (first_length == YEAR_DIGITS || first_length == 8) && order[0] != DATE_YEAR;
    bool ends_with_year = words.numbers[words.month ? 1 : 2].length == YEAR_DIGITS;
    const char *second_try = ends_with_year && order[2] != DATE_YEAR ? account_order(form) : NULL;
    Date date;
    if (!(may_be_iso && read_in_order(form, words, "YMD", &date)) &&
        !read_in_order(form, words, order, &date) &&
        !(second_try && read_in_order(form, words, second_try, &date))) {
        return false;
    }
    *day = calendar_day(date);
    return words.weekday == 0 || words.weekday == calendar_weekday(*day);
}

void date_read(const DateForm *form, Slice value, Conversion *conversion) {
    int day = 0;
    if (read_day(form, value, &day)) {
        buffer_append_integer(conversion->out, day);
    } else {
        conversion->readable = false;
    }
}
