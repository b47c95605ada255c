/*
 * A front: all that the shell needs of the world outside the account.
 *
 * The shell, its verbs and PROC touch no standard stream, signal or other program. The program's
 * front (program/) does those things for them, and the library's (lib/) turns to its caller.
 * A front's functions are called only on the thread that runs the sentence.
 */
#ifndef TCL_FRONT_H
#define TCL_FRONT_H

#include "access/request.h"

/* It stays clear of PICK's numbers, and of those in base/. */
enum {
    ERROR_UNANSWERED = -3
};

typedef enum UtteranceKind {
    UTTER_REPORT, /* any part of one, with its own newlines; each of the others is a message */
    UTTER_RESULT,
    UTTER_REMARK,
    UTTER_FAILURE /* of a sentence in a PROC, which goes on */
} UtteranceKind;

typedef struct Utterance {
    UtteranceKind kind;
    int number; /* of the message, or 0 */
    Slice text;
} Utterance;

typedef struct Edit Edit;

/* What a front has besides if there may be a person at it. Each takes the front's context. */
typedef struct Attendant {
    /*
     * These go around each sentence, those of a PROC too. The first is called again when a PROC
     * starts. The result is as transaction_end's.
     */
    void (*begin_sentence)(void *context);
    bool (*end_sentence)(void *context, bool ok, Error *error);
    /* Replaces the error if it was the front itself that raised the watch. */
    void (*explain_interrupt)(void *context, Error *error);
    /* Whether the next question would go to someone at a terminal. */
    bool (*asks_person)(void *context);

    /* These are called only if the front has a screen. */
    PageSize (*screen_page)(void *context);
    bool (*pause)(void *context, Error *error); /* between two pages */
    bool (*control)(void *context, Slice sequence, Error *error);
    /* Gives the item to the user's own editor, or clears `*has_editor`. */
    bool (*edit)(void *context, Edit *edit, bool *has_editor, Error *error);
} Attendant;

typedef struct Front {
    void *context;
    /* `routing` is that of the current sentence. What is for the printer does not come here. */
    bool (*show)(void *context, Utterance utterance, Routing routing, Error *error);
    bool (*submit)(void *context, const Spool *print_job, Error *error);
    /* Gets the answer that the stack lacks, into an empty buffer; else it is ERROR_UNANSWERED. */
    bool (*ask)(void *context, const char *prompt, Buffer *answer, Error *error);

    Watch watch;
    FILE *standard_input;       /* as in a Request */
    const Isolator *isolator;   /* likewise */
    const Attendant *attendant; /* NULL if there is none */
    bool has_screen;            /* reports go to one; it takes an attendant */
} Front;

#endif
