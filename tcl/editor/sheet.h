/*
 * A sheet: the lines of an item in the line editor, and the place of the current one.
 *
 * Line 0 is the top, before the first line. A zeroed sheet is empty. Like a buffer, it remembers a
 * want of memory, which sheet_check reports.
 */
#ifndef TCL_EDITOR_SHEET_H
#define TCL_EDITOR_SHEET_H

#include "base/buffer.h"

typedef struct Sheet {
    Buffer text; /* each line is followed by an attribute mark */
    size_t count;
    size_t current;
    size_t start; /* of the current line in the text */
    size_t end;   /* of the same, past its mark */
} Sheet;

/* Fills an empty sheet, and leaves it at the top. */
void sheet_load(Sheet *sheet, Slice body);

/* Both last until the sheet changes. */
Slice sheet_body(const Sheet *sheet);
Slice sheet_line(const Sheet *sheet);

/* Goes to a line, or to the last if there are fewer. */
void sheet_go(Sheet *sheet, size_t number);

/* Adds a line after the current one, and goes to it. `line` must not lie in the sheet. */
void sheet_insert(Sheet *sheet, Slice line);

/* Deletes up to `count` lines from the current one, not the top. Goes to the line before. */
void sheet_delete(Sheet *sheet, size_t count);

/* Replaces the current line, which is not the top. */
void sheet_replace(Sheet *sheet, Slice line);

void sheet_copy(Sheet *copy, const Sheet *sheet);

MUST_CHECK static inline bool sheet_check(const Sheet *sheet, Error *error) {
    return buffer_check(&sheet->text, error);
}

void sheet_release(Sheet *sheet);

#endif
