#include "base/stream.h"

#include <errno.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    SPELL = 20 /* milliseconds */
};

/* How many of the bytes wanted can be asked for without blocking. At the end, all of them can. */
static size_t await(int descriptor, size_t wanted) {
    struct pollfd input = {.fd = descriptor, .events = POLLIN};
    int ready = 0;
    if (descriptor >= 0 && poll(&input, 1, SPELL) <= 0) {
        return 0;
    }
    bool is_known = descriptor >= 0 && ioctl(descriptor, FIONREAD, &ready) == 0 && ready > 0;
    return is_known ? size_min((size_t)ready, wanted) : wanted;
}

bool stream_read(FILE *stream, size_t count, const Watch *watch, Buffer *out, Error *error) {
    if (!buffer_reserve(out, count)) {
        return error_no_memory(error);
    }
    size_t end = out->length + count;
    while (out->length < end && !feof(stream)) {
        size_t part = await(fileno(stream), end - out->length);
        out->length += fread(out->data + out->length, 1, part, stream);
        int code = errno;
        if (!watch_check(watch, error)) {
            return false;
        }
        if (ferror(stream)) {
            return error_system(error, code, "read", "it");
        }
    }
    return true;
}

int write_fully(int descriptor, Slice bytes) {
    while (bytes.length > 0) {
        ssize_t count = write(descriptor, bytes.data, bytes.length);
        if (count < 0 && errno != EINTR) {
            return errno;
        }
        bytes = slice_drop(bytes, count < 0 ? 0 : (size_t)count);
    }
    return 0;
}
