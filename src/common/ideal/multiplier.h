/* Multiplication by one element of a quotient algebra without parameters, and what its powers tell. */
#ifndef QELIM_IDEAL_MULTIPLIER_H
#define QELIM_IDEAL_MULTIPLIER_H

#include "common/ideal/quotient.h"

/* A polynomial in variable 0 whose roots are the values of p at the complex solutions. It is found modulo
 * primes, and proved to vanish in the algebra. */
const Poly *annihilator_of(Store *store, Quotient *quotient, const Poly *p);

/* Guesses a squarefree polynomial f in variable 0 of the algebra's dimension with f(form) = 0, and for each
 * unknown x a polynomial v with x = v(form) / f'(form). They are appended to `out` in this order. False if
 * the form does not seem to have a different value at each solution, or a solution seems multiple. */
bool guess_parametrisation(Store *store, Quotient *quotient, const Poly *form, const VarVec *unknowns,
                           int attempt, PolyVec *out);

#endif
