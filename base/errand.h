/*
 * An errand: tidying up that goes on in a thread of its own, so that no person waits for it.
 *
 * It cannot fail, and shares nothing with its sender. A zeroed Errand is idle.
 */
#ifndef BASE_ERRAND_H
#define BASE_ERRAND_H

#include <pthread.h>
#include <stdbool.h>

typedef struct Errand {
    void (*run)(void *context);
    void *context;
    pthread_t thread;
    bool is_running;
} Errand;

/* Waits for the one before. The function owns the context. If no thread starts, it runs now. */
void errand_send(Errand *errand, void (*run)(void *context), void *context);

void errand_await(Errand *errand);

#endif
