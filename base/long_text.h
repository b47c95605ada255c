/*
 * Passes over a text that may have hundreds of megabytes.
 *
 * Each does what its namesake in text.h does, a piece at a time, and asks a Watch between two
 * pieces. No piece cuts a character. A text of the usual size is one piece, and costs nothing more.
 */
#ifndef BASE_LONG_TEXT_H
#define BASE_LONG_TEXT_H

#include "base/text.h"
#include "base/watch.h"

#define LONG_TEXT_PIECE ((size_t)16 << 10) /* bytes */

typedef void TextAppender(Buffer *out, Slice text);

/* Takes the first piece off `*text`. */
Slice long_text_piece(Slice *text);

MUST_CHECK bool long_text_length(Slice text, const Watch *watch, size_t *length, Error *error);

/* Each replaces `*text` by a part of it. */
MUST_CHECK bool long_text_drop(Slice *text, size_t characters, const Watch *watch, Error *error);
MUST_CHECK bool long_text_take(Slice *text, size_t characters, const Watch *watch, Error *error);

/* `append` must give the same for the pieces in turn as for the whole. */
MUST_CHECK bool long_text_append(Buffer *out, TextAppender *append, Slice text, const Watch *watch,
                                 Error *error);

/* As memcpy. */
MUST_CHECK static inline bool long_text_copy(char *to, Slice text, const Watch *watch,
                                             Error *error) {
    for (; text.length > LONG_TEXT_PIECE; to += LONG_TEXT_PIECE) {
        if (!watch_check(watch, error)) {
            return false;
        }
        memcpy(to, text.data, LONG_TEXT_PIECE);
        text = slice_drop(text, LONG_TEXT_PIECE);
    }
    if (text.length > 0) {
        memcpy(to, text.data, text.length);
    }
    return true;
}

#endif
