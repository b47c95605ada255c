#include "storage/formats/line_parser.h"

#include "base/text.h"
#include "storage/formats/json_parser.h"

#include <stdlib.h>

enum {
    DEPTH_ITEM = 1,
    DEPTH_SUBVALUES = 3
};

struct LineParser {
    JsonParser json;
    Buffer text; /* the id, and then each attribute after its mark */
    size_t id_length;
    size_t depth;                     /* of arrays */
    size_t elements[DEPTH_SUBVALUES]; /* so far, in the open array at each depth */
    bool closed;                      /* the line's array has ended */
    bool has_escapes;
    Error *error;
};

static bool begin_element(LineParser *parser) {
    static const char marks[] = {ATTRIBUTE_MARK, VALUE_MARK, SUBVALUE_MARK};
    if (parser->closed) {
        return FAIL(parser->error, "there is more on the line after the item's closing ]");
    }
    if (parser->depth == 0) {
        return FAIL(parser->error,
                    "an item line is a JSON array, such as [\"id\",\"attribute 1\"]");
    }
    if (parser->elements[parser->depth - 1]++ > 0) {
        buffer_append_byte(&parser->text, marks[parser->depth - 1]);
    }
    return true;
}

static bool is_at_id(const LineParser *parser) {
    return parser->depth == DEPTH_ITEM && parser->elements[0] == 1;
}

static int on_string(void *context, const unsigned char *bytes, size_t length) {
    LineParser *parser = context;
    Slice text = {(const char *)bytes, length};
    if (!begin_element(parser)) {
        return false;
    }
    if (!parser->has_escapes) {
        buffer_append(&parser->text, text);
    } else if (!json_append_text(&parser->text, text, parser->error)) {
        return false;
    }
    if (is_at_id(parser)) {
        parser->id_length = parser->text.length;
    }
    return true;
}

static int on_open(void *context) {
    LineParser *parser = context;
    if ((parser->depth > 0 || parser->closed) && !begin_element(parser)) {
        return false;
    }
    if (is_at_id(parser)) {
        return FAIL(parser->error, "the item-id must be a string, not an array");
    }
    if (parser->depth == DEPTH_SUBVALUES) {
        return FAIL(parser->error, "arrays are nested deeper than subvalues");
    }
    parser->elements[parser->depth++] = 0;
    return true;
}

static int on_close(void *context) {
    LineParser *parser = context;
    parser->closed = --parser->depth == 0;
    return true;
}

static int refuse(LineParser *parser, const char *what) {
    return begin_element(parser) &&
           FAIL(parser->error, "element %zu holds %s; only strings and arrays can be stored",
                parser->elements[0] - 1, what);
}

static int on_null(void *context) {
    return refuse(context, "null");
}

static int on_boolean(void *context, int value) {
    return refuse(context, value ? "true" : "false");
}

static int on_number(void *context, const char *digits, size_t length) {
    LineParser *parser = context;
    (void)refuse(parser, "a number");
    error_hint(parser->error, "write it in quotes: \"%.*s\"",
               SLICE_ARGS(((Slice){digits, length})));
    return false;
}

static int on_object(void *context) {
    return refuse(context, "an object");
}

LineParser *line_parser_create(Error *error) {
    static const yajl_callbacks callbacks = {.yajl_null = on_null,
                                             .yajl_boolean = on_boolean,
                                             .yajl_number = on_number,
                                             .yajl_string = on_string,
                                             .yajl_start_map = on_object,
                                             .yajl_start_array = on_open,
                                             .yajl_end_array = on_close};
    LineParser *parser = calloc(1, sizeof *parser);
    if (!(parser ? json_parser_open(&parser->json, &callbacks, parser, error)
                 : error_no_memory(error))) {
        line_parser_destroy(parser);
        return NULL;
    }
    yajl_config(parser->json.handle, yajl_allow_multiple_values, 1);
    yajl_config(parser->json.handle, yajl_dont_validate_strings, 1); /* our own check is stricter */
    return parser;
}

void line_parser_destroy(LineParser *parser) {
    if (parser) {
        json_parser_close(&parser->json);
        buffer_release(&parser->text);
        free(parser);
    }
}

static bool explain_syntax(LineParser *parser, Slice line, Error *error) {
    Slice cause = json_parser_complaint(&parser->json);
    size_t column = text_length(slice_take(line, yajl_get_bytes_consumed(parser->json.handle)));
    return FAIL(error, "not valid JSON near column %zu (%.*s)", column, SLICE_ARGS(cause));
}

static bool parse(LineParser *parser, Slice text, Error *error) {
    yajl_status status = json_parser_feed(&parser->json, text, error);
    return status == yajl_status_ok ||
           (status == yajl_status_error && explain_syntax(parser, text, error));
}

bool line_parser_read(LineParser *parser, Slice line, Item *item, Error *error) {
    if (!text_is_ascii(line) && !text_is_utf8(line)) {
        error_set(error, 0, "the text is not UTF-8");
        error_hint(error, "ENCODING \"name\" says what it is; or write each other byte as \\udcXX");
        return false;
    }
    buffer_reset(&parser->text);
    parser->id_length = 0;
    parser->closed = false;
    parser->has_escapes = slice_has(line, '\\');
    parser->error = error;
    Slice unchecked = line;
    if ((parser->has_escapes && !json_check_escapes(&unchecked, false, error)) ||
        !parse(parser, line, error)) {
        return false;
    }
    if (!parser->closed) {
        return parser->depth > 0 ? FAIL(error, "the line ends before the item's closing ]")
                                 : begin_element(parser);
    }
    if (line.data[line.length - 1] != ']' || !parse(parser, JSON_END, error)) {
        return !parser->json.is_starved && begin_element(parser);
    }
    Slice text = buffer_slice(&parser->text);
    *item = (Item){slice_take(text, parser->id_length), slice_drop(text, parser->id_length + 1)};
    return buffer_check(&parser->text, error) && item_check(*item, error);
}
