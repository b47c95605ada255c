/* The commands of the line editor that change lines. */
#include "tcl/editor/editor.h"

#include <stdio.h>

static void begin_change(Editor *editor) {
    sheet_copy(&editor->before, &editor->sheet);
    editor->can_undo = !editor->before.text.failed;
}

/* At the top, a command that needs a line takes the first. */
static bool find_line(Editor *editor, Error *error) {
    sheet_go(&editor->sheet, size_max(editor->sheet.current, 1));
    return editor->sheet.count > 0 || FAIL(error, "the item has no lines");
}

static bool ask_line(Editor *editor, size_t number, char sign, Slice *line, Error *error) {
    char prompt[32];
    (void)snprintf(prompt, sizeof prompt, "%03zu%c", number, sign);
    return editor_ask(editor, prompt, line, error) && editor_decode(editor, line, error);
}

bool change_insert(Editor *editor, Command command, Error *error) {
    Slice line = slice_drop(command.text, 1);
    if (command.text.length > 0 && command.text.data[0] != ' ') {
        return FAIL(error, "a blank goes between I and its text");
    }
    begin_change(editor);
    if (command.text.length > 0) {
        if (!editor_decode(editor, &line, error)) {
            return false;
        }
        sheet_insert(&editor->sheet, line);
        return true;
    }
    while (ask_line(editor, editor->sheet.current + 1, '+', &line, error)) {
        if (line.length == 0) {
            return true;
        }
        sheet_insert(&editor->sheet, line);
    }
    return false;
}

/* An empty answer leaves the line, and ends the command. */
static bool retype(Editor *editor, size_t last, Error *error) {
    Sheet *sheet = &editor->sheet;
    for (size_t number = sheet->current; number <= last; number++) {
        Slice line;
        if (!ask_line(editor, number, '=', &line, error)) {
            return false;
        }
        if (line.length == 0) {
            break;
        }
        sheet_go(sheet, number);
        sheet_replace(sheet, line);
    }
    return true;
}

/* Returns whether the line has a match. The null text matches once, at the start. */
static bool substitute(Buffer *out, Slice line, Slice old, Slice new, bool everywhere) {
    bool matched = false;
    buffer_reset(out);
    while (!matched || (everywhere && old.length > 0)) {
        if (slice_starts_with(line, old)) {
            buffer_append(out, new);
            line = slice_drop(line, old.length);
            matched = true;
        } else if (line.length > 0) {
            buffer_append_byte(out, line.data[0]);
            line = slice_drop(line, 1);
        } else {
            break;
        }
    }
    buffer_append(out, line);
    return matched;
}

bool change_replace(Editor *editor, Command command, Error *error) {
    Sheet *sheet = &editor->sheet;
    Slice old = {0};
    Slice new = {0};
    bool has_texts = command.text.length > 0;
    if (!find_line(editor, error) ||
        (has_texts && (!command_expect_operands(command, 2, 2, error) ||
                       !editor_operand(editor, command, 1, &old, error) ||
                       !editor_operand(editor, command, 2, &new, error)))) {
        return false;
    }
    begin_change(editor);
    size_t last = size_min(sheet->current + command.number - 1, sheet->count);
    if (!has_texts) {
        return retype(editor, last, error);
    }
    bool everywhere = slice_equal_any_case(command.name, SLICE("RU"));
    for (size_t number = sheet->current; number <= last; number++) {
        sheet_go(sheet, number);
        if (substitute(&editor->line, sheet_line(sheet), old, new, everywhere)) {
            sheet_replace(sheet, buffer_slice(&editor->line));
            editor_show_line(editor);
        }
        if (!buffer_check(&editor->line, error) ||
            !watch_check(&editor->edit->request->watch, error)) {
            return false;
        }
    }
    return true;
}

bool change_delete(Editor *editor, Command command, Error *error) {
    if (!find_line(editor, error)) {
        return false;
    }
    begin_change(editor);
    sheet_delete(&editor->sheet, command.number);
    return true;
}

static void insert_lines(Sheet *sheet, Slice body, size_t first, size_t count) {
    Fields lines = fields_of(body, ATTRIBUTE_MARK);
    Slice line;
    for (size_t number = 1; body.length > 0 && fields_next(&lines, &line); number++) {
        if (number >= first && number - first < count) {
            sheet_insert(sheet, line);
        }
    }
}

/* ME{n}/id/{m}: n lines of another item of the file, or of this one as filed, from line m on. */
bool change_merge(Editor *editor, Command command, Error *error) {
    Edit other = {.request = editor->edit->request, .file = editor->edit->file};
    Slice digits;
    size_t first = 1;
    if (!command_expect_operands(command, 1, 2, error) ||
        !editor_operand(editor, command, 1, &other.id, error) ||
        !editor_operand(editor, command, 2, &digits, error)) {
        return false;
    }
    if (digits.length > 0 && !slice_to_count(digits, AMC_LIMIT, &first)) {
        return FAIL(error, "'%.*s' is not a line number", SLICE_ARGS(digits));
    }
    other.id = other.id.length > 0 ? other.id : editor->edit->id;
    bool ok = edit_read(&other, error) && (other.exists || refuse_missing(other.id, error));
    if (ok) {
        begin_change(editor);
        insert_lines(&editor->sheet, buffer_slice(&other.body), first, command.number);
    }
    edit_release(&other);
    return ok;
}

bool change_undo(Editor *editor, Command command, Error *error) {
    (void)command;
    if (!editor->can_undo) {
        return FAIL(error, "there is no change to undo");
    }
    sheet_copy(&editor->sheet, &editor->before);
    editor->can_undo = false;
    return true;
}
