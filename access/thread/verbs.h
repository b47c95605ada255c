/* The statements of SORT/250 and Eloquence, and QUERY/V's JOIN and MULTIFIND. Each takes text. */
#ifndef ACCESS_THREAD_VERBS_H
#define ACCESS_THREAD_VERBS_H

#include "access/verbs.h"

/*
 * If a saved list is a workfile, restores it: as `number` or, for 0, where it seems to belong. The
 * request's selected list then holds the first id of each entry. No transaction may be open.
 */
MUST_CHECK bool workfile_restore(Request *request, size_t number, Error *error);

/* Whether a list is a saved workfile. */
MUST_CHECK bool list_is_workfile(const SelectList *list, bool *is, Error *error);

/* SORT, when is_sort_by holds. */
VerbFunction verb_sort_by;

/* Whether what follows SORT is "BY a, b DES", which names no file. */
bool is_sort_by(Slice rest);

#endif
