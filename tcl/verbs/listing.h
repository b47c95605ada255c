/* Listings: lines with no heading, in pages where the terminal or the printer has them. */
#ifndef TCL_VERBS_LISTING_H
#define TCL_VERBS_LISTING_H

#include "access/request.h"

typedef struct Listing {
    const Request *request;
    PageSize size;
    size_t lines;    /* on the current page */
    bool owes_eject; /* the next line starts a page */
    Buffer text;     /* whole lines, for listing_print to take */
    Buffer pending;  /* what the console has not had yet */
} Listing;

/* As the options P (printer) and N (no pause) say. */
Routing routing_of_options(const Request *request);

/* Routes it by those options. Close the listing even if this fails. */
MUST_CHECK bool listing_open(Listing *listing, const Request *request, Error *error);

/* Prints `text`, and empties it. */
MUST_CHECK bool listing_print(Listing *listing, Error *error);

/* Accepts a zeroed listing if not `ok`. The result is `ok`, unless the last lines fail. */
MUST_CHECK bool listing_close(Listing *listing, bool ok, Error *error);

#endif
