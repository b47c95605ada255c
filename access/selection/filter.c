#include "access/selection/filter.h"

#include "dict/members.h"

/* Whether it has a value for each of a stored attribute's, as a translation of that has. */
static bool follows_attribute(const Definition *definition, size_t amc) {
    return definition->amc == amc && amc != AMC_ITEM_ID && !(definition->uses & USES_ITEM);
}

static bool follows(const Definition *definition, const Definition *other) {
    return (follows_attribute(definition, other->amc) && follows_attribute(other, other->amc)) ||
           (other->structure != STRUCTURE_NONE &&
            follows_attribute(definition, other->association));
}

static bool line_up(const Definition *a, const Definition *b) {
    if (member_of(a) != member_of(b)) {
        return false;
    }
    return (a->amc == b->amc && a->correlative == b->correlative) ||
           (a->structure != STRUCTURE_NONE && b->structure != STRUCTURE_NONE &&
            a->association == b->association) ||
           follows(a, b) || follows(b, a);
}

static bool concerns(const Filter *filter, const Definition *definition) {
    for (size_t i = 0; i < filter->count && definition->depth != DEPTH_SINGLE; i++) {
        if (line_up(filter->criteria[i].definition, definition)) {
            return true;
        }
    }
    return false;
}

bool filters_concern(const Filter *filters, const Definition *definition) {
    while (filters && !concerns(filters, definition)) {
        filters = filters->next;
    }
    return filters != NULL;
}

static bool passes_at(const Filter *filter, Row *row, size_t position, bool *passes, Error *error) {
    size_t own_position = row->position;
    bool ok = true;
    bool clause_holds = true; /* the criteria of this AND clause, so far */
    *passes = false;
    row->position = position;
    for (size_t i = 0; ok && !*passes && i < filter->count; i++) {
        const Criterion *criterion = &filter->criteria[i];
        if (clause_holds) {
            Slice value;
            ok = row_value(row, criterion->definition, &value, error);
            clause_holds = ok && condition_holds_for(&criterion->condition, value,
                                                     criterion->every) != criterion->negated;
        }
        if (!criterion->and_next) {
            *passes = clause_holds;
            clause_holds = true;
        }
    }
    row->position = own_position;
    return ok;
}

bool filters_keep(const Filter *filters, const Definition *definition, Row *row, size_t position,
                  bool *keeps, Error *error) {
    *keeps = true;
    for (const Filter *filter = filters; filter && *keeps; filter = filter->next) {
        if (concerns(filter, definition) && !passes_at(filter, row, position, keeps, error)) {
            return false;
        }
    }
    return true;
}

static bool count_positions(const Filter *filter, Row *row, size_t *positions, Error *error) {
    *positions = 1;
    for (size_t i = 0; i < filter->count; i++) {
        size_t count = 0;
        if (!row_value_count(row, filter->criteria[i].definition, &count, error)) {
            return false;
        }
        *positions = size_max(*positions, count);
    }
    return true;
}

static bool leaves_position(const Filter *filters, const Filter *filter, Row *row, bool *leaves,
                            Error *error) {
    size_t positions = 0;
    bool ok = count_positions(filter, row, &positions, error);
    *leaves = false;
    for (size_t position = 1; ok && !*leaves && position <= positions; position++) {
        ok = passes_at(filter, row, position, leaves, error) &&
             (!*leaves ||
              filters_keep(filters, filter->criteria->definition, row, position, leaves, error));
    }
    return ok;
}

bool filters_select(const Filter *filters, Row *row, bool *selects, Error *error) {
    *selects = true;
    for (const Filter *filter = filters; filter && *selects; filter = filter->next) {
        if (!leaves_position(filters, filter, row, selects, error)) {
            return false;
        }
    }
    return true;
}
