/*
 * An error in words: its cause, the sentence with the place marked, and the hint.
 *
 *     [24] THE WORD "AMUONT" CANNOT BE IDENTIFIED
 *       LIST ORDERS DATE AMUONT
 *                        ^^^^^^
 *       Did you mean AMOUNT?
 */
#ifndef TCL_COMPLAINT_H
#define TCL_COMPLAINT_H

#include "base/buffer.h"

/*
 * `origin` says where the sentence came from, such as "daily.tcl:3". Either may be empty. Gives the
 * buffer's content or, if memory has run out, the bare cause.
 */
Slice complaint_append(Buffer *out, const Error *error, Slice origin, Slice sentence);

#endif
