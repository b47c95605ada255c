#include "storage/formats/json_parser.h"

#include "base/marks.h"

#include <stdlib.h>

#define ESCAPE_LENGTH (sizeof "\\uXXXX" - 1)

/* With NULL, gives a place that is free. Gives NULL if there is none. */
static void **place_of(JsonParser *parser, const void *block) {
    for (size_t i = 0; i < JSON_BLOCK_LIMIT; i++) {
        if (parser->blocks[i] == block) {
            return &parser->blocks[i];
        }
    }
    return NULL;
}

static void *resize(void *context, void *block, size_t size) {
    JsonParser *parser = context;
    void **place = place_of(parser, block);
    void *resized = place ? realloc(block, size) : NULL;
    if (!resized) {
        parser->is_starved = true;
        longjmp(parser->escape, 1);
    }
    parser->largest = size_max(parser->largest, size);
    return *place = resized;
}

static void *allocate(void *context, size_t size) {
    return resize(context, NULL, size);
}

static void release(void *context, void *block) {
    void **place = place_of(context, block);
    if (place) {
        free(block);
        *place = NULL;
    }
}

bool json_parser_open(JsonParser *parser, const yajl_callbacks *callbacks, void *context,
                      Error *error) {
    *parser = (JsonParser){0};
    if (setjmp(parser->escape) != 0) {
        return error_no_memory(error);
    }
    parser->handle =
        yajl_alloc(callbacks, &(yajl_alloc_funcs){allocate, resize, release, parser}, context);
    return true;
}

void json_parser_close(JsonParser *parser) {
    for (size_t i = 0; i < JSON_BLOCK_LIMIT; i++) {
        free(parser->blocks[i]);
    }
    *parser = (JsonParser){0};
}

bool json_parser_read(const JsonParser *parser, const Decoded *text, const Watch *watch,
                      Buffer *out, Error *error) {
    bool ok = true;
    do {
        ok = watch_check(watch, error) && decoded_read(text, out, error);
    } while (ok && out->length < parser->largest && !feof(text->stream));
    return ok;
}

yajl_status json_parser_feed(JsonParser *parser, Slice text, Error *error) {
    if (setjmp(parser->escape) != 0) {
        (void)error_no_memory(error);
        return yajl_status_client_canceled;
    }
    return yajl_parse(parser->handle, (const unsigned char *)text.data, text.length);
}

Slice json_parser_complaint(JsonParser *parser) {
    if (setjmp(parser->escape) != 0) {
        return SLICE("out of memory");
    }
    const char *message = (const char *)yajl_get_error(parser->handle, 0, NULL, 0);
    return slice_field(slice_of(message), '\n', 1);
}

/* The code of the \uXXXX that starts the text, or 0. */
static unsigned long escaped_code(Slice text) {
    char digits[5] = "";
    if (text.length >= ESCAPE_LENGTH && slice_starts_with(text, SLICE("\\u"))) {
        memcpy(digits, text.data + 2, 4);
    }
    return strtoul(digits, NULL, 16);
}

bool json_check_escapes(Slice *text, bool more_follows, Error *error) {
    for (;;) {
        *text = slice_drop(*text, slice_find(*text, '\\'));
        if (text->length < (more_follows ? 2 * ESCAPE_LENGTH : 1)) {
            return true;
        }
        unsigned long code = escaped_code(*text);
        unsigned long next = escaped_code(slice_drop(*text, ESCAPE_LENGTH));
        bool paired = code >= 0xD800 && code < 0xDC00 && next >= 0xDC00 && next < 0xE000;
        bool stray_byte = code >= 0xDC80 && code <= 0xDCFF;
        if (code >= 0xD800 && code < 0xE000 && !paired && !stray_byte) {
            return FAIL(error, "\\u%04lx is half of a surrogate pair", code);
        }
        *text = slice_drop(*text, paired ? 2 * ESCAPE_LENGTH : 2);
    }
}

/* yajl gives \udcXX as the three bytes ED, B2 or B3, and one more. */
bool json_append_text(Buffer *out, Slice text, Error *error) {
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.data[i];
        if (byte == '\xED' && i + 2 < text.length && (text.data[i + 1] & 0xFE) == 0xB2) {
            byte = (char)((text.data[i + 1] & 0x03) << 6 | (text.data[i + 2] & 0x3F));
            i += 2;
            if (is_mark(byte)) {
                return FAIL(error, "\\udc%02x is a mark; use an array to divide values",
                            (unsigned char)byte);
            }
        }
        buffer_append_byte(out, byte);
    }
    return true;
}
