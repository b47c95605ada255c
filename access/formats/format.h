/*
 * Data formats: the shapes that a listing can take besides text.
 *
 *     write.c       runs the report into a format, in place of a layout and a pager
 *     dataset.c     says what the fields are; dictionary.c makes EXPORT's from the whole dictionary
 *     survey.c      reads the rows first, if the format is typed, for what no dictionary says
 *     grid.c        walks the value positions of a row
 *
 * To add a format, write a new file here and give it a row in table.def.
 */
#ifndef ACCESS_FORMATS_FORMAT_H
#define ACCESS_FORMATS_FORMAT_H

#include "access/formats/dataset.h"
#include "access/formats/destination.h"

/* One use of a format. */
typedef struct Writing {
    const Dataset *dataset;
    Destination *destination;
    void *state; /* the format's own, zeroed */
} Writing;

/* Each function but `encode` may be NULL. `begin` and `end` append to the destination's buffer. */
struct DataFormat {
    size_t state_size;
    bool (*begin)(Writing *writing, Error *error);
    /* Appends a row's record. It is called from many threads at once. */
    void (*encode)(const Writing *writing, const DataRow *row, Buffer *out);
    /* Takes the records in order. Without this, they are written as they are. */
    bool (*accept)(Writing *writing, Slice record, Error *error);
    bool (*end)(Writing *writing, Error *error);
    void (*release)(void *state); /* in any case */

    /* For a typed format, how a warning ends: what becomes of a value that is not of its type. */
    const char *misfit_fate;
    bool needs_unicode;  /* it has no place for other bytes */
    bool needs_key;      /* the item-id, as it is stored, and even under ID-SUPP */
    bool needs_header;   /* a row of headings, even under COL-HDR-SUPP */
    bool shows_breaks;   /* it is for people, so break and total lines stand among the rows */
    bool shows_captions; /* HEADING and FOOTING */
};

#define DATA_FORMAT(name, format) extern const DataFormat format;
#define FILE_FORMAT DATA_FORMAT
#include "access/formats/table.def"

static inline bool data_format_is_typed(const DataFormat *format) {
    return format->misfit_fate != NULL;
}

/* For --format. Text gives NULL. */
MUST_CHECK bool data_format_named(Slice name, const DataFormat **format, Error *error);

/* For INTO, by the path's ending. Text gives NULL. */
MUST_CHECK bool data_format_into(Slice path, const DataFormat **format, Error *error);

/* Gives NULL if the ending is that of no data format. */
const DataFormat *data_format_of_path(Slice path);

/* Fails, with a hint that names every ending that EXPORT takes. */
bool data_format_refuse_export(Error *error);

/* "-" and then the ending is standard output. */
bool data_format_is_standard(const DataFormat *format, Slice path);

#endif
