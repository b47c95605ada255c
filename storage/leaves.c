/*
 * section_scan_many: a scan that copies runs of leaves out of the data file.
 *
 * A scan touches each page once. Mapping a page for that costs a fault and an entry in the page
 * table, which under a hypervisor is several times the cost of copying it into a buffer that stays
 * in the cache. The cursor's step from item to item is saved as well. section_scan is the plain
 * twin.
 */
#include "base/sheaf.h"
#include "storage/pages.h"
#include "storage/private.h"

#include <errno.h>
#include <stdlib.h>

enum {
    BUFFER_SIZE = 64 << 10
};

typedef struct Reading {
    Transaction *transaction;
    const Section *section;
    IdRange range;
    ItemsVisitor *visit;
    void *context;
    Error *error;
    bool has_failed; /* and the error says why */

    char *pages;
    size_t run_start; /* the leaves that are yet to be read, which are neighbours in the file */
    size_t run_length;
    size_t held; /* the pages of the buffer that the sheaf may still point into */
    bool is_past_low;
    Item sheaf[SHEAF_LIMIT];
    size_t count;
} Reading;

static bool fail(const Reading *reading, int code) {
    storage_explain(reading->transaction->account, code ? code : MDB_CORRUPTED, reading->error);
    return false;
}

static bool hand_over(Reading *reading) {
    size_t count = reading->count;
    reading->count = 0;
    return count == 0 || reading->visit(reading->context, reading->sheaf, count, reading->error);
}

static bool is_in_range(Reading *reading, Slice id) {
    reading->is_past_low = reading->is_past_low || slice_compare(id, reading->range.low) >= 0;
    return reading->is_past_low && !range_is_empty((IdRange){id, reading->range.high});
}

/* Only a leaf at either end of the range can have ids outside it. */
static bool read_leaf(Reading *reading, const char *leaf, size_t number, bool is_last) {
    const size_t page_size = reading->section->tree.page_size;
    size_t count = tree_count_nodes(&reading->section->tree, leaf, number, LEAF_PAGE);
    bool is_inner = reading->is_past_low && !is_last;
    for (size_t i = 0; i < count; i++) {
        LeafNode node;
        size_t offset = page_read_node(leaf, page_size, i, &node);
        Slice id = {leaf + offset, node.key_length};
        Item *item = &reading->sheaf[reading->count];
        *item = (Item){id, {id.data + id.length, node.flags ? 0 : node.size}};
        if (offset + id.length + item->body.length > page_size) {
            return fail(reading, MDB_CORRUPTED);
        }
        if (!is_inner && !is_in_range(reading, id)) {
            continue;
        }
        bool found = true;
        if ((node.flags && !section_read(reading->transaction, reading->section, id, &item->body,
                                         &found, reading->error)) ||
            (++reading->count == SHEAF_LIMIT && !hand_over(reading))) {
            return false;
        }
    }
    return count > 0 || fail(reading, MDB_CORRUPTED);
}

static bool read_run(Reading *reading, bool is_last) {
    const Tree *tree = &reading->section->tree;
    size_t count = reading->run_length;
    if ((reading->held + count) * tree->page_size > BUFFER_SIZE) {
        reading->held = 0;
        if (!hand_over(reading)) {
            return false;
        }
    }
    char *pages = reading->pages + reading->held * tree->page_size;
    reading->held += count;
    reading->run_length = 0;
    errno = 0;
    bool ok = tree_read(tree, reading->run_start, count, pages) || fail(reading, errno);
    for (size_t i = 0; ok && i < count; i++) {
        ok = read_leaf(reading, pages + i * tree->page_size, reading->run_start + i,
                       is_last && i + 1 == count);
    }
    return ok;
}

static bool add_leaf(void *context, size_t page, Slice first_id) {
    (void)first_id;
    Reading *reading = context;
    bool extends = page == reading->run_start + reading->run_length &&
                   reading->run_length * reading->section->tree.page_size < BUFFER_SIZE;
    if (reading->run_length > 0 && !extends && !read_run(reading, false)) {
        reading->has_failed = true;
        return false;
    }
    reading->run_start = page - reading->run_length++;
    return true;
}

static bool visit_alone(void *context, Item item, Error *error) {
    const Reading *reading = context;
    return reading->visit(reading->context, &item, 1, error);
}

bool section_scan_many(Transaction *transaction, const Section *section, IdRange range,
                       ItemsVisitor *visit, void *context, Error *error) {
    Reading reading = {transaction, section, range, visit, context, .error = error};
    if (section->tree.depth == 0 || range_is_empty(range)) {
        return section_scan(transaction, section, range, visit_alone, &reading, error);
    }
    reading.pages = malloc(BUFFER_SIZE);
    if (!reading.pages) {
        return error_no_memory(error);
    }
    errno = 0;
    bool ok = tree_walk(&section->tree, range, add_leaf, &reading)
                  ? read_run(&reading, true) && hand_over(&reading)
                  : !reading.has_failed && fail(&reading, errno);
    free(reading.pages);
    return ok;
}
