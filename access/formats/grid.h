/* Grids: some fields of a row, taken one position at a time, as the lines of a listing are. */
#ifndef ACCESS_FORMATS_GRID_H
#define ACCESS_FORMATS_GRID_H

#include "access/formats/dataset.h"

struct Cursor {
    Fields values;
    Fields subvalues;
    Slice cell; /* at the grid's position */
    bool repeats;
};

typedef enum GridStyle {
    GRID_BY_SUBVALUE = 1 << 0,   /* without it, a cell is a value with its subvalue marks */
    GRID_REPEATS = 1 << 1,       /* a single value stands at every position, */
    GRID_REPEATS_TOTALS = 1 << 2 /* even that of a TOTAL column */
} GridStyle;

typedef struct Grid {
    Cursor *cursors; /* one for each of its fields, in their order */
    size_t count;
    const Watch *watch;
    bool by_subvalue;
    size_t value; /* the position, from 1 */
    size_t subvalue;
    bool has_values; /* after this position */
    bool has_subvalues;
} Grid;

/* `style` is a set of GridStyle flags. A row has room for one grid at a time. */
Grid grid_of(const DataRow *row, FieldList fields, unsigned style);

/* There is always a first position. Once the watch is raised, there is no other. */
bool grid_next(Grid *grid);

/* Whether none of the fields has anything, so that a nest has no positions at all. */
bool row_lacks(const DataRow *row, FieldList fields);

#endif
