#include "tcl/terminal/screen.h"

#include "base/stream.h"
#include "base/text.h"
#include "tcl/terminal/interrupt.h"

#include <errno.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum {
    USUAL_COLUMNS = 80,
    USUAL_ROWS = 24,
    STATUS_LIMIT = 120,
    ECHO_WIDTH = 2 /* of the ^C that the terminal may have put after a status */
};

ScreenSize screen_size(int descriptor) {
    struct winsize size = {0};
    (void)ioctl(descriptor, TIOCGWINSZ, &size);
    return (ScreenSize){size.ws_col ? size.ws_col : USUAL_COLUMNS,
                        size.ws_row ? size.ws_row : USUAL_ROWS};
}

void screen_append_safe(Buffer *out, Slice lines) {
    Fields fields = fields_of(lines, '\n');
    for (Slice line; fields_next(&fields, &line);) {
        text_append_printable(out, line);
        buffer_append_repeated(out, '\n', !fields.done);
    }
}

bool screen_write(Slice text, Error *error) {
    while (text.length > 0) {
        ssize_t count = write(STDOUT_FILENO, text.data, text.length);
        if (count < 0 && errno != EINTR) {
            return error_system(error, errno, "write to", "standard output");
        }
        text = slice_drop(text, count < 0 ? 0 : (size_t)count);
        if (text.length > 0 && !interrupt_check(error)) {
            return false;
        }
    }
    return true;
}

void screen_write_aside(Slice text) {
    int code = write_fully(STDERR_FILENO, text);
    (void)code;
}

int64_t screen_clock(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* A line that reached the last column would wrap, and could not be erased. */
static size_t status_room(void) {
    return size_min(screen_size(STDERR_FILENO).columns - 1, STATUS_LIMIT);
}

static void overwrite(Slice text, size_t width, const char *ending) {
    char line[STATUS_LIMIT + sizeof "\r\r"];
    (void)snprintf(line, sizeof line, "\r%-*.*s%s", (int)size_min(width, status_room()),
                   SLICE_ARGS(text), ending);
    screen_write_aside(slice_of(line));
}

void screen_erase_line(void) {
    overwrite(SLICE(""), STATUS_LIMIT, "\r");
}

void status_show(StatusLine *status, Slice text) {
    text = slice_take(text, status_room());
    status->width = size_max(status->width, text.length);
    overwrite(text, status->width, "");
}

void status_erase(StatusLine *status) {
    if (status->width > 0) {
        overwrite(SLICE(""), status->width + ECHO_WIDTH, "\r");
        status->width = 0;
    }
}
