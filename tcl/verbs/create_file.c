/* CREATE-FILE {DICT | DATA} name {modulo{,separation} {modulo{,separation}}} */
#include "tcl/verbs/create_file.h"

#include "dict/vocabulary.h"
#include "tcl/verbs.h"

enum {
    MODULO_LIMIT = 999999999
};

static bool read_allocation(Word word, Allocation *allocation, Error *error) {
    Fields parts = fields_of(word.text, ',');
    Slice modulo;
    (void)fields_next(&parts, &modulo);
    if (!slice_to_count(modulo, MODULO_LIMIT, &allocation->modulo) || allocation->modulo == 0 ||
        (!parts.done && (!slice_to_count(parts.rest, MODULO_LIMIT, &allocation->separation) ||
                         allocation->separation == 0))) {
        error_set(error, 416,
                  "a modulo is a number from 1 up, and so is a separation after a comma");
        error_hint(error, "neither is needed: files size themselves");
        return error_at(error, word.source);
    }
    return true;
}

bool verb_make_file(const Request *request, FileName name, const Allocation allocations[2],
                    Error *error) {
    Transaction *transaction = request->scope.transaction;
    bool gave_way = false;
    if (!vocabulary_give_way(transaction, name.name, &gave_way, error) ||
        !catalogue_create(transaction, name, allocations, error)) {
        return false;
    }
    if (gave_way) {
        request_warn(request, 0, GAVE_WAY_NOTE, SLICE_ARGS(name.name));
    }
    return true;
}

static bool create(const Request *request, FileName *name, Allocation allocations[2],
                   Error *error) {
    size_t next = 0;
    if (!request_file_name(request, &request->words, &next, name, error)) {
        return false;
    }
    for (size_t i = 0; i < 2 && next < request->words.count; i++) {
        if (!read_allocation(request->words.words[next++], &allocations[i], error)) {
            return false;
        }
    }
    return verb_expect_end(request, next, error) &&
           (verb_make_file(request, *name, allocations, error) || error_at(error, name->name));
}

static bool announce(const Request *request, Slice name, Allocation allocation, Error *error) {
    return request_say(request, 417, error,
                       "[417] FILE '%.*s' CREATED; BASE = 0, MODULO = %zu, SEPAR = %zu.",
                       SLICE_ARGS(name), allocation.modulo, allocation.separation);
}

bool verb_create_file(Request *request, Error *error) {
    FileName name = {0};
    Allocation allocations[2] = {{1, 1}, {1, 1}};
    if (!verb_divide_unbracketed(request, error)) {
        return false;
    }
    request_check_options(request, "");
    bool ok = request_begin(request, TRANSACTION_WRITE, error) &&
              create(request, &name, allocations, error);
    bool has_two_levels = name.level == LEVEL_UNSAID && !slice_has(name.name, ',');
    return request_end(request, ok, error) && announce(request, name.name, allocations[0], error) &&
           (!has_two_levels || announce(request, name.name, allocations[1], error));
}
