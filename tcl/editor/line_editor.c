#include "tcl/editor/line_editor.h"

#include "tcl/editor/editor.h"
#include "tcl/help/help.h"

static void show_end(Editor *editor) {
    if (editor->sheet.current == editor->sheet.count) {
        buffer_printf(&editor->shown, "EOI %zu\n", editor->sheet.count);
    }
}

static bool move(Editor *editor, Command command, Error *error) {
    (void)error;
    size_t current = editor->sheet.current;
    size_t number = command.number;
    switch (command.name.length > 0 ? ascii_upper(command.name.data[0]) : '\0') {
    case 'T':
    case 'F':
        number = 0;
        break;
    case 'B':
        number = editor->sheet.count;
        break;
    case 'U':
        number = current - size_min(number, current);
        break;
    case 'N':
        number += current;
        break;
    default:
        number = command.has_number ? number : current + 1;
    }
    sheet_go(&editor->sheet, number);
    if (number <= editor->sheet.count) {
        editor_show_line(editor);
    }
    if (number > 0) {
        show_end(editor);
    }
    return true;
}

/* L{n} lists, and L{n}/text locates. Every line holds the null text. */
static bool list(Editor *editor, Command command, Error *error) {
    Sheet *sheet = &editor->sheet;
    Slice wanted = SLICE("");
    bool locates = command.text.length > 0;
    if (locates && (!command_expect_operands(command, 1, 1, error) ||
                    !editor_operand(editor, command, 1, &wanted, error))) {
        return false;
    }
    bool stops = locates && !command.has_number;
    size_t last = stops ? sheet->count : size_min(sheet->current + command.number, sheet->count);
    while (sheet->current < last) {
        sheet_go(sheet, sheet->current + 1);
        if (slice_contains(sheet_line(sheet), wanted)) {
            editor_show_line(editor);
            last = stops ? sheet->current : last;
        }
        if (!watch_check(&editor->edit->request->watch, error)) {
            return false;
        }
    }
    show_end(editor);
    return true;
}

static bool toggle_notation(Editor *editor, Command command, Error *error) {
    (void)command;
    (void)error;
    editor->uses_notation = !editor->uses_notation;
    return true;
}

static bool show_help(Editor *editor, Command command, Error *error) {
    Slice word = slice_trim(command.text);
    return help_append(editor->edit->request, word.length > 0 ? word : SLICE("EDITOR"),
                       &editor->shown, error);
}

static void take_text(Editor *editor) {
    buffer_reset(&editor->edit->body);
    buffer_append(&editor->edit->body, sheet_body(&editor->sheet));
}

static bool file_and_stay(Editor *editor, Command command, Error *error) {
    (void)command;
    Edit *edit = editor->edit;
    take_text(editor);
    if (!edit_file(edit, error)) {
        edit_keep_text(edit, error);
        return false;
    }
    return true;
}

static bool leave(Editor *editor, Command command) {
    editor->is_done = true;
    editor->edit->ends_verb = ascii_upper(command.name.data[command.name.length - 1]) == 'K';
    return true;
}

static bool file_and_leave(Editor *editor, Command command, Error *error) {
    return file_and_stay(editor, command, error) && leave(editor, command);
}

static bool delete_and_leave(Editor *editor, Command command, Error *error) {
    return edit_delete(editor->edit, error) && leave(editor, command);
}

static bool exit_unfiled(Editor *editor, Command command, Error *error) {
    return edit_exit(editor->edit, error) && leave(editor, command);
}

/* clang-format off */
static const struct {
    const char *name;
    CommandFunction *run;
    bool takes_number;
    bool takes_text;
} commands[] = {
    {"", .run = move, .takes_number = true},
    {"G", .run = move, .takes_number = true},
    {"N", .run = move, .takes_number = true},
    {"U", .run = move, .takes_number = true},
    {"T", .run = move},
    {"B", .run = move},
    {"F", .run = move},
    {"L", .run = list, .takes_number = true, .takes_text = true},
    {"I", .run = change_insert, .takes_text = true},
    {"ME", .run = change_merge, .takes_number = true, .takes_text = true},
    {"R", .run = change_replace, .takes_number = true, .takes_text = true},
    {"RU", .run = change_replace, .takes_number = true, .takes_text = true},
    {"DE", .run = change_delete, .takes_number = true},
    {"X", .run = change_undo},
    {"^", .run = toggle_notation},
    {"?", .run = show_help},
    {"HELP", .run = show_help, .takes_text = true},
    {"FS", .run = file_and_stay},
    {"FI", .run = file_and_leave},
    {"FIK", .run = file_and_leave},
    {"FD", .run = delete_and_leave},
    {"FDK", .run = delete_and_leave},
    {"EX", .run = exit_unfiled},
    {"EXK", .run = exit_unfiled},
};
/* clang-format on */

static bool obey(Editor *editor, Slice line, Error *error) {
    bool is_sign = slice_equal(line, SLICE("^")) || slice_equal(line, SLICE("?"));
    Command command = {.number = 1, .text = is_sign ? SLICE("") : line};
    command.name = is_sign ? line : slice_take_while(&command.text, is_letter);
    Slice digits = slice_take_while(&command.text, is_digit);
    command.has_number = digits.length > 0;
    bool is_sound = !command.has_number || slice_to_count(digits, AMC_LIMIT, &command.number);
    for (size_t i = 0; is_sound && i < COUNT_OF(commands); i++) {
        if (slice_equal_any_case(command.name, slice_of(commands[i].name)) &&
            (commands[i].takes_number || !command.has_number) &&
            (commands[i].takes_text || slice_trim(command.text).length == 0)) {
            return commands[i].run(editor, command, error);
        }
    }
    error_set(error, 0, "CMND? '%.*s' is not a command of the editor", SLICE_ARGS(line));
    error_hint(error, "FI files the item, EX leaves it, and ? lists the commands");
    return false;
}

static bool take_command(Editor *editor, bool has_person, Error *error) {
    const Request *request = editor->edit->request;
    Slice line;
    arena_reset(&editor->arena);
    bool was_asked = editor_ask(editor, ".", &line, error);
    bool ok = was_asked && obey(editor, line, error);
    /* After a full disk, a person can make room and file the item again. */
    if (!ok && has_person && !editor->is_done &&
        (error_is_of_input(error) || (was_asked && error->number == ERROR_OF_MACHINE))) {
        request_warn(request, error->number, "%s%s%s", error->text, *error->hint ? "; " : "",
                     error->hint);
        ok = true;
    }
    return ok && sheet_check(&editor->sheet, error);
}

/* Ctrl-C or Ctrl-D has ended the edit, and may have been a slip. */
static void keep_changes(Editor *editor) {
    Edit *edit = editor->edit;
    if (!slice_equal(sheet_body(&editor->sheet), buffer_slice(&edit->body))) {
        Error note = {0};
        take_text(editor);
        edit_keep_text(edit, &note);
        request_warn(edit->request, 0, "%s", note.hint);
    }
}

bool line_edit(Edit *edit, bool has_person, Error *error) {
    Editor editor = {.edit = edit};
    sheet_load(&editor.sheet, buffer_slice(&edit->body));
    buffer_append(&editor.shown, edit->exists ? SLICE("TOP\n") : SLICE("NEW ITEM\nTOP\n"));
    /* A person must be told where unfiled text is kept, however long it takes to keep it. */
    bool ok = sheet_check(&editor.sheet, error) &&
              (!has_person || watch_insist(&edit->request->watch, error));
    while (ok && !editor.is_done) {
        ok = take_command(&editor, has_person, error);
    }
    if (!ok && has_person && editor.is_done && !edit->request->read_only) {
        keep_changes(&editor);
    }
    sheet_release(&editor.sheet);
    sheet_release(&editor.before);
    buffer_release(&editor.shown);
    buffer_release(&editor.answer);
    buffer_release(&editor.line);
    arena_release(&editor.arena);
    return ok;
}
