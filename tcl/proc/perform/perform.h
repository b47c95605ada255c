/* What the commands do. Values are copied to the scratch arena, so buffers may change after. */
#ifndef TCL_PROC_PERFORM_PERFORM_H
#define TCL_PROC_PERFORM_PERFORM_H

#include "base/decimal.h"
#include "tcl/proc/machine.h"

/* values.c */

/* A parameter or an attribute that a reference names. */
typedef struct Place {
    Buffer *buffer;
    size_t number;
} Place;

/* The value of an operand and of those joined to it; empty for NULL. */
MUST_CHECK bool value_of(Machine *machine, const Operand *operand, Slice *value, Error *error);

/* The same for the one operand. */
MUST_CHECK bool value_of_one(Machine *machine, const Operand *operand, Slice *value, Error *error);

/* What is no number counts as 0. */
MUST_CHECK bool value_as_decimal(Slice value, Decimal *number, Error *error);
MUST_CHECK bool value_as_count(Machine *machine, const Operand *operand, size_t *count,
                               Error *error);

/* Moves the pointer to the start of an A form, and gives the buffer that it lies in. */
InputBuffer *extract_seek(Machine *machine, Extract extract);
Slice extract_text(const InputBuffer *input, Extract extract);

MUST_CHECK bool file_buffer_of(Machine *machine, const Operand *number, FileBuffer **file,
                               Error *error);
MUST_CHECK bool place_of(Machine *machine, const Operand *reference, Place *place, Error *error);
MUST_CHECK bool place_of_destination(Machine *machine, const Operand *reference, Place *place,
                                     Error *error);

/* Call after changing a place's buffer. A place in the primary input buffer gets the pointer. */
MUST_CHECK bool place_settle(Machine *machine, Place place, Error *error);
MUST_CHECK bool place_store(Machine *machine, const Operand *reference, Slice value, Error *error);

/* input.c */
CommandFunction perform_forward, perform_back, perform_point, perform_reset_input;
CommandFunction perform_select_primary, perform_select_secondary, perform_move_secondary;
CommandFunction perform_store, perform_add, perform_subtract;
CommandFunction perform_input, perform_input_secondary, perform_tape_label;

/* output.c */
CommandFunction perform_copy, perform_output, perform_back_output, perform_reset_output;
CommandFunction perform_stack_on, perform_stack_off;

/* process.c */
CommandFunction perform_process;

/* control.c */
CommandFunction perform_nothing, perform_go, perform_mark, perform_user_exit;
CommandFunction perform_link, perform_call, perform_exit, perform_return;
CommandFunction perform_gosub, perform_return_local;

/* test.c */
CommandFunction perform_test;

/* print.c */
CommandFunction perform_print, perform_display, perform_terminal, perform_listing, perform_heading;

/* move.c */
CommandFunction perform_move, perform_add_value, perform_delete_value;

/* calculate.c */
CommandFunction perform_calculation;

/* files.c */
CommandFunction perform_file_open, perform_file_read, perform_file_write, perform_file_delete;
CommandFunction perform_file_clear, perform_file_free, perform_file_close, perform_fast_read;

void file_buffer_release(FileBuffer *file);

/* The file that a command names, and its item-id, or else the current parameter. */
MUST_CHECK bool command_item(Machine *machine, const Command *command, FileName *file, Slice *id,
                             Error *error);

#endif
