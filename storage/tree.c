#include "storage/tree.h"

#include "base/record.h"
#include "storage/pages.h"
#include "storage/private.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    DEPTH_LIMIT = 32
};

typedef struct Walk {
    const Tree *tree;
    IdRange range;
    LeafVisitor *visit;
    void *context;
} Walk;

/* Where the section's TreeRecord lies, unaligned; NULL if it has none. */
static const char *find_record(const Transaction *transaction, const Section *section) {
    MDB_dbi catalogue = 0;
    MDB_val key = value_of(section->path);
    MDB_val data;
    if (mdb_dbi_open(transaction->handle, NULL, 0, &catalogue) != MDB_SUCCESS ||
        mdb_get(transaction->handle, catalogue, &key, &data) != MDB_SUCCESS ||
        data.mv_size != sizeof(TreeRecord)) {
        return NULL;
    }
    return data.mv_data;
}

bool tree_find(const Transaction *transaction, const Section *section, Tree *tree) {
    const char *place = find_record(transaction, section);
    if (!place) {
        return false;
    }
    MDB_stat statistics;
    TreeRecord record;
    memcpy(&record, place, sizeof record);
    if (mdb_stat(transaction->handle, section->handle, &statistics) != MDB_SUCCESS ||
        record.entries != statistics.ms_entries || record.depth != statistics.ms_depth ||
        record.depth < 2 || record.depth > DEPTH_LIMIT) {
        return false;
    }
    tree->descriptor = transaction->account->descriptor;
    tree->page_size = statistics.ms_psize;
    tree->map = SLICE("");
    tree->root = record.root;
    tree->depth = record.depth;
    size_t size = (record.leaf_pages + record.overflow_pages) * tree->page_size;
    tree->leaf_size = size / size_max(record.leaf_pages, 1);
    tree->twig_size = size / size_max(record.branch_pages, 1); /* nearly all are twigs */
    return true;
}

/*
 * LMDB does not say where its map is. But a reader's record lies in a page that bears its number,
 * and the number is true if the file has the record at that page too.
 */
void tree_find_map(const Transaction *transaction, const Section *section, Tree *tree) {
    const char *record = find_record(transaction, section);
    MDB_envinfo info;
    if (!record || tree->page_size > (size_t)sysconf(_SC_PAGESIZE) ||
        mdb_env_info(transaction->account->environment, &info) != MDB_SUCCESS) {
        return;
    }
    size_t size = size_min(info.me_mapsize, (info.me_last_pgno + 1) * tree->page_size);
    size_t within = (uintptr_t)record % tree->page_size;
    PageHeader header;
    memcpy(&header, record - within, sizeof header);
    size_t offset = header.number * tree->page_size + within;
    char copy[sizeof(TreeRecord)];
    if (offset < size && pread(tree->descriptor, copy, sizeof copy, (off_t)offset) == sizeof copy &&
        memcmp(copy, record, sizeof copy) == 0) {
        tree->map = (Slice){record - offset, size};
    }
}

Tree tree_pruned(Tree tree) {
    tree.depth--;
    tree.leaf_size = tree.twig_size;
    return tree;
}

bool tree_read(const Tree *tree, size_t first, size_t count, char *pages) {
    size_t size = count * tree->page_size;
    return pread(tree->descriptor, pages, size, (off_t)(first * tree->page_size)) == (ssize_t)size;
}

size_t tree_count_nodes(const Tree *tree, const char *page, size_t number, unsigned kind) {
    PageHeader header;
    memcpy(&header, page, sizeof header);
    bool is_sound = header.number == number && header.flags & kind &&
                    header.lower >= sizeof header && header.lower <= tree->page_size;
    return is_sound ? (header.lower - sizeof header) / sizeof(uint16_t) : 0;
}

static bool read_node(Slice page, size_t index, size_t *child, Slice *key) {
    BranchNode node;
    Slice rest = slice_drop(page, page_node_offset(page.data, index));
    if (rest.length < sizeof node) {
        return false;
    }
    record_take(&rest, &node, sizeof node);
    *child = branch_child(node);
    *key = slice_take(rest, node.key_length);
    return key->length == node.key_length && key->length <= KEY_LIMIT;
}

/* The last node whose key is not above the id. The first node has no key of its own. */
static size_t search(Slice page, size_t count, Slice id) {
    size_t low = 0;
    while (count - low > 1) {
        size_t middle = low + (count - low) / 2;
        size_t child = 0;
        Slice key;
        bool is_below = read_node(page, middle, &child, &key) && slice_compare(key, id) <= 0;
        *(is_below ? &low : &count) = middle;
    }
    return low;
}

/* `pages` has room for a page at each level. */
static bool descend(const Walk *walk, size_t number, Slice first_id, size_t levels, char *pages) {
    if (levels == 0) {
        return walk->visit(walk->context, number, first_id);
    }
    Slice page = {pages, walk->tree->page_size};
    size_t count = tree_read(walk->tree, number, 1, pages)
                       ? tree_count_nodes(walk->tree, pages, number, BRANCH_PAGE)
                       : 0;
    for (size_t i = search(page, count, walk->range.low); i < count; i++) {
        size_t child = 0;
        Slice key;
        if (!read_node(page, i, &child, &key)) {
            return false;
        }
        key = i > 0 ? key : first_id;
        if (range_is_empty((IdRange){key, walk->range.high})) {
            break;
        }
        if (!descend(walk, child, key, levels - 1, pages + page.length)) {
            return false;
        }
    }
    return count > 0;
}

bool tree_walk(const Tree *tree, IdRange range, LeafVisitor *visit, void *context) {
    Walk walk = {tree, range, visit, context};
    char *pages = malloc(tree->depth * tree->page_size);
    bool finished = pages && descend(&walk, tree->root, SLICE(""), tree->depth - 1, pages);
    free(pages);
    return finished;
}
