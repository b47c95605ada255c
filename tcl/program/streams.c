#include "tcl/program/streams.h"

#include "base/long_text.h"
#include "tcl/complaint.h"
#include "tcl/terminal/interrupt.h"

#include <sys/stat.h>
#include <unistd.h>

void streams_init(Streams *streams, bool is_for_data) {
    struct stat status;
    bool is_screen = isatty(STDOUT_FILENO);
    *streams = (Streams){.is_screen = is_screen,
                         .is_file = fstat(STDOUT_FILENO, &status) == 0 && S_ISREG(status.st_mode),
                         .is_for_data = is_for_data,
                         .can_pause = is_screen && isatty(STDIN_FILENO) && isatty(STDERR_FILENO)};
}

void streams_finish(Streams *streams) {
    pause_reset(&streams->pause);
    buffer_release(&streams->shown);
}

void streams_tell_progress(Streams *streams, const char *activity, uint64_t done, uint64_t total) {
    Error ending; /* the pause keeps it too */
    if (!pause_attend(&streams->pause, &ending)) {
        streams->has_raised_flag = streams->has_raised_flag || !interrupt_is_raised();
        interrupt_raise();
    } else if (!streams->pause.is_waiting && !streams->is_mid_line) {
        progress_tell(&streams->progress, activity, done, total);
    }
}

/* The tabs and the carriage returns of CSV and TSV are no part of the data. */
static void append_safe_data(Buffer *out, Slice text) {
    size_t start = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] == '\t' || slice_starts_with(slice_drop(text, i), SLICE("\r\n"))) {
            screen_append_safe(out, slice_drop(slice_take(text, i), start));
            buffer_append_repeated(out, '\t', text.data[i] == '\t');
            start = i + 1;
        }
    }
    screen_append_safe(out, slice_drop(text, start));
}

static bool print_aside(Streams *streams, Slice text, Error *error) {
    progress_clear(&streams->progress);
    buffer_reset(&streams->shown);
    screen_append_safe(&streams->shown, text);
    screen_write_aside(buffer_slice(&streams->shown));
    return buffer_check(&streams->shown, error);
}

static bool print_on_screen(Streams *streams, Slice text, bool is_data, Error *error) {
    TextAppender *append = is_data ? append_safe_data : screen_append_safe;
    bool ok = true;
    do {
        buffer_reset(&streams->shown);
        append(&streams->shown, long_text_piece(&text));
        ok = buffer_check(&streams->shown, error) &&
             pause_print(&streams->pause, buffer_slice(&streams->shown), error) &&
             (text.length == 0 || interrupt_check(error));
    } while (ok && text.length > 0);
    return ok;
}

static bool print(Streams *streams, Slice text, bool is_data, Error *error) {
    if (streams->is_for_data && !is_data && !streams->is_screen) {
        return print_aside(streams, text, error);
    }
    if (!streams->is_file) {
        progress_clear(&streams->progress);
        streams->is_mid_line = !slice_ends_with(text, SLICE("\n"));
    }
    return streams->is_screen ? print_on_screen(streams, text, is_data, error)
                              : screen_write(text, error);
}

static void warn_without_memory(Slice prefix, Slice text) {
    screen_write_aside(prefix);
    for (size_t i = 0; i < text.length; i++) {
        bool is_plain = text.data[i] == '\n' || (text.data[i] >= ' ' && text.data[i] <= '~');
        screen_write_aside(is_plain ? (Slice){text.data + i, 1} : SLICE("."));
    }
    screen_write_aside(SLICE("\n"));
}

static void warn_after(Slice prefix, Slice text) {
    Buffer line = {0};
    buffer_append(&line, prefix);
    screen_append_safe(&line, text);
    buffer_append_byte(&line, '\n');
    if (line.failed) {
        warn_without_memory(prefix, text);
    } else {
        screen_write_aside(buffer_slice(&line));
    }
    buffer_release(&line);
}

void streams_warn(Slice text) {
    warn_after(SLICE(""), text);
}

/* One with a number starts with that. */
static void show_failure(int number, Slice complaint) {
    warn_after(number > 0 ? SLICE("") : SLICE("pickaxe: "), complaint);
}

void streams_complain(const Error *error, Slice origin, Slice sentence) {
    Buffer text = {0};
    show_failure(error->number, complaint_append(&text, error, origin, sentence));
    buffer_release(&text);
}

/* It takes its turn after any pages that are still to be shown. */
static void remark(Streams *streams, Slice text) {
    Error error;
    progress_clear(&streams->progress);
    if (!streams->pause.is_waiting || !print_on_screen(streams, text, false, &error) ||
        !print_on_screen(streams, SLICE("\n"), false, &error)) {
        streams_warn(text);
    }
}

/* If Ctrl-C cuts it short, its last line is said again, as it may tell of a change. */
static bool print_result(Streams *streams, Slice text, Error *error) {
    if (print(streams, text, false, error) && print(streams, SLICE("\n"), false, error)) {
        return true;
    }
    if (error->number != ERROR_INTERRUPTED) {
        return false;
    }
    streams_start_line(streams);
    streams_warn(slice_field(text, '\n', slice_count(text, '\n') + 1));
    return true;
}

bool streams_show(Streams *streams, Utterance utterance, Routing routing, Error *error) {
    if (utterance.kind == UTTER_REPORT) {
        return print(streams, utterance.text, routing.data, error);
    }
    if (utterance.kind == UTTER_RESULT && !routing.data) {
        return print_result(streams, utterance.text, error);
    }
    if (utterance.kind == UTTER_FAILURE) {
        show_failure(utterance.number, utterance.text);
    } else {
        remark(streams, utterance.text);
    }
    return true;
}

bool streams_settle(Streams *streams, Error *error) {
    bool ok = pause_drain(&streams->pause, error);
    progress_clear(&streams->progress);
    return ok;
}

void streams_note_answer(Streams *streams) {
    streams->is_mid_line = false;
    progress_start(&streams->progress); /* the time taken to answer was not work */
}

void streams_start_line(Streams *streams) {
    if (streams->is_mid_line && streams->is_screen) {
        screen_write_aside(SLICE("\n"));
    }
    streams->is_mid_line = false;
}

void streams_explain_interrupt(Streams *streams, Error *error) {
    Error ending;
    if (!pause_attend(&streams->pause, &ending)) {
        *error = ending;
    }
}

/* Where the work had got to is of no interest, and nor is the ^C that the terminal has echoed. */
static void tidy_interruption(Error *error) {
    error_set(error, ERROR_INTERRUPTED, "interrupted");
    if (isatty(STDERR_FILENO)) {
        screen_erase_line();
    }
}

bool streams_end_sentence(Streams *streams, bool ok, Error *error) {
    Error ending;
    if (!streams_settle(streams, &ending) && ok && ending.number != ERROR_ABANDONED) {
        *error = ending;
        ok = false;
    }
    pause_reset(&streams->pause);
    if (streams->has_raised_flag) {
        streams->has_raised_flag = false;
        interrupt_lower();
    }
    if (!ok && error->number == ERROR_INTERRUPTED) {
        tidy_interruption(error);
    }
    buffer_release(&streams->shown);
    return ok;
}
