#include "tcl/terminal/dots.h"

#include "base/marks.h"
#include "base/text.h"
#include "dict/update.h"

enum {
    LISTED = 20
};

/* .letter{number}{text} */
typedef struct Dot {
    Request *request;
    const History *history;
    bool has_number;
    size_t number; /* 1 if there is none */
    Slice text;
    Buffer made;      /* a sentence, as the command has changed it */
    Buffer shown;     /* what the command prints */
    Buffer *sentence; /* to be run */
} Dot;

static const char summary[] = "Sentence 1 is the newest, and n is 1 unless it is given.\n"
                              "  .L{n}             list the last n sentences (20)\n"
                              "  .X{n}             run sentence n\n"
                              "  .R{n}             bring it to the top\n"
                              "  .A{n} text        append text to it\n"
                              "  .C{n}/old/new/{G} change text in it; with G, everywhere\n"
                              "  .U{n}             put it in upper case\n"
                              "  .I{n} text        insert a sentence as number n\n"
                              "  .D{n}             delete it\n"
                              "  .S name {n {m}}   save sentence n, or n to m, in the MD\n";

static bool check_number(size_t number, Error *error) {
    if (number >= 1 && number <= history_count()) {
        return true;
    }
    error_set(error, 0, "there is no sentence %zu in the history", number);
    error_hint(error, ".L lists the sentences");
    return false;
}

static void show_sentence(Dot *dot, size_t number) {
    buffer_printf(&dot->shown, "%3zu ", number);
    buffer_append(&dot->shown, history_sentence(number));
    buffer_append_byte(&dot->shown, '\n');
}

/* Puts what was made in the place of `removed` sentences, and shows it. */
static bool store(Dot *dot, size_t removed, Error *error) {
    Slice made = slice_trim(buffer_slice(&dot->made));
    if (!buffer_check(&dot->made, error)) {
        return false;
    }
    if (made.length == 0) {
        return FAIL(error, "that would leave an empty sentence");
    }
    history_splice(dot->history, dot->number, removed, made);
    show_sentence(dot, size_min(dot->number, history_count()));
    return true;
}

static bool dot_help(Dot *dot, Error *error) {
    buffer_append(&dot->shown, slice_of(summary));
    return buffer_check(&dot->shown, error);
}

static bool dot_list(Dot *dot, Error *error) {
    for (size_t n = size_min(dot->has_number ? dot->number : LISTED, history_count()); n > 0; n--) {
        show_sentence(dot, n);
    }
    return buffer_check(&dot->shown, error);
}

static bool dot_execute(Dot *dot, Error *error) {
    buffer_append(dot->sentence, history_sentence(dot->number));
    buffer_append(&dot->shown, history_sentence(dot->number));
    buffer_append_byte(&dot->shown, '\n');
    return buffer_check(dot->sentence, error);
}

static bool dot_recall(Dot *dot, Error *error) {
    buffer_append(&dot->made, history_sentence(dot->number));
    if (!buffer_check(&dot->made, error)) {
        return false;
    }
    history_push(dot->history, buffer_slice(&dot->made));
    show_sentence(dot, 1);
    return true;
}

static bool dot_append(Dot *dot, Error *error) {
    buffer_append(&dot->made, history_sentence(dot->number));
    buffer_append(&dot->made, dot->text);
    return store(dot, 1, error);
}

/* Any character may stand for the slash. */
static bool dot_change(Dot *dot, Error *error) {
    Slice text = slice_trim(dot->text);
    Fields parts = fields_of(slice_drop(text, 1), (char)(text.length > 0 ? text.data[0] : '/'));
    Slice old;
    Slice new;
    (void)fields_next(&parts, &old);
    bool has_new = fields_next(&parts, &new);
    bool everywhere = slice_equal_any_case(parts.rest, SLICE("G"));
    if (old.length == 0 || !has_new || (parts.rest.length > 0 && !everywhere)) {
        return FAIL(error, "a change is written .C/old/new/");
    }
    size_t changes = 0;
    for (Slice rest = history_sentence(dot->number); rest.length > 0;) {
        bool matches = (everywhere || changes == 0) && slice_starts_with(rest, old);
        buffer_append(&dot->made, matches ? new : slice_take(rest, 1));
        rest = slice_drop(rest, matches ? old.length : 1);
        changes += matches;
    }
    if (changes == 0) {
        return FAIL(error, "sentence %zu does not contain '%.*s'", dot->number, SLICE_ARGS(old));
    }
    return store(dot, 1, error);
}

static bool dot_upper(Dot *dot, Error *error) {
    text_append_upper(&dot->made, history_sentence(dot->number));
    return store(dot, 1, error);
}

static bool dot_insert(Dot *dot, Error *error) {
    buffer_append(&dot->made, dot->text);
    return (dot->number == history_count() + 1 || check_number(dot->number, error)) &&
           store(dot, 0, error);
}

static bool dot_delete(Dot *dot, Error *error) {
    history_splice(dot->history, dot->number, 1, SLICE(""));
    buffer_printf(&dot->shown, "SENTENCE %zu DELETED.\n", dot->number);
    return buffer_check(&dot->shown, error);
}

static bool add_to_master(Request *request, Item item, Error *error) {
    File master;
    Update *update = NULL;
    bool existed = false;
    bool ok = request_begin(request, TRANSACTION_WRITE, error) &&
              file_open(request->scope.transaction, (FileName){LEVEL_UNSAID, SLICE("MD")},
                        request->scope.arena, &master, error) &&
              (update = update_begin(&request->scope, &master, error)) &&
              update_add(update, item, &existed, error) &&
              (!existed || FAIL(error, "the MD already has an item '%.*s'", SLICE_ARGS(item.id)));
    return request_end(request, ok, error);
}

/* One sentence makes a stored sentence, and several a paragraph that runs the oldest first. */
static bool dot_save(Dot *dot, Error *error) {
    Words words;
    if (!words_divide(dot->text, dot->request->scope.arena, &words, error)) {
        return false;
    }
    size_t ends[2] = {dot->number, dot->number};
    bool readable = words.count >= 1 && words.count <= 1 + COUNT_OF(ends);
    for (size_t i = 1; readable && i < words.count; i++) {
        readable = slice_to_count(words.words[i].text, SIZE_MAX, &ends[i - 1]);
    }
    if (words.count == 2) {
        ends[1] = ends[0];
    }
    if (!readable) {
        return FAIL(error, "saving is written .S name {from {to}}");
    }
    if (!check_number(ends[0], error) || !check_number(ends[1], error)) {
        return false;
    }
    buffer_append(&dot->made, ends[0] == ends[1] ? SLICE("S") : SLICE("PA"));
    for (size_t n = size_max(ends[0], ends[1]); n >= size_min(ends[0], ends[1]); n--) {
        buffer_append_byte(&dot->made, ATTRIBUTE_MARK);
        buffer_append(&dot->made, history_sentence(n));
    }
    Item item = {words.words[0].text, buffer_slice(&dot->made)};
    buffer_printf(&dot->shown, "'%.*s' SAVED IN THE MD.\n", SLICE_ARGS(item.id));
    return buffer_check(&dot->made, error) && add_to_master(dot->request, item, error);
}

static const struct {
    const char *letters; /* the second, if there is one, is mvBase's */
    bool (*run)(Dot *dot, Error *error);
    bool needs_sentence;
    bool takes_text;
} commands[] = {
    {"?", dot_help, false, false},  {"L", dot_list, false, false},  {"X", dot_execute, true, false},
    {"R", dot_recall, true, false}, {"A", dot_append, true, true},  {"CM", dot_change, true, true},
    {"U", dot_upper, true, false},  {"I", dot_insert, false, true}, {"DK", dot_delete, true, false},
    {"S", dot_save, false, true},
};

/* With no text to confuse it with, the number may follow a blank. */
static bool read_operands(Dot *dot, Slice rest, bool takes_text) {
    rest = takes_text ? rest : slice_trim(rest);
    Slice digits = slice_take_while(&rest, is_digit);
    dot->has_number = digits.length > 0;
    dot->number = 1;
    dot->text = rest;
    return (!dot->has_number || slice_to_count(digits, INT32_MAX, &dot->number)) &&
           (takes_text || dot->text.length == 0);
}

static bool obey(Dot *dot, Slice line, Error *error) {
    for (size_t i = 0; line.length > 1 && i < COUNT_OF(commands); i++) {
        if (slice_has(slice_of(commands[i].letters), ascii_upper(line.data[1])) &&
            read_operands(dot, slice_drop(line, 2), commands[i].takes_text)) {
            return (!commands[i].needs_sentence || check_number(dot->number, error)) &&
                   commands[i].run(dot, error);
        }
    }
    error_set(error, 0, "'%.*s' is not a dot command", SLICE_ARGS(line));
    error_hint(error, ".? lists them");
    return false;
}

bool is_dot_command(Slice line) {
    return slice_starts_with(line, SLICE("."));
}

bool dot_command(Request *request, const History *history, Slice line, Buffer *sentence,
                 Error *error) {
    Dot dot = {.request = request, .history = history, .sentence = sentence};
    bool ok = obey(&dot, line, error) && buffer_check(&dot.shown, error) &&
              request_print(request, buffer_slice(&dot.shown), error);
    buffer_release(&dot.made);
    buffer_release(&dot.shown);
    return ok;
}
