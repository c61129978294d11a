/* The one table of the budgets and thresholds of the strategy and the tasks. They change how long an answer
 * takes and how it reads, never what it means. Budgets are in milliseconds' worth of ticks. */
#ifndef QELIM_STRATEGY_TUNING_H
#define QELIM_STRATEGY_TUNING_H

#include "common/base/job.h"

static inline Ticks ms(int milliseconds) {
    return milliseconds * TICKS_PER_MS;
}

// clang-format off
enum {
    /* The scheduler. */
    MOST_NORMALISED_ATOMS = 2000,  /* larger inputs are generated, and so worded alike */
    NORMALISING_MS = 60,           /* far more than an input of a page needs */
    QUICK_TRY_MS = 4,              /* most goals take less, and are not worth a thread */
    LEAST_DESCRIBING_MS = 100,     /* for a winner's cells, before that races the losers */
    LEAST_OPENING_VARS = 6,        /* smaller sentences are reduced before the search sees them */
    LEAST_OPENING_ATOMS = 6,       /* unless they are linear, and have so many atoms */
};
// clang-format on

#endif
