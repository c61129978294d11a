/* Polynomials in one variable as arrays of FLINT coefficients: the working form of remainder sequences,
 * whose intermediate values are not worth interning. For the layers below logic only. */
#ifndef QELIM_POLY_DENSE_H
#define QELIM_POLY_DENSE_H

#include "common/poly/intern.h"

/* Released with `store_release`. */
typedef struct {
    Context context;
    int cap;
    int degree; /* -1 for zero */
    fmpz_mpoly_struct at[];
} Dense;

Dense *dense_new(Store *store, int cap, const Frame *frame);
Dense *dense_of(Store *store, const Poly *p, Var var, const Frame *frame);
const Poly *dense_finish(Store *store, const Dense *dense, Var var, const Frame *frame);
/* Sets the degree from the coefficients. */
void dense_trim(Dense *dense);

void coefficient_mul(Store *store, fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                     Context context);
/* The division is exact. */
void coefficient_divide(Store *store, fmpz_mpoly_t a, const fmpz_mpoly_t divisor, Context context);

/* Turns `a` into the pseudo-remainder. deg a >= deg b >= 0. */
void dense_pseudo_remainder(Store *store, Dense *a, const Dense *b);

#endif
