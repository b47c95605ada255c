/*
 * Composing a line from fields, left to right.
 *
 * No visible character is lost. A text that is too wide for its field spills into the blanks on its
 * free side, and where there are too few, it pushes the rest of the line to the right.
 */
#ifndef ACCESS_REPORT_LINE_H
#define ACCESS_REPORT_LINE_H

#include "base/marks.h"
#include "base/text.h"

typedef struct Field {
    size_t start; /* a column, from 0 */
    size_t width;
    bool right_justified;
} Field;

typedef struct Line {
    Buffer *out;
    size_t origin; /* where the line starts in the buffer */
    size_t used;   /* columns */
} Line;

static inline Line line_begin(Buffer *out) {
    return (Line){out, out->length, 0};
}

/* `width` is that of the text. */
static inline void line_place_measured(Line *line, Field field, Slice text, size_t width) {
    if (text.length == 0) {
        return;
    }
    size_t start = field.start;
    if (field.right_justified) {
        start = start + field.width - size_min(width, start + field.width);
    }
    start = size_max(start, line->used + (line->used > 0));
    buffer_append_repeated(line->out, ' ', start - line->used);
    buffer_append(line->out, text);
    line->used = start + width;
}

static inline void line_place(Line *line, Field field, Slice text) {
    line_place_measured(line, field, text, text_width(text));
}

/* Tabs and line breaks in data would undo the columns and the count of lines. */
static inline void blank_out_motions(char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        text[i] = (char)(text[i] >= '\t' && text[i] <= '\r' ? ' ' : text[i]);
    }
}

/* Drops the blanks at the end, and adds the newline. */
static inline void line_end(Line *line) {
    Buffer *out = line->out;
    if (out->length > line->origin) {
        blank_out_motions(out->data + line->origin, out->length - line->origin);
    }
    while (out->length > line->origin && out->data[out->length - 1] == ' ') {
        out->length--;
    }
    buffer_append_byte(out, '\n');
}

#endif
