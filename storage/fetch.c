/*
 * section_read_many: the searches for a sheaf of ids, made side by side.
 *
 * A search of a large section waits for memory at nearly every step, and cannot look ahead.
 * Searches that take turns can: each asks for what it will need next, and the others work
 * meanwhile.
 *
 * Only an item that lies whole in a sound leaf is found here. Every other id is left to the plain
 * twin, section_read, which so decides what is missing or damaged.
 */
#include "storage/pages.h"
#include "storage/private.h"

/* The node that it wants is one of `span` nodes, from `low` on. */
typedef struct Search {
    Slice id;
    size_t number; /* of the page */
    Slice page;
    size_t low;
    size_t span; /* 0 once it has given up */
} Search;

void section_expect_reads(const Transaction *transaction, Section *section) {
    if (transaction->mode == TRANSACTION_READ &&
        tree_find(transaction, section, &section->mapped)) {
        tree_find_map(transaction, section, &section->mapped);
    }
}

static void ask_for_middle(const Search *search) {
    size_t offset = page_node_offset(search->page.data, search->low + search->span / 2);
    __builtin_prefetch(slice_drop(search->page, offset).data);
}

static void ask_for_page(const Tree *tree, Search *search, size_t number) {
    search->number = number;
    search->page = slice_take(slice_drop(tree->map, number * tree->page_size), tree->page_size);
    __builtin_prefetch(search->page.data);
}

static void enter_page(const Tree *tree, Search *search, unsigned kind) {
    bool is_there = search->span > 0 && search->page.length == tree->page_size;
    search->low = 0;
    search->span = is_there ? tree_count_nodes(tree, search->page.data, search->number, kind) : 0;
    if (search->span > 0) {
        ask_for_middle(search);
    }
}

/* Gives what follows the node's head. */
static Slice read_node(const Search *search, size_t index, void *node) {
    Slice page = search->page;
    return slice_drop(page, page_read_node(page.data, page.length, index, node));
}

/* Keeps the half that has the last key which is not above the id. */
static void halve(Search *search) {
    size_t half = search->span / 2;
    BranchNode node;
    Slice rest = read_node(search, search->low + half, &node);
    bool is_below = slice_compare(slice_take(rest, node.key_length), search->id) <= 0;
    search->low += half * is_below; /* a branch would be guessed wrong half the time */
    search->span -= half;
    ask_for_middle(search);
}

static void search_pages(const Tree *tree, Search *searches, size_t count, unsigned kind) {
    size_t widest = 0;
    for (Search *search = searches; search < searches + count; search++) {
        enter_page(tree, search, kind);
        widest = size_max(widest, search->span);
    }
    for (; widest > 1; widest -= widest / 2) {
        for (Search *search = searches; search < searches + count; search++) {
            if (search->span > 1) {
                halve(search);
            }
        }
    }
}

static void go_down(const Tree *tree, Search *search) {
    if (search->span > 0) {
        BranchNode node;
        (void)read_node(search, search->low, &node);
        ask_for_page(tree, search, branch_child(node));
    }
}

static bool take_body(const Search *search, Slice *body) {
    if (search->span == 0) {
        return false;
    }
    LeafNode node;
    Slice rest = read_node(search, search->low, &node);
    *body = slice_take(slice_drop(rest, node.key_length), node.size);
    marks_expect(body->data);
    return node.flags == 0 && node.key_length + (size_t)node.size <= rest.length &&
           slice_equal(slice_take(rest, node.key_length), search->id);
}

static SheafSet find_in_map(const Tree *tree, Item *items, size_t count) {
    Search searches[SHEAF_LIMIT];
    for (size_t i = 0; i < count; i++) {
        searches[i] = (Search){.id = items[i].id, .span = 1};
        ask_for_page(tree, &searches[i], tree->root);
    }
    for (size_t level = 1; level < tree->depth; level++) {
        search_pages(tree, searches, count, BRANCH_PAGE);
        for (size_t i = 0; i < count; i++) {
            go_down(tree, &searches[i]);
        }
    }
    search_pages(tree, searches, count, LEAF_PAGE);
    SheafSet found = 0;
    for (size_t i = 0; i < count; i++) {
        found |= (SheafSet)take_body(&searches[i], &items[i].body) << i;
    }
    return found;
}

bool section_read_many(Transaction *transaction, const Section *section, Item *items, size_t count,
                       SheafSet *found, Error *error) {
    *found = section->mapped.map.length > 0 ? find_in_map(&section->mapped, items, count) : 0;
    for (size_t i = 0; i < count; i++) {
        bool is_found = *found >> i & 1;
        if (!is_found &&
            !section_read(transaction, section, items[i].id, &items[i].body, &is_found, error)) {
            return false;
        }
        *found |= (SheafSet)is_found << i;
    }
    return true;
}
