#include "tcl/shell.h"

#include "base/record.h"
#include "dict/vocabulary.h"
#include "tcl/complaint.h"
#include "tcl/verbs.h"

#include <stdlib.h>

static bool route(void *context, Routing routing, PageSize *page, Error *error) {
    (void)error;
    output_route(&((Shell *)context)->output, routing, page);
    return true;
}

static bool send(Shell *shell, Utterance utterance, Error *error) {
    if (account_is_being_written(shell->account)) {
        held_add(&shell->held, utterance);
        return true;
    }
    return held_send(&shell->held, &shell->output, error) &&
           output_utter(&shell->output, utterance, error);
}

/* Nothing depends on whether it can be shown. */
static void send_aside(Shell *shell, Utterance utterance) {
    Error error;
    bool is_shown = output_utter(&shell->output, utterance, &error);
    (void)is_shown;
}

static bool print(void *context, Slice text, Error *error) {
    return send(context, (Utterance){UTTER_REPORT, 0, text}, error);
}

static bool turn_page(void *context, Error *error) {
    return output_turn_page(&((Shell *)context)->output, error);
}

static void tell_of_wait(void *context, const char *activity, uint64_t done, uint64_t total) {
    (void)done;
    (void)total;
    send_aside(context, (Utterance){UTTER_REMARK, 0, slice_of(activity)});
}

/* A message that is repeated, as for each item of a list, is noted once. */
static void note_message(Shell *shell, int number) {
    Slice noted = {(const char *)&number, sizeof number};
    if (number > 0 && !slice_ends_with(buffer_slice(&shell->messages), noted)) {
        buffer_append(&shell->messages, noted);
    }
}

static bool say(void *context, int number, Slice text, Error *error) {
    Shell *shell = context;
    note_message(shell, number);
    return text.length == 0 || send(shell, (Utterance){UTTER_RESULT, number, text}, error);
}

static void warn(void *context, int number, Slice text) {
    Shell *shell = context;
    note_message(shell, number);
    if (account_is_being_written(shell->account) || spool_size(&shell->held.texts) > 0) {
        held_add(&shell->held, (Utterance){UTTER_REMARK, number, text});
    } else {
        send_aside(shell, (Utterance){UTTER_REMARK, number, text});
    }
}

static bool ask(void *context, const char *prompt, Buffer *answer, Error *error) {
    Shell *shell = context;
    buffer_reset(answer);
    return held_send(&shell->held, &shell->output, error) &&
           (stack_take(&shell->stack, answer) ||
            shell->front.ask(shell->front.context, prompt, answer, error)) &&
           buffer_check(answer, error);
}

bool shell_asks_person(const Shell *shell) {
    const Front *front = &shell->front;
    return stack_is_empty(&shell->stack) && front->attendant &&
           front->attendant->asks_person(front->context);
}

Request shell_request(Shell *shell, Arena *arena) {
    const ShellSettings *settings = &shell->settings;
    return (Request){.account = shell->account,
                     .tape = &shell->tape,
                     .workfiles = &shell->workfiles,
                     .console = {shell, route, print, turn_page, say, warn, ask},
                     .watch = shell->front.watch,
                     .standard_input = shell->front.standard_input,
                     .isolator = shell->front.isolator,
                     .errand = shell->front.attendant ? &shell->errand : NULL,
                     .threads = settings->threads,
                     .sort_memory = settings->sort_memory,
                     .read_only = settings->read_only,
                     .format = settings->format,
                     .scope = {.arena = arena,
                               .now = shell->has_fixed_time ? shell->fixed_time : moment_now(),
                               .user_codes = settings->user_codes,
                               .user_code_count = settings->user_code_count},
                     .active = shell->has_active ? &shell->active : NULL,
                     .active_origin = buffer_slice(&shell->active_origin),
                     .numbered = &shell->numbered,
                     .selected = list_within(settings->sort_memory)};
}

void shell_drop_list(Shell *shell) {
    list_release(&shell->active);
    shell->has_active = false;
    buffer_release(&shell->active_origin);
}

static void drop_numbered_list(Shell *shell, size_t number) {
    list_release(&shell->numbered.lists[number]);
    shell->numbered.is_made[number] = false;
}

static void pass_list_on(Shell *shell, Request *request) {
    drop_numbered_list(shell, request->from_list);
    if (request->from_list == 0 || (request->has_selected && request->to_list == 0)) {
        shell_drop_list(shell);
    }
    if (request->has_selected && request->to_list > 0) {
        drop_numbered_list(shell, request->to_list);
        shell->numbered.lists[request->to_list] = request->selected;
        shell->numbered.is_made[request->to_list] = true;
        request->selected = (SelectList){0};
    } else if (request->has_selected && (request->selected.count > 0 || shell->keeps_empty_list)) {
        shell->active = request->selected;
        buffer_append(&shell->active_origin, request->selected_origin);
        shell->has_active = true;
        request->selected = (SelectList){0};
    }
}

static bool run_verb(Shell *shell, Request *request, Error *error) {
    const Verb *verb = NULL;
    if (!watch_check(&request->watch, error) || !verb_find(request, &verb, error)) {
        return false;
    }
    bool ok = (verb->traits & VERB_TAKES_TEXT ||
               words_divide(request->rest, request->scope.arena, &request->words, error)) &&
              verb_take_list_numbers(request, verb->traits, error) &&
              (verb->run ? verb->run(request, error) : verb->run_in_shell(shell, request, error));
    Error second;
    ok = held_send(&shell->held, &shell->output, ok ? error : &second) && ok;
    ok = (ok || output_excuses(&shell->output, error)) && watch_insist(&request->watch, error);
    tape_settle(&shell->tape, ok);
    if (ok && !(verb->traits & VERB_KEEPS_LIST)) {
        pass_list_on(shell, request);
        ok = buffer_check(&shell->active_origin, error);
    } else if (!ok && verb->traits & VERB_SELECTS && shell->keeps_empty_list) {
        shell_drop_list(shell);
        shell->has_active = true;
    }
    return ok;
}

bool shell_attempt(Shell *shell, Slice sentence, Error *error) {
    sentence = slice_trim(sentence);
    if (sentence.length == 0) {
        return true;
    }
    Arena arena = {0};
    Request request = shell_request(shell, &arena);
    verb_split(sentence, &request);
    buffer_release(&shell->messages);
    output_begin_sentence(&shell->output);
    bool ok = output_end_sentence(&shell->output, run_verb(shell, &request, error), error);
    if (!ok) {
        note_message(shell, error->number);
    }
    ok = buffer_check(&shell->messages, error) && ok;
    list_release(&request.selected);
    arena_release(&arena);
    return ok;
}

void shell_complain(Shell *shell, const Error *error, Slice origin, Slice sentence) {
    Buffer text = {0};
    send_aside(shell, (Utterance){UTTER_FAILURE, error->number,
                                  complaint_append(&text, error, origin, sentence)});
    buffer_release(&text);
}

void shell_init(Shell *shell, Front front, ShellSettings settings) {
    *shell = (Shell){.front = front, .settings = settings, .output.front = &shell->front};
}

bool shell_set_clock(Shell *shell, Error *error) {
    const char *text = getenv("PICKAXE_NOW");
    shell->has_fixed_time = text && *text;
    return !shell->has_fixed_time || moment_read(slice_of(text), &shell->fixed_time) ||
           FAIL(error, "PICKAXE_NOW must be a time such as 2026-01-31T09:30:00, not '%s'", text);
}

static bool install_vocabulary(Account *account, Error *error) {
    Buffer names = {0};
    verbs_append_names(&names);
    bool ok =
        buffer_check(&names, error) && vocabulary_install(account, buffer_slice(&names), error);
    buffer_release(&names);
    return ok;
}

bool shell_take_account(Shell *shell, Account *account, Error *error) {
    shell->account = account;
    account_watch_waits(account, (Watch){.interrupted = shell->front.watch.interrupted,
                                         .context = shell,
                                         .progress = tell_of_wait});
    return install_vocabulary(account, error);
}

void shell_finish(Shell *shell) {
    errand_await(&shell->errand);
    shell_drop_list(shell);
    for (size_t number = 1; number <= LAST_LIST_NUMBER; number++) {
        drop_numbered_list(shell, number);
    }
    tape_detach(&shell->tape);
    workfiles_release(&shell->workfiles);
    buffer_release(&shell->messages);
    stack_release(&shell->stack);
    account_close(shell->account);
}
