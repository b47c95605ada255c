#include "storage/formats/directory.h"

#include "base/record.h"
#include "base/stream.h"
#include "base/text.h"
#include "storage/account.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NEW_FOLDER_MODE = 0777,
    NEW_FILE_MODE = 0666,
    PERMISSION_BITS = 0666 /* nothing that Pickaxe writes may be run */
};

bool directory_create(DirectoryWriter *writer, const char *path, Error *error) {
    *writer = (DirectoryWriter){.path = path};
    if (!account_check_outside(path, error)) {
        return false;
    }
    writer->is_new = mkdir(path, NEW_FOLDER_MODE) == 0;
    if (!writer->is_new && errno != EEXIST) {
        return error_system(error, errno, "write", path);
    }
    buffer_printf(&writer->drafts_path, "%s/.pickaxe-XXXXXX%c", path, '\0');
    if (!buffer_check(&writer->drafts_path, error)) {
        return false;
    }
    writer->folder = opendir(path);
    if (writer->folder && mkdtemp(writer->drafts_path.data)) {
        writer->drafts = opendir(writer->drafts_path.data);
    }
    return writer->drafts || error_system(error, errno, "write", path);
}

void directory_pack(Buffer *record, Item item) {
    record_put_field(record, item.id);
    buffer_append(record, item.body);
}

static bool has_control_byte(Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        if ((unsigned char)text.data[i] < ' ' || text.data[i] == '\x7F') {
            return true;
        }
    }
    return false;
}

static bool make_name(Buffer *name, Slice id, Error *error) {
    if (has_control_byte(id) || !text_is_utf8(id)) {
        return FAIL(error, "its id holds a control character, or is not UTF-8");
    }
    buffer_reset(name);
    directory_append_name(name, id);
    if (name->length > NAME_MAX) {
        return FAIL(error, "its name would have %zu bytes; the limit is %d", name->length,
                    NAME_MAX);
    }
    buffer_append_byte(name, '\0');
    return buffer_check(name, error);
}

static bool make_text(Buffer *text, Slice body, Error *error) {
    buffer_reset(text);
    Fields attributes = fields_of(body, ATTRIBUTE_MARK);
    Slice attribute;
    for (size_t number = 1; fields_next(&attributes, &attribute); number++) {
        if (slice_has(attribute, '\n') || slice_ends_with(attribute, SLICE("\r"))) {
            return FAIL(error, "attribute %zu holds a line break", number);
        }
        buffer_append(text, attribute);
        buffer_append_byte(text, '\n');
    }
    return buffer_check(text, error) && (!decoded_has_mark(buffer_slice(text)) ||
                                         FAIL(error, "it starts with a byte-order mark"));
}

/* A file that is replaced passes on its permissions. A link is replaced, not written through. */
static bool write_draft(const DirectoryWriter *writer, Error *error) {
    const char *name = writer->name.data;
    struct stat old;
    bool exists = fstatat(dirfd(writer->folder), name, &old, AT_SYMLINK_NOFOLLOW) == 0;
    if (exists && S_ISDIR(old.st_mode)) {
        return FAIL(error, "a folder has its name");
    }
    int descriptor = openat(dirfd(writer->drafts), name,
                            O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor < 0) {
        return error_system(error, errno, "write", name);
    }
    int code = write_fully(descriptor, buffer_slice(&writer->text));
    if (exists && S_ISREG(old.st_mode) && fchmod(descriptor, old.st_mode & PERMISSION_BITS) != 0) {
        code = errno;
    }
    code = close(descriptor) == 0 ? code : errno;
    return code == 0 || error_system(error, code, "write", name);
}

bool directory_write(DirectoryWriter *writer, Slice record, Error *error) {
    Slice id = record_take_field(&record);
    if (make_name(&writer->name, id, error) && make_text(&writer->text, record, error) &&
        write_draft(writer, error)) {
        return true;
    }
    buffer_reset(&writer->name);
    text_append_printable(&writer->name, id);
    error_prefix(error, "item '%.*s' cannot go into a folder",
                 SLICE_ARGS(buffer_slice(&writer->name)));
    error_hint(error, "a path that ends in .items takes any item; nothing was exported");
    return false;
}

/* NULL after the last. */
static const char *next_draft(const DirectoryWriter *writer) {
    const struct dirent *entry = readdir(writer->drafts);
    while (entry && entry->d_name[0] == '.') {
        entry = readdir(writer->drafts);
    }
    return entry ? entry->d_name : NULL;
}

bool directory_commit(DirectoryWriter *writer, Error *error) {
    rewinddir(writer->drafts);
    for (const char *name = next_draft(writer); name; name = next_draft(writer)) {
        if (renameat(dirfd(writer->drafts), name, dirfd(writer->folder), name) != 0) {
            return error_system(error, errno, "write", name);
        }
    }
    /* Only an empty folder can be removed, which shows that no draft was missed. */
    writer->is_new = false;
    return rmdir(writer->drafts_path.data) == 0 ||
           error_system(error, errno, "write", writer->path);
}

void directory_release(DirectoryWriter *writer) {
    if (writer->drafts) {
        rewinddir(writer->drafts);
        for (const char *name = next_draft(writer); name; name = next_draft(writer)) {
            (void)unlinkat(dirfd(writer->drafts), name, 0);
        }
        (void)closedir(writer->drafts);
        (void)rmdir(writer->drafts_path.data);
    }
    if (writer->folder) {
        (void)closedir(writer->folder);
    }
    if (writer->is_new) {
        (void)rmdir(writer->path);
    }
    buffer_release(&writer->drafts_path);
    buffer_release(&writer->name);
    buffer_release(&writer->text);
    *writer = (DirectoryWriter){0};
}

/* A writer with a path of its own. */
typedef struct Leavings {
    DirectoryWriter writer;
    char path[];
} Leavings;

static void clear_away(void *context) {
    Leavings *leavings = context;
    directory_release(&leavings->writer);
    free(leavings);
}

void directory_release_later(DirectoryWriter *writer, Errand *errand) {
    size_t size = writer->drafts ? strlen(writer->path) + 1 : 0;
    Leavings *leavings = size > 0 ? malloc(sizeof *leavings + size) : NULL;
    if (!leavings) {
        directory_release(writer);
        return;
    }
    leavings->writer = *writer;
    leavings->writer.path = memcpy(leavings->path, writer->path, size);
    *writer = (DirectoryWriter){0};
    errand_send(errand, clear_away, leavings);
}
