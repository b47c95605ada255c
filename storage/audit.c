#include "storage/audit.h"

#include "storage/pages.h"
#include "storage/private.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#define ALL_KEYS ((IdRange){SLICE(""), SLICE("")})

enum {
    META_PAGES = 2,
    TREE_DEPTH_LIMIT = 32,
    NUMBERS_AT_ONCE = 512,
    PROGRESS_STEP = 1024 /* pages */
};

typedef enum TreeKind {
    TREE_OF_FREE_PAGES,
    TREE_OF_SECTIONS,
    TREE_OF_ITEMS,
    TREE_OF_BODIES /* those of one id, in a section of pairs */
} TreeKind;

typedef struct Audit {
    const Account *account;
    const Watch *watch;
    Error *error;
    MetaPage meta;
    size_t page_size;
    size_t pages_in_file;
    uint8_t *claimed; /* a bit for each page */
    size_t claimed_count;
} Audit;

/* Through one tree. */
typedef struct Walk {
    TreeKind kind;
    size_t entries; /* found so far */
} Walk;

/* A page in memory, or the small one that holds a few bodies inside a node. */
typedef struct Page {
    size_t number;
    Slice bytes;
    IdRange keys; /* what the branch above allows */
} Page;

static bool damaged(const Audit *audit, size_t page, const char *fault) {
    error_set(audit->error, 0, "the data file of the account %s is damaged: page %zu %s",
              audit->account->folder, page, fault);
    error_hint(audit->error, "go back to a backup; EXPORT may still save what can be read");
    return false;
}

static bool cut_short(const Audit *audit) {
    return FAIL(audit->error, "cannot use the account %s: its data file is cut short",
                audit->account->folder);
}

static bool read_at(const Audit *audit, size_t offset, void *object, size_t size) {
    ssize_t count = pread(audit->account->descriptor, object, size, (off_t)offset);
    return count == (ssize_t)size ||
           (count < 0 ? storage_check(audit->account, errno, audit->error) : cut_short(audit));
}

static bool is_claimed(const Audit *audit, size_t page) {
    return audit->claimed[page / CHAR_BIT] >> page % CHAR_BIT & 1;
}

static bool claim(Audit *audit, size_t page) {
    if (page < META_PAGES || page > audit->meta.last_page) {
        return damaged(audit, page, "is named, but does not exist");
    }
    if (is_claimed(audit, page)) {
        return damaged(audit, page, "has two uses");
    }
    audit->claimed[page / CHAR_BIT] |= (uint8_t)(1 << page % CHAR_BIT);
    return ++audit->claimed_count % PROGRESS_STEP != 0 ||
           watch_progress(audit->watch, "checking pages", audit->claimed_count,
                          audit->meta.last_page, audit->error);
}

/* A record of the free list is a count, and so many page numbers. */
static bool claim_free_pages(Audit *audit, size_t offset, size_t size) {
    size_t numbers[NUMBERS_AT_ONCE];
    size_t left = 0;
    bool ok = read_at(audit, offset, &left, sizeof left) &&
              (left < size / sizeof left ||
               damaged(audit, offset / audit->page_size, "miscounts the free pages"));
    for (offset += sizeof left; ok && left > 0; offset += sizeof numbers) {
        size_t count = size_min(left, NUMBERS_AT_ONCE);
        ok = read_at(audit, offset, numbers, count * sizeof *numbers);
        for (size_t i = 0; ok && i < count; i++) {
            ok = claim(audit, numbers[i]);
        }
        left -= count;
    }
    return ok;
}

static bool walk_overflow(Audit *audit, const Walk *walk, size_t first, size_t size) {
    OverflowHeader header;
    if (!claim(audit, first) || !read_at(audit, first * audit->page_size, &header, sizeof header)) {
        return false;
    }
    if (header.number != first || header.flags != OVERFLOW_PAGE ||
        size + sizeof header > header.pages * audit->page_size) {
        return damaged(audit, first, "is not the start of a long item");
    }
    bool ok = first + header.pages <= audit->pages_in_file || cut_short(audit);
    for (size_t i = 1; ok && i < header.pages; i++) {
        ok = claim(audit, first + i);
    }
    return ok && (walk->kind != TREE_OF_FREE_PAGES ||
                  claim_free_pages(audit, first * audit->page_size + sizeof header, size));
}

static bool walk_tree(Audit *audit, TreeKind kind, TreeRecord record);
static bool walk_nodes(Audit *audit, Walk *walk, Page page, size_t levels);

static bool walk_leaf_node(Audit *audit, Walk *walk, const Page *page, LeafNode node, Slice rest) {
    size_t size = node.flags == NODE_IN_OVERFLOW ? sizeof(size_t) : node.size;
    if (size > rest.length) {
        return damaged(audit, page->number, "has an item that runs past its end");
    }
    bool is_of_items = walk->kind == TREE_OF_ITEMS;
    if (node.flags == NODE_HAS_BODIES && is_of_items) {
        Walk bodies = {.kind = TREE_OF_BODIES};
        bool ok = walk_nodes(audit, &bodies, (Page){page->number, {rest.data, size}, ALL_KEYS}, 1);
        walk->entries += bodies.entries;
        return ok;
    }
    TreeRecord record;
    bool is_section = walk->kind == TREE_OF_SECTIONS && node.flags == NODE_IS_TREE;
    if (size == sizeof record &&
        (is_section || (is_of_items && node.flags == (NODE_IS_TREE | NODE_HAS_BODIES)))) {
        memcpy(&record, rest.data, sizeof record);
        walk->entries += is_section ? 1 : record.entries;
        return walk_tree(audit, is_section ? TREE_OF_ITEMS : TREE_OF_BODIES, record);
    }
    walk->entries++;
    if (node.flags == NODE_IN_OVERFLOW) {
        size_t first = 0;
        memcpy(&first, rest.data, sizeof first);
        return walk_overflow(audit, walk, first, node.size);
    }
    if (node.flags != 0 || walk->kind == TREE_OF_SECTIONS) {
        return damaged(audit, page->number, "has an item of the wrong kind");
    }
    size_t offset = page->number * audit->page_size + (size_t)(rest.data - page->bytes.data);
    return walk->kind != TREE_OF_FREE_PAGES || claim_free_pages(audit, offset, size);
}

static bool walk_page(Audit *audit, Walk *walk, size_t number, IdRange keys, size_t levels) {
    char *bytes = malloc(audit->page_size);
    bool ok = (bytes || error_no_memory(audit->error)) && claim(audit, number) &&
              read_at(audit, number * audit->page_size, bytes, audit->page_size) &&
              (memcmp(bytes, &number, sizeof number) == 0 ||
               damaged(audit, number, "has been overwritten")) &&
              walk_nodes(audit, walk, (Page){number, {bytes, audit->page_size}, keys}, levels);
    free(bytes);
    return ok;
}

/* Both kinds of node end their heading with the length of the key, which follows it. */
static bool find_node(const Page *page, size_t index, LeafNode *node, Slice *key, Slice *rest) {
    size_t offset = page_node_offset(page->bytes.data, index);
    if (offset < sizeof(PageHeader) || offset + sizeof *node > page->bytes.length) {
        return false;
    }
    memcpy(node, page->bytes.data + offset, sizeof *node);
    *rest = slice_drop(page->bytes, offset + sizeof *node);
    *key = slice_take(*rest, node->key_length);
    *rest = slice_drop(*rest, key->length);
    return key->length == node->key_length && key->length <= KEY_LIMIT;
}

static size_t child_of(LeafNode heading) {
    BranchNode node;
    memcpy(&node, &heading, sizeof node);
    return branch_child(node);
}

/* Gives 0 if the page is not of the kind that its level needs. */
static size_t count_nodes(const Page *page, size_t levels) {
    PageHeader header = {0};
    memcpy(&header, page->bytes.data, size_min(page->bytes.length, sizeof header));
    bool is_sound = (header.flags & PAGE_KINDS) == (levels > 1 ? BRANCH_PAGE : LEAF_PAGE) &&
                    sizeof header <= header.lower && header.lower <= header.upper &&
                    header.upper <= page->bytes.length;
    return is_sound ? (header.lower - sizeof header) / sizeof(uint16_t) : 0;
}

/* From the last node to the first, so that each key is the upper bound of the node before. */
static bool walk_nodes(Audit *audit, Walk *walk, Page page, size_t levels) {
    size_t count = count_nodes(&page, levels);
    bool ok = count > 0 || damaged(audit, page.number, "has a bad heading");
    IdRange keys = page.keys;
    for (size_t i = count; ok && i-- > 0; keys.high = keys.low) {
        LeafNode node;
        Slice rest;
        if (!find_node(&page, i, &node, &keys.low, &rest)) {
            return damaged(audit, page.number, "has an id that runs past its end");
        }
        keys.low = levels > 1 && i == 0 ? page.keys.low : keys.low;
        if (walk->kind != TREE_OF_FREE_PAGES && /* whose keys are numbers */
            (range_is_empty(keys) || slice_compare(keys.low, page.keys.low) < 0)) {
            return damaged(audit, page.number, "has ids out of order");
        }
        ok = levels > 1 ? walk_page(audit, walk, child_of(node), keys, levels - 1)
                        : walk_leaf_node(audit, walk, &page, node, rest);
    }
    return ok;
}

static bool walk_tree(Audit *audit, TreeKind kind, TreeRecord record) {
    Walk walk = {.kind = kind};
    if (record.root != NO_PAGE) {
        if (record.depth == 0 || record.depth > TREE_DEPTH_LIMIT) {
            return damaged(audit, record.root, "heads a tree of impossible depth");
        }
        if (!walk_page(audit, &walk, record.root, ALL_KEYS, record.depth)) {
            return false;
        }
    }
    return walk.entries == record.entries ||
           damaged(audit, record.root, "heads a tree whose items are miscounted");
}

/* The newest state is audited. A reader protects it too, though its own may be older. */
static bool read_meta(Audit *audit) {
    MDB_stat statistics;
    MetaPage metas[META_PAGES];
    struct stat status;
    const Account *account = audit->account;
    if (!storage_check(account, mdb_env_stat(account->environment, &statistics), audit->error) ||
        !read_at(audit, 0, &metas[0], sizeof *metas) ||
        !read_at(audit, statistics.ms_psize, &metas[1], sizeof *metas) ||
        !storage_check(account, fstat(account->descriptor, &status) ? errno : 0, audit->error)) {
        return false;
    }
    audit->meta = metas[metas[1].transaction > metas[0].transaction];
    audit->page_size = statistics.ms_psize;
    audit->pages_in_file = (size_t)status.st_size / audit->page_size;
    return true;
}

/* Then each page from `first` on must have been claimed. Gives the one that is not, or NO_PAGE. */
static bool walk_all(Audit *audit, bool with_sections, size_t first, size_t *unclaimed) {
    const MetaPage *meta = &audit->meta;
    audit->claimed = calloc(meta->last_page / CHAR_BIT + 1, 1);
    bool ok = (audit->claimed || error_no_memory(audit->error)) &&
              walk_tree(audit, TREE_OF_FREE_PAGES, meta->free_pages) &&
              (!with_sections || walk_tree(audit, TREE_OF_SECTIONS, meta->catalogue));
    while (ok && first <= meta->last_page && is_claimed(audit, first)) {
        first++;
    }
    *unclaimed = first <= meta->last_page ? first : NO_PAGE;
    free(audit->claimed);
    return ok;
}

bool audit_length(const Transaction *transaction, Error *error) {
    Audit audit = {.account = transaction->account, .watch = &(Watch){0}, .error = error};
    size_t missing = NO_PAGE;
    return read_meta(&audit) &&
           (audit.pages_in_file > audit.meta.last_page ||
            walk_all(&audit, false, audit.pages_in_file, &missing)) &&
           (missing == NO_PAGE || cut_short(&audit));
}

bool audit_pages(const Transaction *transaction, const Watch *watch, Error *error) {
    Audit audit = {.account = transaction->account, .watch = watch, .error = error};
    size_t lost = NO_PAGE;
    return read_meta(&audit) && walk_all(&audit, true, META_PAGES, &lost) &&
           (lost == NO_PAGE || damaged(&audit, lost, "is neither in use nor free"));
}
