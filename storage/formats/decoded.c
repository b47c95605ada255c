/* A stream that is UTF-8 already is read where it lies. Any other is converted to a copy. */
#include "storage/formats/decoded.h"

#include "base/digits.h"
#include "base/stream.h"
#include "base/tempfile.h"
#include "base/text.h"
#include "storage/formats/encoding.h"

#include <errno.h>
#include <inttypes.h>

enum {
    BLOCK_SIZE = 256 << 10,
    SEQUENCE_LIMIT = 4,
    SAMPLE_SIZE = 512
};

/* The longer of two that start alike comes first. */
static const struct {
    Slice mark;
    const char *encoding;
} byte_order_marks[] = {
    {{"\xEF\xBB\xBF", 3}, "UTF-8"},    {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
    {{"\0\0\xFE\xFF", 4}, "UTF-32BE"}, {{"\xFF\xFE", 2}, "UTF-16LE"},
    {{"\xFE\xFF", 2}, "UTF-16BE"},
};

/* What a reading of the whole stream as UTF-8 found. */
typedef struct Census {
    bool has_sequences; /* of several bytes */
    bool has_strays;
} Census;

bool decoded_has_mark(Slice text) {
    for (size_t i = 0; i < COUNT_OF(byte_order_marks); i++) {
        if (slice_starts_with(text, byte_order_marks[i].mark)) {
            return true;
        }
    }
    return false;
}

bool decoded_rewind(const Decoded *decoded, Error *error) {
    return fseeko(decoded->stream, decoded->start, SEEK_SET) == 0 ||
           error_system(error, errno, "read", "it again");
}

bool decoded_read(const Decoded *decoded, Buffer *out, Error *error) {
    char *block = buffer_reserve(out, BLOCK_SIZE);
    if (!block) {
        return error_no_memory(error);
    }
    out->length += fread(block, 1, BLOCK_SIZE, decoded->stream);
    return !ferror(decoded->stream) || error_system(error, errno, "read", "it");
}

void decoded_close(Decoded *decoded) {
    if (decoded->is_copy) {
        (void)fclose(decoded->stream);
    }
    *decoded = (Decoded){0};
}

/* Keeps only `rest`, which is the end of the buffer, and reads on. */
static bool refill(const Decoded *decoded, Buffer *block, Slice rest, const Watch *watch,
                   bool *more, Error *error) {
    if (rest.length > 0) {
        memmove(block->data, rest.data, rest.length);
    }
    block->length = rest.length;
    bool ok = stream_read(decoded->stream, BLOCK_SIZE, watch, block, error);
    *more = block->length > rest.length;
    return ok && watch_progress(watch, "reading", 0, 0, error);
}

/* The stream becomes the temporary file, and takes it over. */
static bool adopt(Decoded *decoded, TempFile *copy, Error *error) {
    FILE *stream = copy->is_open ? fdopen(copy->descriptor, "r") : fopen("/dev/null", "re");
    if (!stream) {
        return error_system(error, errno, "read", "a temporary file");
    }
    bool guessed = decoded->guessed;
    decoded_close(decoded);
    *decoded = (Decoded){.stream = stream, .is_copy = true, .guessed = guessed};
    *copy = (TempFile){0};
    return decoded_rewind(decoded, error);
}

bool decoded_gather(Decoded *decoded, const Watch *watch, Error *error) {
    TempFile copy = {0};
    Buffer block = {0};
    bool ok = true;
    for (bool more = true; ok && more;) {
        ok = refill(decoded, &block, SLICE(""), watch, &more, error) &&
             tempfile_append(&copy, buffer_slice(&block), error);
    }
    ok = ok && adopt(decoded, &copy, error);
    buffer_release(&block);
    tempfile_release(&copy);
    return ok;
}

static bool refuse_byte(Slice name, Slice rest, uint64_t line, Error *error) {
    error_set(error, 0, "line %" PRIu64 ": the byte %02X is not %.*s text", line,
              (unsigned char)rest.data[0], SLICE_ARGS(name));
    error_hint(error, "ENCODING \"name\" says what the text is, as in ENCODING \"CP850\"");
    return false;
}

static bool transcode(Decoded *decoded, Slice name, const Watch *watch, Error *error) {
    Encoding *encoding = encoding_open(name, error);
    TempFile copy = {0};
    Buffer block = {0};
    Buffer text = {0};
    Slice rest = {0};
    uint64_t line = 1;
    bool ok = encoding && decoded_rewind(decoded, error);
    for (bool more = true; ok && more;) {
        ok = refill(decoded, &block, rest, watch, &more, error);
        rest = buffer_slice(&block);
        buffer_reset(&text);
        bool sound = encoding_convert_some(encoding, &rest, &text) && (more || rest.length == 0);
        line += slice_count(buffer_slice(&text), '\n');
        ok = ok && (sound || refuse_byte(name, rest, line, error)) && buffer_check(&text, error) &&
             tempfile_append(&copy, buffer_slice(&text), error);
    }
    ok = ok && adopt(decoded, &copy, error);
    buffer_release(&text);
    buffer_release(&block);
    tempfile_release(&copy);
    encoding_close(encoding);
    return ok;
}

/* Gives the last few bytes unread, if more follow that might belong to them. */
static Slice count_block(Census *census, Slice text, bool more) {
    size_t offset = 0;
    while (text.length - offset >= (more ? SEQUENCE_LIMIT : 1)) {
        if (text.length - offset >= WORD_BYTES &&
            !(word_load(text.data + offset) & EACH_BYTE(0x80))) { /* only for speed */
            offset += WORD_BYTES;
            continue;
        }
        size_t length = text_sequence_length(slice_drop(text, offset));
        census->has_sequences = census->has_sequences || length > 1;
        census->has_strays = census->has_strays || length == 0;
        offset += size_max(length, 1);
    }
    return slice_drop(text, offset);
}

static bool take_census(const Decoded *decoded, const Watch *watch, Census *census, Error *error) {
    Buffer block = {0};
    Slice rest = {0};
    bool ok = decoded_rewind(decoded, error);
    for (bool more = true; ok && more;) {
        ok = refill(decoded, &block, rest, watch, &more, error);
        rest = count_block(census, buffer_slice(&block), more);
    }
    buffer_release(&block);
    return ok;
}

/* UTF-16 with no mark shows itself by a zero byte beside most letters. */
static Slice wide_encoding(Slice sample) {
    size_t zeros[2] = {0};
    for (size_t i = 0; i < sample.length; i++) {
        zeros[i % 2] += sample.data[i] == '\0';
    }
    if (size_max(zeros[0], zeros[1]) <= sample.length / 4) {
        return SLICE("");
    }
    return zeros[0] > zeros[1] ? SLICE("UTF-16BE") : SLICE("UTF-16LE");
}

/* Moves the start past a byte-order mark. */
static bool read_start(Decoded *decoded, Slice *name, Error *error) {
    char bytes[SAMPLE_SIZE];
    Slice sample = {bytes, fread(bytes, 1, sizeof bytes, decoded->stream)};
    for (size_t i = 0; i < COUNT_OF(byte_order_marks); i++) {
        if (slice_starts_with(sample, byte_order_marks[i].mark)) {
            decoded->start += (off_t)byte_order_marks[i].mark.length;
            *name = slice_of(byte_order_marks[i].encoding);
            return true;
        }
    }
    *name = name->length > 0 ? *name : wide_encoding(sample);
    return !ferror(decoded->stream) || error_system(error, errno, "read", "it");
}

bool decoded_open(Decoded *decoded, FILE *source, Slice name, const Watch *watch, Error *error) {
    *decoded = (Decoded){.stream = source, .start = ftello(source)};
    if ((decoded->start < 0 && !decoded_gather(decoded, watch, error)) ||
        !read_start(decoded, &name, error)) {
        return false;
    }
    if (name.length > 0 && !slice_equal_any_case(name, SLICE("UTF-8"))) {
        return transcode(decoded, name, watch, error);
    }
    Census census = {0};
    if (!take_census(decoded, watch, &census, error)) {
        return false;
    }
    if (!census.has_strays) {
        return decoded_rewind(decoded, error);
    }
    /* Text that is partly UTF-8 is damaged, and converting it as such finds the line. */
    decoded->guessed = name.length == 0 && !census.has_sequences;
    return transcode(decoded, decoded->guessed ? SLICE("WINDOWS-1252") : SLICE("UTF-8"), watch,
                     error);
}
