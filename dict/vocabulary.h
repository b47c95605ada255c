/*
 * The vocabulary that Pickaxe puts into an account: verbs, keywords, names for the MD, the
 * attributes of dictionaries, and the POINTER-FILE.
 *
 * An account remembers each word that it was ever offered. A word is offered once, and is stored
 * only if its name is free. So a new release adds its new words, and neither overwrites a user's
 * item nor brings back one that was deleted. An account that cannot be written has the new words
 * all the same, but only in memory.
 */
#ifndef DICT_VOCABULARY_H
#define DICT_VOCABULARY_H

#include "storage/file.h"

/* `verbs` has the names of the verbs, between blanks. Writes only if there is a word to offer. */
MUST_CHECK bool vocabulary_install(Account *account, Slice verbs, Error *error);

/*
 * As file_look_up in the MD. Failing that, it finds a verb or a keyword by the spellings of later
 * dialects, in which . and - are alike and SUP is SUPP.
 */
MUST_CHECK bool vocabulary_look_up(Transaction *transaction, const Section *master, Slice name,
                                   Arena *arena, Item *item, bool *found, Error *error);

#define GAVE_WAY_NOTE "%.*s is no longer a keyword in this account, since the name is now in use"

/*
 * Frees a name in the MD for a user's file or PROC, if a keyword of the later dialects has it. Such
 * names were always the user's own on PICK. `*gave_way` says that the keyword was deleted.
 */
MUST_CHECK bool vocabulary_give_way(Transaction *transaction, Slice name, bool *gave_way,
                                    Error *error);

/* Pickaxe's name for the verb that an MD item defines; empty if it defines none. */
Slice vocabulary_verb(Slice body);

/* Whether an item is one of the definitions that are offered to its dictionary, unchanged. */
bool vocabulary_is_stock_attribute(const Section *section, Item item);

#endif
