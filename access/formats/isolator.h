/*
 * An isolator does work apart from the sentence, so that the work can be ended at any moment and
 * its crash is only an error. It is for a library that allows neither. The program supplies one.
 *
 * The work sees memory as it was at the start, and all that comes back is whether it succeeded.
 */
#ifndef ACCESS_FORMATS_ISOLATOR_H
#define ACCESS_FORMATS_ISOLATOR_H

#include "access/request.h"

/* Its functions are called in this order. What they leave behind need not be released. */
typedef struct Work {
    const char *activity; /* for messages, such as "writing the workbook" */
    void *context;
    bool (*begin)(void *context, Error *error);
    bool (*accept)(void *context, Slice record, Error *error);
    bool (*end)(void *context, Error *error);
} Work;

typedef struct Apart Apart;

struct Isolator {
    /* No other thread of the sentence may be running. */
    Apart *(*start)(const Work *work, const Watch *watch, Error *error);
    /* An error may be that of an earlier record. */
    bool (*send)(Apart *apart, Slice record, Error *error);
    /* Waits for the work to end. */
    bool (*finish)(Apart *apart, Error *error);
    /* Ends the work if it is still going on. */
    void (*destroy)(Apart *apart);
};

#endif
