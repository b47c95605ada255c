/*
 * Text as a person sees it.
 *
 * Text is UTF-8, but any bytes may turn up. A character here is a grapheme cluster (a letter with
 * its accents, an emoji with its modifiers), or one byte that is not UTF-8. A character is never
 * cut in two. Its width is the columns that a terminal gives it; a stray or control byte has one.
 */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"

typedef struct Character {
    Slice bytes;
    size_t width;
} Character;

bool text_is_ascii(Slice text);

/* The length of the UTF-8 sequence that starts a text, or 0 if it starts with none. */
size_t text_sequence_length(Slice text);

bool text_is_utf8(Slice text);

/* The first character of a text that is not empty. */
Character text_first(Slice text);

/* Counted in characters. */
size_t text_length(Slice text);
Slice text_take(Slice text, size_t characters);
Slice text_drop(Slice text, size_t characters);

/* Counted in columns. text_fit gives the longest start of the text that is no wider. */
size_t text_width(Slice text);
Slice text_fit(Slice text, size_t columns);

/* The longest start of the text that has no more bytes, and cuts no character. */
Slice text_fit_bytes(Slice text, size_t size);

void text_append_upper(Buffer *out, Slice text);
void text_append_lower(Buffer *out, Slice text);

/* Whether the text starts with a letter, of any script. */
bool text_starts_with_letter(Slice text);

/* Appends the text with a full stop for each control character, and for each stray byte. */
void text_append_printable(Buffer *out, Slice text);

/* Appends the text with a blank for each mark, so that its values can stand as one. */
void text_append_flat(Buffer *out, Slice text);

#endif
