/* The budgets of proving, in milliseconds' worth of ticks. */
#ifndef QELIM_TASKS_PROVE_BUDGETS_H
#define QELIM_TASKS_PROVE_BUDGETS_H

#include "strategy/tuning.h"

enum {
    PROVE_GLANCE_MS = 150, /* for a counterexample before the search; most are found at once */
    PROVE_TURN_MS = 20000  /* for the search, and then for a counterexample, before either may take longer */
};

#endif
