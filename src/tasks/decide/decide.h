/* Decisions. They follow the job's options, and fail as elimination does. */
#ifndef QELIM_TASKS_DECIDE_DECIDE_H
#define QELIM_TASKS_DECIDE_DECIDE_H

#include "tasks/answer.h"

/* The truth of the formula and the assumption together, with the free variables read as existential.
 * Unless `model` is NULL, it receives values: for a true formula, of the free variables and an
 * existential outermost block; for a false sentence with a universal block, a counterexample. */
bool strategy_decide(Store *store, const Problem *problem, Model *model);
/* The same as an answer, which also tells what verification achieved. */
Answer strategy_decision(Store *store, const Problem *problem, Model *model);

/* The question whose solutions show the truth of `f`, the problem's formula with its assumption: values of
 * its free variables and an existential block, or a counterexample to a universal sentence. */
typedef struct {
    VarVec vars;
    const Formula *formula;
    bool negated;
} DecisionQuestion;

DecisionQuestion decision_question(Store *store, const Problem *problem, const Formula *f,
                                   const Formula *assumption);

#endif
