/* The layouts of LMDB's data format 1, for what its interface cannot do (tree.h, audit.h). */
#ifndef STORAGE_PAGES_H
#define STORAGE_PAGES_H

#include "base/slice.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct TreeRecord {
    uint32_t padding;
    uint16_t flags;
    uint16_t depth;
    size_t branch_pages;
    size_t leaf_pages;
    size_t overflow_pages;
    size_t entries;
    size_t root;
} TreeRecord;

typedef struct PageHeader {
    size_t number;
    uint16_t padding;
    uint16_t flags;
    uint16_t lower; /* the end of the offsets of the nodes, which follow the header */
    uint16_t upper;
} PageHeader;

/* It starts the first of the pages that hold one long item. */
typedef struct OverflowHeader {
    size_t number;
    uint16_t padding;
    uint16_t flags;
    uint32_t pages;
} OverflowHeader;

/* Pages 0 and 1. The one with the later transaction counts. */
typedef struct MetaPage {
    PageHeader header;
    uint32_t magic;
    uint32_t version;
    void *address;
    size_t map_size;
    TreeRecord free_pages;
    TreeRecord catalogue;
    size_t last_page;
    size_t transaction;
} MetaPage;

typedef struct BranchNode {
    uint16_t child[3]; /* a page number, its low part first */
    uint16_t key_length;
} BranchNode;

typedef struct LeafNode {
    uint32_t size;
    uint16_t flags; /* not 0 if the item's body is in pages of its own */
    uint16_t key_length;
} LeafNode;

_Static_assert(sizeof(BranchNode) == sizeof(LeafNode) &&
                   offsetof(BranchNode, key_length) == offsetof(LeafNode, key_length),
               "either kind of node can be read for its key");

enum {
    BRANCH_PAGE = 1,
    LEAF_PAGE = 2,
    OVERFLOW_PAGE = 4,
    PAGE_KINDS = 0x2F /* those, and the flags of kinds that no section has */
};

/* The flags of a leaf node, which say what its data is. */
enum {
    NODE_IN_OVERFLOW = 1, /* a page number */
    NODE_IS_TREE = 2,     /* a TreeRecord */
    NODE_HAS_BODIES = 4   /* the bodies of one id: a tree, or else a small page */
};

#define NO_PAGE SIZE_MAX /* the root of an empty tree */

static inline size_t page_node_offset(const char *page, size_t index) {
    uint16_t offset = 0;
    memcpy(&offset, page + sizeof(PageHeader) + index * sizeof offset, sizeof offset);
    return offset;
}

/* Copies the head of either kind of node from within the page, and gives the offset of its key. */
static inline size_t page_read_node(const char *page, size_t page_size, size_t index, void *node) {
    size_t offset = size_min(page_node_offset(page, index), page_size - sizeof(LeafNode));
    memcpy(node, page + offset, sizeof(LeafNode));
    return offset + sizeof(LeafNode);
}

static inline size_t branch_child(BranchNode node) {
    return (size_t)(node.child[0] | (uint64_t)node.child[1] << 16 | (uint64_t)node.child[2] << 32);
}

#endif
