/*
 * PCT: columns that show each value as a percentage of their total.
 *
 * The totals are found by a first run of the pipeline. Each such column then gets a conversion that
 * divides by its total, so that details, breaks and every format show it as any other number.
 */
#ifndef ACCESS_REPORT_SHARES_H
#define ACCESS_REPORT_SHARES_H

#include "access/pipeline.h"

/* Call once, before the run that makes the report. Does nothing for a query without PCT. */
MUST_CHECK bool shares_measure(Execution *execution, Error *error);

#endif
