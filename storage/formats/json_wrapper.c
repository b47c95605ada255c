/* A JSON text such as {"orders":[{...},{...}]} holds many rows, and is not itself one. */
#include "storage/formats/format.h"
#include "storage/formats/json_parser.h"

/* How a wrapper starts. Here K is a key. */
#define OPENING SLICE("{K[{")

/* Each callback stops the parser once the text cannot be a wrapper. */
typedef struct Outline {
    size_t matched;
    size_t depth;
} Outline;

static bool follow_opening(Outline *outline, char token) {
    return outline->matched == OPENING.length || OPENING.data[outline->matched++] == token;
}

static int on_object(void *context) {
    Outline *outline = context;
    outline->depth++;
    return follow_opening(outline, '{');
}

static int on_array(void *context) {
    Outline *outline = context;
    outline->depth++;
    return follow_opening(outline, '[');
}

static int on_key(void *context, const unsigned char *text, size_t length) {
    (void)text;
    (void)length;
    Outline *outline = context;
    return outline->depth > 1 || (outline->matched == 1 && follow_opening(outline, 'K'));
}

static int on_close(void *context) {
    Outline *outline = context;
    outline->depth--;
    return outline->matched == OPENING.length;
}

/* Without this callback, yajl refuses numbers that are too large for C. */
static int on_number(void *context, const char *text, size_t length) {
    (void)context;
    (void)text;
    (void)length;
    return true;
}

bool json_open(Table *table, Error *error) {
    static const yajl_callbacks callbacks = {.yajl_number = on_number,
                                             .yajl_start_map = on_object,
                                             .yajl_map_key = on_key,
                                             .yajl_end_map = on_close,
                                             .yajl_start_array = on_array,
                                             .yajl_end_array = on_close};
    Outline outline = {0};
    JsonParser parser;
    Buffer block = {0};
    bool fits = true;
    bool ok = json_parser_open(&parser, &callbacks, &outline, error) &&
              decoded_rewind(table->text, error);
    while (ok && fits && !feof(table->text->stream)) {
        buffer_reset(&block);
        ok = json_parser_read(&parser, table->text, table->watch, &block, error);
        fits = ok && json_parser_feed(&parser, buffer_slice(&block), error) == yajl_status_ok;
        ok = ok && !parser.is_starved;
    }
    table->is_wrapped = fits && outline.matched == OPENING.length;
    buffer_release(&block);
    json_parser_close(&parser);
    return ok && json_lines_open(table, error);
}
