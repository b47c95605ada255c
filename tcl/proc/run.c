#include "tcl/proc/run.h"

#include "base/text.h"
#include "dict/evaluator.h"
#include "tcl/proc/dialogue.h"

#define PLACE_FORMAT "PROC %.*s, line %zu"

enum {
    QUOTED_COMMAND_LIMIT = 100 /* characters */
};

static void register_release(Register *target) {
    list_reader_release(&target->reader);
    list_release(&target->list);
}

void register_fill(Register *target, SelectList *list) {
    register_release(target);
    *target = (Register){.list = *list, .reader.list = &target->list};
    *list = (SelectList){0};
}

bool register_next(Register *source, Slice *value, Error *error) {
    ListEntry entry;
    bool found = false;
    bool ok = !source->reader.list || list_reader_next(&source->reader, &entry, &found, error);
    *value = found ? entry.value : SLICE("");
    return ok;
}

void run_begin(Run *run, Shell *shell, const Request *request, Nest *spare, Slice words) {
    shell->nest = shell->nest ? shell->nest : spare;
    shell->nest->depth++;
    *run = (Run){.shell = shell,
                 .nest = shell->nest,
                 .request = *request,
                 .words = words,
                 .caller_keeps_list = shell->keeps_empty_list};
    run->request.scope.arena = &run->scratch;
    output_begin_sentence(&shell->output); /* so the front knows that a PROC is running */
}

static void nest_release(Nest *nest) {
    for (size_t i = 0; i < REGISTER_COUNT; i++) {
        register_release(&nest->registers[i]);
    }
    buffer_release(&nest->replies);
}

bool run_end(Run *run, bool ok, Error *error) {
    Shell *shell = run->shell;
    Error later;
    ok = dialogue_flush(run, ok ? error : &later) && ok;
    shell->keeps_empty_list = run->caller_keeps_list;
    if (run->nest->has_faulted || (shell->active.count == 0 && !shell->keeps_empty_list)) {
        shell_drop_list(shell);
    }
    if (--run->nest->depth == 0) {
        nest_release(run->nest);
        shell->nest = NULL;
    }
    buffer_release(&run->unfinished);
    arena_release(&run->scratch);
    return ok;
}

bool run_step(Run *run, Slice name, Line line, Error *error) {
    arena_reset(&run->scratch);
    run->name = name;
    run->line = line;
    /* A line that returns frees its own source, and may fail afterwards. */
    return arena_keep(&run->scratch, &run->name, error) &&
           arena_keep(&run->scratch, &run->line.text, error) &&
           watch_check(&run->request.watch, error);
}

bool run_is_over(const Run *run) {
    return run->shell->has_quit || run->nest->is_abandoned;
}

static void name_place(const Run *run, Slice command, Error *error) {
    error_prefix(error, PLACE_FORMAT ": %.*s", SLICE_ARGS(run->name), run->line.number,
                 SLICE_ARGS(text_take(slice_trim(command), QUOTED_COMMAND_LIMIT)));
    error->place = (Slice){0};
}

bool run_fault(Run *run, Error *error) {
    if (error->number == ERROR_ABANDONED) {
        run->nest->is_abandoned = true;
    } else if (!run->nest->has_faulted) {
        name_place(run, run->line.text, error);
        run->nest->has_faulted = true;
    }
    return false;
}

static bool may_run_sentence(Run *run, Error *error) {
    if (run->nest->depth > NESTING_LIMIT) {
        return FAIL(error, "PROCs are nested more than %d deep", NESTING_LIMIT);
    }
    return watch_check(&run->request.watch, error) && dialogue_flush(run, error);
}

static bool is_fatal(const Run *run, const Error *error) {
    return run->nest->has_faulted || !error_is_of_input(error);
}

bool run_sentence(Run *run, Slice sentence, bool *succeeded, Error *error) {
    if (!may_run_sentence(run, error)) {
        return false;
    }
    *succeeded = shell_attempt(run->shell, sentence, error);
    if (*succeeded || is_fatal(run, error)) {
        return *succeeded;
    }
    char origin[2 * SLICE_QUOTE_LIMIT];
    (void)snprintf(origin, sizeof origin, PLACE_FORMAT, SLICE_ARGS(run->name), run->line.number);
    shell_complain(run->shell, error, slice_of(origin), slice_trim(sentence));
    if (run->shell->active.count > 0) {
        shell_drop_list(run->shell); /* it was meant for this sentence, not for the next */
    }
    return true;
}

bool run_sentence_or_fail(Run *run, Slice sentence, Error *error) {
    if (!may_run_sentence(run, error)) {
        return run_fault(run, error);
    }
    if (shell_attempt(run->shell, sentence, error)) {
        return true;
    }
    if (is_fatal(run, error)) {
        return run_fault(run, error);
    }
    name_place(run, sentence, error);
    return false;
}

bool run_keep(Run *run, Buffer *buffer, Slice *text, Error *error) {
    return arena_adopt(&run->scratch, buffer, text, error);
}

bool run_match(Run *run, Slice pattern, Slice value, bool *matches, Error *error) {
    const Match *match = NULL;
    return match_compile(&run->scratch, pattern, &match, error) &&
           match_test(match, value, &run->request.watch, matches, error);
}

bool run_convert(Run *run, Slice code, Slice *value, bool *readable, Error *error) {
    Request *request = &run->request;
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              evaluator_convert(&request->scope, code, value, readable, error);
    return request_end(request, ok, error);
}

bool run_read_item(Run *run, FileName name, Slice id, Slice *body, bool *found, Error *error) {
    Request *request = &run->request;
    File file;
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              file_open(request->scope.transaction, name, &run->scratch, &file, error) &&
              section_read(request->scope.transaction, file.items, id, body, found, error) &&
              arena_keep(&run->scratch, body, error);
    return request_end(request, ok, error);
}
