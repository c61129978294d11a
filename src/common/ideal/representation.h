/* The real solutions of a zero-dimensional system without parameters, by a rational univariate representation
 * (Rouillier 1999): each unknown is a rational function of the roots of one polynomial. */
#ifndef QELIM_IDEAL_REPRESENTATION_H
#define QELIM_IDEAL_REPRESENTATION_H

#include "common/roots/point.h"

typedef struct Representation Representation;

/* `basis` is a Gröbner basis of the equations in the order of `unknowns`, of which there is at least one. The
 * equations have finitely many complex solutions, at least one, and they may be multiple. */
Representation *representation_new(Store *store, const PolyVec *equations, const PolyVec *basis,
                                   const VarVec *unknowns);
void representation_free(Representation *r);

/* Of distinct real solutions. */
int representation_count(const Representation *r);
/* `p` is in the unknowns. */
Sign representation_sign(Representation *r, int solution, const Poly *p);
Algebraic representation_value(Representation *r, int solution, const Poly *p);

#endif
