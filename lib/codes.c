/* Converting a value, and the caller's own U codes. */
#include "dict/evaluator.h"
#include "lib/handle.h"

#include <stdlib.h>

/* The context of a UserCode, which owns it. */
typedef struct Registration {
    PickaxeUserCode *function;
    void *context;
    char code[]; /* with its U */
} Registration;

struct PickaxeCall {
    Buffer *out;
    bool is_misused;
};

void pickaxe_result(PickaxeCall *call, PickaxeBytes bytes) {
    if (call && bytes.data) {
        buffer_append(call->out, (Slice){bytes.data, bytes.length});
    } else if (call && bytes.length > 0) {
        call->is_misused = true;
    }
}

static bool call_function(const Registration *registration, int direction, PickaxeBytes value,
                          Buffer *out, Error *error) {
    size_t start = out->length;
    PickaxeCall call = {.out = out};
    int verdict = registration->function(registration->context, direction, value, &call);
    if (call.is_misused) {
        return MISUSE(error, "the user code %s gave a result that is NULL", registration->code);
    }
    if (!buffer_check(out, error)) {
        return false;
    }
    Slice reason = slice_drop(buffer_slice(out), start);
    return verdict == 0 || FAIL(error, "the user code %s failed on '%.*s'%s%.*s",
                                registration->code, SLICE_ARGS(((Slice){value.data, value.length})),
                                reason.length > 0 ? ": " : "", SLICE_ARGS(reason));
}

/* The value is copied for the sake of its NUL. */
static bool apply_user_code(void *context, bool input, Slice value, Buffer *out, Error *error) {
    Buffer copy = {0};
    PickaxeBytes bytes;
    bool ok = bytes_give(&copy, value, &bytes, error) &&
              call_function(context, input ? PICKAXE_ICONV : PICKAXE_OCONV, bytes, out, error);
    buffer_release(&copy);
    return ok;
}

static bool check_name(Slice code, Error *error) {
    bool is_name = code.length > 1 && ascii_upper(code.data[0]) == 'U';
    for (size_t i = 1; is_name && i < code.length; i++) {
        is_name = is_letter(code.data[i]) || is_digit(code.data[i]) ||
                  slice_has(SLICE("$.-_"), code.data[i]);
    }
    return is_name || FAIL(error, "'%.*s' is not U and then letters, digits or any of $ . - _",
                           SLICE_ARGS(code));
}

static void unregister(ShellSettings *settings, UserCode *codes, Slice name) {
    for (size_t i = 0; i < settings->user_code_count; i++) {
        if (slice_equal_any_case(codes[i].name, name)) {
            free(codes[i].context);
            codes[i] = codes[--settings->user_code_count];
            return;
        }
    }
}

/* If memory runs out, nothing has changed. */
static bool add_code(Pickaxe *handle, Slice code, PickaxeUserCode *function, void *context,
                     Error *error) {
    ShellSettings *settings = &handle->shell.settings;
    UserCode *codes = realloc(handle->user_codes, (settings->user_code_count + 1) * sizeof *codes);
    if (!codes) {
        return error_no_memory(error);
    }
    settings->user_codes = handle->user_codes = codes;
    Registration *registration = calloc(1, sizeof *registration + code.length + 1);
    if (!registration) {
        return error_no_memory(error);
    }
    registration->function = function;
    registration->context = context;
    memcpy(registration->code, code.data, code.length);
    Slice name = slice_of(registration->code + 1);
    unregister(settings, codes, name);
    codes[settings->user_code_count++] = (UserCode){name, registration, apply_user_code};
    return true;
}

int pickaxe_register(Pickaxe *handle, const char *code, PickaxeUserCode *function, void *context) {
    if (!handle_enter(handle)) {
        return PICKAXE_MISUSE;
    }
    Error error;
    bool ok = require(code, "code", &error) && check_name(slice_of(code), &error) &&
              (!handle_has_transaction(handle) ||
               MISUSE(&error, "a code cannot be registered while a transaction is open"));
    if (ok && function) {
        ok = add_code(handle, slice_of(code), function, context, &error);
    } else if (ok) {
        unregister(&handle->shell.settings, handle->user_codes, slice_of(code + 1));
    }
    return handle_leave(handle, ok, &error);
}

void user_codes_release(Pickaxe *handle) {
    for (size_t i = 0; i < handle->shell.settings.user_code_count; i++) {
        free(handle->user_codes[i].context);
    }
    free(handle->user_codes);
}

/* It has an arena of its own, so that a long transaction does not grow with each value. */
static bool convert(Pickaxe *handle, int direction, Slice code, Slice value, PickaxeBytes *result,
                    Error *error) {
    Arena arena = {0};
    Scope scope = handle->dealing.request.scope;
    scope.arena = &arena;
    Slice converted = value;
    bool readable = true;
    bool ok = evaluator_convert(&scope, code, &converted,
                                direction == PICKAXE_ICONV ? &readable : NULL, error) &&
              (readable || FAIL(error, "the code %.*s cannot read '%.*s'", SLICE_ARGS(code),
                                SLICE_ARGS(value))) &&
              bytes_give(&handle->converted, converted, result, error);
    arena_release(&arena);
    return ok;
}

int pickaxe_convert(Pickaxe *handle, int direction, const char *code, PickaxeBytes value,
                    PickaxeBytes *result) {
    bytes_clear(result);
    if (!handle_enter(handle)) {
        return PICKAXE_MISUSE;
    }
    Error error;
    Slice text;
    bool began = false;
    bool ok = (direction == PICKAXE_OCONV || direction == PICKAXE_ICONV ||
               MISUSE(&error, "the direction is neither PICKAXE_OCONV nor PICKAXE_ICONV")) &&
              require(code, "code", &error) && bytes_take(value, "value", &text, &error) &&
              require(result, "result", &error) &&
              dealing_join(handle, TRANSACTION_READ, &began, &error) &&
              convert(handle, direction, slice_of(code), text, result, &error);
    return handle_leave(handle, dealing_part(handle, began, ok, &error), &error);
}
