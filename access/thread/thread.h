/*
 * Threads: the files of a join, and the links between them.
 *
 *     THREAD IS "A", "B":2, "C" LINK X, "D"        each file is linked to the next
 *     JOIN A.X TO B.Y, A.Z TO C.W                  links by equal values, in any shape
 *
 * Both become the same thing. A link holds for two items if its sides have a subvalue in common,
 * byte for byte, that is not null. A thread is compiled anew by each sentence, in its arena.
 */
#ifndef ACCESS_THREAD_THREAD_H
#define ACCESS_THREAD_THREAD_H

#include "access/request.h"
#include "access/sentence/statement.h"
#include "dict/index.h"
#include "dict/members.h"

/* SORT/250's numbers. 236 is in dict/members.h. */
enum {
    ERROR_NO_SUCH_SET = 212,
    ERROR_NOT_A_WORKFILE = 231,
    ERROR_NO_PATH = 234,
    ERROR_NO_WORKFILE = 235,
    ERROR_IMPROPER_LINK = 238,
    ERROR_PARTIAL_ENTRY = 242
};

enum {
    LINK_LIMIT = 32
};

typedef struct Side {
    size_t member;
    const Definition *key;   /* moved to the member */
    const Definition *plain; /* the same in the member's own dictionary; NULL for its item-id */
    const Index *index;      /* NULL if none serves it */
} Side;

typedef struct Link {
    Side sides[2];
} Link;

typedef struct Thread {
    Members members;
    Link links[LINK_LIMIT];
    size_t link_count;
} Thread;

/* The request has a transaction. The text starts with THREAD or JOIN. */
MUST_CHECK Thread *thread_compile(const Request *request, Slice text, Error *error);

/* Opens "ORDERS" or "DICT ORDERS". */
MUST_CHECK bool thread_open_file(const Scope *scope, Slice name, File *file, Error *error);

/* Demands an attribute of any member. A $ after its name, as HP's BASIC has it, is let pass. */
MUST_CHECK bool thread_find(const Members *members, Slice name, const Definition **definition,
                            Error *error);

/* Demands #n. */
MUST_CHECK bool workfile_read_number(Statement *statement, size_t *number, Error *error);

/* The same for a whole word of a sentence. */
MUST_CHECK bool workfile_read_word(Slice word, size_t *number, Error *error);

/* Gives workfile `number`, or for 0 the current one. It must have been defined. */
MUST_CHECK Workfile *workfile_find(const Request *request, size_t number, Error *error);

/* Compiles its thread, which may no longer fit the account. */
MUST_CHECK Thread *workfile_thread(const Request *request, const Workfile *workfile, Error *error);

#endif
