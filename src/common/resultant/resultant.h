/* Resultants, discriminants and subresultants, each computed once. They are the determinants of the
 * textbooks, with their signs. */
#ifndef QELIM_RESULTANT_RESULTANT_H
#define QELIM_RESULTANT_RESULTANT_H

#include "common/poly/poly.h"

/* Neither polynomial is zero. */
const Poly *poly_resultant(Store *store, const Poly *p, const Poly *q, Var var);
/* Up to its sign; NULL unless it has been computed. */
const Poly *poly_known_resultant(Store *store, const Poly *p, const Poly *q, Var var);
/* (-1)^(d(d-1)/2) res(p, p') / lc(p), for a degree d >= 1: b^2 - 4ac for a quadratic. */
const Poly *poly_discriminant(Store *store, const Poly *p, Var var);
/* NULL unless it has been computed. */
const Poly *poly_known_discriminant(Store *store, const Poly *p, Var var);

/* For deg p >= deg q > j >= 0, the subresultant S_j, of degree at most j: the determinant polynomial of the
 * rows x^(deg q-j-1) p, ..., p, x^(deg p-j-1) q, ..., q. S_0 is the resultant. */
const Poly *poly_subresultant(Store *store, const Poly *p, const Poly *q, Var var, int j);
/* The coefficient of var^j in S_j. */
const Poly *poly_principal_subresultant(Store *store, const Poly *p, const Poly *q, Var var, int j);

/* Lets the store look up the resultants and discriminants that `elder` knows, instead of computing them.
 * `elder` must not change while the store is at work. */
void resultants_inherit(Store *store, const Store *elder);

#endif
