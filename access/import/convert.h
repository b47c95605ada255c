/*
 * Turning cells into the internal form of their attributes.
 *
 * A column whose definition was made for it is converted as its profile read it. Any other goes
 * through the input conversion of its definition, respelled first where the profile knows better
 * than that code would: 1.234,50 as 1234.50, and 31/01/2026 as 2026-01-31.
 */
#ifndef ACCESS_IMPORT_CONVERT_H
#define ACCESS_IMPORT_CONVERT_H

#include "access/import/plan.h"
#include "dict/evaluator.h"

/* The most that MR can say. A number with more places is stored with its point. */
enum {
    SCALE_LIMIT = 9
};

typedef struct Converter {
    const Plan *plan;
    Evaluator evaluator;
    bool translates;
    Buffer respelled;
} Converter;

/* An attribute or the item-id, and how a column becomes it. */
typedef struct Target {
    const Mapping *mapping;
    const Definition *definition; /* NULL unless it has an input conversion to go through */
    Way way;
    Decimal unit; /* what that conversion makes of 1, for an amount */
    Buffer text;  /* the caller's to reset and release */
} Target;

/* The converter must not move afterwards. */
void converter_init(Converter *converter, const Plan *plan);
void converter_finish(Converter *converter);

/* Call before each write, which would spoil what was read for a translate code. */
void converter_forget(Converter *converter);

/* These warn of a column that can be read in two ways. */
MUST_CHECK bool target_attribute(Converter *converter, const Mapping *mapping, Target *target,
                                 Error *error);
MUST_CHECK bool target_id(Converter *converter, Target *target, Error *error);

/* Appends to the target's text. An error names the column and the value. */
MUST_CHECK bool convert_cell(Converter *converter, Target *target, Slice cell, Error *error);

#endif
