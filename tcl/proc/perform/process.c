/* P: running the sentence that has been built, with the stack as its input. */
#include "base/record.h"
#include "tcl/proc/dialogue.h"
#include "tcl/proc/perform/perform.h"

typedef enum Verdict {
    VERDICT_RUN,
    VERDICT_SKIP,
    VERDICT_END
} Verdict;

static bool has_letter(const Command *command, char letter) {
    for (size_t i = 0; i < command->text.length; i++) {
        if (ascii_upper(command->text.data[i]) == letter) {
            return true;
        }
    }
    return false;
}

static void marks_to_blanks(Buffer *buffer) {
    for (size_t i = 0; i < buffer->length; i++) {
        if (buffer->data[i] == ATTRIBUTE_MARK) {
            buffer->data[i] = ' ';
        }
    }
}

/* The last line needs no ending. */
static bool take_line(Slice *stack, Slice *line) {
    bool found = stack->length > 0;
    *line = slice_field(*stack, STACK_LINE_END, 1);
    *stack = slice_drop(*stack, line->length + 1);
    return found;
}

static bool show(const Machine *machine, Error *error) {
    bool ok =
        dialogue_print_line(machine->run, slice_trim(buffer_slice(&machine->sentence)), error);
    Slice stack = buffer_slice(&machine->stack);
    for (Slice line; ok && take_line(&stack, &line);) {
        ok = dialogue_print(machine->run, line, error) &&
             dialogue_print_line(machine->run, SLICE("<"), error);
    }
    return ok;
}

static bool confirm(const Machine *machine, Verdict *verdict, Error *error) {
    static const struct {
        const char *reply;
        Verdict verdict;
    } replies[] = {{"", VERDICT_RUN},   {"Y", VERDICT_RUN}, {"G", VERDICT_RUN},
                   {"S", VERDICT_SKIP}, {"N", VERDICT_END}, {"X", VERDICT_END}};
    Slice reply;
    while (
        watch_check(&machine->run->request.watch, error) &&
        dialogue_ask(machine->run, SLICE("RUN IT (Y), SKIP IT (S) OR STOP (N)?"), &reply, error)) {
        for (size_t i = 0; i < COUNT_OF(replies); i++) {
            if (slice_equal_any_case(slice_trim(reply), slice_of(replies[i].reply))) {
                *verdict = replies[i].verdict;
                return true;
            }
        }
    }
    return false;
}

/* For as long as a list is left, the next stacked line is the sentence that uses it. */
static bool run_stacked(Machine *machine, Error *error) {
    Run *run = machine->run;
    Shell *shell = run->shell;
    bool ok = true;
    Slice stack = buffer_slice(&machine->stack);
    for (Slice line; ok && take_line(&stack, &line);) {
        ok = stack_add(&shell->stack, line, error);
    }
    bool succeeded = false;
    ok = ok && run_sentence(run, buffer_slice(&machine->sentence), &succeeded, error);
    while (ok && succeeded && shell->active.count > 0 && !run_is_over(run) &&
           stack_take(&shell->stack, &machine->sentence)) {
        Slice sentence = slice_trim(buffer_slice(&machine->sentence));
        if (sentence.length == 0) {
            shell_drop_list(shell);
        } else {
            ok = run_sentence(run, sentence, &succeeded, error);
        }
    }
    return ok;
}

/* With no stack of its own, a sentence may use what is left of the PROC's own input. */
static bool run_with_stack(Machine *machine, Error *error) {
    Stack *stack = &machine->run->shell->stack;
    bool succeeded = false;
    if (machine->stack.length == 0) {
        return run_sentence(machine->run, buffer_slice(&machine->sentence), &succeeded, error);
    }
    Stack outer = stack_set_aside(stack);
    bool ok = run_stacked(machine, error);
    stack_restore(stack, outer);
    return ok;
}

static bool collect_messages(Machine *machine, Error *error) {
    const Shell *shell = machine->run->shell;
    buffer_reset(&machine->messages);
    for (Slice numbers = buffer_slice(&shell->messages); numbers.length > 0;) {
        int number = 0;
        record_take(&numbers, &number, sizeof number);
        buffer_append_number(&machine->messages, (uint64_t)number, 1);
        buffer_append_repeated(&machine->messages, ATTRIBUTE_MARK, numbers.length > 0);
    }
    buffer_reset(&machine->secondary.text);
    buffer_append(&machine->secondary.text, buffer_slice(&machine->messages));
    pointer_to_parameter(&machine->secondary, 1);
    return buffer_check(&machine->messages, error) && buffer_check(&machine->secondary.text, error);
}

static bool has_empty_list(const Shell *shell) {
    return shell->has_active && shell->active.count == 0;
}

static bool execute(Machine *machine, bool hushed, Error *error) {
    Shell *shell = machine->run->shell;
    if (!dialogue_flush(machine->run, error)) {
        return false;
    }
    bool was_muted = shell->output.muted;
    shell->output.muted = was_muted || hushed;
    bool came_empty = has_empty_list(shell);
    buffer_reset(&shell->messages);
    bool ok = run_with_stack(machine, error);
    /* An empty selection leaves no list. One that the caller made waits for a verb to use it. */
    if (has_empty_list(shell) && !came_empty) {
        machine->selected_none = machine->stack.length == 0;
        shell_drop_list(shell);
    }
    shell->output.muted = was_muted;
    return ok && collect_messages(machine, error);
}

bool perform_process(Machine *machine, const Command *command, Error *error) {
    marks_to_blanks(&machine->sentence);
    marks_to_blanks(&machine->stack);
    bool waits = has_letter(command, 'W');
    Verdict verdict = VERDICT_RUN;
    if (((waits || has_letter(command, 'P')) && !show(machine, error)) ||
        (waits && !confirm(machine, &verdict, error)) ||
        (verdict == VERDICT_RUN && !execute(machine, has_letter(command, 'H'), error))) {
        return false;
    }
    /* The command's text goes with the first frame. */
    bool ends = verdict == VERDICT_END || has_letter(command, 'X');
    while (ends && machine->depth > 0) {
        machine_pop(machine);
    }
    machine->input = &machine->primary;
    return perform_reset_output(machine, command, error);
}
