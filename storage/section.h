/*
 * Sections: sets of items, in byte order of their ids. Each is one LMDB database.
 *
 * A section's path says where it stands: "MD", "MD,ORDERS" for a dictionary, "MD,ORDERS,ORDERS"
 * for its data. A section may have annexes, for what is kept beside its items; they are dropped
 * with it. A Section lives until its transaction ends. So does an item that is read from one,
 * unless the transaction writes something first.
 */
#ifndef STORAGE_SECTION_H
#define STORAGE_SECTION_H

#include "base/buffer.h"
#include "base/sheaf.h"
#include "storage/account.h"
#include "storage/range.h"

#define MASTER_DICTIONARY_PATH SLICE("MD")
#define ANNEX_MARK ATTRIBUTE_MARK /* in a path, before the name of an annex */

typedef struct Section Section;

typedef enum AnnexMode {
    ANNEX_FIND,
    ANNEX_CREATE,
    /* In a section of pairs, one id may have many bodies, of 1 to 511 bytes. Writing adds a pair,
     * and a scan visits each. */
    ANNEX_CREATE_PAIRS
} AnnexMode;

typedef struct SectionStatistics {
    uint64_t items;
    size_t depth;
    size_t page_size;
    size_t branch_pages;
    size_t leaf_pages;
    size_t overflow_pages;
} SectionStatistics;

typedef bool ItemVisitor(void *context, Item item, Error *error);
typedef bool ItemsVisitor(void *context, const Item *items, size_t count, Error *error);

/* Gives NULL if there is no such section. */
MUST_CHECK bool section_open(Transaction *transaction, Slice path, Section **section, Error *error);

/* Opens the section, and makes it first if need be. */
MUST_CHECK bool section_create(Transaction *transaction, Slice path, Section **section,
                               Error *error);

/*
 * A reader that goes through many files closes them as it goes, since only so many can be open. The
 * second closes all that were opened after the one that the first gave.
 */
const Section *sections_latest(const Transaction *transaction);
void sections_close_after(Transaction *transaction, const Section *latest);

/* Visits every section and annex of the account, as an item whose id is its path. */
MUST_CHECK bool sections_scan(Transaction *transaction, ItemVisitor *visit, void *context,
                              Error *error);

/* Gives NULL if there is no such annex, unless told to create it. */
MUST_CHECK bool section_annex(Transaction *transaction, const Section *section, Slice name,
                              AnnexMode mode, Section **annex, Error *error);

/* Drops the section, its annexes, and every section whose path goes on from this one's. */
MUST_CHECK bool section_drop(Transaction *transaction, Section *section, Error *error);

MUST_CHECK bool section_clear(Transaction *transaction, Section *section, Error *error);

Slice section_path(const Section *section);

MUST_CHECK bool section_statistics(Transaction *transaction, const Section *section,
                                   SectionStatistics *statistics, Error *error);

/* An id that no item could have is simply not found. The body is then empty. */
MUST_CHECK bool section_read(Transaction *transaction, const Section *section, Slice id,
                             Slice *body, bool *found, Error *error);

/* The same, and points the item's id into the store too, if it is found. */
MUST_CHECK bool section_read_item(Transaction *transaction, const Section *section, Item *item,
                                  bool *found, Error *error);

/*
 * section_read for each of up to a sheaf of items, whose ids are given. In a reader it is much
 * quicker after section_expect_reads, which is for the thread that began the transaction.
 */
MUST_CHECK bool section_read_many(Transaction *transaction, const Section *section, Item *items,
                                  size_t count, SheafSet *found, Error *error);
void section_expect_reads(const Transaction *transaction, Section *section);

/* Adds or replaces an item, which must not lie in the store. The id has 1 to 511 bytes. */
MUST_CHECK bool section_write(Transaction *transaction, Section *section, Item item, Error *error);

/* The same, but leaves an item that exists as it is. */
MUST_CHECK bool section_add(Transaction *transaction, Section *section, Item item, bool *existed,
                            Error *error);

MUST_CHECK bool section_delete(Transaction *transaction, Section *section, Slice id, bool *found,
                               Error *error);

MUST_CHECK bool section_delete_pair(Transaction *transaction, Section *section, Item pair,
                                    Error *error);

/* Adds the items or pairs of a range to `*count`, but stops once that has reached `limit`. */
MUST_CHECK bool section_count(Transaction *transaction, const Section *section, IdRange range,
                              uint64_t limit, uint64_t *count, Error *error);

/* Visits the items of a range in order. The visitor must not write. */
MUST_CHECK bool section_scan(Transaction *transaction, const Section *section, IdRange range,
                             ItemVisitor *visit, void *context, Error *error);

/*
 * The same, up to a sheaf of items at a time, which last only until the visitor returns. It is much
 * quicker on a section that has been divided.
 */
MUST_CHECK bool section_scan_many(Transaction *transaction, const Section *section, IdRange range,
                                  ItemsVisitor *visit, void *context, Error *error);

/*
 * Chooses ids that divide a range into parts of about `part_size` bytes, and appends them in
 * ascending order as record fields. Where there are over a hundred, they may be a few times as
 * large. section_divide_plain is its twin, which reads every item.
 */
MUST_CHECK bool section_divide(Transaction *transaction, Section *section, IdRange range,
                               size_t part_size, Buffer *bounds, Error *error);
MUST_CHECK bool section_divide_plain(Transaction *transaction, const Section *section,
                                     IdRange range, size_t part_size, Buffer *bounds, Error *error);

#endif
