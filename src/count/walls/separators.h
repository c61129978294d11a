/* The polynomials on whose signs a formula for labelled samples is built. */
#ifndef QELIM_COUNT_WALLS_SEPARATORS_H
#define QELIM_COUNT_WALLS_SEPARATORS_H

#include "cad/describe/fit.h"

/* Makes candidates of p's factors and of those of its derivatives in each variable, unless they are long. By
 * Thom's lemma, those tell its roots apart. */
void offer_with_derivatives(SignTable *pool, const Poly *p);
/* Adds to `chosen`, whose members are candidates, until the signs tell the pool's samples inside from those
 * outside. Each time it takes the candidate that does most for its length. Declines if none helps. */
void choose_separators(SignTable *pool, PolyVec *chosen);

#endif
