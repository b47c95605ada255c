/*
 * The calendar. PICK counts days from 31 December 1967, which is day 0, and seconds from midnight.
 * The Gregorian rules are used for every year from 1 to 9999.
 */
#ifndef BASE_CALENDAR_H
#define BASE_CALENDAR_H

#include "base/buffer.h"

enum {
    CALENDAR_FIRST_DAY = -718430, /* 1 January of the year 1 */
    CALENDAR_LAST_DAY = 2933628,  /* 31 December 9999 */
    SECONDS_PER_DAY = 86400
};

typedef struct Date {
    int year;
    int month; /* 1 to 12 */
    int day;   /* of the month, from 1 */
} Date;

/* A local date and time, in internal form. */
typedef struct Moment {
    int day;
    int second;
} Moment;

bool calendar_is_valid(Date date);

/* The date must be valid, and the day within the calendar. */
int calendar_day(Date date);
Date calendar_date(int day);

/* Monday is 1 and Sunday is 7. */
int calendar_weekday(int day);

/* Whole names, in capitals. */
Slice calendar_month_name(int month);
Slice calendar_weekday_name(int weekday);

/* The number of the name that starts with a word of three letters or more, in any case; else 0. */
int calendar_find_month(Slice word);
int calendar_find_weekday(Slice word);

Moment moment_now(void);

/* Reads "2026-01-31T09:30:00", or the date alone for its midnight. */
bool moment_read(Slice text, Moment *moment);

/* As page headings show them: "31 JAN 2026" and "09:30:00". */
void moment_write_date(Buffer *out, Moment moment);
void moment_write_time(Buffer *out, Moment moment);

/* The time, two blanks and the date. */
void moment_write(Buffer *out, Moment moment);

#endif
