/*
 * Claims: one handle at a time on each account, in a process.
 *
 * LMDB's locks belong to the process. Opening an account again would reset its table of readers,
 * and closing either would drop the locks of both. So the open accounts are listed, in the one
 * variable that the library has. An account is known by its data file, whatever path leads to it.
 */
#ifndef LIB_CLAIM_H
#define LIB_CLAIM_H

#include "storage/account.h"

#include <sys/types.h>

typedef struct Claim {
    struct Claim *next;
    Account *account; /* NULL unless it is on the list */
    pid_t process;    /* the child of a fork has the list too, but not the locks */
} Claim;

/* As account_open. The claim must not move until it is closed. */
MUST_CHECK bool claim_open(Claim *claim, const char *folder, AccountMode mode, Error *error);

/* Closes the account. Accepts a zeroed claim. */
void claim_close(Claim *claim);

#endif
