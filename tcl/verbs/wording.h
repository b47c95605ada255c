/* Reading the words of a verb that has no grammar beyond their order. */
#ifndef TCL_VERBS_WORDING_H
#define TCL_VERBS_WORDING_H

#include "access/request.h"

/* Fails, marking the word, if the sentence has any from `index` on. */
MUST_CHECK bool verb_expect_end(const Request *request, size_t index, Error *error);

/* Divides a sentence that may stand in parentheses as a whole, as in "CREATE-FILE (DICT X 1,1)". */
MUST_CHECK bool verb_divide_unbracketed(Request *request, Error *error);

/* Word `index` of the sentence or, if there is none, the answer to a question. */
MUST_CHECK bool verb_word_or_ask(const Request *request, size_t index, const char *prompt,
                                 Slice *word, Error *error);

#endif
