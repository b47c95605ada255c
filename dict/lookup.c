/* Finding the items of a dictionary by name, and going through them. Nothing here compiles one. */
#include "dict/keyword.h"
#include "dict/members.h"
#include "dict/prime.h"
#include "dict/private.h"

/* Whether an item of a section is a definition or a phrase. A live D pointer is neither. */
static bool is_entry(Transaction *transaction, const Section *section, Item item, bool *is,
                     Error *error) {
    Section *target = NULL;
    bool ok =
        !is_d_pointer(item.body) || file_follow(transaction, section, item.id, &target, error);
    *is = !target && (is_definition(item.body) || is_phrase(item.body));
    return ok;
}

bool dictionary_look_in(const Scope *scope, const Section *section, Slice name, Item *item,
                        bool *found, Error *error) {
    *found = false;
    return !section ||
           (file_look_up(scope->transaction, section, name, scope->arena, item, found, error) &&
            (!*found || is_entry(scope->transaction, section, *item, found, error)));
}

/* Finds the item of a definition or a phrase. The section is NULL if there is none. */
static bool locate_entry(const Dictionary *dictionary, Slice name, Item *item,
                         const Section **section, Error *error) {
    const Section *const places[] = {dictionary->own, dictionary->master};
    *section = NULL;
    for (size_t i = 0; i < COUNT_OF(places) && !*section; i++) {
        bool found = false;
        if (!dictionary_look_in(dictionary->scope, places[i], name, item, &found, error)) {
            return false;
        }
        *section = found ? places[i] : NULL;
    }
    return true;
}

bool dictionary_locate(const Dictionary *dictionary, Slice name, Item *item,
                       const Section **section, Error *error) {
    bool ok = locate_entry(dictionary, name, item, section, error);
    *section = *section && !is_phrase(item->body) ? *section : NULL;
    return ok;
}

const Definition *dictionary_find_alias(const Dictionary *dictionary, Slice name) {
    for (const Entry *entry = dictionary->entries; entry; entry = entry->next) {
        if (entry->is_alias && slice_equal_any_case(entry->definition.name, name)) {
            return &entry->definition;
        }
    }
    return NULL;
}

bool dictionary_has_own(const Dictionary *dictionary, Slice name, bool *found, Error *error) {
    Item item;
    return dictionary_look_in(dictionary->scope, dictionary->own, name, &item, found, error);
}

bool dictionary_spell(Dictionary *dictionary, Slice name, Slice *spelling, Error *error) {
    const Definition *alias = dictionary_find_alias(dictionary, name);
    if (alias) {
        *spelling = alias->name;
        return true;
    }
    if (dictionary_asks_members(dictionary)) {
        return members_spell(dictionary->members, name, spelling, error);
    }
    Item item;
    const Section *section = NULL;
    bool ok = locate_entry(dictionary, name, &item, &section, error);
    *spelling = section ? item.id : SLICE("");
    return ok;
}

bool dictionary_find_phrase(Dictionary *dictionary, Slice name, Item *item, bool *found,
                            Error *error) {
    const Section *section = NULL;
    bool ok = locate_entry(dictionary, name, item, &section, error);
    *found = section && is_phrase(item->body);
    return ok;
}

bool dictionary_default_phrase(Dictionary *dictionary, Item *item, bool *found, Error *error) {
    bool ok =
        dictionary_look_in(dictionary->scope, dictionary->own, SLICE("@"), item, found, error);
    *found = *found && is_phrase(item->body);
    return ok;
}

typedef struct Suggestion {
    Transaction *transaction;
    const Section *section;
    Spelling *spelling;
} Suggestion;

static bool consider_word(void *context, Item item, Error *error) {
    const Suggestion *suggestion = context;
    bool known = false;
    bool ok = is_entry(suggestion->transaction, suggestion->section, item, &known, error);
    if (known || keyword_of(item.body)) {
        spelling_consider(suggestion->spelling, item.id);
    }
    return ok;
}

static bool suggest_from(Suggestion suggestion, Error *error) {
    return !suggestion.section || section_scan(suggestion.transaction, suggestion.section,
                                               (IdRange){0}, consider_word, &suggestion, error);
}

bool dictionary_suggest(Dictionary *dictionary, Spelling *spelling, Error *error) {
    if (dictionary_asks_members(dictionary)) {
        return members_suggest(dictionary->members, spelling, error);
    }
    Transaction *transaction = dictionary->scope->transaction;
    return suggest_from((Suggestion){transaction, dictionary->own, spelling}, error) &&
           suggest_from((Suggestion){transaction, dictionary->master, spelling}, error);
}

typedef struct Browsing {
    const Dictionary *dictionary;
    ItemVisitor *visit;
    void *context;
} Browsing;

static bool browse(void *context, Item item, Error *error) {
    const Browsing *browsing = context;
    const Dictionary *dictionary = browsing->dictionary;
    bool known = false;
    return is_entry(dictionary->scope->transaction, dictionary->own, item, &known, error) &&
           (!known || is_phrase(item.body) || browsing->visit(browsing->context, item, error));
}

bool dictionary_scan(const Dictionary *dictionary, ItemVisitor *visit, void *context,
                     Error *error) {
    Browsing browsing = {dictionary, visit, context};
    return !dictionary->own || section_scan(dictionary->scope->transaction, dictionary->own,
                                            (IdRange){0}, browse, &browsing, error);
}
