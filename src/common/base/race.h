/* Races: several routes to one result take turns, and the first to finish wins.
 *
 * Each route has its own thread and child store. In every round each may spend its share of ticks; the
 * winner is the earliest listed route among those that finish in the same round. That depends on ticks
 * alone, so the result is the same on any number of cores. */
#ifndef QELIM_BASE_RACE_H
#define QELIM_BASE_RACE_H

#include "common/base/store.h"

enum { MAX_ROUTES = 16 };

typedef struct {
    int count;
    double share[MAX_ROUTES]; /* relative speeds; 0 counts as 1 */

    /* Runs route `index` in `child`. It may read the parent's polynomials and formulas only by importing
     * them, and returns memory of `child`, or NULL to decline. */
    const void *(*run)(Store *child, int index, const void *data);
    /* Copies the winner's result into the parent, just before the child is freed. */
    void (*collect)(Store *parent, int index, const void *result, void *data);
    void *data;
} Race;

/* Returns the winner, or -1 if all declined. The parent is charged the ticks of all. */
int race_run(Store *parent, const Race *race);

#endif
