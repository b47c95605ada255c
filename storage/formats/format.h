/*
 * The formats of IMPORT and EXPORT, which the ending of a path picks.
 *
 * A format holds either items, which need no dictionary, or a table, whose columns must be mapped
 * to attributes. To add one, write a new file here and give it a row in table.def.
 */
#ifndef STORAGE_FORMATS_FORMAT_H
#define STORAGE_FORMATS_FORMAT_H

#include "storage/formats/table.h"
#include "storage/section.h"

#define ENDING_REFUSAL "the ending of the path must say its format"

/* Where items are to be read from. */
typedef struct Origin {
    const char *path;
    FILE *stream;   /* NULL for a folder */
    Slice encoding; /* empty if none was named */
    size_t threads;
    const Watch *watch;
} Origin;

/* An error, the visitor's too, names its place within the origin. */
typedef bool ItemReader(const Origin *origin, ItemVisitor *visit, void *context, Error *error);

/* Appends an item's record. Any thread may call it. */
typedef void ItemWriter(Buffer *out, Item item);

#define ITEM_FORMAT(ending, reader, writer)                                                        \
    ItemReader reader;                                                                             \
    ItemWriter writer;
#define TABLE_FORMAT(ending, opener) TableOpener opener;
#include "storage/formats/table.def"

/* It has the two functions for items, or else the opener. */
typedef struct Format {
    const char *ending;
    bool is_folder;
    ItemReader *read_items;
    ItemWriter *write_item;
    TableOpener *open_table;
} Format;

typedef enum Direction {
    DIRECTION_IN,
    DIRECTION_OUT
} Direction;

/* A NUL follows the path. Gives NULL if no format has its ending. */
const Format *format_of_path(Slice path, Direction direction);

/* Fails for such a path. The hint names the endings, and then `others`, such as ".a, .b, ". */
bool format_refuse_path(Direction direction, Slice others, Error *error);

/* "-" is standard input or output. An ending may follow it; item lines need none. */
bool format_is_standard(const Format *format, Slice path);

#endif
