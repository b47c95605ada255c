/* What ACCOUNT-RESTORE shares with T-ATT. */
#ifndef TCL_VERBS_TAPE_H
#define TCL_VERBS_TAPE_H

#include "access/request.h"

/* Attaches the volumes that the words name, if any, and sets the block size from the options. */
MUST_CHECK bool verb_attach_volumes(const Request *request, const Word *words, size_t count,
                                    Tape *tape, Error *error);

#endif
