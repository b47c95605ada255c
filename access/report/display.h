/* Showing an item as the editor would: an attribute to a line. */
#ifndef ACCESS_REPORT_DISPLAY_H
#define ACCESS_REPORT_DISPLAY_H

#include "base/buffer.h"
#include "base/item.h"

typedef struct Display {
    bool unnumbered;
    bool hexadecimal;
} Display;

/* Appends the text with ] for a value mark and \ for a subvalue mark. */
void display_text(Buffer *out, Slice text);

/*
 * "001 text", with its marks shown likewise, and a newline. In a numbered line, a line feed of the
 * data is shown as a dot.
 */
void display_attribute(Buffer *out, Display display, uint64_t number, Slice attribute);

/* A line for each attribute. */
void display_body(Buffer *out, Display display, Slice body);

#endif
