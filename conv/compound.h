/*
 * Codes on compound entries, which hold an item from each of several files: the members.
 *
 * A chain is compiled for the item of its own file, and then moved to a member. So no code needs to
 * know of joins, and a sentence on one file pays nothing for them.
 */
#ifndef CONV_COMPOUND_H
#define CONV_COMPOUND_H

#include "conv/conv.h"

enum {
    MEMBER_LIMIT = 10
};

/* The members that a chain reads: bit 0 is the first. */
static inline unsigned chain_members(const Chain *chain) {
    return chain_uses(chain) / USES_MEMBER;
}

/* Makes a chain that applies a correlative, which may be NULL, to attribute `amc` of a member. */
MUST_CHECK bool chain_move_correlative(Arena *arena, size_t member, size_t amc, const Chain **chain,
                                       Error *error);

/* The same for a conversion, which keeps its inverse and its type. */
MUST_CHECK bool chain_move_conversion(Arena *arena, size_t member, const Chain **chain,
                                      Error *error);

/* Whether the first translate code among the two chains reads the file that has this handle. */
bool chains_translate_from(const Chain *correlative, const Chain *conversion, size_t file);

/* Makes a chain of the codes before that one, which gives the ids that it would look up. */
MUST_CHECK bool chains_before_translate(Arena *arena, const Chain *correlative,
                                        const Chain *conversion, const Chain **chain, Error *error);

/* Whether both have the same codes, as written. */
bool chains_are_alike(const Chain *a, const Chain *b);

#endif
