/*
 * Joins: how the pipeline gets compound entries, which have an item for each member of a thread.
 *
 * A join is a row of steps, each of which brings in one member. From a workfile, every step reads
 * the id that the entry names. Otherwise the pipeline's source gives the items of the first step's
 * member, the driver, and each later step follows a link from a member that is already there: by
 * item-id, by an index, or else through a table that is built for the purpose. The driver is
 * whichever member makes that cheapest, so entries come in no useful order, and one may come twice.
 *
 * A condition is cut at its ANDs. Each part is tested at the first step that has all its members,
 * and a part that needs only a member with a table is tested as the table is built.
 *
 * join.c plans, joiner.c follows the plan on each worker, and table.c holds the tables.
 */
#ifndef ACCESS_THREAD_JOIN_H
#define ACCESS_THREAD_JOIN_H

#include "access/query.h"
#include "access/thread/table.h"
#include "access/thread/thread.h"

/* It has a chain, or else a link that no step follows. */
typedef struct JoinTest JoinTest;
struct JoinTest {
    JoinTest *next;
    const Chain *chain;
    Slice text; /* of the chain */
    const Link *link;
    unsigned members; /* a bit for each that it needs */
};

typedef struct JoinStep {
    size_t member;
    const Side *from; /* NULL where no link is followed */
    const Side *to;
    const Index *index; /* it has one of these two, unless `to` is the item-id */
    LinkTable *table;
    JoinTest *table_tests;
    JoinTest *tests;
} JoinStep;

struct Join {
    Thread *thread;
    const SelectList *list; /* the source: entries, or ids of the driver; NULL for all of those */
    bool has_entries;
    JoinStep steps[MEMBER_LIMIT];
    size_t step_count;
    size_t memory; /* what its tables hold */
};

/* What is to be joined. */
typedef struct JoinOrder {
    Thread *thread;
    const SelectList *entries; /* of a workfile; NULL to join the files */
    const SelectList *firsts;  /* then: the only ids of the first member to take; may be NULL */
    Slice condition;           /* may be empty */
} JoinOrder;

MUST_CHECK bool join_plan(JoinOrder order, Join *join, Error *error);

/* Builds the tables of a plan, in the request's transaction. Release the join even on failure. */
MUST_CHECK bool join_build(const Request *request, Join *join, Error *error);
void join_release(Join *join);

/* The items of the thread's last member. */
static inline Section *join_last_items(const Join *join) {
    return join->thread->members.members[join->step_count - 1].file.items;
}

/* A query that has the join for its source, and no clauses yet. */
Query join_query(const Join *join);

/* The same for the entries of a workfile, or for 0 the current one. There is nothing to release. */
MUST_CHECK bool join_open_workfile(const Request *request, size_t number, Query *query,
                                   Error *error);

#endif
