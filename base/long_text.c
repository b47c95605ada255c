#include "base/long_text.h"

static Slice first_piece(Slice text) {
    /* Only for speed: a character always ends between two ASCII bytes. */
    bool is_plain = text_is_ascii(slice_take(slice_drop(text, LONG_TEXT_PIECE - 1), 2));
    Slice piece =
        is_plain ? slice_take(text, LONG_TEXT_PIECE) : text_fit_bytes(text, LONG_TEXT_PIECE);
    if (piece.length > 1 && slice_ends_with(piece, SLICE("\r"))) {
        piece.length--; /* it stays with its line feed */
    }
    return piece.length > 0 ? piece : text_first(text).bytes;
}

Slice long_text_piece(Slice *text) {
    Slice piece = text->length > LONG_TEXT_PIECE ? first_piece(*text) : *text;
    *text = slice_drop(*text, piece.length);
    return piece;
}

static bool take_piece(Slice *rest, Slice *piece, const Watch *watch, Error *error) {
    *piece = long_text_piece(rest);
    return watch_check(watch, error);
}

bool long_text_length(Slice text, const Watch *watch, size_t *length, Error *error) {
    *length = 0;
    for (Slice piece; text.length > LONG_TEXT_PIECE; *length += text_length(piece)) {
        if (!take_piece(&text, &piece, watch, error)) {
            return false;
        }
    }
    *length += text_length(text);
    return true;
}

bool long_text_drop(Slice *text, size_t characters, const Watch *watch, Error *error) {
    /* No piece has more characters than LONG_TEXT_PIECE. */
    for (Slice piece; characters > LONG_TEXT_PIECE && text->length > 0;
         characters -= text_length(piece)) {
        if (!take_piece(text, &piece, watch, error)) {
            return false;
        }
    }
    *text = text_drop(*text, characters);
    return true;
}

bool long_text_take(Slice *text, size_t characters, const Watch *watch, Error *error) {
    Slice rest = *text;
    if (!long_text_drop(&rest, characters, watch, error)) {
        return false;
    }
    text->length -= rest.length;
    return true;
}

bool long_text_append(Buffer *out, TextAppender *append, Slice text, const Watch *watch,
                      Error *error) {
    for (Slice piece; text.length > LONG_TEXT_PIECE; append(out, piece)) {
        if (!take_piece(&text, &piece, watch, error)) {
            return false;
        }
    }
    append(out, text);
    return true;
}
