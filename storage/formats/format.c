#include "storage/formats/format.h"

#include "storage/formats/directory.h"

#include <sys/stat.h>

#define STANDARD_PATH SLICE("-")
#define STANDARD_ENDING SLICE(".items")
#define FOLDER_ENDING "/"

static const Format formats[] = {
#define ITEM_FORMAT(ending, reader, writer)                                                        \
    {ending, .read_items = (reader), .write_item = (writer)},
#define TABLE_FORMAT(ending, opener) {ending, .open_table = (opener)},
#include "storage/formats/table.def"
    {FOLDER_ENDING, .is_folder = true, .read_items = directory_read, .write_item = directory_pack},
};

static bool goes(const Format *format, Direction direction) {
    return direction == DIRECTION_IN || format->write_item;
}

const Format *format_of_path(Slice path, Direction direction) {
    struct stat status;
    if (slice_equal(path, STANDARD_PATH)) {
        path = STANDARD_ENDING;
    } else if (stat(path.data, &status) == 0 && S_ISDIR(status.st_mode)) {
        path = SLICE(FOLDER_ENDING);
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (goes(&formats[i], direction) &&
            slice_ends_with_any_case(path, slice_of(formats[i].ending))) {
            return &formats[i];
        }
    }
    return NULL;
}

bool format_refuse_path(Direction direction, Slice others, Error *error) {
    Buffer endings = {0};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (goes(&formats[i], direction) && !formats[i].is_folder) {
            buffer_printf(&endings, "%s, ", formats[i].ending);
        }
    }
    buffer_append(&endings, others);
    error_set(error, 0, ENDING_REFUSAL);
    error_hint(error, "it may be %.*sor / for a folder", SLICE_ARGS(buffer_slice(&endings)));
    buffer_release(&endings);
    return false;
}

bool format_is_standard(const Format *format, Slice path) {
    Slice ending = slice_drop(path, STANDARD_PATH.length);
    return !format->is_folder && slice_starts_with(path, STANDARD_PATH) &&
           (ending.length == 0 || slice_equal_any_case(ending, slice_of(format->ending)));
}
