#include "tcl/program/child.h"

#include "base/record.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    BATCH_SIZE = 64 << 10, /* a batch follows its length; an empty one is the last */
    SPELL = 10,            /* milliseconds between two looks at the watch */
    COMPLAINT_SIZE = 200
};

struct Apart {
    const char *activity;
    const Watch *watch;
    pid_t child;
    int socket;
    Buffer batch; /* records that are yet to be sent, as fields */
};

typedef struct Verdict {
    bool ok;
    Error error;
} Verdict;

static bool receive(int socket, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = recv(socket, (char *)bytes + done, size - done, 0);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return false;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return true;
}

static bool receive_batch(int socket, Buffer *batch, Error *error) {
    buffer_reset(batch);
    size_t length = 0;
    bool is_whole = receive(socket, &length, sizeof length);
    char *bytes = buffer_reserve(batch, length);
    if (!bytes) {
        return error_no_memory(error);
    }
    batch->length = length;
    return (is_whole && receive(socket, bytes, length)) || FAIL(error, "the work was given up");
}

static bool do_work(const Work *work, int socket, Error *error) {
    Buffer batch = {0};
    bool ok = work->begin(work->context, error);
    do {
        ok = ok && receive_batch(socket, &batch, error);
        for (Slice records = buffer_slice(&batch); ok && records.length > 0;) {
            ok = work->accept(work->context, record_take_field(&records), error);
        }
    } while (ok && batch.length > 0);
    buffer_release(&batch);
    return ok && work->end(work->context, error);
}

/* Turns standard error into a pipe, of which it gives the other end. */
static bool catch_complaints(int *complaints, Error *error) {
    int ends[2];
    if (pipe(ends) != 0 || fcntl(ends[0], F_SETFL, O_NONBLOCK) != 0 ||
        fcntl(ends[1], F_SETFL, O_NONBLOCK) != 0 || dup2(ends[1], STDERR_FILENO) < 0) {
        return error_system(error, errno, "make", "a pipe");
    }
    *complaints = ends[0];
    return true;
}

static bool has_no_complaint(int complaints, const char *activity, Error *error) {
    char text[COMPLAINT_SIZE];
    ssize_t count = read(complaints, text, sizeof text);
    if (count <= 0) {
        return true;
    }
    Slice line = slice_field((Slice){text, (size_t)count}, '\n', 1);
    return FAIL_NUMBERED(error, ERROR_OF_MACHINE, "%s went wrong, and may be out of memory: %.*s",
                         activity, SLICE_ARGS(line));
}

static _Noreturn void be_child(const Work *work, int socket) {
    Verdict verdict = {0};
    int complaints = -1;
    verdict.ok = catch_complaints(&complaints, &verdict.error) &&
                 do_work(work, socket, &verdict.error) &&
                 has_no_complaint(complaints, work->activity, &verdict.error);
    (void)send(socket, &verdict, sizeof verdict, MSG_NOSIGNAL);
    _exit(0);
}

static bool make_child(Apart *apart, const Work *work, const Watch *watch, Error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return error_system(error, errno, "start", work->activity);
    }
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        be_child(work, ends[1]);
    }
    int code = errno;
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return error_system(error, code, "start", work->activity);
    }
    *apart = (Apart){.activity = work->activity, .watch = watch, .child = child, .socket = ends[0]};
    return true;
}

static Apart *start(const Work *work, const Watch *watch, Error *error) {
    Apart *apart = malloc(sizeof *apart);
    if ((apart || error_no_memory(error)) && make_child(apart, work, watch, error)) {
        return apart;
    }
    free(apart);
    return NULL;
}

static bool is_ready(const Apart *apart, short events) {
    return poll(&(struct pollfd){.fd = apart->socket, .events = events}, 1, SPELL) > 0;
}

static bool hear_verdict(const Apart *apart, Error *error) {
    while (!is_ready(apart, POLLIN)) {
        if (!watch_progress(apart->watch, apart->activity, 0, 0, error)) {
            return false;
        }
    }
    Verdict verdict;
    if (!receive(apart->socket, &verdict, sizeof verdict)) {
        return watch_check(apart->watch, error) &&
               FAIL_NUMBERED(error, ERROR_OF_MACHINE,
                             "%s ended in a crash, and may be out of memory", apart->activity);
    }
    if (!verdict.ok) {
        *error = verdict.error;
    }
    return verdict.ok;
}

static bool send_bytes(const Apart *apart, Slice bytes, Error *error) {
    while (bytes.length > 0 && !watch_is_raised(apart->watch)) {
        ssize_t count = send(apart->socket, bytes.data, bytes.length, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (count >= 0) {
            bytes = slice_drop(bytes, (size_t)count);
        } else if (errno != EAGAIN && errno != EINTR) {
            (void)shutdown(apart->socket, SHUT_WR); /* so a child that is still there fails too */
            return hear_verdict(apart, error);
        } else {
            (void)is_ready(apart, POLLOUT);
        }
    }
    return watch_check(apart->watch, error);
}

static bool send_batch(Apart *apart, Error *error) {
    Slice records = buffer_slice(&apart->batch);
    buffer_reset(&apart->batch);
    return buffer_check(&apart->batch, error) &&
           send_bytes(apart, (Slice){(const char *)&records.length, sizeof records.length},
                      error) &&
           send_bytes(apart, records, error);
}

static bool send_record(Apart *apart, Slice record, Error *error) {
    record_put_field(&apart->batch, record);
    return apart->batch.length < BATCH_SIZE || send_batch(apart, error);
}

static bool finish(Apart *apart, Error *error) {
    return (apart->batch.length == 0 || send_batch(apart, error)) && send_batch(apart, error) &&
           hear_verdict(apart, error);
}

static void destroy(Apart *apart) {
    (void)kill(apart->child, SIGKILL);
    while (waitpid(apart->child, NULL, 0) < 0 && errno == EINTR) {
    }
    close(apart->socket);
    buffer_release(&apart->batch);
    free(apart);
}

const Isolator child_isolator = {start, send_record, finish, destroy};
