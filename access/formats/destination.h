/*
 * Destinations: standard output, or a file of the host that appears whole or not at all.
 *
 * A zeroed destination is closed. One may be released whether or not it could be opened.
 */
#ifndef ACCESS_FORMATS_DESTINATION_H
#define ACCESS_FORMATS_DESTINATION_H

#include "access/request.h"
#include "base/hostfile.h"

typedef struct Destination {
    Console console;
    Watch watch;
    HostFile file;  /* stays closed for standard output */
    Buffer pending; /* what has not been written yet; callers may append to it */
} Destination;

/* A path whose data is NULL is standard output, which then carries nothing but data. */
MUST_CHECK bool destination_open(Destination *destination, const Request *request, Slice path,
                                 Error *error);

MUST_CHECK bool destination_write(Destination *destination, Slice bytes, Error *error);
MUST_CHECK bool destination_commit(Destination *destination, Error *error);

/* Drops what was not committed. */
void destination_release(Destination *destination);

/* A console that prints to the destination, and passes messages on. It asks no questions. */
Console destination_console(Destination *destination);

#endif
