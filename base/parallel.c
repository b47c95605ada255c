#define _GNU_SOURCE /* for the affinity of threads */
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>

enum {
    SLOTS_PER_WORKER = 4,
    SLOT_LIMIT = PARALLEL_WORKER_LIMIT * SLOTS_PER_WORKER
};

typedef struct Slot {
    Batch batch;
    bool ready; /* worked on, and waiting to be delivered */
    bool failed;
    Error error;
} Slot;

typedef struct Ring {
    const Job *job;
    Slot *slots;
    size_t size;
    pthread_mutex_t lock; /* guards all below, and each slot's `ready` */
    pthread_cond_t changed;
    Slot *queue[SLOT_LIMIT]; /* those in use first, the oldest first */
    size_t in_use;
    size_t claimed; /* batches so far */
    bool closed;    /* no more will be claimed */
} Ring;

typedef struct Helper {
    Ring *ring;
    size_t worker;
    pthread_t thread;
    const cpu_set_t *usable; /* the processors to go back to, if it was started on fewer */
} Helper;

static void free_slot(Ring *ring, size_t index) {
    Slot *slot = ring->queue[index];
    slot->ready = false;
    for (ring->in_use--; index < ring->in_use; index++) {
        ring->queue[index] = ring->queue[index + 1];
    }
    ring->queue[index] = slot;
}

/* The oldest batch is never skipped, since it may be on its way. */
static bool make_room(Ring *ring) {
    for (size_t i = 1; ring->job->skips_empty && ring->in_use == ring->size && i < ring->size;
         i++) {
        const Slot *slot = ring->queue[i];
        if (slot->ready && !slot->failed &&
            slot->batch.output.length + slot->batch.notes.length == 0) {
            free_slot(ring, i);
        }
    }
    return !ring->closed && ring->in_use < ring->size;
}

static bool check_batch(const Batch *batch, Error *error) {
    return buffer_check(&batch->input, error) && buffer_check(&batch->output, error) &&
           buffer_check(&batch->notes, error);
}

/* Claims a batch and works on it. The lock is held on entry and on return, but not for the work. */
static void work_on_next(Ring *ring, size_t worker) {
    const Job *job = ring->job;
    Slot *slot = ring->queue[ring->in_use];
    slot->batch.number = ring->claimed;
    buffer_reset(&slot->batch.input);
    buffer_reset(&slot->batch.output);
    buffer_reset(&slot->batch.notes);

    bool claimed = true;
    bool ok = job->claim(job->context, &slot->batch, &claimed, &slot->error) &&
              check_batch(&slot->batch, &slot->error);
    if (claimed || !ok) {
        ring->claimed++;
        ring->in_use++;
        if (ok) {
            pthread_mutex_unlock(&ring->lock);
            ok = job->work(job->context, worker, &slot->batch, &slot->error) &&
                 check_batch(&slot->batch, &slot->error);
            pthread_mutex_lock(&ring->lock);
        }
        slot->failed = !ok;
        slot->ready = true;
    }
    ring->closed = ring->closed || !claimed || !ok;
    pthread_cond_broadcast(&ring->changed);
}

/* Delivers the oldest batch, which is ready. The lock is held as for work_on_next. */
static bool deliver_next(Ring *ring, Error *error) {
    const Job *job = ring->job;
    Slot *slot = ring->queue[0];
    bool ok = !slot->failed;
    if (slot->failed) {
        *error = slot->error;
    } else if (job->deliver) {
        pthread_mutex_unlock(&ring->lock);
        ok = job->deliver(job->context, &slot->batch, error);
        pthread_mutex_lock(&ring->lock);
    }
    free_slot(ring, 0);
    ring->closed = ring->closed || !ok;
    pthread_cond_broadcast(&ring->changed);
    return ok;
}

void parallel_block_signals(void) {
    static const int own[] = {SIGBUS, SIGFPE, SIGILL, SIGPROF, SIGSEGV, SIGSYS, SIGTRAP, SIGXFSZ};
    sigset_t set;
    sigfillset(&set);
    for (size_t i = 0; i < COUNT_OF(own); i++) {
        sigdelset(&set, own[i]);
    }
    pthread_sigmask(SIG_BLOCK, &set, NULL);
}

static void *help(void *argument) {
    parallel_block_signals();
    Helper *helper = argument;
    Ring *ring = helper->ring;
    if (helper->usable) {
        (void)sched_setaffinity(0, sizeof *helper->usable, helper->usable);
    }
    pthread_mutex_lock(&ring->lock);
    while (!ring->closed) {
        if (make_room(ring)) {
            work_on_next(ring, helper->worker);
        } else {
            pthread_cond_wait(&ring->changed, &ring->lock);
        }
    }
    pthread_mutex_unlock(&ring->lock);
    return NULL;
}

/*
 * Only for speed. Linux often queues a new thread behind the one that made it, and takes 4 ms or
 * more to move it to an idle processor.
 */
static bool start_elsewhere(Helper *helper, const cpu_set_t *usable) {
    int here = sched_getcpu();
    pthread_attr_t attributes;
    if (here < 0 || CPU_COUNT(usable) < 2 || pthread_attr_init(&attributes) != 0) {
        return false;
    }
    cpu_set_t others = *usable;
    CPU_CLR((size_t)here, &others);
    helper->usable = usable;
    bool ok = pthread_attr_setaffinity_np(&attributes, sizeof others, &others) == 0 &&
              pthread_create(&helper->thread, &attributes, help, helper) == 0;
    (void)pthread_attr_destroy(&attributes);
    return ok;
}

static bool start_here(Helper *helper) {
    helper->usable = NULL;
    return pthread_create(&helper->thread, NULL, help, helper) == 0;
}

/* It is empty if the system will not say. */
static cpu_set_t usable_processors(void) {
    cpu_set_t usable;
    if (sched_getaffinity(0, sizeof usable, &usable) != 0) {
        CPU_ZERO(&usable);
    }
    return usable;
}

static bool lead(Ring *ring, Error *error) {
    bool ok = true;
    pthread_mutex_lock(&ring->lock);
    while (ok && (!ring->closed || ring->in_use > 0)) {
        if (ring->queue[0]->ready) {
            ok = deliver_next(ring, error);
        } else if (make_room(ring)) {
            work_on_next(ring, 0);
        } else {
            pthread_cond_wait(&ring->changed, &ring->lock);
        }
    }
    pthread_mutex_unlock(&ring->lock);
    return ok;
}

bool parallel_run(const Job *job, Error *error) {
    Ring ring = {.job = job,
                 .size = job->workers * SLOTS_PER_WORKER,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .changed = PTHREAD_COND_INITIALIZER};
    ring.slots = calloc(ring.size, sizeof *ring.slots);
    if (!ring.slots) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < ring.size; i++) {
        ring.queue[i] = &ring.slots[i];
    }
    Helper helpers[PARALLEL_WORKER_LIMIT];
    cpu_set_t usable = usable_processors();
    size_t started = 1;
    for (; started < job->workers; started++) {
        helpers[started] = (Helper){.ring = &ring, .worker = started};
        if (!start_elsewhere(&helpers[started], &usable) && !start_here(&helpers[started])) {
            break;
        }
    }

    bool ok = lead(&ring, error);

    for (size_t i = 1; i < started; i++) {
        pthread_join(helpers[i].thread, NULL);
    }
    for (size_t i = 0; i < ring.size; i++) {
        buffer_release(&ring.slots[i].batch.input);
        buffer_release(&ring.slots[i].batch.output);
        buffer_release(&ring.slots[i].batch.notes);
    }
    free(ring.slots);
    pthread_cond_destroy(&ring.changed);
    pthread_mutex_destroy(&ring.lock);
    return ok;
}

size_t parallel_processors(void) {
    cpu_set_t usable = usable_processors();
    return size_max(size_min((size_t)CPU_COUNT(&usable), PARALLEL_WORKER_LIMIT), 1);
}
