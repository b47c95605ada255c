#include "storage/tape/writer.h"

#include "base/hostfile.h"
#include "storage/tape/reader.h"

#include <stdlib.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    FLUSH_SIZE = 256 << 10,
    GZIP_WINDOW_BITS = MAX_WBITS + 16,
    GZIP_MEMORY_LEVEL = 8
};

struct TapeWriter {
    Tape *tape;
    const Watch *watch;
    const Container *container;
    size_t block_size;
    bool compressed;
    uint64_t kept_size; /* of the old image */
    bool owes_mark;     /* the last file that is kept has none */
    bool has_blocks;

    Buffer block;
    Buffer pending; /* bytes of the image */
    z_stream deflation;
    HostFile file;
};

static bool take_ending(Slice *path, Slice ending) {
    bool has = slice_ends_with_any_case(*path, ending);
    path->length -= has ? ending.length : 0;
    return has;
}

static void choose_by_name(TapeWriter *writer) {
    Slice path = slice_of(writer->tape->paths[0]);
    writer->compressed = take_ending(&path, SLICE(".gz"));
    if (take_ending(&path, SLICE(".tap"))) {
        writer->container = &simh_container;
    } else if (take_ending(&path, SLICE(".raw")) ||
               (writer->block_size != 0 && writer->block_size != DISKETTE_BLOCK_SIZE)) {
        writer->container = &raw_container;
    } else {
        writer->container = &diskette_container;
    }
}

/* Finds the end of the files that are kept. What follows them may be damaged, and is not read. */
static bool follow_old_image(TapeWriter *writer, TapeReader *reader, Error *error) {
    const Tape *tape = writer->tape;
    const Volume *volume = &reader->volume;
    if (volume->is_guessed && !tape->was_written) {
        return FAIL(error, "%s is not a tape image, and will not be overwritten", tape->paths[0]);
    }
    if (!tape_reader_seek(reader, tape->position, error) || !tape_reader_end_file(reader, error)) {
        return false;
    }
    if (!volume->is_blank) {
        writer->container = volume->container;
        writer->compressed = volume->image.compressed;
    }
    if (tape->position > 0) {
        writer->kept_size = reader->has_ahead ? reader->ahead.offset : volume->image.window.offset;
        writer->owes_mark = !reader->is_marked;
        if (!writer->block_size && writer->container != &diskette_container) {
            writer->block_size = volume->block_size;
        }
    }
    return tape->position == 0 || tape_reader_verify(reader, error);
}

static bool choose_form(TapeWriter *writer, bool has_label, Error *error) {
    const Tape *tape = writer->tape;
    writer->block_size = tape->block_size;
    choose_by_name(writer);
    if (tape->position > 0 || access(tape->paths[0], F_OK) == 0) {
        TapeReader reader;
        bool ok = tape_reader_open(&reader, tape, writer->watch, error) &&
                  follow_old_image(writer, &reader, error);
        tape_reader_close(&reader);
        if (!ok) {
            return false;
        }
    }
    writer->block_size = writer->block_size ? writer->block_size : writer->container->block_size;
    if (writer->container == &diskette_container && writer->block_size != DISKETTE_BLOCK_SIZE) {
        return FAIL(error, "%s is a diskette image, whose blocks have %d bytes and not %zu",
                    tape->paths[0], DISKETTE_BLOCK_SIZE, writer->block_size);
    }
    return has_label || tape->position == 0 || writer->container->append_mark ||
           FAIL(error, "%s is a raw dump, where each file but the first needs its label",
                tape->paths[0]);
}

static bool write_compressed(TapeWriter *writer, Slice bytes, bool is_last, Error *error) {
    z_stream *stream = &writer->deflation;
    stream->next_in = (const Bytef *)bytes.data;
    stream->avail_in = (uInt)bytes.length;
    do {
        char output[16 << 10];
        stream->next_out = (Bytef *)output;
        stream->avail_out = sizeof output;
        (void)deflate(stream, is_last ? Z_FINISH : Z_NO_FLUSH); /* it fails only if misused */
        stream->next_out = NULL;
        if (!hostfile_write(&writer->file, (Slice){output, sizeof output - stream->avail_out},
                            error)) {
            return false;
        }
    } while (stream->avail_out == 0);
    return true;
}

static bool flush(TapeWriter *writer, bool is_last, Error *error) {
    Slice bytes = buffer_slice(&writer->pending);
    bool ok = buffer_check(&writer->pending, error) &&
              (writer->compressed ? write_compressed(writer, bytes, is_last, error)
                                  : hostfile_write(&writer->file, bytes, error));
    buffer_reset(&writer->pending);
    return ok;
}

static bool copy_kept(TapeWriter *writer, Error *error) {
    Image image = {0};
    bool ok =
        writer->kept_size == 0 || image_open(&image, writer->tape->paths[0], writer->watch, error);
    while (ok && image.window.offset < writer->kept_size) {
        Slice bytes;
        ok = image_peek(&image, 1, &bytes, error) &&
             (bytes.length > 0 || image_fail(&image, "the image has been changed", error));
        bytes = slice_take(bytes, (size_t)(writer->kept_size - image.window.offset));
        buffer_append(&writer->pending, bytes);
        window_skip(&image.window, bytes.length);
        ok = ok && flush(writer, false, error);
    }
    image_close(&image);
    return ok;
}

static void append_mark(TapeWriter *writer) {
    if (writer->container->append_mark) {
        writer->container->append_mark(&writer->pending);
    }
}

static bool end_block(TapeWriter *writer, Error *error) {
    if (!buffer_check(&writer->block, error)) {
        return false;
    }
    writer->container->append_block(&writer->pending, buffer_slice(&writer->block));
    writer->has_blocks = true;
    buffer_reset(&writer->block);
    return writer->pending.length < FLUSH_SIZE || flush(writer, false, error);
}

static bool begin(TapeWriter *writer, Slice label, Moment now, Error *error) {
    if (writer->tape->volume_count > 1) {
        return FAIL(error, "a tape of several volumes cannot be written; attach one image");
    }
    if (!choose_form(writer, label.data != NULL, error) ||
        !hostfile_create(&writer->file, writer->tape->paths[0], error)) {
        return false;
    }
    if (writer->compressed &&
        deflateInit2(&writer->deflation, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW_BITS,
                     GZIP_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK) {
        return error_no_memory(error);
    }
    if (!copy_kept(writer, error)) {
        return false;
    }
    if (writer->owes_mark) {
        append_mark(writer);
    }
    if (label.data) {
        label_append(&writer->block, writer->block_size, now, label);
    }
    return !label.data || end_block(writer, error);
}

TapeWriter *tape_writer_create(Tape *tape, Slice label, Moment now, const Watch *watch,
                               Error *error) {
    if (!tape_check_attached(tape, error)) {
        return NULL;
    }
    TapeWriter *writer = calloc(1, sizeof *writer);
    if (!writer) {
        (void)error_no_memory(error);
        return NULL;
    }
    writer->tape = tape;
    writer->watch = watch;
    if (!begin(writer, label, now, error)) {
        tape_writer_destroy(writer);
        return NULL;
    }
    return writer;
}

size_t tape_writer_block_size(const TapeWriter *writer) {
    return writer->block_size;
}

bool tape_writer_write(TapeWriter *writer, Slice bytes, Error *error) {
    while (bytes.length > 0) {
        Slice part = slice_take(bytes, writer->block_size - writer->block.length);
        buffer_append(&writer->block, part);
        bytes = slice_drop(bytes, part.length);
        if (writer->block.length == writer->block_size && !end_block(writer, error)) {
            return false;
        }
    }
    return buffer_check(&writer->block, error);
}

bool tape_writer_fill(TapeWriter *writer, char filler, Error *error) {
    if (writer->block.length == 0) {
        return true;
    }
    buffer_append_repeated(&writer->block, filler, writer->block_size - writer->block.length);
    return end_block(writer, error);
}

bool tape_writer_commit(TapeWriter *writer, Error *error) {
    if (!writer->has_blocks) {
        return true; /* a file of nothing at all would read as the end of the tape */
    }
    append_mark(writer);
    append_mark(writer);
    if (!flush(writer, true, error) || !hostfile_commit(&writer->file, writer->watch, error)) {
        return false;
    }
    writer->tape->reached = ++writer->tape->position;
    writer->tape->was_written = true;
    return true;
}

void tape_writer_destroy(TapeWriter *writer) {
    if (writer) {
        (void)deflateEnd(&writer->deflation);
        hostfile_release(&writer->file);
        buffer_release(&writer->block);
        buffer_release(&writer->pending);
        free(writer);
    }
}
