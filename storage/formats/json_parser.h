/*
 * yajl's parser, made to survive a want of memory, and to lose no text.
 *
 * The library checks none of its allocations, so one that fails does not return to it: the call is
 * left by a jump, across no code but the library's, and what it had allocated is freed with the
 * parser. A zeroed parser is closed.
 */
#ifndef STORAGE_FORMATS_JSON_PARSER_H
#define STORAGE_FORMATS_JSON_PARSER_H

#include "base/buffer.h"
#include "storage/formats/decoded.h"

#include <setjmp.h>
#include <yajl/yajl_parse.h>

enum {
    JSON_BLOCK_LIMIT = 16 /* twice as many as yajl has at once */
};

typedef struct JsonParser {
    yajl_handle handle;
    void *blocks[JSON_BLOCK_LIMIT];
    size_t largest; /* of the sizes that they have had */
    jmp_buf escape;
    bool is_starved; /* it is then of no further use */
} JsonParser;

/* The parser must not move afterwards. Close it even if this fails. */
MUST_CHECK bool json_parser_open(JsonParser *parser, const yajl_callbacks *callbacks, void *context,
                                 Error *error);
void json_parser_close(JsonParser *parser);

/*
 * Appends the text to feed next. yajl reads an unfinished token again from its start at each feed,
 * so this gives at least as much as the longest token so far.
 */
MUST_CHECK bool json_parser_read(const JsonParser *parser, const Decoded *text, const Watch *watch,
                                 Buffer *out, Error *error);

/* For want of memory it sets the error, and gives the status of a callback that cancels. */
yajl_status json_parser_feed(JsonParser *parser, Slice text, Error *error);

/* Feed this last. yajl would wait for the rest of an unfinished token, and none has a newline. */
#define JSON_END SLICE("\n")

/* The library's words for a syntax error. Call it once; they last as long as the parser. */
Slice json_parser_complaint(JsonParser *parser);

/*
 * Fails at half a surrogate pair, of which yajl would silently make another character. Leaves in
 * `*text` what it has not passed: from the fault, or from an escape that more text might finish.
 */
MUST_CHECK bool json_check_escapes(Slice *text, bool more_follows, Error *error);

/* Appends a string as yajl gives it, with each \udcXX as its byte. Fails for that of a mark. */
MUST_CHECK bool json_append_text(Buffer *out, Slice text, Error *error);

#endif
