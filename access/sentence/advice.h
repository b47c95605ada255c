/* Hints for the words and habits that people bring from SQL, a shell or a word processor. */
#ifndef ACCESS_SENTENCE_ADVICE_H
#define ACCESS_SENTENCE_ADVICE_H

#include "access/query.h"

/* Replaces the error's hint, if the shape of an unknown word shows what was meant. */
void advise_on_word(Slice word, Error *error);

/* Whether a value starts or ends as a pattern of SQL or the shell would. */
bool has_foreign_wildcard(Slice value);

/* Warns of what a sentence that has run may not have meant. */
void advise_on_outcome(const Request *request, const Query *query, uint64_t row_count);

#endif
