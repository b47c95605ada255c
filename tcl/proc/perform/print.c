/* O, D, T and L. */
#include "base/nibble.h"
#include "tcl/proc/dialogue.h"
#include "tcl/proc/perform/perform.h"

#include <stdlib.h>

enum {
    LOOP_PASSES = 3,
    DELETE_CHARACTER = 127,
    BYTE_LIMIT = 255
};

bool perform_print(Machine *machine, const Command *command, Error *error) {
    return (command->no_newline ? dialogue_print : dialogue_print_line)(machine->run, command->text,
                                                                        error);
}

/* PQ has no empty parameters to show. */
static bool join_parameters(Machine *machine, Slice *text, Error *error) {
    Buffer line = {0};
    bool is_first = true;
    Slice parameter;
    for (Fields all = fields_of(*text, ATTRIBUTE_MARK); fields_next(&all, &parameter);) {
        if (parameter.length > 0 || machine->dialect == DIALECT_PQN) {
            buffer_append_repeated(&line, ' ', !is_first);
            buffer_append(&line, parameter);
            is_first = false;
        }
    }
    return run_keep(machine->run, &line, text, error);
}

bool perform_display(Machine *machine, const Command *command, Error *error) {
    Extract extract = command->extract;
    Command print = *command;
    if (extract.has_start && !extract.is_column && extract.start == 0) {
        print.text = buffer_slice(&machine->input->text);
        return join_parameters(machine, &print.text, error) &&
               perform_print(machine, &print, error);
    }
    InputBuffer *input =
        extract.has_start && extract.is_column ? &machine->primary : machine->input;
    InputBuffer before = *input;
    print.text = extract_text(extract_seek(machine, extract), extract);
    *input = before;
    return perform_print(machine, &print, error);
}

static bool piece_of(Machine *machine, const Element *element, Piece *piece, Error *error) {
    *piece = (Piece){.kind = element->kind, .text = element->text};
    bool is_text = element->kind == ELEMENT_VALUE || element->kind == ELEMENT_HEXADECIMAL;
    return is_text ? value_of(machine, element->first, &piece->text, error)
                   : value_as_count(machine, element->first, &piece->number, error);
}

/* A control character that the PROC itself spells out is cursor control. */
static bool show_character(Run *run, size_t code, Error *error) {
    if (code > BYTE_LIMIT) {
        return FAIL(error, "there is no character %zu: they are 0 to %d", code, BYTE_LIMIT);
    }
    char byte = (char)code;
    bool is_control = (code < ' ' && byte != '\n') || code == DELETE_CHARACTER;
    return (is_control ? dialogue_control : dialogue_print)(run, (Slice){&byte, 1}, error);
}

/* The digits lie in the scratch arena, so a NUL follows them. */
static bool show_hexadecimal(Run *run, Slice digits, Error *error) {
    if (digits.length == 0 || !all_hexadecimal(digits)) {
        return FAIL_NUMBERED(error, MESSAGE_MALFORMED, "'%.*s' is not hexadecimal",
                             SLICE_ARGS(digits));
    }
    return show_character(run, strtoul(digits.data, NULL, 16), error);
}

static bool show_repeated(Run *run, Piece piece, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < piece.number; i++) {
        ok = dialogue_print(run, piece.text, error);
    }
    return ok;
}

static bool show_element(Machine *machine, const Element *element, Error *error) {
    Run *run = machine->run;
    Piece piece;
    size_t row = SAME_ROW;
    if (!piece_of(machine, element, &piece, error) ||
        (element->second && !value_as_count(machine, element->second, &row, error))) {
        return false;
    }
    switch (piece.kind) {
    case ELEMENT_COLUMN:
        return dialogue_move(run, piece.number, row, error);
    case ELEMENT_FUNCTION:
        return dialogue_function(run, piece.number, error);
    case ELEMENT_CLEAR:
        return dialogue_function(run, SCREEN_CLEAR, error);
    case ELEMENT_UP:
        return dialogue_function(run, SCREEN_UP, error);
    case ELEMENT_BELL:
        return dialogue_control(run, SLICE("\a"), error);
    case ELEMENT_PAUSE:
        return dialogue_pause(run, error);
    case ELEMENT_DECIMAL:
        return show_character(run, piece.number, error);
    case ELEMENT_HEXADECIMAL:
        return show_hexadecimal(run, piece.text, error);
    case ELEMENT_REPEATED:
        return show_repeated(run, piece, error);
    default:
        return dialogue_print(run, piece.text, error);
    }
}

bool perform_terminal(Machine *machine, const Command *command, Error *error) {
    bool ends_line = machine->dialect == DIALECT_PQN;
    const Element *tag = NULL;
    size_t passes = 0;
    for (const Element *element = command->elements; element; element = element->next) {
        if (element->kind == ELEMENT_NO_NEWLINE) {
            ends_line = false;
        } else if (element->kind == ELEMENT_TAG) {
            tag = element;
            passes = 0;
        } else if (element->kind == ELEMENT_LOOP) {
            if (!tag) {
                return FAIL_NUMBERED(error, MESSAGE_MALFORMED,
                                     "the L of a loop has no T before it");
            }
            element = ++passes < LOOP_PASSES ? tag : element;
        } else if (!show_element(machine, element, error)) {
            return false;
        }
    }
    return !ends_line || dialogue_print(machine->run, SLICE("\n"), error);
}

bool perform_listing(Machine *machine, const Command *command, Error *error) {
    bool ends_line = true;
    for (const Element *element = command->elements; element; element = element->next) {
        Piece piece;
        ends_line = element->kind == ELEMENT_VALUE || element->kind == ELEMENT_COLUMN;
        if (element->kind != ELEMENT_NO_NEWLINE &&
            (!piece_of(machine, element, &piece, error) ||
             !printout_put(&machine->printout, piece, error))) {
            return false;
        }
    }
    return !ends_line || printout_put(&machine->printout, (Piece){.kind = ELEMENT_NEWLINE}, error);
}

bool perform_heading(Machine *machine, const Command *command, Error *error) {
    bool ok = printout_clear_heading(&machine->printout, error);
    for (const Element *element = command->elements; ok && element; element = element->next) {
        Piece piece;
        ok = piece_of(machine, element, &piece, error) &&
             printout_add_to_heading(&machine->printout, piece, error);
    }
    return ok;
}
