/* Objectives, and their optima. */
#ifndef QELIM_LOGIC_OPTIMUM_H
#define QELIM_LOGIC_OPTIMUM_H

#include "common/logic/problem.h"

typedef struct {
    /* That `value` is the objective's value: it holds for one value where that is defined, and for none
     * elsewhere. NULL if there is no objective. */
    const Formula *graph;
    Var value; /* occurs in nothing else */
    bool maximises;
} Objective;

#endif
