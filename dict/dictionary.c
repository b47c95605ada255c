#include "dict/dictionary.h"

#include "dict/members.h"
#include "dict/private.h"

#include <stdio.h>

enum {
    NAME_DEPTH_LIMIT = 64 /* definitions that name one another, in a row */
};

static Entry *add_entry(Dictionary *dictionary, const Section *section, Slice name, Error *error) {
    Entry *entry = ARENA_NEW(dictionary->scope->arena, Entry, 1, error);
    if (entry) {
        *entry =
            (Entry){.next = dictionary->entries,
                    .section = section,
                    .definition = {.name = name, .heading = name, .number = dictionary->size++}};
        dictionary->entries = entry;
    }
    return entry;
}

/* The section is named as a sentence would have it: "MD", "DICT ORDERS" or "ORDERS,LAYOUTS". */
bool fault_in_item(const Section *section, Slice id, Error *error) {
    Slice path = section_path(section);
    size_t commas = slice_count(path, ',');
    Slice name = commas > 0 ? slice_drop(path, slice_find(path, ',') + 1) : path;
    error_prefix(error, "%s%.*s, item '%.*s'", commas == 1 ? "DICT " : "", SLICE_ARGS(name),
                 SLICE_ARGS(id));
    return false;
}

static bool report_cycle(const Dictionary *dictionary, const Entry *start, Error *error) {
    const Entry *members[NAME_DEPTH_LIMIT];
    size_t count = 0;
    for (const Entry *entry = dictionary->current; entry && entry != start; entry = entry->user) {
        members[count++] = entry;
    }
    Buffer names = {0};
    buffer_append(&names, start->definition.name);
    for (; count > 0; count--) {
        buffer_printf(&names, " -> %.*s", SLICE_ARGS(members[count - 1]->definition.name));
    }
    error_set(error, 0, "the definitions form a cycle: %.*s -> %.*s",
              SLICE_ARGS(buffer_slice(&names)), SLICE_ARGS(start->definition.name));
    buffer_release(&names);
    return false;
}

static void number_association(const Dictionary *dictionary, Definition *definition) {
    if (definition->association_name.length == 0) {
        return;
    }
    for (const Entry *entry = dictionary->entries; entry; entry = entry->next) {
        const Definition *other = &entry->definition;
        if (other != definition &&
            slice_equal_any_case(other->association_name, definition->association_name)) {
            definition->association = other->association;
            return;
        }
    }
    definition->association = (size_t)AMC_LIMIT + 1 + definition->number;
}

static bool compile(Dictionary *dictionary, const Section *section, Item item,
                    const Definition **definition, Error *error) {
    for (Entry *entry = dictionary->entries; entry; entry = entry->next) {
        if (entry->section == section && slice_equal(entry->definition.name, item.id)) {
            *definition = &entry->definition;
            return !entry->compiling || report_cycle(dictionary, entry, error);
        }
    }
    if (dictionary->depth == NAME_DEPTH_LIMIT) {
        return FAIL(error, "definitions name one another more than %d deep", NAME_DEPTH_LIMIT);
    }
    Entry *entry = add_entry(dictionary, section, item.id, error);
    if (!entry) {
        return false;
    }
    const CodeSettings *settings = &dictionary->host.settings;
    entry->definition.ancestry =
        digest_add((uint64_t)settings->year_pivot, settings->day_first ? 0x100 : 0);
    entry->compiling = true;
    entry->user = dictionary->current;
    dictionary->current = entry;
    dictionary->depth++;
    bool ok = definition_compile(&dictionary->host, item, &entry->definition, error);
    dictionary->depth--;
    dictionary->current = entry->user;
    entry->compiling = false;
    if (!ok) {
        entry->section = NULL; /* so that it is not found, half made, by a later look-up */
        return fault_in_item(section, item.id, error);
    }
    number_association(dictionary, &entry->definition);
    *definition = &entry->definition;
    return true;
}

bool dictionary_find(Dictionary *dictionary, Slice name, const Definition **definition,
                     Error *error) {
    if (dictionary_asks_members(dictionary) && !dictionary_find_alias(dictionary, name)) {
        return members_find(dictionary->members, name, definition, error);
    }
    Item item;
    const Section *section = NULL;
    /* A stored item's codes mean the same in every sentence, so they see no alias. */
    *definition = dictionary->current ? NULL : dictionary_find_alias(dictionary, name);
    return *definition || (dictionary_locate(dictionary, name, &item, &section, error) &&
                           (!section || compile(dictionary, section, item, definition, error)));
}

bool dictionary_default(Dictionary *dictionary, size_t number, const Definition **definition,
                        Error *error) {
    static const Definition skipped = {.skipped = true};
    char name[24];
    (void)snprintf(name, sizeof name, "%zu", number);
    Item item;
    const Section *section = NULL;
    *definition = NULL;
    if (!dictionary_locate(dictionary, slice_of(name), &item, &section, error)) {
        return false;
    }
    if (!section || section != dictionary->own) {
        return true;
    }
    if (ascii_upper(slice_trim(item.body).data[0]) == 'X') {
        *definition = &skipped; /* its codes are not used, so their faults do not count */
        return true;
    }
    return compile(dictionary, section, item, definition, error);
}

/* Gives NULL unless the dictionary has an item @ID for the plain item-id. */
static bool find_id_item(Dictionary *dictionary, const Definition **definition, Error *error) {
    Item item;
    bool found = false;
    *definition = NULL;
    if (!dictionary_look_in(dictionary->scope, dictionary->own, SLICE("@ID"), &item, &found,
                            error) ||
        (found && is_definition(item.body) &&
         !compile(dictionary, dictionary->own, item, definition, error))) {
        return false;
    }
    if (*definition && ((*definition)->amc != AMC_ITEM_ID || (*definition)->correlative)) {
        *definition = NULL;
    }
    return true;
}

bool dictionary_define_id(Dictionary *dictionary, const File *file, const Definition **definition,
                          Error *error) {
    bool ok = find_id_item(dictionary, definition, error);
    if (!ok || *definition) {
        return ok;
    }
    Entry *entry = add_entry(dictionary, NULL, file->name, error);
    if (!entry) {
        return false;
    }
    *definition = &entry->definition;
    if (!definition_compile_id(&dictionary->host, file_property(file, POINTER_CONVERSION),
                               file_property(file, POINTER_JUSTIFICATION),
                               file_property(file, POINTER_WIDTH), &entry->definition, error)) {
        error_prefix(error, "the pointer to %.*s", SLICE_ARGS(file->name));
        return false;
    }
    return true;
}

bool dictionary_define_plain(Dictionary *dictionary, Slice heading, size_t amc,
                             const Definition **definition, Error *error) {
    Entry *entry = add_entry(dictionary, NULL, heading, error);
    if (entry) {
        entry->definition.amc = amc;
        *definition = &entry->definition;
    }
    return entry != NULL;
}

Definition *dictionary_copy(Dictionary *dictionary, const Definition *original, Error *error) {
    Entry *entry = add_entry(dictionary, NULL, original->name, error);
    if (!entry) {
        return NULL;
    }
    size_t number = entry->definition.number;
    entry->definition = *original;
    entry->definition.number = number;
    return &entry->definition;
}

bool dictionary_name_copy(Dictionary *dictionary, Definition *copy, Slice name, Error *error) {
    Slice spelling;
    if (!dictionary_spell(dictionary, name, &spelling, error)) {
        return false;
    }
    if (spelling.length > 0) {
        return FAIL(error, "there is an attribute named %.*s already", SLICE_ARGS(spelling));
    }
    copy->name = name;
    for (Entry *entry = dictionary->entries; entry; entry = entry->next) {
        entry->is_alias = entry->is_alias || &entry->definition == copy;
    }
    return true;
}

Dictionary *dictionary_open(const Scope *scope, const Section *section, Error *error) {
    Dictionary *dictionary = ARENA_NEW(scope->arena, Dictionary, 1, error);
    if (!dictionary || !file_open_master(scope->transaction, &dictionary->master, error) ||
        !options_load(scope->transaction, &dictionary->options, error)) {
        return NULL;
    }
    dictionary->scope = scope;
    dictionary->own = section;
    dictionary->joint = dictionary;
    dictionary->host = dictionary_make_host(dictionary);
    return dictionary;
}

void dictionary_set_members(Dictionary *dictionary, Members *members) {
    dictionary->members = members;
}

Dictionary *dictionary_open_beside(Dictionary *joint, const Section *section, Error *error) {
    Dictionary *dictionary = dictionary_open(joint->scope, section, error);
    if (dictionary) {
        dictionary->joint = joint;
    }
    return dictionary;
}

const CodeHost *dictionary_host(const Dictionary *dictionary) {
    return &dictionary->host;
}

const Section *dictionary_section(const Dictionary *dictionary) {
    return dictionary->own;
}

const Options *dictionary_options(const Dictionary *dictionary) {
    return &dictionary->options;
}

size_t dictionary_size(const Dictionary *dictionary) {
    return dictionary->size;
}

const Section *dictionary_translate_file(const Dictionary *dictionary, size_t handle) {
    return dictionary->translate_files[handle];
}
