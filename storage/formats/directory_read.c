#include "storage/formats/directory.h"

#include "storage/formats/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* In a UniVerse type 1 file, a long id is cut into the names of nested folders. */
#define TYPE_1_MARKER ".Type1"

typedef struct Reading {
    const Origin *origin;
    ItemVisitor *visit;
    void *context;
    Encoding *encoding;
    bool is_nested;
    Buffer name; /* of the entry, after those of the nested folders that it is in */
    Buffer id;
    Buffer body;
    uint64_t count;
} Reading;

static bool read_folder(Reading *reading, int descriptor, Error *error);

/* The text is read as it is, since it has marks, unless a byte-order mark says what it is. */
static bool read_text(Reading *reading, FILE *stream, bool *is_decoded, Error *error) {
    Buffer *body = &reading->body;
    Decoded text = {.stream = stream};
    buffer_reset(body);
    bool ok = decoded_read(&text, body, error);
    *is_decoded = ok && decoded_has_mark(buffer_slice(body));
    if (*is_decoded) {
        buffer_reset(body);
        ok = decoded_rewind(&text, error) &&
             decoded_open(&text, stream, SLICE(""), reading->origin->watch, error);
    }
    while (ok && !feof(text.stream)) {
        ok = decoded_read(&text, body, error) &&
             (body->length <= ITEM_SIZE_LIMIT + 1 ||
              FAIL(error, "it is larger than the limit of %zu MiB", ITEM_SIZE_LIMIT >> 20));
    }
    decoded_close(&text);
    return ok;
}

static void lines_to_attributes(Buffer *body) {
    size_t length = 0;
    for (size_t i = 0; i < body->length; i++) {
        bool is_last = i + 1 == body->length;
        char byte = body->data[i];
        if (byte == '\n' ? !is_last : byte != '\r' || is_last || body->data[i + 1] != '\n') {
            body->data[length++] = (char)(byte == '\n' ? ATTRIBUTE_MARK : byte);
        }
    }
    body->length = length;
}

/* A name that is UTF-8 is the host's, whatever the encoding of the text. */
static bool convert(Reading *reading, Item *item, bool is_decoded, Error *error) {
    Item named = {.id = item->id};
    if (!encoding_mend_item(reading->encoding, &named, error)) {
        return false;
    }
    if (reading->encoding) {
        buffer_reset(&reading->id);
        buffer_append(&reading->id, named.id);
    }
    Item unnamed = {.body = item->body};
    bool ok = is_decoded || encoding_convert_item(reading->encoding, &unnamed, error);
    *item = (Item){buffer_slice(&reading->id), unnamed.body};
    return ok && buffer_check(&reading->id, error);
}

static bool read_item(Reading *reading, int descriptor, Slice name, Error *error) {
    FILE *stream = fdopen(descriptor, "r");
    if (!stream) {
        (void)close(descriptor);
        return error_no_memory(error);
    }
    bool is_decoded = false;
    bool ok = read_text(reading, stream, &is_decoded, error);
    (void)fclose(stream);
    lines_to_attributes(&reading->body);
    buffer_reset(&reading->id);
    directory_append_id(&reading->id, name);
    Item item = {buffer_slice(&reading->id), buffer_slice(&reading->body)};
    return ok && convert(reading, &item, is_decoded, error) &&
           reading->visit(reading->context, item, error) &&
           watch_progress(reading->origin->watch, "importing", ++reading->count, 0, error);
}

/* The flags keep to the same rules if the entry is replaced after it was looked at. */
static bool read_entry(Reading *reading, int folder, const char *name, Error *error) {
    struct stat status;
    if (fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) != 0) {
        return error_system(error, errno, "read", "it");
    }
    bool is_folder = S_ISDIR(status.st_mode);
    if (S_ISLNK(status.st_mode)) {
        return FAIL(error, "it is a link, and links are not followed");
    }
    if (is_folder ? !reading->is_nested : !S_ISREG(status.st_mode)) {
        return FAIL(error, "it is %s, and cannot be an item",
                    is_folder ? "a folder" : "no plain file");
    }
    if (reading->name.length > ITEM_ID_LIMIT) {
        return FAIL(error, "the item-id is longer than the limit of %zu bytes", ITEM_ID_LIMIT);
    }
    int descriptor = openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return error_system(error, errno, "read", "it");
    }
    return is_folder ? read_folder(reading, descriptor, error)
                     : read_item(reading, descriptor, buffer_slice(&reading->name), error);
}

/* Closes the descriptor. */
static bool read_folder(Reading *reading, int descriptor, Error *error) {
    DIR *folder = fdopendir(descriptor);
    if (!folder) {
        int code = errno;
        (void)close(descriptor);
        return error_system(error, code, "read", "it");
    }
    size_t start = reading->name.length;
    bool ok = true;
    while (ok) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            ok = errno == 0 || error_system(error, errno, "read", "it");
            break;
        }
        reading->name.length = start;
        buffer_append(&reading->name, slice_of(entry->d_name));
        ok = entry->d_name[0] == '.' || (buffer_check(&reading->name, error) &&
                                         read_entry(reading, descriptor, entry->d_name, error));
        if (!ok) {
            error_prefix(error, "%s", entry->d_name);
        }
    }
    (void)closedir(folder);
    return ok;
}

bool directory_read(const Origin *origin, ItemVisitor *visit, void *context, Error *error) {
    Reading reading = {.origin = origin, .visit = visit, .context = context};
    if (origin->encoding.length > 0) {
        reading.encoding = encoding_open(origin->encoding, error);
        if (!reading.encoding) {
            return false;
        }
    }
    int descriptor = open(origin->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    bool ok = descriptor >= 0 || error_system(error, errno, "read", "it");
    reading.is_nested = ok && faccessat(descriptor, TYPE_1_MARKER, F_OK, AT_SYMLINK_NOFOLLOW) == 0;
    ok = ok && read_folder(&reading, descriptor, error);
    buffer_release(&reading.name);
    buffer_release(&reading.id);
    buffer_release(&reading.body);
    encoding_close(reading.encoding);
    return ok;
}
