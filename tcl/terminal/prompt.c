#include "tcl/terminal/prompt.h"

#include "base/record.h"
#include "base/text.h"
#include "tcl/terminal/interrupt.h"
#include "tcl/terminal/screen.h"

#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include <readline/readline.h>

enum {
    SIGNAL_DELAY = 50 /* milliseconds: the most, for one that comes just before a wait */
};

typedef struct Reading {
    const Prompt *prompt;
    Slice earlier; /* the lines that this one continues */
} Reading;

/* Readline's hooks are given no context. This is theirs, and is set only while readline runs. */
static const Reading *reading;

/* Readline calls this again after Ctrl-Z and fg, when the shell has written over the line. */
static void take_terminal(int allows_meta) {
    rl_prep_terminal(allows_meta);
    if (RL_ISSTATE(RL_STATE_SIGHANDLER) && !interrupt_is_raised()) {
        (void)rl_forced_update_display();
    }
}

/* Readline would carry on after Ctrl-C. The end of the input gets it out of any state. */
static int next_byte(FILE *stream) {
    struct pollfd input = {.fd = fileno(stream), .events = POLLIN};
    for (bool ready = false;; ready = poll(&input, 1, SIGNAL_DELAY) > 0) {
        rl_check_signals();
        if (interrupt_is_raised()) {
            if (RL_ISSTATE(RL_STATE_READCMD)) {
                rl_echo_signal_char(SIGINT);
            }
            rl_replace_line("", 1);
            return EOF;
        }
        if (ready) {
            return rl_getc(stream);
        }
    }
}

static Slice shared_start(Slice a, Slice b) {
    size_t length = 0;
    while (length < size_min(a.length, b.length) && a.data[length] == b.data[length]) {
        length++;
    }
    while (!text_is_utf8(slice_take(a, length))) {
        length--;
    }
    return slice_take(a, length);
}

/* In readline's form: what replaces the word, then the choices if there are several, then NULL. */
static char **make_matches(Slice typed, Slice words) {
    Slice rest = words;
    Slice shared = record_take_field(&rest);
    size_t count = 1;
    for (; rest.length > 0; count++) {
        shared = shared_start(shared, record_take_field(&rest));
    }
    shared = shared.length < typed.length ? typed : shared;
    char **matches = calloc(count + 2, sizeof *matches);
    if (!matches) {
        return NULL;
    }
    matches[0] = strndup(shared.data, shared.length);
    for (size_t i = 1; count > 1 && i <= count && matches[i - 1]; i++) {
        Slice word = record_take_field(&words);
        matches[i] = strndup(word.data, word.length);
    }
    if (!matches[0]) {
        free(matches);
        return NULL;
    }
    return matches;
}

static char **complete(const char *typed, int start, int end) {
    (void)end;
    Buffer before = {0};
    Buffer words = {0};
    buffer_append(&before, reading->earlier);
    buffer_append(&before, (Slice){rl_line_buffer, (size_t)start});
    const Prompt *prompt = reading->prompt;
    bool is_path =
        prompt->complete && !before.failed &&
        prompt->complete(prompt->context, buffer_slice(&before), slice_of(typed), &words);
    rl_attempted_completion_over = !is_path;
    bool has_words = words.length > 0 && !words.failed;
    char **matches = has_words ? make_matches(slice_of(typed), buffer_slice(&words)) : NULL;
    buffer_release(&before);
    buffer_release(&words);
    return matches;
}

/* What is set before rl_initialize, the user's .inputrc can change. */
static void configure(void) {
    if (rl_attempted_completion_function) {
        return;
    }
    rl_readline_name = "pickaxe";
    rl_outstream = stderr;
    rl_change_environment = 0;
    rl_getc_function = next_byte;
    rl_prep_term_function = take_terminal;
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = " \t\n\"'\\(";
    rl_completer_quote_characters = "\""; /* so that a path with blanks is one word */
    (void)rl_variable_bind("show-all-if-unmodified", "on");
    (void)rl_initialize();
    (void)rl_variable_bind("convert-meta", "off");
    (void)rl_variable_bind("input-meta", "on");
    (void)rl_variable_bind("output-meta", "on");
}

/* Readline would take them itself, but only after it has changed the modes. SIGINT stays ours. */
static void lend_signals(void) {
    struct sigaction interrupt;
    (void)sigaction(SIGINT, NULL, &interrupt);
    (void)rl_set_signals();
    (void)sigaction(SIGINT, &interrupt, NULL);
}

/* Text is UTF-8 whatever the locale says. The caller frees the line. */
static char *edit_line(const Reading *context, const char *text) {
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t usual = uselocale(utf8);
    configure();
    lend_signals();
    reading = context;
    char *line = readline(text);
    reading = NULL;
    (void)uselocale(usual);
    if (utf8) {
        freelocale(utf8);
    }
    return line;
}

static bool read_more(Prompt *prompt, const char *text, Slice earlier, Error *error) {
    Buffer shown = {0};
    screen_append_safe(&shown, slice_of(text));
    buffer_append_byte(&shown, '\0');
    bool ok = buffer_check(&shown, error) && interrupt_check(error);
    char *line = ok ? edit_line(&(Reading){prompt, earlier}, shown.data) : NULL;
    ok = ok && interrupt_check(error);
    if (ok && line) {
        buffer_append(&prompt->pasted, slice_of(line));
        buffer_append_repeated(&prompt->pasted, '\n',
                               !slice_ends_with(slice_of(line), SLICE("\n")));
    } else if (!line && strcmp(rl_variable_value("enable-bracketed-paste"), "on") != 0) {
        screen_write_aside(SLICE("\n")); /* in that mode, readline ends the line itself */
    }
    free(line);
    buffer_release(&shown);
    return ok && buffer_check(&prompt->pasted, error);
}

static bool take_line(Prompt *prompt, const char *text, Buffer *out, bool *found, Error *error) {
    Buffer *pasted = &prompt->pasted;
    if (pasted->length == 0 && !read_more(prompt, text, buffer_slice(out), error)) {
        return false;
    }
    *found = pasted->length > 0;
    if (*found) {
        Slice line = slice_field(buffer_slice(pasted), '\n', 1);
        buffer_append(out, line);
        pasted->length -= line.length + 1;
        memmove(pasted->data, pasted->data + line.length + 1, pasted->length);
    }
    return buffer_check(out, error);
}

bool prompt_read(Prompt *prompt, const char *text, Buffer *sentence, bool *found, Error *error) {
    rl_inhibit_completion = 0;
    return take_line(prompt, text, sentence, found, error);
}

bool prompt_ask(Prompt *prompt, const char *text, Buffer *answer, bool *found, Error *error) {
    rl_inhibit_completion = 1;
    return take_line(prompt, text, answer, found, error);
}

void prompt_release(Prompt *prompt) {
    buffer_release(&prompt->pasted);
}
