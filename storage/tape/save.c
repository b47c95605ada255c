#include "storage/tape/save.h"

#include "base/nibble.h"
#include "storage/tape/dump.h"

enum {
    HEADING_LIMIT = 40, /* bytes of a record, up to the end of its length */
    NUMBER_DIGITS = 8,
    LENGTH_DIGITS = 4
};

/* The start of a record. */
typedef struct Heading {
    char type; /* 0 if the bytes start no record */
    char closing;
    uint32_t level;
    uint32_t file;
    size_t size;
    bool is_sound; /* it has the form that its type calls for */
} Heading;

static bool is_capital(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

static size_t take_digits(Slice *bytes, size_t limit, uint32_t *number) {
    size_t count = 0;
    *number = 0;
    while (count < size_min(limit, bytes->length) &&
           nibble_of_digit(bytes->data[count]) != NOT_A_NIBBLE) {
        *number = *number * 16 + nibble_of_digit(bytes->data[count++]);
    }
    *bytes = slice_drop(*bytes, count);
    return count;
}

static bool take_mark(Slice *bytes) {
    bool has = slice_starts_with(*bytes, SLICE("\xFE"));
    *bytes = slice_drop(*bytes, has);
    return has;
}

static bool take_field(Slice *bytes, uint32_t *number) {
    return take_digits(bytes, NUMBER_DIGITS, number) > 0 && take_mark(bytes);
}

static Heading heading_of(Slice bytes) {
    if (bytes.length < 3 || bytes.data[0] != SEGMENT_MARK || !is_capital(bytes.data[1])) {
        return (Heading){0};
    }
    Heading heading = {.type = bytes.data[1], .size = 2};
    if (heading.type == 'X') {
        return (Heading){'X', bytes.data[2], .size = 3, .is_sound = is_capital(bytes.data[2])};
    }
    Slice rest = slice_drop(bytes, heading.size);
    uint32_t unused = 0;
    bool has_fields = heading.type == 'D'
                          ? take_mark(&rest) && take_field(&rest, &heading.level) &&
                                heading.level <= SAVE_DATA && take_field(&rest, &heading.file)
                          : take_field(&rest, &heading.file) && take_field(&rest, &unused);
    if (has_fields && heading.type == 'I' && slice_starts_with(rest, SLICE("O"))) {
        heading.type = 'B'; /* D3 marks object code so */
        rest = slice_drop(rest, 1);
    }
    heading.is_sound = has_fields && take_digits(&rest, LENGTH_DIGITS, &unused) == LENGTH_DIGITS;
    heading.size = heading.is_sound ? bytes.length - rest.length : heading.size;
    return heading;
}

bool save_starts(Slice bytes) {
    Heading heading = heading_of(bytes);
    return heading.is_sound && (heading.type == 'D' || heading.type == 'X');
}

bool save_is_binary_pointer(Item item) {
    Slice code = item_attribute(item, 1);
    size_t frame = 0;
    return (slice_equal(code, SLICE("CC")) || slice_equal(code, SLICE("CL"))) &&
           slice_to_count(item_attribute(item, 2), UINT32_MAX, &frame);
}

static bool refuse(const SaveReader *reader, const char *cause, Error *error) {
    error_set(error, 0, "the save is damaged: %s", cause);
    return tape_reader_fail(reader->tape, error);
}

/* Three bytes are easily met by chance, so an X counts only before a record or the file's end. */
static bool ends_binary(TapeReader *tape, bool *ends, Error *error) {
    Slice bytes;
    if (!tape_reader_peek(tape, HEADING_LIMIT, &bytes, error)) {
        return false;
    }
    Heading heading = heading_of(bytes);
    *ends = bytes.length == 0 || (heading.is_sound && heading.type != 'O');
    if (!*ends || heading.type != 'X') {
        return true;
    }
    size_t reach = 2 * tape->block_size + HEADING_LIMIT;
    if (!tape_reader_peek(tape, reach, &bytes, error)) {
        return false;
    }
    Slice rest = slice_drop(bytes, heading.size);
    (void)take_mark(&rest);
    *ends = bytes.length < reach || heading_of(rest).is_sound;
    return true;
}

static bool skip_binary(SaveReader *reader, Error *error) {
    while (reader->in_binary) {
        bool ends = false;
        if (!ends_binary(reader->tape, &ends, error)) {
            return false;
        }
        reader->in_binary = !ends;
        Slice rest = slice_drop(window_slice(&reader->tape->stream), 1);
        tape_reader_skip(reader->tape, ends ? 0 : 1 + slice_find(rest, SEGMENT_MARK));
    }
    return true;
}

static bool is_final(char closing) {
    return closing == 'C' || closing == 'X';
}

static bool may_follow(char closing, Heading heading) {
    return heading.is_sound && (!is_final(closing) || heading.type == 'X' ||
                                (heading.type == 'D' && heading.level <= SAVE_ACCOUNT));
}

static bool is_filler(Slice bytes) {
    return slice_count(bytes, BUFFER_MARK) + slice_count(bytes, '\0') + slice_count(bytes, ' ') ==
           bytes.length;
}

/* After an X, the next record comes at once, or at the start of a block, or not at all. */
static bool skip_stale(SaveReader *reader, bool *has_more, Error *error) {
    TapeReader *tape = reader->tape;
    for (bool is_first = true;; is_first = false) {
        size_t rest = tape->block_size - (size_t)(tape->stream.offset % tape->block_size);
        Slice bytes;
        if (!tape_reader_peek(tape, rest + HEADING_LIMIT, &bytes, error)) {
            return false;
        }
        size_t gap = size_min(slice_find(bytes, SEGMENT_MARK), rest);
        Slice between = slice_take(bytes, gap);
        (void)take_mark(&between);
        *has_more =
            is_filler(between) && may_follow(reader->closing, heading_of(slice_drop(bytes, gap)));
        if (*has_more || bytes.length == 0) {
            tape_reader_skip(tape, gap);
            return true;
        }
        if (!is_first && !is_filler(slice_take(bytes, rest))) {
            return is_final(reader->closing) || !tape->volume.container->append_mark ||
                   refuse(reader, "no record follows the end of a section", error);
        }
        tape_reader_skip(tape, size_min(rest, bytes.length));
    }
}

/* The rest of a record, up to the next segment mark. */
static bool read_text(SaveReader *reader, Error *error) {
    Buffer *text = &reader->text;
    buffer_reset(text);
    for (Slice bytes; tape_reader_peek(reader->tape, 2, &bytes, error);) {
        if (bytes.length < 2) {
            return tape_reader_fail_short(reader->tape, "the save", error);
        }
        Slice plain = slice_take(bytes, slice_find(bytes, SEGMENT_MARK));
        if (plain.length == 0 && bytes.data[1] != BUFFER_MARK) {
            return true;
        }
        buffer_append(text, plain);
        tape_reader_skip(reader->tape, plain.length > 0 ? plain.length : 2);
        if (!dump_check_size(reader->tape, text, error)) {
            return false;
        }
    }
    return false;
}

static bool read_item(SaveReader *reader, Heading heading, SaveRecord *record, Error *error) {
    if (!heading.is_sound) {
        return refuse(reader, "the heading of a record cannot be read", error);
    }
    if (!read_text(reader, error)) {
        return false;
    }
    Slice text = buffer_slice(&reader->text);
    *record = (SaveRecord){heading.type == 'D' ? SAVE_POINTER : SAVE_ITEM, (SaveLevel)heading.level,
                           heading.file, dump_item_of(text)};
    /* The bytes that a pointer stands for follow it, unless the section ends there. */
    reader->in_binary = record->kind == SAVE_ITEM && save_is_binary_pointer(record->item) &&
                        heading_of(window_slice(&reader->tape->stream)).type != 'X';
    if (record->kind == SAVE_ITEM && !reader->in_binary && !slice_ends_with(text, SLICE("\xFE"))) {
        error_set(error, 0, "item '%.*s' is damaged: it has a stray segment mark",
                  SLICE_ARGS(record->item.id));
        return tape_reader_fail(reader->tape, error);
    }
    return record->item.id.length == 0 || item_check(record->item, error) ||
           tape_reader_fail(reader->tape, error);
}

/* Where a container keeps marks, a lesser section's end is the last only if a mark follows. */
static bool end_file(SaveReader *reader, SaveRecord *record, Error *error) {
    TapeReader *tape = reader->tape;
    record->kind = SAVE_END_OF_FILE;
    bool is_whole = is_final(reader->closing) ||
                    (reader->closing && (tape->is_marked || !tape->volume.container->append_mark));
    return is_whole || tape_reader_fail_short(tape, "the save", error);
}

/* Gives a heading of no type if the file has no more records. */
static bool read_heading(SaveReader *reader, Heading *heading, Error *error) {
    bool has_more = reader->closing != 'X';
    Slice bytes = {0};
    if (!skip_binary(reader, error) ||
        (has_more && reader->closing && !skip_stale(reader, &has_more, error)) ||
        (has_more && !tape_reader_peek(reader->tape, 3, &bytes, error))) {
        return false;
    }
    /* Nothing is read past an X, since what follows the last may be in any state. */
    if (has_more && heading_of(bytes).type != 'X' &&
        !tape_reader_peek(reader->tape, HEADING_LIMIT, &bytes, error)) {
        return false;
    }
    *heading = heading_of(bytes);
    if (!heading->is_sound && bytes.length < HEADING_LIMIT && heading->type != 'X') {
        *heading = (Heading){0};
        return true;
    }
    if (!heading->type || (heading->type == 'X' && !heading->is_sound)) {
        return refuse(reader, "a segment mark starts no record", error);
    }
    tape_reader_skip(reader->tape, heading->size);
    reader->closing = heading->closing;
    return true;
}

bool save_read(SaveReader *reader, SaveRecord *record, Error *error) {
    Heading heading;
    *record = (SaveRecord){.kind = SAVE_END_OF_ACCOUNT};
    do {
        if (!read_heading(reader, &heading, error)) {
            return false;
        }
    } while (heading.type == 'X' && !is_final(heading.closing));

    if (heading.type == 'D' || heading.type == 'I') {
        return read_item(reader, heading, record, error);
    }
    if (heading.type && heading.type != 'X') {
        record->kind = SAVE_BINARY_ITEM;
        reader->in_binary = true;
    }
    return heading.type || end_file(reader, record, error);
}

void save_reader_release(SaveReader *reader) {
    buffer_release(&reader->text);
}
