#include "access/formats/format.h"

#include "storage/formats/format.h"

typedef struct Entry {
    const char *name;
    const DataFormat *format;
    bool needs_file;
} Entry;

static const Entry entries[] = {
#define DATA_FORMAT(name, format) {name, &(format), false},
#define FILE_FORMAT(name, format) {name, &(format), true},
#include "access/formats/table.def"
};

/* An unknown name gives an entry with no format. */
static Entry find(Slice name) {
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        if (slice_equal_any_case(name, slice_of(entries[i].name))) {
            return entries[i];
        }
    }
    return (Entry){0};
}

static Slice ending_of(Slice path) {
    size_t points = slice_count(path, '.');
    return points > 0 ? slice_field(path, '.', points + 1) : SLICE("");
}

static void append_endings(Buffer *out) {
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        buffer_printf(out, ".%s, ", entries[i].name);
    }
}

bool data_format_named(Slice name, const DataFormat **format, Error *error) {
    Entry entry = find(name);
    *format = entry.format;
    if (slice_equal_any_case(name, SLICE("text")) || (entry.format && !entry.needs_file)) {
        return true;
    }
    Buffer names = {0};
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        if (!entries[i].needs_file) {
            buffer_printf(&names, "%s, ", entries[i].name);
        }
    }
    error_set(error, 0, "--format takes %.*sor text, not '%.*s'", SLICE_ARGS(buffer_slice(&names)),
              SLICE_ARGS(name));
    if (entry.format) {
        error_hint(error, "that format needs a file: end the sentence with INTO \"name.%.*s\"",
                   SLICE_ARGS(name));
    }
    buffer_release(&names);
    return false;
}

const DataFormat *data_format_of_path(Slice path) {
    return find(ending_of(path)).format;
}

bool data_format_into(Slice path, const DataFormat **format, Error *error) {
    Slice ending = ending_of(path);
    *format = find(ending).format;
    if (*format || slice_equal_any_case(ending, SLICE("txt")) ||
        slice_equal_any_case(ending, SLICE("text"))) {
        return true;
    }
    Buffer endings = {0};
    append_endings(&endings);
    error_set(error, 0, ENDING_REFUSAL);
    error_hint(error, "it may be %.*sor .txt", SLICE_ARGS(buffer_slice(&endings)));
    buffer_release(&endings);
    return false;
}

bool data_format_refuse_export(Error *error) {
    Buffer endings = {0};
    append_endings(&endings);
    (void)format_refuse_path(DIRECTION_OUT, buffer_slice(&endings), error);
    buffer_release(&endings);
    return false;
}

bool data_format_is_standard(const DataFormat *format, Slice path) {
    Entry entry = find(slice_drop(path, 2));
    return slice_starts_with(path, SLICE("-.")) && entry.format == format && !entry.needs_file;
}
