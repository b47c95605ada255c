/* What COPY-LIST shares with SAVE-LIST. */
#ifndef TCL_VERBS_SAVED_LISTS_H
#define TCL_VERBS_SAVED_LISTS_H

#include "access/request.h"

/* Message 243, for a list of `size` bytes. */
MUST_CHECK bool verb_announce_saved(const Request *request, Slice name, uint64_t size,
                                    Error *error);

#endif
