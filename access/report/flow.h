/*
 * Flows: the columns of one row, going down the lines of a listing side by side.
 *
 * They go in step. Each finishes its subvalues before any starts its next value.
 */
#ifndef ACCESS_REPORT_FLOW_H
#define ACCESS_REPORT_FLOW_H

#include "base/marks.h"

/* How far one column has come. It borrows the column's text. */
typedef struct Flow {
    Subvalues walk;
    Slice text; /* what is left of the current subvalue */
} Flow;

/* Starts at the first subvalue. */
static inline void flow_init(Flow *flow, Slice text) {
    flow->walk = subvalues_of(text);
    (void)subvalues_next(&flow->walk, &flow->text);
}

static inline bool flows_pass_mark(Flow *flows, size_t count, char mark) {
    bool passed = false;
    for (Flow *flow = flows; flow < flows + count; flow++) {
        if (flow->walk.mark == mark) {
            passed = subvalues_next(&flow->walk, &flow->text);
        }
    }
    return passed;
}

/* Moves on those that have another subvalue or else, if none has, those that have another value. */
static inline bool flows_advance(Flow *flows, size_t count) {
    return flows_pass_mark(flows, count, SUBVALUE_MARK) ||
           flows_pass_mark(flows, count, VALUE_MARK);
}

#endif
