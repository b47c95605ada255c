#include "access/request.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum {
    MESSAGE_LIMIT = 2048
};

bool request_begin(Request *request, TransactionMode mode, Error *error) {
    request->scope.transaction = transaction_begin(request->account, mode, error);
    return request->scope.transaction != NULL;
}

bool request_end(Request *request, bool ok, Error *error) {
    ok = ok && (!account_is_being_written(request->account) ||
                watch_check_finally(&request->watch, error));
    ok = transaction_end(request->scope.transaction, ok, error);
    request->scope.transaction = NULL;
    return ok;
}

bool request_route(const Request *request, Routing routing, PageSize *page, Error *error) {
    PageSize unwanted;
    return request->console.route(request->console.context, routing, page ? page : &unwanted,
                                  error);
}

bool request_print(const Request *request, Slice text, Error *error) {
    return request->console.print(request->console.context, text, error);
}

bool request_flush(const Request *request, Buffer *text, Error *error) {
    bool ok = buffer_check(text, error) && request_print(request, buffer_slice(text), error);
    buffer_reset(text);
    return ok;
}

bool request_turn_page(const Request *request, Error *error) {
    return request->console.turn_page(request->console.context, error);
}

bool request_say_text(const Request *request, int number, Slice text, Error *error) {
    return request->console.say(request->console.context, number, text, error);
}

bool request_say(const Request *request, int number, Error *error, const char *format, ...) {
    char text[MESSAGE_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return request_say_text(request, number, slice_of(text), error);
}

void request_warn(const Request *request, int number, const char *format, ...) {
    char text[MESSAGE_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    request->console.warn(request->console.context, number, slice_of(text));
}

bool request_excuse(const Request *request, bool ok, const Error *error) {
    if (ok || error->number != ERROR_INTERRUPTED) {
        return ok;
    }
    request_warn(request, 0, "too late to stop it: the change has been made");
    return true;
}

static void keep_quiet(void *context, int number, Slice text) {
    (void)context;
    (void)number;
    (void)text;
}

Request request_without_warnings(const Request *request) {
    Request quiet = *request;
    quiet.console.warn = keep_quiet;
    return quiet;
}

bool request_ask(const Request *request, const char *prompt, Slice *answer, Error *error) {
    Buffer line = {0};
    bool ok = request->console.ask(request->console.context, prompt, &line, error) &&
              buffer_check(&line, error);
    *answer = slice_trim(buffer_slice(&line));
    ok = ok && arena_keep(request->scope.arena, answer, error);
    buffer_release(&line);
    return ok;
}

void request_check_options(const Request *request, const char *letters) {
    const OptionList *options = &request->words.options;
    for (int letter = 'A'; letter <= 'Z'; letter++) {
        if (has_option(options, (char)letter) && !strchr(letters, letter)) {
            request_warn(request, 0, "%.*s makes no use of the option %c",
                         SLICE_ARGS(request->verb), letter);
        }
    }
    if (options->has_number && !strchr(letters, '#')) {
        request_warn(request, 0, "%.*s makes no use of the number in its options",
                     SLICE_ARGS(request->verb));
    }
}

bool request_offer_list(Request *request, Error *error) {
    request->has_selected = true;
    return request->selected.count > 0
               ? request_say(request, 404, error, "%" PRIu64 " ITEMS SELECTED.",
                             request->selected.count)
               : request_say_none(request, error);
}

bool request_use_list(Request *request, size_t number, Error *error) {
    if (number > 0) {
        bool is_made = request->numbered && request->numbered->is_made[number];
        request->active = is_made ? &request->numbered->lists[number] : NULL;
    }
    request->from_list = number;
    if (!request->active) {
        error_set(error, 0, "there is no list %zu", number);
        error_hint(error, "SELECT ... TO %zu makes it, and the first sentence to use it ends it",
                   number);
    }
    return request->active != NULL;
}

bool request_say_none(const Request *request, Error *error) {
    return request_say(request, 401, error, "[401] NO ITEMS PRESENT");
}

void request_warn_missing(const Request *request, Slice id) {
    request_warn(request, 780, "[780] ITEM \"%.*s\" NOT ON FILE.", SLICE_ARGS(id));
}

bool refuse_missing(Slice id, Error *error) {
    return FAIL_NUMBERED(error, 202, "'%.*s' NOT ON FILE.", SLICE_ARGS(id));
}

bool request_may_write_files(const Request *request, Error *error) {
    return !request->read_only || FAIL(error, "with --read-only, no file may be written");
}

bool request_keyword(const Request *request, Word word, const Keyword **keyword, Error *error) {
    const Scope *scope = &request->scope;
    Section *master = NULL;
    Item item;
    bool found = false;
    bool ok = word.kind != WORD_BARE || (file_open_master(scope->transaction, &master, error) &&
                                         file_look_up(scope->transaction, master, word.text,
                                                      scope->arena, &item, &found, error));
    *keyword = ok && found ? keyword_of(item.body) : NULL;
    return ok;
}

static bool read_level(const Request *request, Word word, FileLevel *level, Error *error) {
    const Keyword *keyword = NULL;
    if (!request_keyword(request, word, &keyword, error)) {
        return false;
    }
    if (keyword && keyword->kind == KEYWORD_DICT) {
        *level = LEVEL_DICT;
    } else if (keyword && keyword->kind == KEYWORD_DATA) {
        *level = LEVEL_DATA;
    }
    return true;
}

bool request_file_name(const Request *request, const Words *words, size_t *index, FileName *name,
                       Error *error) {
    name->level = LEVEL_UNSAID;
    if (*index < words->count && !read_level(request, words->words[*index], &name->level, error)) {
        return false;
    }
    *index += name->level != LEVEL_UNSAID;
    if (*index >= words->count) {
        return FAIL_NUMBERED(error, 10, "FILE NAME MISSING");
    }
    name->name = words->words[(*index)++].text;
    return true;
}

bool request_open_file(const Request *request, const Words *words, size_t *index, File *file,
                       Error *error) {
    FileName name;
    return request_file_name(request, words, index, &name, error) &&
           (file_open(request->scope.transaction, name, request->scope.arena, file, error) ||
            error_at(error, name.name));
}
