/*
 * WHEN: selecting value positions, where WITH selects items.
 *
 * A filter concerns the attributes that it tests, and those that line up with them. Of such an
 * attribute a report keeps only the positions that pass every filter that concerns it. An item is
 * selected if each filter leaves it a position.
 */
#ifndef ACCESS_SELECTION_FILTER_H
#define ACCESS_SELECTION_FILTER_H

#include "access/pipeline/row.h"
#include "access/query.h"

/* `filters` is the first of a list, or NULL. */
bool filters_concern(const Filter *filters, const Definition *definition);

/* Whether the value of an attribute at a position, from 1, is kept. */
MUST_CHECK bool filters_keep(const Filter *filters, const Definition *definition, Row *row,
                             size_t position, bool *keeps, Error *error);

MUST_CHECK bool filters_select(const Filter *filters, Row *row, bool *selects, Error *error);

#endif
