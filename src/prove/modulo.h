/* Remaindering by equations, in the order by degree and then lexicographic. The remainder is linear in the
 * dividend, and is a normal form if the equations' leading monomials share no variable. */
#ifndef QELIM_PROVE_MODULO_H
#define QELIM_PROVE_MODULO_H

#include "common/proof/certificate.h"

/* scale * dividend = remainder + the cofactors times the equations. */
typedef struct {
    const Poly *scale; /* a positive constant */
    const Poly *remainder;
    PolyVec cofactors;
} Remaindering;

Remaindering divide_by_equations(Store *store, const Poly *p, const PolyVec *equations);
int leading_term(const Poly *p);
/* Term t with the coefficient 1. */
const Poly *term_monomial(Store *store, const Poly *p, int t);
/* The first equation whose leading monomial divides term t; -1 if there is none. */
int equation_for_term(const Poly *p, int t, const PolyVec *equations);
/* Gives an identity the multiples that cancel its summands, whose weights are integers. False if there are
 * none. */
bool cancel_by_equations(Store *store, Certificate *identity, const PolyVec *equations);

#endif
