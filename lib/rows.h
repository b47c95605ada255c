/* The data format that gives the rows of a listing to the caller's `on_row`, and writes nothing. */
#ifndef LIB_ROWS_H
#define LIB_ROWS_H

#include "access/formats/format.h"
#include "lib/handle.h"

/* A request is given `format`, which leads back to the rest. */
typedef struct RowFormat {
    DataFormat format;
    Pickaxe *handle;
} RowFormat;

RowFormat row_format(Pickaxe *handle);

#endif
