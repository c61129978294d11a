/* Formulas that hold on the walls too, where a step off them keeps the truth. */
#ifndef QELIM_COUNT_WALLS_LIMIT_H
#define QELIM_COUNT_WALLS_LIMIT_H

#include "common/logic/simplify/facts.h"

/* A vector field on the variables below `count`. Each speed has no variable but its own. */
typedef struct {
    int count;
    const Poly **speeds;
} Drift;

/* The derivative of p along it. */
const Poly *drift_derivative(Store *store, const Drift *drift, const Poly *p);
/* `f` at a point that is moved by an infinitesimal along the drift, and then by ever smaller ones along the
 * axes. No polynomial vanishes there. The facts only shorten the result. */
const Formula *formula_just_beyond(Facts *facts, const Formula *f, const Drift *drift);

#endif
