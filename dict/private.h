/*
 * What a Dictionary is made of. dictionary.c compiles its definitions and keeps them, lookup.c
 * finds their items, and host.c answers their codes. Nothing else includes this.
 */
#ifndef DICT_PRIVATE_H
#define DICT_PRIVATE_H

#include "dict/dictionary.h"

enum {
    TRANSLATE_FILE_LIMIT = 255 /* an evaluator's cache keeps a handle in one byte */
};

typedef struct Entry Entry;
struct Entry {
    Entry *next;
    const Section *section; /* of its item; NULL if it has none, or did not compile */
    Definition definition;
    bool is_alias; /* the sentence named it, with AS */
    bool compiling;
    Entry *user; /* while it is compiling: the entry whose code named it */
};

struct Dictionary {
    const Scope *scope;
    const Section *own; /* may be NULL */
    Section *master;
    Options options;
    CodeHost host;
    Entry *entries; /* the newest first */
    size_t size;
    Entry *current; /* the innermost that is compiling */
    size_t depth;   /* how many are */
    const Section *translate_files[TRANSLATE_FILE_LIMIT];
    size_t translate_file_count;
    Members *members;  /* NULL unless it is the joint dictionary of several files */
    Dictionary *joint; /* the one that gives out handles of files: that one, or itself */
};

/* The names in a file's own definitions stay within the file. */
static inline bool dictionary_asks_members(const Dictionary *dictionary) {
    return dictionary->members && !dictionary->current;
}

/* Finds a definition or a phrase in one section, which may be NULL. */
MUST_CHECK bool dictionary_look_in(const Scope *scope, const Section *section, Slice name,
                                   Item *item, bool *found, Error *error);

/* Finds the item of a definition, here or in the MD. The section is NULL if there is none. */
MUST_CHECK bool dictionary_locate(const Dictionary *dictionary, Slice name, Item *item,
                                  const Section **section, Error *error);

/* The definition that the sentence has given this name, or NULL. */
const Definition *dictionary_find_alias(const Dictionary *dictionary, Slice name);

/* For a dictionary that has its scope and its options. */
CodeHost dictionary_make_host(Dictionary *dictionary);

/* Puts the file and the item before the cause of an error. Returns false. */
bool fault_in_item(const Section *section, Slice id, Error *error);

#endif
