/* Hints for the words that people bring from SQL, a shell or a word processor. */
#ifndef ACCESS_SENTENCE_ADVICE_H
#define ACCESS_SENTENCE_ADVICE_H

#include "base/error.h"

/* Replaces the error's hint, if the shape of an unknown word shows what was meant. */
void advise_on_word(Slice word, Error *error);

#endif
