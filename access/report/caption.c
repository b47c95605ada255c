#include "access/report/caption.h"

enum {
    FIELD_WIDTH_LIMIT = 1000
};

static const struct {
    const char *owner;
    const char *options;
    const char *sized; /* the options that a width may follow */
} kinds[] = {
    [CAPTION_PAGE] = {"a heading or footing", "BCDFILNPT", "BFIPp"},
    [CAPTION_BREAK] = {"BREAK-ON", "BDLNPRUV", ""},
    [CAPTION_GRAND_TOTAL] = {"GRAND-TOTAL", "LPU", ""},
};

static bool take_width(Slice *options, Piece *piece, Error *error) {
    Slice digits = slice_take_while(options, is_digit);
    piece->has_width = digits.length > 0;
    return !piece->has_width || slice_to_count(digits, FIELD_WIDTH_LIMIT, &piece->width) ||
           FAIL_AT(error, digits, "a field is at most %d wide", FIELD_WIDTH_LIMIT);
}

static bool add_options(Slice options, CaptionKind kind, Caption *caption, Error *error) {
    while (options.length > 0) {
        Slice place = slice_take(options, 1);
        Piece piece = {.kind = ascii_upper(options.data[0])};
        options = slice_drop(options, 1);
        if (piece.kind == ' ' || piece.kind == ',') {
            continue;
        }
        if (!slice_has(slice_of(kinds[kind].options), piece.kind)) {
            error_set(error, 0, "the options of %s are %s", kinds[kind].owner, kinds[kind].options);
            error_hint(error, "to print a single quote, write two");
            return error_at(error, place);
        }
        if (kind == CAPTION_PAGE && piece.kind == 'P' &&
            slice_starts_with_any_case(options, SLICE("N"))) {
            piece.kind = PIECE_PAGE_LEFT;
            options = slice_drop(options, 1);
        }
        if (strchr(kinds[kind].sized, piece.kind) && !take_width(&options, &piece, error)) {
            return false;
        }
        caption->pieces[caption->count++] = piece;
    }
    return true;
}

bool caption_compile(Slice text, CaptionKind kind, Arena *arena, Caption *caption, Error *error) {
    *caption = (Caption){ARENA_NEW(arena, Piece, text.length, error), 0, text.data != NULL};
    while (caption->pieces && caption->is_given && text.length > 0) {
        size_t quote = slice_find(text, '\'');
        if (quote > 0) {
            caption->pieces[caption->count++] =
                (Piece){PIECE_TEXT, .text = slice_take(text, quote)};
            text = slice_drop(text, quote);
            continue;
        }
        Slice options = slice_field(slice_drop(text, 1), '\'', 1);
        if (options.length + 1 == text.length) {
            error_set(error, 0, "this quote opens options, and is never closed");
            error_hint(error, "to print a single quote, write two");
            return error_at(error, slice_take(text, 1));
        }
        if (options.length == 0) {
            caption->pieces[caption->count++] = (Piece){PIECE_TEXT, .text = slice_take(text, 1)};
        } else if (!add_options(options, kind, caption, error)) {
            return false;
        }
        text = slice_drop(text, options.length + 2);
    }
    return caption->pieces != NULL;
}

bool caption_has(const Caption *caption, char kind) {
    for (size_t i = 0; i < caption->count; i++) {
        if (caption->pieces[i].kind == kind) {
            return true;
        }
    }
    return false;
}
