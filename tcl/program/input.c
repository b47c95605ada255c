#include "tcl/program/input.h"

#include "access/request.h"
#include "access/sentence/words.h"
#include "base/marks.h"
#include "tcl/program/streams.h"
#include "tcl/terminal/interrupt.h"

#include <errno.h>
#include <unistd.h>

#define BYTE_ORDER_MARK SLICE("\xEF\xBB\xBF")
#define UNIT_SEPARATOR SLICE("\x1F") /* PICK's own mark of a continued line */

bool input_open(Input *input, const Arguments *arguments, Error *error) {
    *input = (Input){.sentences = arguments->sentences,
                     .sentence_count = arguments->sentence_count,
                     .standard = {stdin, "standard input", 0}};
    bool is_dash = arguments->script && strcmp(arguments->script, "-") == 0;
    input->from_standard_input = is_dash || (!arguments->script && arguments->sentence_count == 0);
    input->interactive = input->from_standard_input && !is_dash && isatty(STDIN_FILENO);
    if (arguments->script && !is_dash) {
        input->script = (Script){fopen(arguments->script, "re"), arguments->script, 0};
        return input->script.stream || error_system(error, errno, "read", arguments->script);
    }
    return true;
}

void input_close(Input *input) {
    if (input->script.stream) {
        (void)fclose(input->script.stream);
    }
    prompt_release(&input->prompt);
}

/* Appends a line, without its ending. */
static bool read_line(Script *script, Buffer *line, bool *found, Error *error) {
    size_t start = line->length;
    int byte = EOF;
    *found = false;
    while (script->stream && (byte = getc_unlocked(script->stream)) != EOF && byte != '\n') {
        buffer_append_byte(line, (char)byte);
        if (line->length > SENTENCE_LIMIT) {
            return FAIL(error, "line %zu of %s is longer than the limit of %zu MiB",
                        script->line_number + 1, script->name, SENTENCE_LIMIT >> 20);
        }
    }
    if (script->stream && ferror(script->stream)) {
        return interrupt_check(error) && error_system(error, errno, "read", script->name);
    }
    *found = byte != EOF || line->length > start;
    script->line_number += *found;
    Slice text = slice_drop(buffer_slice(line), start);
    line->length -= slice_ends_with(text, SLICE("\r"));
    if (script->line_number == 1 && slice_starts_with(text, BYTE_ORDER_MARK)) {
        line->length -= BYTE_ORDER_MARK.length;
        memmove(line->data + start, text.data + BYTE_ORDER_MARK.length, line->length - start);
    }
    return buffer_check(line, error);
}

/* Turns a mark of continuation into a blank. */
static bool is_continued(Buffer *sentence) {
    Slice text = buffer_slice(sentence);
    while (slice_ends_with(text, SLICE(" "))) {
        text.length--;
    }
    if (slice_ends_with(text, UNIT_SEPARATOR)) {
        sentence->length = text.length;
        sentence->data[text.length - 1] = ' ';
        return true;
    }
    bool continued = slice_ends_with(text, SLICE(" _"));
    sentence->length = continued ? text.length - 1 : sentence->length;
    return continued;
}

static bool is_comment(Slice line) {
    return slice_starts_with(slice_trim(line), SLICE("*"));
}

static bool next_line(Input *input, const char *prompt, Buffer *sentence, bool *found,
                      Error *error) {
    if (input->interactive) {
        return prompt_read(&input->prompt, prompt, sentence, found, error);
    }
    Script *script = input->from_standard_input ? &input->standard : &input->script;
    if (sentence->length == 0) {
        input->origin = script->name;
        input->origin_line = script->line_number + 1;
    }
    return read_line(script, sentence, found, error);
}

static bool is_program_line(const Input *input, Slice line) {
    return input->origin_line == 1 && slice_starts_with(line, SLICE("#!"));
}

bool input_next_sentence(Input *input, const char *prompt, Buffer *sentence, bool *found,
                         Error *error) {
    buffer_reset(sentence);
    *found = input->sentence_count > 0;
    if (*found) {
        input->sentence_count--;
        const char *text = *input->sentences++;
        buffer_append(sentence, is_comment(slice_of(text)) ? SLICE("") : slice_of(text));
        return buffer_check(sentence, error);
    }
    input->opens_script = !input->interactive && !input->origin;
    do {
        buffer_reset(sentence);
        if (!next_line(input, prompt, sentence, found, error)) {
            return false;
        }
    } while (*found && (is_comment(buffer_slice(sentence)) ||
                        is_program_line(input, buffer_slice(sentence))));

    for (bool more = *found; more && is_continued(sentence);) {
        if (!next_line(input, ":", sentence, &more, error)) {
            return false;
        }
    }
    return true;
}

bool input_take_script(Input *input, Buffer *lines, Error *error) {
    Script *script = input->from_standard_input ? &input->standard : &input->script;
    for (bool found = true; found;) {
        buffer_append_byte(lines, ATTRIBUTE_MARK);
        if (!read_line(script, lines, &found, error)) {
            return false;
        }
    }
    lines->length--;
    return true;
}

/* Whether the line is "DATA text". If so, only the text is left. */
static bool strip_data(Slice *line) {
    Slice text = slice_trim_start(*line);
    Slice word = slice_field(text, ' ', 1);
    if (!slice_equal_any_case(word, SLICE("DATA"))) {
        return false;
    }
    *line = slice_drop(text, word.length + 1);
    return true;
}

static bool take_data_sentence(Input *input, Buffer *answer) {
    Slice line = input->sentence_count > 0 ? slice_of(*input->sentences) : SLICE("");
    if (!strip_data(&line)) {
        return false;
    }
    input->sentences++;
    input->sentence_count--;
    buffer_append(answer, line);
    return true;
}

static bool read_answer(Input *input, const char *prompt, Buffer *answer, bool *found,
                        Error *error) {
    /* The script's lines answer only its own sentences. */
    if (input->origin && !read_line(&input->script, answer, found, error)) {
        return false;
    }
    if (!*found && isatty(STDIN_FILENO)) {
        return prompt_ask(&input->prompt, prompt, answer, found, error);
    }
    if (!*found && !read_line(&input->standard, answer, found, error)) {
        return false;
    }
    Slice line = buffer_slice(answer);
    if (strip_data(&line)) {
        memmove(answer->data, line.data, line.length);
        answer->length = line.length;
    } else if (*found && strcmp(prompt, CONTINUATION_PROMPT) != 0) {
        streams_warn(slice_of(prompt));
    }
    return true;
}

bool input_answer(Input *input, const char *prompt, Buffer *answer, Error *error) {
    bool found = take_data_sentence(input, answer);
    if (!found && !read_answer(input, prompt, answer, &found, error)) {
        return false;
    }
    if (!found) {
        error_set(error, ERROR_UNANSWERED, "there is no answer to the question \"%s\"", prompt);
        if (!input->interactive) {
            error_hint(error, "give it after the sentence, as DATA and the answer");
        }
        return false;
    }
    return true;
}

bool input_asks_person(const Input *input) {
    Slice next = input->sentence_count > 0 ? slice_of(*input->sentences) : SLICE("");
    return !strip_data(&next) && !input->origin && isatty(STDIN_FILENO);
}
