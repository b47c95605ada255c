#include "tcl/proc/commands.h"

#include "tcl/proc/parse/parser.h"
#include "tcl/proc/perform/perform.h"

/* clang-format off */
static const CommandKind commands[] = {
    {"(",        parse_link,        perform_link, 0},
    {"+",        parse_amount,      perform_add, 0},
    {"-",        parse_amount,      perform_subtract, 0},
    {"A",        parse_copy,        perform_copy, 0},
    {"B",        NULL,              perform_back, 0},
    {"BO",       NULL,              perform_back_output, 0},
    {"C",        parse_text,        perform_nothing, 0},
    {"D",        parse_display,     perform_display, 0},
    {"F",        NULL,              perform_forward, 0},
    {"F-C",      parse_buffer,      perform_file_clear, COMMAND_PQN},
    {"F-CLEAR",  parse_buffer,      perform_file_clear, COMMAND_PQN},
    {"F-D",      parse_buffer,      perform_file_delete, COMMAND_PQN},
    {"F-DELETE", parse_buffer,      perform_file_delete, COMMAND_PQN},
    {"F-F",      parse_file_free,   perform_file_free, COMMAND_PQN},
    {"F-FREE",   parse_file_free,   perform_file_free, COMMAND_PQN},
    {"F-K",      parse_buffer,      perform_file_close, COMMAND_PQN},
    {"F-KLOSE",  parse_buffer,      perform_file_close, COMMAND_PQN},
    {"F-O",      parse_file_open,   perform_file_open, COMMAND_PQN},
    {"F-OPEN",   parse_file_open,   perform_file_open, COMMAND_PQN},
    {"F-R",      parse_file_read,   perform_file_read, COMMAND_PQN},
    {"F-READ",   parse_file_read,   perform_file_read, COMMAND_PQN},
    {"F-U",      parse_file_read,   perform_file_read, COMMAND_PQN | COMMAND_LOCKS},
    {"F-UREAD",  parse_file_read,   perform_file_read, COMMAND_PQN | COMMAND_LOCKS},
    {"F-W",      parse_buffer,      perform_file_write, COMMAND_PQN},
    {"F-WRITE",  parse_buffer,      perform_file_write, COMMAND_PQN},
    {"F;",       parse_calculation, perform_calculation, COMMAND_PQN},
    {"FB",       parse_fast_read,   perform_fast_read, COMMAND_PQN},
    {"FBU",      parse_fast_read,   perform_fast_read, COMMAND_PQN},
    {"G",        parse_go,          perform_go, COMMAND_JUMPS},
    {"GO",       parse_go,          perform_go, COMMAND_JUMPS},
    {"GOSUB",    parse_label,       perform_gosub, COMMAND_PQN | COMMAND_JUMPS},
    {"GOTO",     parse_go,          perform_go, COMMAND_JUMPS},
    {"H",        parse_template,    perform_output, 0},
    {"IBH",      parse_template,    perform_store, COMMAND_PQN | COMMAND_KEEPS_BLANKS},
    {"IBN",      parse_prompt,      perform_input_secondary, COMMAND_PQN | COMMAND_KEEPS_BLANKS},
    {"IBP",      parse_input,       perform_input, COMMAND_PQN | COMMAND_KEEPS_BLANKS},
    {"IF",       parse_test,        perform_test, 0},
    {"IFN",      parse_test,        perform_test, COMMAND_PQN | COMMAND_NUMERIC},
    {"IH",       parse_template,    perform_store, 0},
    {"IN",       parse_prompt,      perform_input_secondary, 0},
    {"IP",       parse_input,       perform_input, 0},
    {"IS",       parse_prompt,      perform_input_secondary, 0},
    {"IT",       NULL,              perform_tape_label, 0},
    {"L",        parse_listing,     perform_listing, COMMAND_PQN},
    {"L HDR",    parse_heading,     perform_heading, COMMAND_PQN},
    {"LHDR",     parse_heading,     perform_heading, COMMAND_PQN},
    {"M",        NULL,              perform_mark, COMMAND_PQN},
    {"MS",       NULL,              perform_move_secondary, COMMAND_PQN},
    {"MV",       parse_move,        perform_move, COMMAND_PQN},
    {"MVA",      parse_move_value,  perform_add_value, COMMAND_PQN},
    {"MVD",      parse_move_value,  perform_delete_value, COMMAND_PQN},
    {"O",        parse_print,       perform_print, 0},
    {"P",        parse_process,     perform_process, 0},
    {"RI",       parse_reset,       perform_reset_input, 0},
    {"RO",       NULL,              perform_reset_output, 0},
    {"RSUB",     parse_return,      perform_return_local, COMMAND_PQN},
    {"RTN",      parse_return,      perform_return, COMMAND_PQN},
    {"S",        parse_position,    perform_point, 0},
    {"SP",       NULL,              perform_select_primary, 0},
    {"SS",       NULL,              perform_select_secondary, 0},
    {"ST OFF",   NULL,              perform_stack_off, 0},
    {"ST ON",    NULL,              perform_stack_on, 0},
    {"STOF",     NULL,              perform_stack_off, 0},
    {"STOFF",    NULL,              perform_stack_off, 0},
    {"STON",     NULL,              perform_stack_on, 0},
    {"T",        parse_terminal,    perform_terminal, 0},
    {"U",        parse_user_exit,   perform_user_exit, 0},
    {"X",        parse_print,       perform_exit, 0},
    {"[",        parse_call,        perform_call, 0},
};
/* clang-format on */

const CommandKind *command_find(Slice text) {
    const CommandKind *found = NULL;
    char initial = (char)(text.length > 0 ? ascii_upper(text.data[0]) : 0);
    /* The table is in byte order, so of two names that both fit, the longer comes later. */
    for (size_t i = 0; i < COUNT_OF(commands) && commands[i].name[0] <= initial; i++) {
        Slice name = slice_of(commands[i].name);
        if (slice_starts_with_any_case(text, name)) {
            found = &commands[i];
        }
    }
    return found;
}
