/* A leading coefficient of a Gröbner basis often vanishes where only the basis changes, and no solution. */
#ifndef QELIM_COUNT_CLASSIFY_IDLE_WALLS_H
#define QELIM_COUNT_CLASSIFY_IDLE_WALLS_H

#include "count/pieces.h"

/* True only if the irreducible `wall` may be left out, provided that the piece's `escapes` stay. `tested` are
 * the polynomials whose signs at the solutions matter. The effort is bounded.
 *
 * Theorem. With as many equations as unknowns, the solutions are a finite flat cover of the complement of the
 * escapes. The norms of the Jacobian and of each tested polynomial are then regular functions there, and
 * their zeros are all the other walls. One point of `wall` at which no norm vanishes shows that it divides
 * none. */
bool wall_is_idle(Store *store, const SystemPiece *piece, const VarVec *parameters, const PolyVec *tested,
                  const Poly *wall);

#endif
