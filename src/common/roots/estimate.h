/* Filters in hardware floating point, ahead of Arb. Each gives a certified answer or none. The error bounds
 * hold for IEEE doubles, with or without fused multiply-add. For the layers below logic only. */
#ifndef QELIM_ROOTS_ESTIMATE_H
#define QELIM_ROOTS_ESTIMATE_H

#include "common/roots/tower.h"

enum { MAX_ESTIMATES = 48 };

/* Above the absolute error of an operation that underflows. */
static const double TINY = 0x1p-1000;

/* The true number is within `error` of `value`. What is computed from an overflow has no certain sign. */
typedef struct {
    double value, error;
} Estimate;

/* SIGN_ZERO if it is not certain. */
static inline Sign estimate_sign(Estimate x) {
    return x.value > x.error ? SIGN_POSITIVE : x.value < -x.error ? SIGN_NEGATIVE : SIGN_ZERO;
}

/* A positive multiple of a polynomial in one variable. */
typedef struct {
    int length;
    Estimate at[MAX_ESTIMATES];
} Estimates;

/* estimate.c. Those that fill `out` return false if the polynomial does not suit doubles. */
/* SIGN_ZERO if doubles cannot tell. */
Sign sign_by_doubles(Point *point, const Poly *p);
/* p in its main variable, over the earlier coordinates. */
bool estimate_coefficients(Point *point, const Poly *p, Estimates *out);
bool estimate_integers(const fmpz_poly_t p, Estimates *out);
bool estimate_balls(const arb_poly_t p, Estimates *out);

/* by_doubles.c */
/* Like `isolate_ball_roots`. Success shows that the first and last coefficients are not zero. */
bool isolate_by_doubles(Point *point, Var var, const Estimates *p, RealVec *roots);
/* Narrows the interval of a root of `p` as far as doubles allow, which may be not at all. */
void narrow_by_doubles(Store *store, Real *real, const Estimates *p);

#endif
