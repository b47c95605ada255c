/* A dictionary as the host of its codes: the attributes that they name, and the files they read. */
#include "dict/members.h"
#include "dict/prime.h"
#include "dict/private.h"

static bool has_attribute(void *context, Slice name, bool *found, Error *error) {
    if (dictionary_asks_members(context)) {
        Slice spelling = {0};
        bool spelt = dictionary_spell(context, name, &spelling, error);
        *found = spelling.length > 0;
        return spelt;
    }
    Item item;
    const Section *section = NULL;
    const Dictionary *dictionary = context;
    bool ok = dictionary_locate(dictionary, name, &item, &section, error);
    *found = section || (!dictionary->current && dictionary_find_alias(dictionary, name));
    return ok;
}

static bool find_foreign_amc(void *context, Slice file_name, Slice name, size_t *amc,
                             Error *error) {
    const Scope *scope = ((const Dictionary *)context)->scope;
    File file;
    Item item;
    bool found = false;
    if (!file_open(scope->transaction, (FileName){LEVEL_UNSAID, file_name}, scope->arena, &file,
                   error) ||
        !dictionary_look_in(scope, file.dictionary, name, &item, &found, error)) {
        return false;
    }
    if (!found || is_phrase(item.body)) {
        return FAIL(error, "%.*s has no attribute named '%.*s'", SLICE_ARGS(file.name),
                    SLICE_ARGS(name));
    }
    return definition_stored_amc(item, amc, error) ||
           fault_in_item(file.dictionary, item.id, error);
}

static bool find_attribute(void *context, Slice name, NamedAttribute *attribute, Error *error) {
    const Definition *definition = NULL;
    if (!dictionary_find(context, name, &definition, error)) {
        return false;
    }
    if (!definition) {
        Spelling spelling = spelling_of(name);
        if (dictionary_suggest(context, &spelling, error)) {
            error_set(error, dictionary_asks_members(context) ? ERROR_NO_SUCH_ITEM : 0,
                      "there is no attribute named '%.*s'", SLICE_ARGS(name));
            spelling_suggest(&spelling, error);
        }
        return false;
    }
    Entry *user = ((Dictionary *)context)->current;
    if (user) {
        user->definition.ancestry =
            digest_add(user->definition.ancestry, definition_fingerprint(definition));
    }
    *attribute = (NamedAttribute){.name = definition->name,
                                  .amc = definition->amc,
                                  .correlative = definition->correlative,
                                  .right_justified = definition->justification == JUSTIFY_RIGHT,
                                  .associated = definition->structure != STRUCTURE_NONE};
    return true;
}

static bool open_file(void *context, Slice name, bool dictionary_level, size_t *handle,
                      Error *error) {
    Dictionary *dictionary = ((Dictionary *)context)->joint;
    File file;
    if (!file_open(dictionary->scope->transaction,
                   (FileName){dictionary_level ? LEVEL_DICT : LEVEL_UNSAID, name},
                   dictionary->scope->arena, &file, error)) {
        return false;
    }
    for (*handle = 0; *handle < dictionary->translate_file_count; ++*handle) {
        if (dictionary->translate_files[*handle] == file.items) {
            return true;
        }
    }
    if (*handle == TRANSLATE_FILE_LIMIT) {
        return FAIL(error, "a sentence may translate from %d files at most", TRANSLATE_FILE_LIMIT);
    }
    dictionary->translate_files[dictionary->translate_file_count++] = file.items;
    return true;
}

CodeHost dictionary_make_host(Dictionary *dictionary) {
    const Scope *scope = dictionary->scope;
    const size_t *options = dictionary->options.values;
    return (CodeHost){.arena = scope->arena,
                      .settings = {.now = scope->now,
                                   .year_pivot = (int)options[OPTION_YEAR_PIVOT],
                                   .day_first = options[OPTION_DATE_ORDER] != 0},
                      .user_codes = scope->user_codes,
                      .user_code_count = scope->user_code_count,
                      .context = dictionary,
                      .open_file = open_file,
                      .find_attribute = find_attribute,
                      .has_attribute = has_attribute,
                      .find_foreign_amc = find_foreign_amc};
}
