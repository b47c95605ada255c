/* Running a sentence, with the caller's callbacks as the shell's front; and READNEXT. */
#include "lib/rows.h"

void delivery_heed(Pickaxe *handle, int verdict) {
    if (verdict != 0) {
        handle->delivery.is_refused = true;
        pickaxe_interrupt(handle);
    }
}

static bool wants_text(const Pickaxe *handle) {
    return handle->delivery.on_text && !handle->delivery.is_refused;
}

/* Releases the text. */
static bool deliver(Pickaxe *handle, int kind, int number, Buffer *text, Error *error) {
    const Delivery *delivery = &handle->delivery;
    buffer_append_byte(text, '\0');
    bool ok = buffer_check(text, error);
    if (ok) {
        PickaxeBytes bytes = {text->data, text->length - 1};
        delivery_heed(handle, delivery->on_text(delivery->context, kind, number, bytes));
    }
    buffer_release(text);
    return ok;
}

/* A refusal is left for the work to notice, as any interrupt is. */
static bool show(void *context, Utterance utterance, Routing routing, Error *error) {
    static const int kinds[] = {[UTTER_REPORT] = PICKAXE_REPORT,
                                [UTTER_RESULT] = PICKAXE_RESULT,
                                [UTTER_REMARK] = PICKAXE_WARNING,
                                [UTTER_FAILURE] = PICKAXE_FAILURE};
    (void)routing;
    if (!wants_text(context)) {
        return true;
    }
    Buffer text = {0};
    buffer_append(&text, utterance.text);
    return deliver(context, kinds[utterance.kind], utterance.number > 0 ? utterance.number : 0,
                   &text, error);
}

static bool submit(void *context, const Spool *print_job, Error *error) {
    if (!wants_text(context)) {
        return true;
    }
    Buffer text = {0};
    if (!spool_read(print_job, 0, (size_t)spool_size(print_job), &text, error)) {
        buffer_release(&text);
        return false;
    }
    return deliver(context, PICKAXE_PRINT_JOB, 0, &text, error);
}

/* The caller's answers were stacked, and are used up. */
static bool ask(void *context, const char *prompt, Buffer *answer, Error *error) {
    (void)context;
    (void)answer;
    error_set(error, ERROR_UNANSWERED, "there is no answer to the question \"%s\"", prompt);
    error_hint(error, "give it among the answers of pickaxe_run");
    return false;
}

Front sentences_front(Pickaxe *handle) {
    return (Front){.context = handle,
                   .show = show,
                   .submit = submit,
                   .ask = ask,
                   .watch.interrupted = &handle->is_interrupted};
}

static bool run(Pickaxe *handle, Slice sentence, const char *const *answers, Error *error) {
    Shell *shell = &handle->shell;
    if (handle_has_transaction(handle)) {
        return MISUSE(error, "a sentence cannot run while a transaction is open");
    }
    bool ok = true;
    for (; ok && answers && *answers; answers++) {
        ok = stack_add(&shell->stack, slice_of(*answers), error);
    }
    RowFormat rows = row_format(handle);
    shell->settings.format = handle->delivery.on_row ? &rows.format : NULL;
    shell->has_quit = false; /* OFF ends only the PROCs that are running */
    ok = ok && shell_attempt(shell, sentence, error);
    shell->settings.format = NULL;
    stack_release(&shell->stack);
    return ok;
}

int pickaxe_run(Pickaxe *handle, const char *sentence, const char *const *answers,
                PickaxeRowCallback *on_row, PickaxeTextCallback *on_text, void *context) {
    if (!handle_enter(handle)) {
        return PICKAXE_MISUSE;
    }
    Error error;
    Slice text = slice_trim(slice_of(sentence ? sentence : ""));
    handle->delivery = (Delivery){.on_row = on_row, .on_text = on_text, .context = context};
    bool ok = require(sentence, "sentence", &error) && run(handle, text, answers, &error);
    handle->delivery = (Delivery){0};
    return handle_leave_sentence(handle, ok, &error, text);
}

static void drop_own_list(Pickaxe *handle) {
    list_reader_release(&handle->reader);
    list_release(&handle->list);
    handle->reader = (ListReader){0};
}

static bool read_next(Pickaxe *handle, ListEntry *entry, Error *error) {
    Shell *shell = &handle->shell;
    if (shell->has_active) {
        drop_own_list(handle);
        handle->list = shell->active;
        handle->reader.list = &handle->list;
        shell->active = (SelectList){0};
        shell_drop_list(shell);
    }
    bool found = false;
    if (handle->reader.list && !list_reader_next(&handle->reader, entry, &found, error)) {
        return false;
    }
    if (!found) {
        drop_own_list(handle);
    }
    return found || FAIL_NUMBERED(error, ERROR_NOT_FOUND, "there is no further entry to read");
}

int pickaxe_readnext(Pickaxe *handle, PickaxeBytes *entry, size_t *position) {
    ListEntry next = {0};
    int status = PICKAXE_MISUSE;
    bytes_clear(entry);
    if (handle_enter(handle)) {
        Error error;
        bool ok = require(entry, "entry", &error) && read_next(handle, &next, &error) &&
                  bytes_give(&handle->entry, next.value, entry, &error);
        status = handle_leave(handle, ok, &error);
    }
    if (position) {
        *position = status == PICKAXE_OK ? next.position : 0;
    }
    return status;
}
