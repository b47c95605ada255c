#include "base/calendar.h"

#include <time.h>

enum {
    DAYS_IN_400_YEARS = 146097,
    SHORTEST_NAME = 3
};

static bool is_leap(int year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/* Month 13 gives the length of the year. */
static int days_before_month(int year, int month) {
    static const int common[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    return common[month - 1] + (month > 2 && is_leap(year));
}

static int new_years_day(int year) {
    int past = year - 1;
    return CALENDAR_FIRST_DAY + past * 365 + past / 4 - past / 100 + past / 400;
}

bool calendar_is_valid(Date date) {
    if (date.year < 1 || date.year > 9999 || date.month < 1 || date.month > 12) {
        return false;
    }
    int days =
        days_before_month(date.year, date.month + 1) - days_before_month(date.year, date.month);
    return date.day >= 1 && date.day <= days;
}

int calendar_day(Date date) {
    return new_years_day(date.year) + days_before_month(date.year, date.month) + date.day - 1;
}

Date calendar_date(int day) {
    /* Each estimate is right or one too low. */
    int year = 1 + (day - CALENDAR_FIRST_DAY) * 400 / DAYS_IN_400_YEARS;
    year += day >= new_years_day(year + 1);
    int days_gone = day - new_years_day(year);
    int month = 1 + days_gone / 32;
    month += days_gone >= days_before_month(year, month + 1);
    return (Date){year, month, days_gone - days_before_month(year, month) + 1};
}

int calendar_weekday(int day) {
    return (day - CALENDAR_FIRST_DAY) % 7 + 1;
}

Slice calendar_month_name(int month) {
    static const char *const names[] = {"JANUARY",   "FEBRUARY", "MARCH",    "APRIL",
                                        "MAY",       "JUNE",     "JULY",     "AUGUST",
                                        "SEPTEMBER", "OCTOBER",  "NOVEMBER", "DECEMBER"};
    return slice_of(names[month - 1]);
}

Slice calendar_weekday_name(int weekday) {
    static const char *const names[] = {"MONDAY", "TUESDAY",  "WEDNESDAY", "THURSDAY",
                                        "FRIDAY", "SATURDAY", "SUNDAY"};
    return slice_of(names[weekday - 1]);
}

static int find_name(Slice word, Slice (*name_of)(int), int count) {
    bool may_be_name = word.length >= SHORTEST_NAME && is_letter(word.data[0]);
    for (int number = 1; number <= count && may_be_name; number++) {
        if (slice_starts_with_any_case(name_of(number), word)) {
            return number;
        }
    }
    return 0;
}

int calendar_find_month(Slice word) {
    return find_name(word, calendar_month_name, 12);
}

int calendar_find_weekday(Slice word) {
    return find_name(word, calendar_weekday_name, 7);
}

Moment moment_now(void) {
    time_t now = time(NULL);
    struct tm local;
    if (!localtime_r(&now, &local)) {
        return (Moment){0};
    }
    Date today = {local.tm_year + 1900, local.tm_mon + 1, local.tm_mday};
    return (Moment){calendar_day(today), local.tm_hour * 3600 + local.tm_min * 60 + local.tm_sec};
}

/* Reads three numbers between separators, each no larger than its limit. */
static bool read_triple(Slice text, char separator, const size_t limits[3], int numbers[3]) {
    Fields fields = fields_of(text, separator);
    for (size_t i = 0; i < 3; i++) {
        Slice field;
        size_t number = 0;
        if (!fields_next(&fields, &field) || !slice_to_count(field, limits[i], &number)) {
            return false;
        }
        numbers[i] = (int)number;
    }
    return fields.done;
}

bool moment_read(Slice text, Moment *moment) {
    size_t end = slice_find(text, 'T');
    int ymd[3];
    int hms[3] = {0};
    if (!read_triple(slice_take(text, end), '-', (const size_t[]){9999, 12, 31}, ymd)) {
        return false;
    }
    if (end < text.length &&
        !read_triple(slice_drop(text, end + 1), ':', (const size_t[]){23, 59, 59}, hms)) {
        return false;
    }
    Date date = {ymd[0], ymd[1], ymd[2]};
    if (!calendar_is_valid(date)) {
        return false;
    }
    *moment = (Moment){calendar_day(date), hms[0] * 3600 + hms[1] * 60 + hms[2]};
    return true;
}

void moment_write_date(Buffer *out, Moment moment) {
    Date date = calendar_date(moment.day);
    buffer_printf(out, "%02d %.3s %04d", date.day, calendar_month_name(date.month).data, date.year);
}

void moment_write_time(Buffer *out, Moment moment) {
    int second = moment.second;
    buffer_printf(out, "%02d:%02d:%02d", second / 3600, second / 60 % 60, second % 60);
}

void moment_write(Buffer *out, Moment moment) {
    moment_write_time(out, moment);
    buffer_append(out, SLICE("  "));
    moment_write_date(out, moment);
}
