/*
 * Dividing a section into parts of equal size, for workers to share.
 *
 * Real ids are clustered, so even steps through the space of ids give uneven parts. The keys in the
 * branch pages of the tree are an exact guide. They are only hints: any ascending ids divide a
 * range correctly, and if a page is not as expected, the plain twin does the job.
 */
#include "storage/private.h"

#include "base/record.h"

enum {
    MANY_PARTS = 128,
    DIVISION_SLACK = 4 /* by which so many may exceed their size */
};

typedef struct Division {
    IdRange range;
    Buffer *bounds;
    Buffer latest; /* the last bound, or the low end of the range */
    size_t part_size;
    size_t filled; /* bytes since the last bound */
    Tree tree;
    Watch watch; /* for the plain twin */
} Division;

static bool can_be_bound(const Division *division, Slice id) {
    return slice_compare(id, buffer_slice(&division->latest)) > 0 &&
           !range_is_empty((IdRange){id, division->range.high});
}

/* Counts bytes that start at an id, which becomes a bound if the part before it is full. */
static void pass(Division *division, Slice id, size_t size) {
    if (division->filled >= division->part_size && can_be_bound(division, id)) {
        record_put_field(division->bounds, id);
        buffer_reset(&division->latest);
        buffer_append(&division->latest, id);
        division->filled = 0;
    }
    division->filled += size;
}

static bool pass_leaf(void *context, size_t page, Slice first_id) {
    (void)page;
    Division *division = context;
    pass(division, first_id, division->tree.leaf_size);
    return true;
}

static bool count_twig(void *count, size_t page, Slice first_id) {
    (void)page;
    (void)first_id;
    return ++*(size_t *)count < MANY_PARTS;
}

/* To read every twig would keep the workers waiting for a tenth of a scan's time. */
static bool twigs_will_do(const Tree *tree, const Division *division) {
    Tree pruned = tree_pruned(*tree);
    size_t count = 0;
    return tree->twig_size <= DIVISION_SLACK * division->part_size &&
           !tree_walk(&pruned, division->range, count_twig, &count) && count == MANY_PARTS;
}

/* Where items are very large, a leaf is too coarse a step. */
static bool follow_branches(const Transaction *transaction, Section *section, Division *division) {
    Tree tree;
    if (!tree_find(transaction, section, &tree) || tree.leaf_size > division->part_size) {
        return false;
    }
    division->tree = twigs_will_do(&tree, division) ? tree_pruned(tree) : tree;
    if (!tree_walk(&division->tree, division->range, pass_leaf, division)) {
        return false;
    }
    if (transaction->mode == TRANSACTION_READ) {
        section->tree = tree;
    }
    return true;
}

static bool finish(Division *division, Error *error) {
    bool ok = buffer_check(&division->latest, error) && buffer_check(division->bounds, error);
    buffer_release(&division->latest);
    return ok;
}

static Division begin(IdRange range, size_t part_size, Buffer *bounds) {
    Division division = {.range = range, .bounds = bounds, .part_size = part_size};
    buffer_append(&division.latest, range.low);
    return division;
}

static bool pass_item(void *context, Item item, Error *error) {
    Division *division = context;
    pass(division, item.id, item_size(item));
    return buffer_check(division->bounds, error) && watch_check(&division->watch, error);
}

bool section_divide_plain(Transaction *transaction, const Section *section, IdRange range,
                          size_t part_size, Buffer *bounds, Error *error) {
    Division division = begin(range, part_size, bounds);
    division.watch = transaction_watch(transaction);
    bool scanned = section_scan(transaction, section, range, pass_item, &division, error);
    return finish(&division, error) && scanned;
}

bool section_divide(Transaction *transaction, Section *section, IdRange range, size_t part_size,
                    Buffer *bounds, Error *error) {
    size_t start = bounds->length;
    Division division = begin(range, part_size, bounds);
    bool followed = follow_branches(transaction, section, &division);
    if (!finish(&division, error)) {
        return false;
    }
    if (followed) {
        return true;
    }
    bounds->length = start;
    return section_divide_plain(transaction, section, range, part_size, bounds, error);
}
