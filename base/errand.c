#include "base/errand.h"

#include "base/parallel.h"

static void *go(void *argument) {
    const Errand *errand = argument;
    parallel_block_signals();
    errand->run(errand->context);
    return NULL;
}

void errand_send(Errand *errand, void (*run)(void *context), void *context) {
    errand_await(errand);
    errand->run = run;
    errand->context = context;
    errand->is_running = pthread_create(&errand->thread, NULL, go, errand) == 0;
    if (!errand->is_running) {
        run(context);
    }
}

void errand_await(Errand *errand) {
    if (errand->is_running) {
        pthread_join(errand->thread, NULL);
        errand->is_running = false;
    }
}
