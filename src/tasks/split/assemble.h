/* From the findings of all portions, or of one that decides, to the answer of the problem. */
#ifndef QELIM_TASKS_SPLIT_ASSEMBLE_H
#define QELIM_TASKS_SPLIT_ASSEMBLE_H

#include "tasks/split/portion.h"

Answer assemble_elimination(Store *store, const Problem *problem, bool negated, const YieldVec *findings);
/* Unless `model` is NULL, it receives values as from `strategy_decide`. */
Answer assemble_decision(Store *store, const Problem *problem, bool negated, const YieldVec *findings,
                         Model *model);
/* Fails with STATUS_BAD_INPUT unless the slices fit together. */
Solutions assemble_counts(Store *store, const YieldVec *findings);

#endif
