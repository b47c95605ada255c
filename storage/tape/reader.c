#include "storage/tape/reader.h"

#include <inttypes.h>

bool tape_reader_open(TapeReader *reader, const Tape *tape, const Watch *watch, Error *error) {
    *reader = (TapeReader){.tape = tape, .watch = watch};
    return tape_check_attached(tape, error) &&
           volume_open(&reader->volume, tape->paths[0], tape->block_size, watch, error);
}

void tape_reader_close(TapeReader *reader) {
    volume_close(&reader->volume);
    buffer_release(&reader->stream.bytes);
}

static void put_back(TapeReader *reader, Block block) {
    reader->ahead = block;
    reader->has_ahead = true;
}

static bool has_next_volume(const TapeReader *reader) {
    return reader->volume_index + 1 < reader->tape->volume_count;
}

static bool change_volume(TapeReader *reader, Error *error) {
    size_t block_size = reader->volume.block_size;
    if (!tape_reader_verify(reader, error)) {
        return false;
    }
    volume_close(&reader->volume);
    return volume_open(&reader->volume, reader->tape->paths[++reader->volume_index], block_size,
                       reader->watch, error);
}

/* The next block of any volume. `*is_first` says that a volume ended before it. */
static bool take(TapeReader *reader, Block *block, bool *is_first, Error *error) {
    *is_first = false;
    if (reader->has_ahead) {
        *block = reader->ahead;
        reader->has_ahead = false;
        return true;
    }
    bool ok = volume_read(&reader->volume, block, error);
    while (ok && block->kind == BLOCK_END && has_next_volume(reader)) {
        *is_first = true;
        ok = change_volume(reader, error) && volume_read(&reader->volume, block, error);
    }
    return ok;
}

static bool is_later_reel(Block block) {
    if (block.kind != BLOCK_LABEL) {
        return false;
    }
    Label label = label_of(block.bytes);
    return label_reel(&label, 16) > 1;
}

static bool refuse_reel(const char *path, const Label *label, size_t wanted, Error *error) {
    error_set(error, 0, "%s is reel %.2s, where reel %02zu must come", path,
              label->bytes + LABEL_SIZE - 2, wanted);
    error_hint(error, "name every volume, in order");
    return false;
}

static bool change_reel(TapeReader *reader, Label label, Error *error) {
    reader->reel++;
    return label_reel(&label, 10) == reader->reel || label_reel(&label, 16) == reader->reel ||
           refuse_reel(reader->volume.image.path, &label, reader->reel, error);
}

/* Reads a data block, or else ends the file. A mark does not end it if the next reel follows. */
static bool read_in_file(TapeReader *reader, Block *block, Error *error) {
    for (;;) {
        bool is_first = false;
        if (!take(reader, block, &is_first, error)) {
            return false;
        }
        reader->is_marked = block->kind == BLOCK_MARK;
        if (reader->is_marked && !has_next_volume(reader)) {
            break;
        }
        if (reader->is_marked && !take(reader, block, &is_first, error)) {
            return false;
        }
        if (is_later_reel(*block) && (is_first || !reader->is_marked)) {
            if (!change_reel(reader, label_of(block->bytes), error)) {
                return false;
            }
        } else if (block->kind == BLOCK_DATA && !is_first && !reader->is_marked) {
            return true;
        } else {
            put_back(reader, *block);
            break;
        }
    }
    reader->in_file = false;
    return true;
}

bool tape_reader_end_file(TapeReader *reader, Error *error) {
    bool ok = true;
    for (Block block; ok && reader->in_file;) {
        ok = read_in_file(reader, &block, error);
    }
    return ok;
}

bool tape_reader_next_file(TapeReader *reader, bool *found, Error *error) {
    Block block;
    bool is_first = false;
    if (!tape_reader_end_file(reader, error) || !take(reader, &block, &is_first, error)) {
        return false;
    }
    *found = reader->in_file = block.kind != BLOCK_END;
    reader->file += *found;
    reader->label = block.kind == BLOCK_LABEL ? label_of(block.bytes) : (Label){0};
    reader->reel = size_max(label_reel(&reader->label, 10), 1);
    reader->block_count = 0;
    reader->stream = (Window){.bytes = reader->stream.bytes};
    buffer_reset(&reader->stream.bytes);
    if (block.kind == BLOCK_DATA) {
        put_back(reader, block);
    }
    return true;
}

bool tape_reader_seek(TapeReader *reader, size_t file, Error *error) {
    for (bool found = true; reader->file < file;) {
        if (!tape_reader_next_file(reader, &found, error)) {
            return false;
        }
        if (!found) {
            error_set(error, 0, "%s has no file %zu: the tape ends after %zu",
                      reader->volume.image.path, file, reader->file);
            error_hint(error, "T-LIST shows its files, and T-REW goes back to the first");
            return false;
        }
    }
    return true;
}

static void explain_block(const TapeReader *reader, uint64_t block, Error *error) {
    error_prefix(error, "%s, file %zu, block %" PRIu64, reader->volume.image.path, reader->file,
                 block);
}

bool tape_reader_next_block(TapeReader *reader, Slice *bytes, bool *found, Error *error) {
    Block block = {0};
    if (reader->in_file && !read_in_file(reader, &block, error)) {
        return false;
    }
    *found = reader->in_file;
    *bytes = *found ? block.bytes : SLICE("");
    if (*found && ++reader->block_count == 1) {
        reader->block_size = size_max(bytes->length, 1);
    }
    if (*found && block.is_bad) {
        error_set(error, 0, "the block at byte %" PRIu64 " is damaged", block.offset);
        explain_block(reader, reader->block_count, error);
        return false;
    }
    return true;
}

bool tape_reader_peek(TapeReader *reader, size_t count, Slice *bytes, Error *error) {
    Window *stream = &reader->stream;
    while (reader->in_file && window_slice(stream).length < count) {
        bool found = false;
        if (!tape_reader_next_block(reader, bytes, &found, error)) {
            return false;
        }
        window_compact(stream);
        buffer_append(&stream->bytes, *bytes);
        if (!buffer_check(&stream->bytes, error)) {
            return false;
        }
    }
    *bytes = window_slice(stream);
    return true;
}

bool tape_reader_check_start(const TapeReader *reader, Error *error) {
    return reader->file != 1 || label_reel(&reader->label, 16) == 1 ||
           refuse_reel(reader->tape->paths[0], &reader->label, 1, error);
}

void tape_reader_explain(const TapeReader *reader, Error *error) {
    uint64_t block = reader->block_count ? reader->stream.offset / reader->block_size + 1 : 0;
    explain_block(reader, block < reader->block_count ? block : reader->block_count, error);
}
