/* The ways to start a procedure, and the verbs that serve procedures. */
#include "tcl/proc/proc.h"

#include "tcl/proc/machine.h"
#include "tcl/proc/paragraph.h"

bool proc_is_item(Slice body) {
    return source_dialect(body) != DIALECT_NONE;
}

bool proc_is_heading(Slice line) {
    Slice word = slice_field(slice_trim(line), ' ', 1);
    return slice_equal_any_case(word, SLICE("PQ")) || slice_equal_any_case(word, SLICE("PQN")) ||
           slice_equal_any_case(word, SLICE("PA"));
}

static bool run_source(Run *run, const Source *source, Slice typed, Error *error) {
    switch (source->dialect) {
    case DIALECT_PARAGRAPH:
        return paragraph_run(run, source, error);
    case DIALECT_SENTENCE:
        return stored_sentence_run(run, source, typed, error);
    default:
        return machine_run(run, source, error);
    }
}

/* `typed` is what follows the name, and `words` is the name and that as parameters. */
static bool start(Shell *shell, const Request *request, const Source *source, Slice typed,
                  const Buffer *words, Error *error) {
    if (!buffer_check(words, error)) {
        return false;
    }
    Nest outermost = {.words = buffer_slice(words)};
    Run run;
    run_begin(&run, shell, request, &outermost, buffer_slice(words));
    return run_end(&run, run_source(&run, source, typed, error), error);
}

static bool start_typed(Shell *shell, const Request *request, const Source *source, Slice typed,
                        Error *error) {
    Buffer words = {0};
    buffer_append(&words, source->name);
    if (slice_trim(typed).length > 0) {
        buffer_append_byte(&words, ATTRIBUTE_MARK);
        parameters_from_words(&words, typed, ATTRIBUTE_MARK);
    }
    bool ok = start(shell, request, source, typed, &words, error);
    buffer_release(&words);
    return ok;
}

static bool load_from_master(const Request *request, Source *source, Error *error) {
    Section *master = NULL;
    return file_open_master(request->scope.transaction, &master, error) &&
           source_load(request, master, request->verb, request->scope.arena, source, error);
}

bool verb_proc_item(Shell *shell, Request *request, Error *error) {
    Source source = {0};
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              load_from_master(request, &source, error);
    return request_end(request, ok, error) &&
           start_typed(shell, request, &source, request->rest, error);
}

/* Only the file and the id are divided as a sentence is: the arguments may hold anything. */
static bool load_named(const Request *request, Slice *rest, Source *source, Error *error) {
    Word named[3] = {0};
    Words words = {.words = named};
    for (Slice text = *rest; words.count < COUNT_OF(named) && slice_trim(text).length > 0;) {
        Slice word = parameters_take_word(&text);
        named[words.count++] = (Word){WORD_BARE, parameters_unquote(word), word};
    }
    size_t index = 0;
    File file;
    if (!request_open_file(request, &words, &index, &file, error)) {
        return false;
    }
    if (index == words.count) {
        return FAIL(error, "%.*s needs the item-id of a PROC after the file's name",
                    SLICE_ARGS(request->verb));
    }
    Word id = named[index];
    *rest = slice_drop(*rest, slice_span(*rest, id.source).length);
    return source_load(request, file.items, id.text, request->scope.arena, source, error) ||
           error_at(error, id.source);
}

bool verb_run_proc(Shell *shell, Request *request, Error *error) {
    Source source = {0};
    Slice typed = request->rest;
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              load_named(request, &typed, &source, error);
    return request_end(request, ok, error) && start_typed(shell, request, &source, typed, error);
}

bool verb_proc_script(Shell *shell, Request *request, Error *error) {
    const ScriptHead *script = shell->script;
    if (!script) {
        return FAIL(error,
                    "%.*s starts a PROC only as the first line of an item, or of a file for -f",
                    SLICE_ARGS(request->verb));
    }
    Slice name = slice_of(script->name);
    Buffer words = {0};
    buffer_append(&words, name);
    for (size_t i = 0; i < script->word_count; i++) {
        buffer_append_byte(&words, ATTRIBUTE_MARK);
        buffer_append(&words, slice_of(script->words[i]));
    }
    Buffer body = {0};
    buffer_append(&body, request->verb);
    Source source = {0};
    bool ok = script->take_rest(script->context, &body, error) &&
              source_divide((Item){name, buffer_slice(&body)}, script->line_number,
                            request->scope.arena, &source, error) &&
              start(shell, request, &source, SLICE(""), &words, error);
    buffer_release(&body);
    buffer_release(&words);
    return ok;
}

bool verb_pq_select(Shell *shell, Request *request, Error *error) {
    size_t number = 0;
    if (request->words.count == 0 ||
        !slice_to_count(request->words.words[0].text, REGISTER_COUNT, &number) || number == 0) {
        return FAIL(error, "%.*s needs the number of a select register, from 1 to %d",
                    SLICE_ARGS(request->verb), REGISTER_COUNT);
    }
    if (!verb_expect_end(request, 1, error)) {
        return false;
    }
    if (!shell->nest) {
        return FAIL(error, "select registers exist only while a PROC runs");
    }
    if (!shell->has_active) {
        return FAIL_NUMBERED(error, 240, "there is no active list to put in the register");
    }
    request_check_options(request, "");
    register_fill(&shell->nest->registers[number - 1], &shell->active);
    return true;
}

bool verb_display(Request *request, Error *error) {
    Slice text = slice_drop(request->rest, slice_starts_with(request->rest, SLICE(" ")));
    return request_print(request, text, error) && request_print(request, SLICE("\n"), error);
}
