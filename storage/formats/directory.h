/*
 * Directory files: a folder of the host, with one file for each item and one line for an attribute.
 *
 * Value and subvalue marks stay raw bytes. An id becomes a name by the escapes of QM, so that no
 * name holds a slash or starts with a full stop: ../x is %d.%Sx. Files are reached only through the
 * folder's descriptor, and no link within it is followed.
 */
#ifndef STORAGE_FORMATS_DIRECTORY_H
#define STORAGE_FORMATS_DIRECTORY_H

#include "base/errand.h"
#include "storage/formats/format.h"

#include <dirent.h>

void directory_append_name(Buffer *out, Slice id);
void directory_append_id(Buffer *out, Slice name);

/* Skips hidden files. Refuses links, and subfolders too except in a UniVerse type 1 file. */
ItemReader directory_read;

/* Items wait in a hidden folder within the real one until all are written. Zeroed, it is closed. */
typedef struct DirectoryWriter {
    const char *path; /* borrowed */
    DIR *folder;
    DIR *drafts;
    Buffer drafts_path;
    bool is_new; /* the folder goes again unless it is committed */
    Buffer name;
    Buffer text;
} DirectoryWriter;

/* Makes the folder if it is missing. */
MUST_CHECK bool directory_create(DirectoryWriter *writer, const char *path, Error *error);

/* Makes the record that directory_write takes. Any thread may call it. */
void directory_pack(Buffer *record, Item item);

/* Refuses, by its id, an item that would not come back the same. */
MUST_CHECK bool directory_write(DirectoryWriter *writer, Slice record, Error *error);

/* Moves the items into place. Files of the same names are replaced, and others are kept. */
MUST_CHECK bool directory_commit(DirectoryWriter *writer, Error *error);

/* Drops what was not committed. */
void directory_release(DirectoryWriter *writer);

/* The same as an errand, since the files take about as long to remove as they took to write. */
void directory_release_later(DirectoryWriter *writer, Errand *errand);

#endif
