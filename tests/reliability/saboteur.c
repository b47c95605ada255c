/*
 * Preloaded into the program, to make one call go wrong. The environment says which:
 *
 *     FAIL_ALLOCATION=n   the nth allocation fails
 *     SLOW_ALLOCATION=n   each allocation of n bytes or more takes a fifth of a second
 *     KILL_AT_WRITE=n     the process is killed instead of making its nth write, sync or link
 *     INTERRUPT_COMMIT=1  it gets SIGINT as the store is synced, or a file is linked to its name
 *     TALLY=path          the numbers of allocations and of writes go to that file at exit
 */
#define _GNU_SOURCE
#undef _FILE_OFFSET_BITS /* which would give pwrite the other's name */
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved */
void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *block, size_t size) __asm__("__libc_realloc");
void *real_memalign(size_t alignment, size_t size) __asm__("__libc_memalign");

static atomic_long allocations;
static atomic_long writes;
static long failing_allocation;
static long slow_allocation;
static long fatal_write;
static long interrupts_commit;

static long setting(const char *name) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 0;
}

__attribute__((constructor)) static void begin(void) {
    failing_allocation = setting("FAIL_ALLOCATION");
    slow_allocation = setting("SLOW_ALLOCATION");
    fatal_write = setting("KILL_AT_WRITE");
    interrupts_commit = setting("INTERRUPT_COMMIT");
    allocations = 0;
}

__attribute__((destructor)) static void end(void) {
    long counts[] = {allocations, writes};
    const char *path = getenv("TALLY");
    FILE *file = path ? fopen(path, "we") : NULL;
    if (file) {
        (void)fprintf(file, "%ld %ld\n", counts[0], counts[1]);
        (void)fclose(file);
    }
}

/* Like a step that cannot be divided, it goes on through any signal. */
static void linger(void) {
    struct timespec rest = {.tv_nsec = 200000000};
    while (nanosleep(&rest, &rest) != 0) {
    }
}

static bool may_allocate(size_t size) {
    if (slow_allocation > 0 && size >= (size_t)slow_allocation) {
        linger();
    }
    if (++allocations == failing_allocation) {
        errno = ENOMEM;
        return false;
    }
    return true;
}

void *malloc(size_t size) {
    return may_allocate(size) ? real_malloc(size) : NULL;
}

void *calloc(size_t count, size_t size) {
    return may_allocate(count * size) ? real_calloc(count, size) : NULL;
}

void *realloc(void *block, size_t size) {
    return may_allocate(size) ? real_realloc(block, size) : NULL;
}

void *aligned_alloc(size_t alignment, size_t size) {
    return may_allocate(size) ? real_memalign(alignment, size) : NULL;
}

void *memalign(size_t alignment, size_t size) {
    return aligned_alloc(alignment, size);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = aligned_alloc(alignment, size);
    return *block ? 0 : ENOMEM;
}

static void count_write(void) {
    if (++writes == fatal_write) {
        (void)raise(SIGKILL);
    }
}

static void count_commit(void) {
    count_write();
    if (interrupts_commit) {
        interrupts_commit = 0; /* a second would kill */
        (void)raise(SIGINT);
    }
}

ssize_t write(int descriptor, const void *bytes, size_t size) {
    count_write();
    return syscall(SYS_write, descriptor, bytes, size);
}

ssize_t pwrite(int descriptor, const void *bytes, size_t size, off_t offset) {
    count_write();
    return syscall(SYS_pwrite64, descriptor, bytes, size, offset);
}

ssize_t pwrite64(int descriptor, const void *bytes, size_t size, off64_t offset) {
    return pwrite(descriptor, bytes, size, offset);
}

ssize_t writev(int descriptor, const struct iovec *parts, int count) {
    count_write();
    return syscall(SYS_writev, descriptor, parts, count);
}

int fdatasync(int descriptor) {
    count_commit();
    return (int)syscall(SYS_fdatasync, descriptor);
}

int fsync(int descriptor) {
    count_write();
    return (int)syscall(SYS_fsync, descriptor);
}

int linkat(int old_folder, const char *old, int new_folder, const char *new, int flags) {
    count_commit();
    return (int)syscall(SYS_linkat, old_folder, old, new_folder, new, flags);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
