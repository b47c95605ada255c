/*
 * What a column holds for a row.
 *
 * A limiter hides the values that fail it. On a controlling attribute it takes their positions out
 * of every column of the association. On a dependent one it leaves them null, so that the others
 * still line up. WHEN takes positions out too (filter.h). Results last as long as the row's item.
 */
#ifndef ACCESS_REPORT_COLUMN_H
#define ACCESS_REPORT_COLUMN_H

#include "access/pipeline/row.h"
#include "access/query.h"

/* The limiters test `judged`, and take values out of `*shown`, which has the same shape. */
MUST_CHECK bool column_limit(const Column *column, Row *row, Slice judged, Slice *shown,
                             Error *error);

static inline bool column_is_limited(const Column *column) {
    return column->limiter.count > 0 || column->filters || column->value_number > 0 ||
           (column->controller && column->controller->limiter.count > 0);
}

/* In intermediate form, as totals and breaks take it. */
MUST_CHECK static inline bool column_value(const Column *column, Row *row, Slice *value,
                                           Error *error) {
    return row_value(row, column->definition, value, error) &&
           (!column_is_limited(column) || column_limit(column, row, *value, value, error));
}

/* What shows the column's total or break value. A count is not of the attribute's kind. */
static inline const Chain *column_summary_conversion(const Column *column) {
    return column->aggregate == AGGREGATE_COUNT ? NULL : column->definition->conversion;
}

/* In external form, as it is printed. It has marks between its values and subvalues. */
MUST_CHECK bool column_text(const Column *column, Row *row, Slice *text, Error *error);

#endif
