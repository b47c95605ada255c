/*
 * A section's tree, read page by page and not through LMDB's calls.
 *
 * LMDB has no call that says where a tree divides evenly, or which pages a scan will need. Its
 * branch pages say both. A reader's pages stay as they are for as long as its transaction lasts; a
 * writer's may be newer than those in the file. Each use has a plain twin, for a tree that is not
 * laid out as pages.h expects.
 */
#ifndef STORAGE_TREE_H
#define STORAGE_TREE_H

#include "storage/section.h"

typedef struct Tree {
    int descriptor;
    size_t page_size;
    Slice map; /* the pages as LMDB has mapped them; empty until tree_find_map */
    size_t root;
    size_t depth;     /* 0 in a tree that is not known */
    size_t leaf_size; /* in bytes, with a leaf's share of the overflow pages */
    size_t twig_size; /* likewise, of the leaves under one branch page of the lowest level */
} Tree;

/* `first_id` is at most the leaf's first id, and above all before it. False stops the walk. */
typedef bool LeafVisitor(void *context, size_t page, Slice first_id);

/* False for a tree of a single leaf, and for one that is not as expected. */
bool tree_find(const Transaction *transaction, const Section *section, Tree *tree);

/* For the tree of a reader. Its map stays empty if it cannot be found. */
void tree_find_map(const Transaction *transaction, const Section *section, Tree *tree);

/* The tree without its leaves, so that tree_walk visits its twigs, and reads none of them. */
Tree tree_pruned(Tree tree);

/* Visits the leaves that may have ids in the range, in order. False if it stopped short. */
bool tree_walk(const Tree *tree, IdRange range, LeafVisitor *visit, void *context);

/* Reads neighbouring pages. */
bool tree_read(const Tree *tree, size_t first, size_t count, char *pages);

/* The count of a page's nodes, or 0 if it is not the page that was expected. */
size_t tree_count_nodes(const Tree *tree, const char *page, size_t number, unsigned kind);

#endif
