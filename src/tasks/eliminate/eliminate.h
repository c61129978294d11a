/* Elimination. It fails through the store: with STATUS_DECLINED where a forced method does not apply,
 * STATUS_BAD_INPUT for contradictory assumptions, and STATUS_INTERNAL if verification finds a difference. */
#ifndef QELIM_TASKS_ELIMINATE_ELIMINATE_H
#define QELIM_TASKS_ELIMINATE_ELIMINATE_H

#include "tasks/answer.h"

Answer eliminate_with(Store *store, const Options *options, const Problem *problem);
/* With the job's options. */
Answer strategy_eliminate(Store *store, const Problem *problem);
/* By the job's methods, but exact everywhere, plain and unverified, as a step on the way must be. */
const Formula *plain_answer(Store *store, const Problem *problem);

#endif
