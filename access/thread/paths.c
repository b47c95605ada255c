#include "access/thread/paths.h"

static Side side_of_id(const Members *members, size_t member) {
    return (Side){member, members->members[member].id, NULL, NULL};
}

/* Equal values are neighbours in either order, so the index may have either. */
static bool find_index(const Members *members, Side *side, Error *error) {
    Indexes indexes;
    if (!indexes_open(members->scope, &members->members[side->member].file, &indexes, error)) {
        return false;
    }
    Definition turned = *side->plain;
    turned.justification = turned.justification == JUSTIFY_RIGHT ? JUSTIFY_LEFT : JUSTIFY_RIGHT;
    side->index = indexes_serving(&indexes, side->plain);
    if (!side->index && !turned.correlative) {
        side->index = indexes_serving(&indexes, &turned);
    }
    return true;
}

static bool side_of(Members *members, size_t member, const Definition *plain, Side *side,
                    Error *error) {
    if (plain->amc == AMC_ITEM_ID && !plain->correlative) {
        *side = side_of_id(members, member);
        return true;
    }
    *side = (Side){member, plain, plain, NULL};
    return find_index(members, side, error) && members_move(members, member, &side->key, error);
}

bool demand_attribute(Dictionary *dictionary, Slice label, Slice name,
                      const Definition **definition, Error *error) {
    Slice bare = slice_take(name, name.length - slice_ends_with(name, SLICE("$")));
    if (!dictionary_find(dictionary, name, definition, error) ||
        (!*definition && !dictionary_find(dictionary, bare, definition, error))) {
        return error_at(error, name);
    }
    if (*definition) {
        return true;
    }
    Spelling spelling = spelling_of(name);
    if (dictionary_suggest(dictionary, &spelling, error)) {
        error_set(error, ERROR_NO_SUCH_ITEM, "%.*s%s no attribute named '%.*s'", SLICE_ARGS(label),
                  label.length > 0 ? " has" : "there is", SLICE_ARGS(name));
        spelling_suggest(&spelling, error);
    }
    return error_at(error, name);
}

bool side_make(Members *members, size_t member, Slice name, Side *side, Error *error) {
    const Member *own = &members->members[member];
    const Definition *plain = NULL;
    *side = side_of_id(members, member);
    return slice_equal_any_case(name, SLICE("@ID")) ||
           (demand_attribute(own->dictionary, own->label, name, &plain, error) &&
            side_of(members, member, plain, side, error));
}

static bool leads_to(const Definition *definition, const Member *member) {
    return chains_translate_from(definition->correlative, definition->conversion, member->handle);
}

/* The definition without its translate code and what follows: it gives the ids. */
static const Definition *cut_at_translate(Arena *arena, const Definition *definition,
                                          Error *error) {
    Definition *cut = ARENA_NEW(arena, Definition, 1, error);
    if (!cut) {
        return NULL;
    }
    *cut = *definition;
    cut->conversion = NULL;
    if (!chains_before_translate(arena, definition->correlative, definition->conversion,
                                 &cut->correlative, error)) {
        return NULL;
    }
    /* With other codes than its formula says, it must not pass for an indexed definition. */
    cut->ancestry += !chains_are_alike(cut->correlative, definition->correlative);
    return cut;
}

/* Gives a definition for each path that leads from one member to another. */
static bool list_paths(const Members *members, size_t from, size_t to, const Definition ***paths,
                       size_t *count, Error *error) {
    size_t all = 0;
    *count = 0;
    if (!members_list(members, from, paths, &all, error)) {
        return false;
    }
    const Definition **list = *paths; /* the paths take the places of the definitions */
    for (size_t i = 0; i < all; i++) {
        if (!leads_to(list[i], &members->members[to])) {
            continue;
        }
        const Definition *path = cut_at_translate(members->scope->arena, list[i], error);
        if (!path) {
            return false;
        }
        bool is_new = true;
        for (size_t j = 0; j < *count && is_new; j++) {
            is_new = list[j]->amc != path->amc ||
                     !chains_are_alike(list[j]->correlative, path->correlative);
        }
        list[*count] = path;
        *count += is_new;
    }
    return true;
}

static bool refuse_path(const Member *left, size_t number, size_t count, Error *error) {
    if (count == 0) {
        error_set(error, ERROR_NO_PATH, "there is no path between %.*s and %.*s",
                  SLICE_ARGS(left[0].label), SLICE_ARGS(left[1].label));
        error_hint(error, "no attribute of one translates from the other; name one with LINK");
        return false;
    }
    return FAIL_NUMBERED(error, ERROR_NO_PATH,
                         "there is no path %zu between %.*s and %.*s, only %zu", number,
                         SLICE_ARGS(left[0].label), SLICE_ARGS(left[1].label), count);
}

bool path_find(Members *members, size_t left, size_t number, Link *link, Error *error) {
    size_t passed = 0;
    for (size_t way = 0; way < 2; way++) {
        size_t from = left + way;
        size_t to = left + 1 - way;
        const Definition **paths = NULL;
        size_t count = 0;
        if (!list_paths(members, from, to, &paths, &count, error)) {
            return false;
        }
        if (number > passed && number <= passed + count) {
            link->sides[1] = side_of_id(members, to);
            return side_of(members, from, paths[number - passed - 1], &link->sides[0], error);
        }
        passed += count;
    }
    return refuse_path(&members->members[left], number, passed, error);
}

static bool check_types(const Definition *key, const Member *master, Error *error) {
    static const char *const kinds[] = {
        [VALUE_DATE] = "dates", [VALUE_TIME] = "times", [VALUE_NUMBER] = "amounts"};
    ValueKind own = chain_type(key->conversion).kind;
    ValueKind other = chain_type(master->id->conversion).kind;
    return own == other || own == VALUE_TEXT || other == VALUE_TEXT ||
           FAIL_NUMBERED(error, ERROR_IMPROPER_LINK,
                         "%.*s holds %s, but the item-ids of %.*s are %s", SLICE_ARGS(key->name),
                         kinds[own], SLICE_ARGS(master->label), kinds[other]);
}

bool path_make(Members *members, size_t left, Slice name, Link *link, Error *error) {
    const Member *master = &members->members[left + 1];
    Side *side = &link->sides[0];
    link->sides[1] = side_of_id(members, left + 1);
    if (!side_make(members, left, name, side, error)) {
        return false;
    }
    if (!side->plain || !leads_to(side->plain, master)) {
        return check_types(side->key, master, error) || error_at(error, name);
    }
    const Definition *path = cut_at_translate(members->scope->arena, side->plain, error);
    return path && side_of(members, left, path, side, error);
}
