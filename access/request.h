/*
 * What a verb is given: its sentence, an account, and a console through which to print and ask.
 *
 * The layer above fills in a Request for each sentence. A verb opens and ends its own transaction,
 * and asks no question while it has one.
 */
#ifndef ACCESS_REQUEST_H
#define ACCESS_REQUEST_H

#include "access/sentence/words.h"
#include "base/errand.h"
#include "base/watch.h"
#include "dict/dictionary.h"
#include "dict/keyword.h"
#include "selectlist/workfile.h"
#include "storage/tape/tape.h"

#include <stdio.h>

enum {
    FRAME_SIZE = 500 /* bytes, wherever a message counts frames */
};

/* Where a report is to go. */
typedef struct Routing {
    bool printer;  /* LPTR */
    bool no_pause; /* NOPAGE */
    bool data;     /* it is for a program to read, so results must not be mixed into it */
    bool file;     /* the verb writes it to a file itself, and wants only the size of a page */
} Routing;

typedef struct PageSize {
    size_t width;
    size_t depth; /* lines, with the heading and the footing */
    bool paged;   /* the console wants pages, even if the sentence asks for none */
} PageSize;

/* Its functions are called only on the thread that runs the verb. */
typedef struct Console {
    void *context;
    /* Sends `print` to the place that is asked for, until the sentence ends. */
    bool (*route)(void *context, Routing routing, PageSize *page, Error *error);
    bool (*print)(void *context, Slice text, Error *error);
    /* Between two pages: a form feed, or a pause. */
    bool (*turn_page)(void *context, Error *error);
    /* A result, such as "3 ITEMS COUNTED.". With no text, only the number is noted, for a PROC. */
    bool (*say)(void *context, int number, Slice text, Error *error);
    void (*warn)(void *context, int number, Slice text);
    /* Replaces the buffer's content with one line. */
    bool (*ask)(void *context, const char *prompt, Buffer *answer, Error *error);
} Console;

enum {
    LAST_LIST_NUMBER = 10 /* list 0 is the active one */
};

/* The lists of TO and FROM. Each waits until a sentence uses it. */
typedef struct NumberedLists {
    SelectList lists[LAST_LIST_NUMBER + 1];
    bool is_made[LAST_LIST_NUMBER + 1];
} NumberedLists;

typedef struct DataFormat DataFormat;
typedef struct Isolator Isolator;

#define ORIGIN_WORKFILE SLICE("#")

typedef struct Request {
    Account *account;
    Tape *tape;           /* it lasts between sentences, and may be detached */
    Workfiles *workfiles; /* so do they */
    Console console;
    Watch watch;
    FILE *standard_input;     /* what the path "-" reads; NULL if there is none */
    const Isolator *isolator; /* NULL if no process may be started */
    Errand *errand;           /* it may outlast the sentence; NULL if nothing may */
    size_t threads;
    size_t sort_memory;
    bool read_only;           /* no file of the host may be written either */
    const DataFormat *format; /* of listings; NULL for text */

    Scope scope;                /* its transaction is NULL except between begin and end */
    Slice verb;                 /* as typed */
    Slice rest;                 /* the sentence after the verb */
    Words words;                /* the same, divided */
    const SelectList *active;   /* NULL if no list is active */
    const char *explained_sink; /* what the verb would make; NULL except under EXPLAIN */

    SelectList selected; /* the list that the verb leaves, if `has_selected` */
    bool has_selected;

    /* What a list holds the ids of: "ORDERS", "DICT ORDERS" or ORIGIN_WORKFILE; else empty. */
    Slice active_origin;
    Slice selected_origin;

    const NumberedLists *numbered; /* NULL if there are none */
    size_t from_list;              /* the number of `active` */
    size_t to_list;                /* the number that `selected` is to have */
} Request;

typedef bool VerbFunction(Request *request, Error *error);

MUST_CHECK bool request_begin(Request *request, TransactionMode mode, Error *error);

/*
 * As transaction_end, but a change is also undone if the watch is raised. It may be called, with
 * `ok` false, when request_begin has failed.
 */
MUST_CHECK bool request_end(Request *request, bool ok, Error *error);

/* Takes the result of listing what a commit changed, which Ctrl-C may cut short but not fail. */
MUST_CHECK bool request_excuse(const Request *request, bool ok, const Error *error);

/* These call the console's functions. `page` may be NULL. */
MUST_CHECK bool request_route(const Request *request, Routing routing, PageSize *page,
                              Error *error);
MUST_CHECK bool request_print(const Request *request, Slice text, Error *error);
MUST_CHECK bool request_turn_page(const Request *request, Error *error);
MUST_CHECK bool request_say_text(const Request *request, int number, Slice text, Error *error);
MUST_CHECK bool request_say(const Request *request, int number, Error *error, const char *format,
                            ...) PRINTF_LIKE(4, 5);

/* Checks a buffer, prints it, and empties it. */
MUST_CHECK bool request_flush(const Request *request, Buffer *text, Error *error);

void request_warn(const Request *request, int number, const char *format, ...) PRINTF_LIKE(3, 4);

/* A copy, for work that is done twice and is to warn once. */
Request request_without_warnings(const Request *request);

/* It asks for the next line of a statement. Only a person is shown it. */
#define CONTINUATION_PROMPT ">>"

/* The answer is trimmed, and lies in the sentence's arena. */
MUST_CHECK bool request_ask(const Request *request, const char *prompt, Slice *answer,
                            Error *error);

/* Warns of each option that is not among `letters`. There, # stands for a number. */
void request_check_options(const Request *request, const char *letters);

/* Announces `selected`, as message 404 or 401, and makes it the list that the verb leaves. */
MUST_CHECK bool request_offer_list(Request *request, Error *error);

/* FROM: makes a numbered list the active one of this sentence. */
MUST_CHECK bool request_use_list(Request *request, size_t number, Error *error);

/* Message 401. */
MUST_CHECK bool request_say_none(const Request *request, Error *error);

/* Message 780. */
void request_warn_missing(const Request *request, Slice id);

/* Error 202, for an item that the sentence cannot do without. Returns false. */
bool refuse_missing(Slice id, Error *error);

/* Fails under --read-only. */
MUST_CHECK bool request_may_write_files(const Request *request, Error *error);

/* The keyword that the MD makes of a bare word, or NULL. */
MUST_CHECK bool request_keyword(const Request *request, Word word, const Keyword **keyword,
                                Error *error);

/* Reads "{DICT | DATA} name" from word `*index` on, and moves the index past it. */
MUST_CHECK bool request_file_name(const Request *request, const Words *words, size_t *index,
                                  FileName *name, Error *error);

/* The same, and opens the file. An error marks the word. */
MUST_CHECK bool request_open_file(const Request *request, const Words *words, size_t *index,
                                  File *file, Error *error);

#endif
