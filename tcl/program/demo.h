/* The sample account, from the files that are compiled into the program. */
#ifndef TCL_PROGRAM_DEMO_H
#define TCL_PROGRAM_DEMO_H

#include "storage/account.h"

MUST_CHECK bool demo_load(Account *account, Error *error);

#endif
