/* Hints for commands that people bring from PICK, SQL or a shell, and that are no verbs here. */
#ifndef TCL_ADVICE_H
#define TCL_ADVICE_H

#include "base/error.h"

/* Replaces the error's hint, if the word is such a command. */
void advise_on_verb(Slice word, Error *error);

#endif
