/* Loops whose steps need no store, spread over the job's idle cores. */
#ifndef QELIM_BASE_SPREAD_H
#define QELIM_BASE_SPREAD_H

#include "common/base/store.h"

typedef struct {
    int count;
    double ticks_each;
    int workers; /* from `spread_workers` */
    /* Must not fail or touch a store. Steps that run at once have different workers, numbered from 0. */
    void (*step)(void *data, int worker, int index);
    void *data;
} Loop;

/* How many workers a loop of this much work may get, and so needs scratch space for. */
int spread_workers(const Store *store, double ticks);
/* Runs every step. The ticks are charged batch by batch, alike on any number of cores. */
void spread(Store *store, const Loop *loop);

#endif
