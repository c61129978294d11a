/* The real solutions of a system without parameters whose equations leave finitely many complex points, such
 * as the critical points of a function. Multiple solutions, any number of equations, inequalities, `!=` and
 * disjunctions are ordinary input. Everything is exact. */
#ifndef QELIM_COUNT_FINITE_H
#define QELIM_COUNT_FINITE_H

#include "common/logic/formula.h"
#include "common/roots/point.h"

typedef struct FiniteSet FiniteSet;

/* `f` has no quantifier and no ROOT, and its variables are among `unknowns`, of which there is at least one.
 * NULL if there are infinitely many complex solutions even where the strict atoms do not vanish; the real
 * ones may be few all the same. A system that is far too large is declined through the store. */
FiniteSet *finite_solve(Store *store, const Formula *f, const VarVec *unknowns);
void finite_free(FiniteSet *set);

/* The solutions are distinct, and numbered from 0 in no particular order. */
int finite_count(const FiniteSet *set);
/* Of a polynomial in the unknowns. Its first value pays for those at the other solutions. */
Algebraic finite_value(FiniteSet *set, int solution, const Poly *p);

/* The number of solutions with a known Gröbner basis of the equations, which is zero-dimensional. */
int finite_count_by_basis(Store *store, const PolyVec *equations, const PolyVec *basis,
                          const VarVec *unknowns, const Formula *rest);

#endif
