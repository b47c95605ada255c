#include "tcl/editor/editor.h"

#include "access/report/display.h"
#include "tcl/editor/notation.h"

/* The keys of a PICK terminal for the marks. */
#define VALUE_MARK_KEY '\x1D'
#define SUBVALUE_MARK_KEY '\x1C'

void editor_show_line(Editor *editor) {
    Slice line = sheet_line(&editor->sheet);
    Buffer written = {0};
    if (editor->uses_notation) {
        notation_write_line(&written, line);
        line = buffer_slice(&written);
    }
    if (editor->sheet.current == 0) {
        buffer_append(&editor->shown, SLICE("TOP\n"));
    } else {
        display_attribute(&editor->shown, (Display){0}, editor->sheet.current, line);
    }
    editor->shown.failed = editor->shown.failed || written.failed;
    buffer_release(&written);
}

bool editor_ask(Editor *editor, const char *prompt, Slice *answer, Error *error) {
    const Request *request = editor->edit->request;
    if (!request_flush(request, &editor->shown, error) || !watch_check(&request->watch, error) ||
        !request->console.ask(request->console.context, prompt, &editor->answer, error)) {
        error_prefix(error, "the edit of '%.*s' ends unfiled", SLICE_ARGS(editor->edit->id));
        editor->is_done = true;
        return false;
    }
    *answer = buffer_slice(&editor->answer);
    return arena_keep(&editor->arena, answer, error);
}

bool editor_decode(Editor *editor, Slice *text, Error *error) {
    Buffer *line = &editor->line;
    buffer_reset(line);
    for (size_t i = 0; i < text->length; i++) {
        char byte = text->data[i];
        byte = (char)(byte == VALUE_MARK_KEY ? VALUE_MARK : byte);
        buffer_append_byte(line, (char)(byte == SUBVALUE_MARK_KEY ? SUBVALUE_MARK : byte));
    }
    *text = buffer_slice(line);
    if (!buffer_check(line, error) || !arena_keep(&editor->arena, text, error)) {
        return false;
    }
    if (editor->uses_notation) {
        buffer_reset(line);
        notation_read_line(line, *text);
        *text = buffer_slice(line);
    }
    return buffer_check(line, error) && arena_keep(&editor->arena, text, error) &&
           (!slice_has(*text, ATTRIBUTE_MARK) ||
            FAIL(error, "a line cannot hold an attribute mark"));
}

bool editor_operand(Editor *editor, Command command, size_t number, Slice *text, Error *error) {
    *text = slice_field(slice_drop(command.text, 1), command.text.data[0], number);
    return editor_decode(editor, text, error);
}

bool command_expect_operands(Command command, size_t least, size_t most, Error *error) {
    size_t count = command.text.length > 0 ? slice_count(command.text, command.text.data[0]) : 0;
    count -= count > most && slice_ends_with(command.text, slice_take(command.text, 1));
    if (count < least || count > most) {
        error_set(error, 0, "%.*s has the wrong number of delimiters", SLICE_ARGS(command.name));
        error_hint(error, "? shows its form");
        return false;
    }
    return true;
}
