/*
 * Datasets: what a listing holds, as a data format sees it.
 *
 * A field is single, or belongs to a nest: the fields whose values line up. Its type and its nest
 * are the same in every row. The dictionary decides them where it can, and the survey settles the
 * rest. A dataset lives in the sentence's arena, and does not change once writing has begun.
 */
#ifndef ACCESS_FORMATS_DATASET_H
#define ACCESS_FORMATS_DATASET_H

#include "access/pipeline.h"
#include "access/report/column.h"

typedef struct DataNest DataNest;

typedef struct DataField {
    const Column *column; /* NULL for the level under WITHIN */
    size_t number;        /* from 0 */
    Slice name;           /* for programs; no other field has it */
    Slice heading;        /* for people, on one line */
    ValueType type;
    bool is_total;
    bool is_right;    /* justified */
    bool is_declared; /* multivalued, by its definition */
    DataNest *nest;   /* NULL if it is single */

    /* From the survey. */
    bool has_values; /* several, in some row */
    bool has_subvalues;
    size_t width;  /* of the longest value, in bytes */
    size_t digits; /* the most before a number's point */
    size_t places; /* and after it */
} DataField;

typedef struct FieldList {
    DataField **fields;
    size_t count;
} FieldList;

struct DataNest {
    Slice name;
    FieldList members;
    bool is_association; /* or else one multivalued attribute, on its own */
};

typedef struct Dataset {
    const Request *request;
    const Query *query;
    FieldList all;
    const DataField *id; /* NULL if it is left out */
    DataNest *nests;
    size_t nest_count;
    bool has_misfits; /* from the survey */
} Dataset;

typedef enum RowKind {
    ROW_DATA,
    ROW_BREAK,
    ROW_GRAND_TOTAL
} RowKind;

typedef struct Cursor Cursor;

typedef struct DataRow {
    RowKind kind;
    Slice id;           /* as it is stored; empty on a summary */
    const Slice *texts; /* by field, with their marks. A typed format has them in plain form. */
    Cursor *cursors;    /* room for a Grid */
    const Watch *watch; /* ends a Grid early */
} DataRow;

/*
 * `by_name` heads the fields with their names. For a typed format, the query's columns are given
 * plain conversions, so that details and totals alike come in plain form.
 */
MUST_CHECK bool dataset_make(Dataset *dataset, Execution *execution, const DataFormat *format,
                             bool by_name, Error *error);

/* Gives each multivalued field its nest. An exploded row has no associations. */
MUST_CHECK bool dataset_make_nests(Dataset *dataset, bool is_exploded, Error *error);

static inline bool query_has_header(const Query *query) {
    return !query_has(query, KEYWORD_COL_HDR_SUPP) && !query_has(query, KEYWORD_COL_SUPP);
}

/* Gives a query that names no column one for each attribute, described or not. */
MUST_CHECK bool dataset_take_dictionary(Execution *execution, Error *error);

/* Names that differ, whatever their case. Give it room for all that will be taken. */
typedef struct Names {
    Arena *arena;
    Slice *taken;
    size_t count;
} Names;

/* Adds _2, _3... to a name if need be. The result lies in the arena, and a NUL follows it. */
MUST_CHECK bool names_take(Names *names, Slice *name, Error *error);

#endif
