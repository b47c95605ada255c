#include "tcl/proc/dialogue.h"

#include "access/report/display.h"
#include "base/text.h"

#include <time.h>

enum {
    UNFINISHED_LIMIT = 4096,
    PAUSE_TICKS = 20,
    TICK_NANOSECONDS = 50000000
};

/* ECMA-48, by PICK's numbers. */
static const char *const functions[] = {
    [SCREEN_CLEAR] = "\033[H\033[2J",
    [SCREEN_HOME] = "\033[H",
    [3] = "\033[J",  /* clear to the end of the screen */
    [4] = "\033[K",  /* clear to the end of the line */
    [5] = "\033[5m", /* blink */
    [6] = "\033[25m",
    [7] = "\033[2m", /* protected, which shows as dim */
    [8] = "\033[22m",
    [9] = "\b",
    [SCREEN_UP] = "\033[A",
    [13] = "\033[7m", /* reverse video */
    [14] = "\033[27m",
    [15] = "\033[4m", /* underline */
    [16] = "\033[24m",
};

bool dialogue_flush(Run *run, Error *error) {
    return run->unfinished.length == 0 ? buffer_check(&run->unfinished, error)
                                       : request_flush(&run->request, &run->unfinished, error);
}

bool dialogue_print(Run *run, Slice text, Error *error) {
    display_text(&run->unfinished, text);
    bool is_due = slice_has(text, '\n') || run->unfinished.length > UNFINISHED_LIMIT;
    return !is_due || dialogue_flush(run, error);
}

bool dialogue_print_line(Run *run, Slice text, Error *error) {
    return dialogue_print(run, text, error) && dialogue_print(run, SLICE("\n"), error);
}

bool dialogue_control(Run *run, Slice sequence, Error *error) {
    const Output *output = &run->shell->output;
    return !output_is_watched(output) ||
           (dialogue_flush(run, error) && output_control(output, sequence, error));
}

/* As on PICK, a function that the terminal lacks does nothing. */
bool dialogue_function(Run *run, size_t number, Error *error) {
    const char *sequence = number < COUNT_OF(functions) ? functions[number] : NULL;
    return !sequence || dialogue_control(run, slice_of(sequence), error);
}

bool dialogue_move(Run *run, size_t column, size_t row, Error *error) {
    char sequence[64];
    if (row == SAME_ROW) {
        (void)snprintf(sequence, sizeof sequence, "\033[%zuG", column + 1);
    } else {
        (void)snprintf(sequence, sizeof sequence, "\033[%zu;%zuH", row + 1, column + 1);
    }
    return dialogue_control(run, slice_of(sequence), error);
}

bool dialogue_pause(Run *run, Error *error) {
    bool ok = true;
    for (int tick = 0; ok && output_is_watched(&run->shell->output) && tick < PAUSE_TICKS; tick++) {
        ok = dialogue_flush(run, error) && watch_check(&run->request.watch, error);
        (void)nanosleep(&(struct timespec){.tv_nsec = TICK_NANOSECONDS}, NULL);
    }
    return ok;
}

bool dialogue_ask(Run *run, Slice prompt, Slice *reply, Error *error) {
    Buffer line = {0};
    text_append_printable(&line, buffer_slice(&run->unfinished));
    text_append_printable(&line, prompt);
    buffer_reset(&run->unfinished);
    if (!run_keep(run, &line, &prompt, error)) {
        return false;
    }
    const Console *console = &run->request.console;
    if (!console->ask(console->context, prompt.data, &line, error)) {
        buffer_release(&line);
        return false;
    }
    return run_keep(run, &line, reply, error);
}
