/* The entry points of elimination and decision. They follow `store->options`, and fail through the
 * store: with STATUS_DECLINED where a forced method does not apply, STATUS_BAD_INPUT for contradictory
 * assumptions, and STATUS_INTERNAL if verification finds a difference. */
#ifndef QELIM_TASKS_ELIMINATE_ELIMINATE_H
#define QELIM_TASKS_ELIMINATE_ELIMINATE_H

#include "common/logic/problem.h"

typedef enum { NOT_VERIFIED, VERIFIED_BY_PROOF, VERIFIED_AT_POINTS } Verification;

typedef struct {
    const Formula *formula; /* quantifier-free; with ROOT atoms only for FORM_CELLS */
    PolyVec nonzero;        /* with the option `generic`: what was assumed not to vanish */
    Verification verification;
    int points_checked;
    bool cut_short; /* a limit ended simplification; the answer is correct but may be long */
} Answer;

Answer strategy_eliminate(Store *store, const Problem *problem);

/* The truth of the formula and the assumption together, with the free variables read as existential.
 * Unless `model` is NULL, it receives values: for a true formula, of the free variables and an
 * existential outermost block; for a false sentence with a universal block, a counterexample. */
bool strategy_decide(Store *store, const Problem *problem, Model *model);
/* The same as an answer, which also tells what verification achieved. */
Answer strategy_decision(Store *store, const Problem *problem, Model *model);

#endif
