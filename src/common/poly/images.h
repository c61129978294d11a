/* Cheap proofs about divisors, from images in one variable modulo a prime. A divisor of a polynomial divides
 * each image, and keeps its degree there if the polynomial does. For the layers below logic only. */
#ifndef QELIM_POLY_IMAGES_H
#define QELIM_POLY_IMAGES_H

#include "common/poly/poly.h"

/* A polynomial's images along each axis through one point. Released with `store_release`. */
typedef struct Images Images;

/* NULL if `p` is wide, or a degree is too high for the tests to be cheap. `p` is not constant. */
Images *images_of(Store *store, const Poly *p);

/* Irreducible polynomials that have divided something tend to do so again, so the latest are kept. */
void remember_divisor(Store *store, const Poly *irreducible);
/* One of those that divides the polynomial, with the quotient; or NULL. */
const Poly *remembered_divisor(Store *store, const Images *images, const Poly **quotient);

/* In all that follows, false proves nothing. */

/* Whether each factor of the polynomial is simple and has the variable at `position` in it. */
bool proved_separable(Store *store, const Images *images, int position);
/* Whether p, which has no content in the variable at `position`, is irreducible. */
bool proved_irreducible(Store *store, const Poly *p, int position);
/* Neither polynomial is zero. */
bool proved_coprime(Store *store, const fmpz_poly_t a, const fmpz_poly_t b);
bool proved_squarefree(Store *store, const fmpz_poly_t p);

#endif
