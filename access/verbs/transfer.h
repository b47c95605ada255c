/* What the verbs that move items to and from tape share: the label, and the listing of the ids. */
#ifndef ACCESS_VERBS_TRANSFER_H
#define ACCESS_VERBS_TRANSFER_H

#include "access/verbs/execute.h"
#include "storage/tape/writer.h"

/* A zeroed one may be released. */
typedef struct Transfer {
    const Request *request;
    bool lists_ids;
    uint64_t count;
    Buffer lines;       /* not yet printed */
    TapeWriter *writer; /* NULL unless the items go to tape */
} Transfer;

MUST_CHECK bool transfer_begin(Transfer *transfer, const Execution *execution, Error *error);

/* The same, and starts a file on the attached tape, with the label that the sentence asks for. */
MUST_CHECK bool transfer_begin_dump(Transfer *transfer, const Execution *execution, Error *error);

/* Counts an item, and lists its id unless the sentence has ID-SUPP. */
MUST_CHECK bool transfer_count(Transfer *transfer, Slice id, Error *error);

/* Says "n ITEMS `done`.", as message `number`. */
MUST_CHECK bool transfer_announce(Transfer *transfer, int number, const char *done, Error *error);

void transfer_release(Transfer *transfer);

/* REFORMAT and SREFORMAT, when the answer is TAPE. */
MUST_CHECK bool reformat_to_tape(Execution *execution, Error *error);

#endif
