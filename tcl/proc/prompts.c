#include "tcl/proc/prompts.h"

#include "base/record.h"
#include "base/text.h"
#include "tcl/proc/dialogue.h"
#include "tcl/proc/parameters.h"

enum {
    PROMPT_DEPTH_LIMIT = 16
};

typedef struct InlinePrompt {
    Slice text;
    Slice check;
    bool always;     /* A */
    bool repeats;    /* R */
    Slice separator; /* between repeated replies */
    char origin;     /* C, I, S or F, if the reply may come without asking */
    size_t word;     /* for C, I and S */
    Slice address;   /* for F */
    Slice cursor;    /* the @ controls, and what lies between them */
} InlinePrompt;

/* Takes the text up to a comma that is not in parentheses. */
static Slice take_field(Slice *text) {
    size_t length = 0;
    for (size_t open = 0; length < text->length && (open > 0 || text->data[length] != ',');
         length++) {
        open += text->data[length] == '(';
        open -= text->data[length] == ')' && open > 0;
    }
    Slice field = slice_take(*text, length);
    *text = slice_drop(*text, length + 1);
    return field;
}

static bool is_bracketed(Slice text, Slice *inside) {
    *inside = slice_drop(slice_take(text, text.length - 1), 1);
    return slice_starts_with(text, SLICE("(")) && slice_ends_with(text, SLICE(")"));
}

/* The last field is the text, unless it is a control that needs none. */
static bool read_control(Slice field, bool is_last, InlinePrompt *prompt) {
    char letter = (char)(field.length > 0 ? ascii_upper(field.data[0]) : ' ');
    Slice rest = slice_drop(field, 1);
    Slice inside;
    bool has_brackets = is_bracketed(rest, &inside);
    if (slice_has(SLICE("CIS"), letter) && slice_to_count(rest, PARAMETER_LIMIT, &prompt->word)) {
        prompt->origin = letter;
    } else if (letter == 'F' && has_brackets) {
        prompt->origin = letter;
        prompt->address = inside;
    } else if (letter == '@' && has_brackets && !is_last) {
        prompt->cursor = prompt->cursor.data ? slice_span(prompt->cursor, field) : field;
    } else if (letter == 'A' && rest.length == 0 && !is_last) {
        prompt->always = true;
    } else if (letter == 'R' && (rest.length == 0 || has_brackets) && !is_last) {
        prompt->repeats = true;
        prompt->separator = has_brackets ? inside : SLICE(" ");
    } else {
        return false;
    }
    return true;
}

static InlinePrompt parse(Slice text) {
    InlinePrompt prompt = {0};
    do {
        prompt.text = slice_trim(take_field(&text));
    } while (read_control(prompt.text, text.length == 0, &prompt) && text.length > 0);
    prompt.check = slice_trim(text);
    return prompt;
}

/* @(CLR), @(TOF), @(BELL), @(column) or @(column,row) */
static bool control_cursor(Run *run, Slice control, Error *error) {
    if (slice_equal_any_case(control, SLICE("CLR"))) {
        return dialogue_function(run, SCREEN_CLEAR, error);
    }
    if (slice_equal_any_case(control, SLICE("TOF"))) {
        return dialogue_function(run, SCREEN_HOME, error);
    }
    if (slice_equal_any_case(control, SLICE("BELL"))) {
        return dialogue_control(run, SLICE("\a"), error);
    }
    size_t column = 0;
    size_t row = SAME_ROW;
    Slice rest = control;
    if (!slice_to_count(take_field(&rest), PARAMETER_LIMIT, &column) ||
        (rest.length > 0 && !slice_to_count(rest, PARAMETER_LIMIT, &row))) {
        return FAIL_NUMBERED(error, MESSAGE_MALFORMED, "@(%.*s) is no cursor control",
                             SLICE_ARGS(control));
    }
    return dialogue_move(run, column, row, error);
}

static bool place_cursor(Run *run, Slice controls, Error *error) {
    while (controls.length > 0) {
        Slice field = slice_trim(take_field(&controls));
        Slice inside;
        if (slice_starts_with(field, SLICE("@")) && is_bracketed(slice_drop(field, 1), &inside) &&
            !control_cursor(run, inside, error)) {
            return false;
        }
    }
    return true;
}

/* check: '(' conversion ')' | pattern {OR pattern} */
static bool passes_check(Run *run, Slice check, Slice reply, bool *passes, Error *error) {
    Slice code;
    *passes = true;
    if (is_bracketed(check, &code)) {
        return run_convert(run, code, &reply, passes, error);
    }
    *passes = check.length == 0;
    while (!*passes && check.length > 0) {
        Slice pattern = parameters_take_word(&check);
        while (check.length > 0) {
            Slice word = parameters_take_word(&check);
            if (slice_equal_any_case(word, SLICE("OR"))) {
                break;
            }
            pattern = slice_span(pattern, word);
        }
        if (!run_match(run, pattern, reply, passes, error)) {
            return false;
        }
    }
    return true;
}

/* The same, and says why a reply is refused. */
static bool accept(Run *run, const InlinePrompt *prompt, Slice reply, bool *accepted,
                   Error *error) {
    if (!passes_check(run, prompt->check, reply, accepted, error)) {
        return false;
    }
    if (!*accepted) {
        request_warn(&run->request, 0, "\"%.*s\" does not fit %.*s", SLICE_ARGS(reply),
                     SLICE_ARGS(prompt->check));
    }
    return true;
}

static bool ask_once(Run *run, const InlinePrompt *prompt, Slice *reply, Error *error) {
    for (bool accepted = false; !accepted;) {
        if (!watch_check(&run->request.watch, error) || !place_cursor(run, prompt->cursor, error) ||
            !dialogue_print(run, prompt->text, error) ||
            !dialogue_ask(run, SLICE("="), reply, error)) {
            return false;
        }
        *reply = slice_trim(*reply);
        if (slice_equal_any_case(*reply, SLICE("QUIT"))) {
            return FAIL_NUMBERED(error, ERROR_ABANDONED, "abandoned");
        }
        accepted = prompt->repeats && reply->length == 0;
        if (!accepted && !accept(run, prompt, *reply, &accepted, error)) {
            return false;
        }
    }
    return true;
}

/* Stacked input is for the sentence, and not for its prompts. */
static bool ask(Run *run, const InlinePrompt *prompt, Slice *reply, Error *error) {
    Stack stack = stack_set_aside(&run->shell->stack);
    Buffer joined = {0};
    bool ok = ask_once(run, prompt, reply, error);
    while (ok && reply->length > 0) {
        buffer_append(&joined, joined.length > 0 ? prompt->separator : SLICE(""));
        buffer_append(&joined, *reply);
        *reply = SLICE("");
        ok = !prompt->repeats || ask_once(run, prompt, reply, error);
    }
    stack_restore(&run->shell->stack, stack);
    ok = ok && run_keep(run, &joined, reply, error);
    buffer_release(&joined);
    return ok;
}

/* address: {DICT} file ',' id {',' attribute {',' value {',' subvalue}}} */
static bool read_from_item(Run *run, Slice address, Slice *reply, Error *error) {
    static const char marks[] = {ATTRIBUTE_MARK, VALUE_MARK, SUBVALUE_MARK};
    FileName file = {LEVEL_UNSAID, slice_trim(take_field(&address))};
    if (slice_starts_with_any_case(file.name, SLICE("DICT "))) {
        file = (FileName){LEVEL_DICT, slice_trim(slice_drop(file.name, 5))};
    }
    Slice id = slice_trim(take_field(&address));
    bool found = false;
    if (!run_read_item(run, file, id, reply, &found, error)) {
        return false;
    }
    if (!found) {
        return refuse_missing(id, error);
    }
    for (size_t i = 0; address.length > 0; i++) {
        size_t number = 0;
        if (i == COUNT_OF(marks) ||
            !slice_to_count(slice_trim(take_field(&address)), AMC_LIMIT, &number)) {
            return FAIL_NUMBERED(error, MESSAGE_MALFORMED,
                                 "expected F(file,id,attribute,value,subvalue), with numbers");
        }
        if (number > 0) {
            *reply = slice_field(*reply, marks[i], number);
        } else if (i == 0) {
            *reply = id;
        }
    }
    return true;
}

/* The pair of fields that is kept under a text; empty if there is none. */
static Slice find_reply(const Nest *nest, Slice text, Slice *reply) {
    for (Slice rest = buffer_slice(&nest->replies); rest.length > 0;) {
        Slice start = rest;
        bool is_it = slice_equal(record_take_field(&rest), text);
        *reply = record_take_field(&rest);
        if (is_it) {
            return slice_span(start, *reply);
        }
    }
    return SLICE("");
}

static bool remember(Nest *nest, Slice text, Slice reply, Error *error) {
    Buffer *replies = &nest->replies;
    Slice earlier;
    Slice pair = find_reply(nest, text, &earlier);
    if (pair.length > 0) {
        size_t offset = (size_t)(pair.data - replies->data);
        replies->length -= pair.length;
        memmove(replies->data + offset, pair.data + pair.length, replies->length - offset);
    }
    record_put_field(replies, text);
    record_put_field(replies, reply);
    return buffer_check(replies, error);
}

static bool obtain(Run *run, const InlinePrompt *prompt, Slice *reply, Error *error) {
    if (prompt->origin == 'F') {
        return read_from_item(run, prompt->address, reply, error);
    }
    if (prompt->origin) {
        Slice words = prompt->origin == 'S' ? run->nest->words : run->words;
        *reply = parameters_unquote(parameters_range(words, prompt->word, 1));
        bool accepted = prompt->origin == 'C';
        if (!accepted && reply->length > 0 && !accept(run, prompt, *reply, &accepted, error)) {
            return false;
        }
        if (accepted) {
            return true;
        }
    }
    if (!prompt->always && find_reply(run->nest, prompt->text, reply).length > 0) {
        return arena_keep(&run->scratch, reply, error);
    }
    return ask(run, prompt, reply, error);
}

/* Replaces the end of the buffer, from the "<<" at `start`, with the reply. */
static bool replace(Run *run, Buffer *out, size_t start, Error *error) {
    Slice text = slice_drop(buffer_slice(out), start + 2);
    if (!buffer_check(out, error) || !arena_keep(&run->scratch, &text, error)) {
        return false;
    }
    InlinePrompt prompt = parse(text);
    Slice reply;
    if (!obtain(run, &prompt, &reply, error) || !remember(run->nest, prompt.text, reply, error)) {
        return false;
    }
    out->length = start;
    text_append_flat(out, reply);
    return true;
}

static bool expand(Run *run, Slice line, Buffer *out, Error *error) {
    size_t starts[PROMPT_DEPTH_LIMIT];
    size_t depth = 0;
    while (line.length > 0) {
        bool opens = slice_starts_with(line, SLICE("<<"));
        bool closes = depth > 0 && slice_starts_with(line, SLICE(">>"));
        Slice next = slice_take(line, opens || closes ? 2 : 1);
        line = slice_drop(line, next.length);
        if (opens && depth == PROMPT_DEPTH_LIMIT) {
            return FAIL(error, "inline prompts are nested more than %d deep", PROMPT_DEPTH_LIMIT);
        }
        if (opens) {
            starts[depth++] = out->length;
        }
        if (!closes) {
            buffer_append(out, next);
        } else if (!replace(run, out, starts[--depth], error)) {
            return false;
        }
    }
    return true;
}

bool prompts_expand(Run *run, Slice *line, Error *error) {
    Buffer out = {0};
    bool ok = expand(run, *line, &out, error) && run_keep(run, &out, line, error);
    buffer_release(&out);
    return ok;
}
