/*
 * Parameters: the fields of a PROC's buffers, and the pointer of an input buffer.
 *
 * An input buffer has attribute marks between its parameters in PQ as well as in PQN, so that a
 * quoted string or an argument from the command line stays whole. Parameters are numbered from 1.
 * Text that is stored must not lie in the buffer itself.
 */
#ifndef TCL_PROC_PARAMETERS_H
#define TCL_PROC_PARAMETERS_H

#include "base/buffer.h"
#include "base/marks.h"

#define PARAMETER_LIMIT ((size_t)1000000)
#define ALL_PARAMETERS SIZE_MAX

/* Takes the text up to a blank. Blanks do not end a word that is in quotes. */
Slice parameters_take_word(Slice *text);
Slice parameters_unquote(Slice word);

/* Appends the words of a text, with a separator between each two. */
void parameters_from_words(Buffer *out, Slice text, char separator);

/* Up to `count` parameters from number `first` on, with the marks between them. */
Slice parameters_range(Slice text, size_t first, size_t count);

/* Puts a text in their place, after adding empty parameters to reach `first` if need be. */
void parameters_replace(Buffer *buffer, size_t first, size_t count, Slice text);

/* Empties those of them that there are. */
void parameters_clear(Buffer *buffer, size_t first, size_t count);

/* Drops parameter `first` and all after it. */
void parameters_cut(Buffer *buffer, size_t first);

typedef struct InputBuffer {
    Buffer text;
    size_t pointer; /* the offset of the current parameter, or of what is left of it */
    size_t beyond;  /* the parameter that was pointed at, if it lies past the end; else 0 */
} InputBuffer;

void pointer_to_parameter(InputBuffer *input, size_t number);
void pointer_to_column(InputBuffer *input, size_t column);
void pointer_to_end(InputBuffer *input);
void pointer_back(InputBuffer *input);

/* Moves over the first `length` bytes of the current parameter, and the mark if it is next. */
void pointer_pass(InputBuffer *input, size_t length);

bool pointer_is_at_end(const InputBuffer *input);
Slice pointer_current(const InputBuffer *input);

/* Both leave the pointer on the new text. At the end of the buffer they add a parameter. */
void pointer_replace(InputBuffer *input, Slice text);
void pointer_insert(InputBuffer *input, Slice text);

#endif
