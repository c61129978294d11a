/* Races: several routes take turns, and the first to reach a winning result ends the race. Where no result
 * wins, the routes are a team that shares out independent work.
 *
 * Each route has its own thread and child store. In every round each may spend its share of ticks; the
 * winner is the earliest listed route among those that win in the same round. That depends on ticks alone,
 * so the result is the same on any number of cores. */
#ifndef QELIM_BASE_RACE_H
#define QELIM_BASE_RACE_H

#include "common/base/store.h"

enum { MAX_ROUTES = 40, TEAM_SIZE = 8 };

typedef struct {
    int count;
    double share[MAX_ROUTES]; /* relative speeds; 0 counts as 1 */

    /* Runs route `index` in `child`. It may read the parent's polynomials and formulas only by importing
     * them, and returns memory of `child`, or NULL to decline. A route that grows too large has declined. */
    const void *(*run)(Store *child, int index, const void *data);
    /* Whether a result ends the race; NULL if every result does. Called in the route's thread. */
    bool (*wins)(const void *result, const void *data);
    /* Copies a result into the parent, just before the child is freed: the winner's, and those that do not
     * win and were ready before it. Called in the routes' order, when all have stopped. */
    void (*collect)(Store *parent, int index, const void *result, void *data);
    void *data;
} Race;

/* Returns the winner, or -1 if there is none. The parent is charged the ticks of all. */
int race_run(Store *parent, const Race *race);

/* How long a race goes on after a result that could be better. */
typedef struct {
    /* For how many ticks a better result than this is worth waiting. Called in the route's thread. */
    Ticks (*regret)(const void *result);
    Ticks *left;      /* the most that it waits; what it uses is taken off */
    uint64_t awaited; /* a bit for each route; it waits only while one of these runs */
} Patience;

/* Not for a team. The result with the least regret wins. If it has none, the best of those that came before
 * it is collected as well. */
int race_run_patiently(Store *parent, const Race *race, Patience patience);

/* Whether tasks like one that took `each` ticks repay a team, whose members lose each other's caches. Teams
 * do not nest. */
bool team_pays(const Store *store, Ticks each);

#endif
