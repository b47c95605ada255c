/*
 * Edit masks, and the numbers of registers.
 *
 * A mask with an X in it is for text: each X takes a character. In any other, each of 9 Z * and $
 * takes a digit, and a - at either end or a CR at the right shows the sign. Other characters stand
 * for themselves. A whole number fills the places from the right, so its point is only implied; a
 * real one is rounded, and its point goes under the mask's.
 */
#ifndef ACCESS_POSITIONED_EDIT_H
#define ACCESS_POSITIONED_EDIT_H

#include "base/decimal.h"

/* A number is real if it was written with a point, or computed from one that was. */
typedef struct Number {
    Decimal value;
    bool is_real;
} Number;

/* It borrows its text. */
typedef struct EditMask {
    Slice body; /* without the signs */
    Slice sign; /* "-", "CR" or empty */
    bool sign_leads;
    bool is_text;
    size_t places;   /* for characters or digits */
    size_t decimals; /* the places after the point */
} EditMask;

MUST_CHECK bool edit_mask_compile(Slice text, EditMask *mask, Error *error);

/* For a mask of either kind. Text that is no number is not changed by a numeric one. */
MUST_CHECK bool edit_text(const EditMask *mask, Slice text, bool right_justified, Buffer *out,
                          Error *error);

/* EZ: appends the text without the zeros that lead its number. */
void edit_drop_zeros(Slice text, Buffer *out);

/* Reads a numeric literal, such as -3E-6. */
MUST_CHECK bool number_read(Slice text, Number *number, Error *error);

#endif
