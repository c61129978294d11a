/* Refutations of an inequality with a sum of roots, by weights that have been fitted to it. */
#ifndef QELIM_PROVE_ROOTS_ESTIMATES_H
#define QELIM_PROVE_ROOTS_ESTIMATES_H

#include "prove/roots/fit.h"

/* About the degree of the polynomial inequality that is left to prove. */
int estimate_degree(const RootSum *sum, const Fit *fit);
/* The sum's `against` is among the premises. NULL if a lemma is not proved. */
const Certificate *refute_by_estimate(const RootSum *sum, const Fit *fit, const PremiseVec *premises);

#endif
