/*
 * The supplement: items of the master dictionary that are only in memory, for as long as the
 * account is open. They are the new words of an account that cannot be written.
 *
 * file_look_up finds one if no stored item has its id. Nothing else sees them.
 */
#ifndef STORAGE_SUPPLEMENT_H
#define STORAGE_SUPPLEMENT_H

#include "storage/account.h"

/* `items` has record fields: an id, its body, and so on. They are copied. */
MUST_CHECK bool supplement_add(Account *account, Slice items, Error *error);

/* Whether it has the id. The body lives until more items are added. */
bool supplement_find(const Account *account, Slice id, Slice *body);

#endif
