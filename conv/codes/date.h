/* The form of a D code. date.c parses it; date_output.c writes and date_input.c reads by it. */
#ifndef CONV_CODES_DATE_H
#define CONV_CODES_DATE_H

#include "conv/code.h"
#include "conv/codes/group.h"

/* Each is the letter that asks for it. */
typedef enum DateUnit {
    DATE_DAY = 'D',
    DATE_MONTH = 'M',
    DATE_YEAR = 'Y',
    DATE_DAY_OF_YEAR = 'J',
    DATE_QUARTER = 'Q',
    DATE_WEEKDAY = 'W'
} DateUnit;

typedef struct DatePart {
    DateUnit unit;
    bool by_name;   /* of the month or the weekday */
    bool no_zeros;  /* at the start of a number */
    size_t width;   /* digits, or the most letters of a name; 0 for as many as it takes */
    Slice follower; /* what stands between this part and the next */
} DatePart;

enum {
    DATE_PART_LIMIT = 8,
    YEAR_DIGITS = 4
};

typedef struct DateForm {
    DatePart parts[DATE_PART_LIMIT];
    size_t part_count;
    bool mixed_case;
    Group group;           /* the field that holds the date; its count is 0 for the whole value */
    CodeSettings settings; /* with E taken into account */
} DateForm;

/* The index of the first part that shows this unit, or DATE_PART_LIMIT. */
size_t date_find_part(const DateForm *form, DateUnit unit);

/* These convert a date that stands alone. What is no date is kept on output, and null on input. */
void date_write(const DateForm *form, Slice value, Conversion *conversion);
void date_read(const DateForm *form, Slice value, Conversion *conversion);

#endif
