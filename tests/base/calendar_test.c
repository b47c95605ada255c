#include "base/calendar.h"

#include "tests/support/expect.h"

#include <stdlib.h>
#include <time.h>

enum {
    UNIX_EPOCH_DAY = 732 /* 1968 has 366 days and 1969 has 365 */
};

Test(calendar, landmarks) {
    cr_expect_eq(calendar_day((Date){1967, 12, 31}), 0);
    cr_expect_eq(calendar_day((Date){1995, 5, 18}), 10000);
    cr_expect_eq(calendar_day((Date){1, 1, 1}), CALENDAR_FIRST_DAY);
    cr_expect_eq(calendar_day((Date){9999, 12, 31}), CALENDAR_LAST_DAY);
}

Test(calendar, every_day_agrees_with_the_c_library) {
    for (int day = CALENDAR_FIRST_DAY; day <= CALENDAR_LAST_DAY; day++) {
        time_t seconds = (time_t)(day - UNIX_EPOCH_DAY) * SECONDS_PER_DAY;
        struct tm expected;
        gmtime_r(&seconds, &expected);
        Date date = calendar_date(day);
        if (date.year != expected.tm_year + 1900 || date.month != expected.tm_mon + 1 ||
            date.day != expected.tm_mday || calendar_weekday(day) % 7 != expected.tm_wday ||
            !calendar_is_valid(date) || calendar_day(date) != day) {
            cr_assert_fail("day %d is not %d-%d-%d", day, date.year, date.month, date.day);
        }
    }
}

Test(calendar, dates_that_do_not_exist) {
    static const Date dates[] = {{1900, 2, 29}, {2023, 2, 29}, {2000, 2, 30}, {2026, 4, 31},
                                 {2026, 1, 0},  {2026, 0, 1},  {2026, 13, 1}, {2026, 12, 32},
                                 {0, 12, 31},   {10000, 1, 1}};
    for (size_t i = 0; i < COUNT_OF(dates); i++) {
        cr_expect_not(calendar_is_valid(dates[i]), "date %zu", i);
    }
}

Test(calendar, names_agree_with_the_c_library) {
    char name[16];
    for (int month = 1; month <= 12; month++) {
        size_t length = strftime(name, sizeof name, "%B", &(struct tm){.tm_mon = month - 1});
        cr_expect(slice_equal_any_case(calendar_month_name(month), (Slice){name, length}));
    }
    for (int weekday = 1; weekday <= 7; weekday++) {
        size_t length = strftime(name, sizeof name, "%A", &(struct tm){.tm_wday = weekday % 7});
        cr_expect(slice_equal_any_case(calendar_weekday_name(weekday), (Slice){name, length}));
    }
    EXPECT_SLICE(calendar_weekday_name(calendar_weekday(0)), "SUNDAY");
}

Test(calendar, a_moment_is_read_and_written) {
    static const char *const cases[][2] = {
        {"2026-01-31T09:30:05", "31 JAN 2026 09:30:05"},
        {"2000-02-29", "29 FEB 2000 00:00:00"},
        {"0001-09-01T23:59:59", "01 SEP 0001 23:59:59"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Moment moment;
        Buffer out = {0};
        cr_assert(moment_read(slice_of(cases[i][0]), &moment));
        moment_write_date(&out, moment);
        buffer_append_byte(&out, ' ');
        moment_write_time(&out, moment);
        EXPECT_SLICE(buffer_slice(&out), cases[i][1]);
        buffer_release(&out);
    }
}

Test(calendar, a_malformed_moment_is_refused) {
    static const char *const texts[] = {
        "",
        "2026-01",
        "2026-01-31-",
        "2026-02-30",
        "0000-01-01",
        "31/01/2026",
        "2026-01-31T",
        "2026-01-31T09:30",
        "2026-01-31T24:00:00",
        "2026-01-31T9:30:0Z",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Moment moment;
        cr_expect_not(moment_read(slice_of(texts[i]), &moment), "%s", texts[i]);
    }
}

Test(calendar, now_is_local_time) {
    cr_assert_eq(setenv("TZ", "EAST-5", 1), 0);
    tzset();
    time_t before = time(NULL);
    Moment now = moment_now();
    time_t after = time(NULL);
    time_t utc = (time_t)(now.day - UNIX_EPOCH_DAY) * SECONDS_PER_DAY + (now.second - 5 * 3600);
    cr_expect(before <= utc && utc <= after);
}

Test(calendar, three_letters_or_more_find_a_name) {
    cr_expect_eq(calendar_find_month(SLICE("sept")), 9);
    cr_expect_eq(calendar_find_month(SLICE("DECEMBER")), 12);
    cr_expect_eq(calendar_find_weekday(SLICE("Sun")), 7);
    cr_expect_eq(calendar_find_month(SLICE("DE")), 0);
    cr_expect_eq(calendar_find_month(SLICE("MAYS")), 0);
}
