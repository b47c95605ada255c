/*
 * The ACCESS verbs. Most compile their sentence, and run the pipeline into a sink of their own. To
 * add one, write its function in a new file of verbs/ and give it a row in verbs/table.def.
 */
#ifndef ACCESS_VERBS_H
#define ACCESS_VERBS_H

#include "access/request.h"

/* What the shell must know of a verb. */
typedef enum VerbTrait {
    VERB_TAKES_TEXT = 1 << 0, /* its sentence is not divided into words */
    VERB_KEEPS_LIST = 1 << 1, /* the active list is left as the verb leaves it */
    VERB_SELECTS = 1 << 2,    /* if it fails in a paragraph, it counts as having selected nothing */
    VERB_TAKES_TO = 1 << 3,   /* "TO n" may end its sentence, though it is no ACCESS verb */
    VERB_TAKES_FROM = 1 << 4  /* likewise */
} VerbTrait;

#define ACCESS_VERB(name, function, traits, sink) VerbFunction function;
#include "access/verbs/table.def"

#endif
