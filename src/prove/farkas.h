/* Farkas' multipliers for the linear premises, by the exact simplex. */
#ifndef QELIM_PROVE_FARKAS_H
#define QELIM_PROVE_FARKAS_H

#include "prove/obligation.h"

/* There is a certificate exactly if the linear equations and inequalities among them have no solution. */
Refutation refute_linearly(Store *store, const PremiseVec *premises);

#endif
