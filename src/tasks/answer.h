/* What elimination and decision give. */
#ifndef QELIM_TASKS_ANSWER_H
#define QELIM_TASKS_ANSWER_H

#include "common/logic/problem.h"

typedef enum { NOT_VERIFIED, VERIFIED_BY_PROOF, VERIFIED_AT_POINTS } Verification;

typedef struct {
    const Formula *formula; /* quantifier-free; with ROOT atoms only for FORM_CELLS */
    PolyVec nonzero;        /* with the option `generic`: what was assumed not to vanish */
    Verification verification;
    int points_checked;
    bool cut_short; /* a limit ended simplification; the answer is correct but may be long */
} Answer;

#endif
