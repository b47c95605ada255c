#include "dict/members.h"

#include <stdio.h>
#include <stdlib.h>

struct MovedDefinition {
    MovedDefinition *next;
    const Definition *original;
    const Definition *moved;
};

/* Where a name leads. */
typedef struct Place {
    size_t member;
    Slice name; /* in the member's own dictionary; empty for its item-id */
} Place;

static bool label_member(const Members *members, Member *member, Error *error) {
    size_t repeats = 0;
    for (const Member *other = members->members; other <= member; other++) {
        repeats += slice_equal(other->file.name, member->file.name);
    }
    char number[24];
    (void)snprintf(number, sizeof number, "%zu", repeats);
    member->label = member->file.name;
    return repeats == 1 || arena_join(members->scope->arena, member->file.name, '#',
                                      slice_of(number), &member->label, error);
}

static bool open_joint_dictionary(Members *members, const File *first, Error *error) {
    members->dictionary = dictionary_open(members->scope, first->dictionary, error);
    if (members->dictionary) {
        dictionary_set_members(members->dictionary, members);
    }
    return members->dictionary != NULL;
}

bool members_add(Members *members, const File *file, Error *error) {
    if (members->count == MEMBER_LIMIT) {
        return FAIL(error, "a thread may have %d files at most", MEMBER_LIMIT);
    }
    if (members->count == 0 && !open_joint_dictionary(members, file, error)) {
        return false;
    }
    const CodeHost *host = dictionary_host(members->dictionary);
    Member *member = &members->members[members->count++];
    *member = (Member){.file = *file};
    member->dictionary = dictionary_open_beside(members->dictionary, file->dictionary, error);
    return member->dictionary && label_member(members, member, error) &&
           host->open_file(host->context, file->name, file->is_dictionary, &member->handle,
                           error) &&
           dictionary_define_id(member->dictionary, file, &member->id, error) &&
           members_move(members, members->count - 1, &member->id, error);
}

static bool find_leftmost(const Members *members, Slice name, size_t *member, Error *error) {
    for (*member = 0; *member < members->count; ++*member) {
        bool found = false;
        if (!dictionary_has_own(members->members[*member].dictionary, name, &found, error)) {
            return false;
        }
        if (found) {
            break;
        }
    }
    return true;
}

/* A name that a member further left has too is qualified, so that no two definitions share one. */
static bool qualify(const Members *members, size_t member, Slice *name, Error *error) {
    size_t leftmost = 0;
    return find_leftmost(members, *name, &leftmost, error) &&
           (leftmost >= member || arena_join(members->scope->arena, members->members[member].label,
                                             '.', *name, name, error));
}

bool members_move(Members *members, size_t member, const Definition **definition, Error *error) {
    for (const MovedDefinition *known = members->moved; known; known = known->next) {
        if (known->original == *definition) {
            *definition = known->moved;
            return true;
        }
    }
    Arena *arena = members->scope->arena;
    Definition copy = **definition;
    MovedDefinition *note = ARENA_NEW(arena, MovedDefinition, 1, error);
    if (!note || !qualify(members, member, &copy.name, error) ||
        !chain_move_correlative(arena, member, copy.amc, &copy.correlative, error) ||
        !chain_move_conversion(arena, member, &copy.conversion, error)) {
        return false;
    }
    *note = (MovedDefinition){members->moved, *definition,
                              dictionary_copy(members->dictionary, &copy, error)};
    members->moved = note->moved ? note : note->next;
    *definition = note->moved;
    return note->moved != NULL;
}

/* A name that no member has is left to the first, and so to the MD. */
static bool locate(const Members *members, Slice name, Place *place, Error *error) {
    *place = (Place){.name = name};
    if (!find_leftmost(members, name, &place->member, error)) {
        return false;
    }
    if (place->member < members->count) {
        return true;
    }
    place->member = 0;
    size_t longest = 0; /* ORDERS.OLD.DATE is of the file ORDERS.OLD rather than ORDERS */
    for (size_t i = 0; i < members->count; i++) {
        Slice label = members->members[i].label;
        Slice rest = slice_drop(name, label.length);
        if (label.length > longest && slice_starts_with_any_case(name, label) &&
            (rest.length == 0 || (rest.length > 1 && rest.data[0] == '.'))) {
            bool is_id = slice_equal_any_case(rest, SLICE(".@ID"));
            *place = (Place){i, is_id ? SLICE("") : slice_drop(rest, 1)};
            longest = label.length;
        }
    }
    return true;
}

bool members_spell(const Members *members, Slice name, Slice *spelling, Error *error) {
    Place place;
    if (!locate(members, name, &place, error)) {
        return false;
    }
    const Member *member = &members->members[place.member];
    *spelling = member->label;
    return place.name.length == 0 ||
           dictionary_spell(member->dictionary, place.name, spelling, error);
}

bool members_find(Members *members, Slice name, const Definition **definition, Error *error) {
    Place place;
    if (!locate(members, name, &place, error)) {
        return false;
    }
    const Member *member = &members->members[place.member];
    *definition = name.length > 0 ? member->id : NULL;
    return place.name.length == 0 ||
           (dictionary_find(member->dictionary, place.name, definition, error) &&
            (!*definition || members_move(members, place.member, definition, error)));
}

bool members_suggest(const Members *members, Spelling *spelling, Error *error) {
    for (size_t i = 0; i < members->count; i++) {
        if (!dictionary_suggest(members->members[i].dictionary, spelling, error)) {
            return false;
        }
    }
    return true;
}

typedef struct Listing {
    Dictionary *dictionary;
    const Definition **definitions;
    size_t count;
} Listing;

static bool list_definition(void *context, Item item, Error *error) {
    Listing *listing = context;
    const Definition *definition = NULL;
    if (is_definition(item.body) &&
        !dictionary_find(listing->dictionary, item.id, &definition, error)) {
        return error_is_of_input(error); /* a faulty item fails only the sentences that name it */
    }
    if (definition) {
        listing->definitions[listing->count++] = definition;
    }
    return true;
}

static int compare_definitions(const void *one, const void *other) {
    const Definition *a = *(const Definition *const *)one;
    const Definition *b = *(const Definition *const *)other;
    if (a->amc != b->amc) {
        return a->amc < b->amc ? -1 : 1;
    }
    int order = is_digit(a->name.data[0]) - is_digit(b->name.data[0]);
    return order ? order : slice_compare(a->name, b->name);
}

bool members_list(const Members *members, size_t member, const Definition ***definitions,
                  size_t *count, Error *error) {
    Transaction *transaction = members->scope->transaction;
    const Section *section = members->members[member].file.dictionary;
    SectionStatistics statistics;
    if (!section_statistics(transaction, section, &statistics, error)) {
        return false;
    }
    Listing listing = {
        members->members[member].dictionary,
        ARENA_NEW(members->scope->arena, const Definition *, (size_t)statistics.items + 1, error),
        0};
    if (!listing.definitions ||
        !section_scan(transaction, section, (IdRange){0}, list_definition, &listing, error)) {
        return false;
    }
    qsort((void *)listing.definitions, listing.count, sizeof(const Definition *),
          compare_definitions);
    *definitions = listing.definitions;
    *count = listing.count;
    return true;
}
