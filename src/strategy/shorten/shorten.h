/* The semantic simplifier: shortens a quantifier-free formula with the help of decision procedures. */
#ifndef QELIM_STRATEGY_SHORTEN_SHORTEN_H
#define QELIM_STRATEGY_SHORTEN_SHORTEN_H

#include "strategy/goal.h"

typedef struct {
    const Formula *best; /* kept up to date, so that it can be used if a limit ends the work */
    const Formula *assumption;
    Ticks budget;
    bool polished;         /* as in describe.h */
    const Formula *source; /* an equivalent formula with quantifiers, or NULL */
    bool cad_untried;      /* a CAD of that has had little time so far */
} Shortening;

/* A Task, whose data is a Shortening. */
void shorten(Store *store, void *shortening);

/* For a result that further elimination will build on, and that took `effort` to find. */
const Formula *shorten_between_blocks(const Goal *goal, const Formula *f, Ticks effort);

#endif
