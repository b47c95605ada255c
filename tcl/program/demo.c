#include "tcl/program/demo.h"

#include "dict/update.h"
#include "samples/samples.h"
#include "storage/catalogue.h"
#include "storage/formats/itemlines.h"

#include <errno.h>

static bool store_item(void *context, Item item, Error *error) {
    return update_write(context, item, error);
}

static bool open_or_create(const Scope *scope, FileName name, File *file, Error *error) {
    static const Allocation allocations[2] = {{1, 1}, {3, 1}};
    bool exists = false;
    return file_is_named(scope->transaction, name.name, scope->arena, &exists, error) &&
           (exists || catalogue_create(scope->transaction, (FileName){LEVEL_UNSAID, name.name},
                                       allocations, error)) &&
           file_open(scope->transaction, name, scope->arena, file, error);
}

static bool load_sample(const Scope *scope, const Sample *sample, Error *error) {
    Slice path = slice_of(sample->name);
    bool is_dictionary = slice_ends_with(path, SLICE(".dict.items"));
    FileName name = {is_dictionary ? LEVEL_DICT : LEVEL_UNSAID, slice_field(path, '.', 1)};
    File file;
    Update *update =
        open_or_create(scope, name, &file, error) ? update_begin(scope, &file, error) : NULL;
    char *copy = update ? arena_allocate(scope->arena, sample->length, error) : NULL;
    if (!copy) {
        return false;
    }
    FILE *stream = fmemopen(memcpy(copy, sample->bytes, sample->length), sample->length, "r");
    if (!stream) {
        return error_system(error, errno, "read", sample->name);
    }
    bool ok = itemlines_read(stream, 1, &(Watch){0}, store_item, update, error);
    (void)fclose(stream);
    return ok;
}

bool demo_load(Account *account, Error *error) {
    Arena arena = {0};
    Scope scope = {.transaction = transaction_begin(account, TRANSACTION_WRITE, error),
                   .arena = &arena};
    bool ok = scope.transaction != NULL;
    for (size_t i = 0; ok && i < sample_count; i++) {
        ok = load_sample(&scope, &samples[i], error);
    }
    ok = transaction_end(scope.transaction, ok, error);
    arena_release(&arena);
    return ok;
}
