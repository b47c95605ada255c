/* What IMPORT shares with CREATE-FILE. */
#ifndef TCL_VERBS_CREATE_FILE_H
#define TCL_VERBS_CREATE_FILE_H

#include "access/request.h"
#include "storage/catalogue.h"

/* As catalogue_create. A keyword of the later dialects gives up its name, with a warning. */
MUST_CHECK bool verb_make_file(const Request *request, FileName name,
                               const Allocation allocations[2], Error *error);

#endif
