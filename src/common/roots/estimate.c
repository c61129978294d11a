/* Values of polynomials in doubles. */
#include "common/roots/estimate.h"

#include "common/poly/intern.h"

#include <float.h>
#include <math.h>

/* A coordinate gets this accuracy at least, which doubles can mostly certify by themselves. */
enum { LEAST_BITS = 32, MAX_RANGE = 900 };

static void approximate_floor(Point *point, Floor *floor) {
    Real *real = floor->value;
    real_refine(point, real, LEAST_BITS);
    point->store->ticks += 60;
    bool zero = arf_is_zero(real->lower);
    floor->accuracy =
        real->kind == REAL_RATIONAL ? DBL_MANT_DIG : (int)FLINT_MIN(real->accuracy, DBL_MANT_DIG);
    floor->magnitude =
        zero ? 1 : (int)FLINT_MIN(labs(arf_abs_bound_lt_2exp_si(real->lower)) + 2, MAX_RANGE + 1);
    double x = arf_get_d(real->lower, ARF_RND_NEAR);
    floor->error = ldexp(1, -floor->accuracy) + 0x1p-53;
    floor->powers[0] = 1;
    for (int e = 1; e < CACHED_POWERS; e++)
        floor->powers[e] = floor->powers[e - 1] * x;
}

static double power_of(const Floor *floor, int exponent) {
    double power = 1;
    for (; exponent >= CACHED_POWERS; exponent -= CACHED_POWERS - 1)
        power *= floor->powers[CACHED_POWERS - 1];
    return power * floor->powers[exponent];
}

/* The error of a sum of p's terms in the variables from position `first`, relative to the sum of their
 * sizes: twice the bound of first order. Zero if a term might overflow or underflow, or p is wide. */
static double relative_error(Point *point, const Poly *p, int first) {
    if (poly_is_wide(p))
        return 0;
    int64_t range = p->bits;
    double error = (2.0 * p->total_degree + p->var_count + p->term_count + 2) * 0x1p-53;
    for (int i = first; i < p->var_count && range <= MAX_RANGE; i++) {
        Floor *floor = point->floors.at[p->vars[i]];
        if (!floor->magnitude || (floor->accuracy < DBL_MANT_DIG && floor->accuracy < floor->value->accuracy))
            approximate_floor(point, floor);
        range += (int64_t)floor->magnitude * p->degrees[i];
        error += floor->error * p->degrees[i];
    }
    if (range > MAX_RANGE)
        return 0;
    if (p->bits > FLINT_BITS - 2 && !p->cache->approximations) {
        double *numbers = store_array(point->store, double, p->term_count);
        for (int t = 0; t < p->term_count; t++)
            numbers[t] = fmpz_get_d(p->raw->coeffs + t);
        p->cache->approximations = numbers;
    }
    spend(point->store, 20 + (Ticks)p->term_count * (1 + p->var_count));
    return 2 * error;
}

static inline double term_value(const Point *point, const Poly *p, int t, int first) {
    const int *row = &p->rows[t * p->var_count];
    double term = p->cache->approximations ? p->cache->approximations[t] : (double)p->raw->coeffs[t];
    for (int i = first; i < p->var_count; i++)
        term *= power_of(point->floors.at[p->vars[i]], row[i]);
    return term;
}

Sign sign_by_doubles(Point *point, const Poly *p) {
    double error = relative_error(point, p, 0);
    if (error == 0)
        return SIGN_ZERO;
    double sum = 0;
    double size = 0;
    for (int t = 0; t < p->term_count; t++) {
        double term = term_value(point, p, t, 0);
        sum += term;
        size += fabs(term);
    }
    return estimate_sign((Estimate){sum, size * error});
}

bool estimate_coefficients(Point *point, const Poly *p, Estimates *out) {
    double error = p->degrees[0] < MAX_ESTIMATES ? relative_error(point, p, 1) : 0;
    if (error == 0)
        return false;
    out->length = p->degrees[0] + 1;
    for (int e = 0; e < out->length; e++)
        out->at[e] = (Estimate){0, 0};
    for (int t = 0; t < p->term_count; t++) {
        Estimate *coefficient = &out->at[poly_exponent(p, t, 0)];
        double term = term_value(point, p, t, 1);
        coefficient->value += term;
        coefficient->error += fabs(term) * error;
    }
    return true;
}

bool estimate_integers(const fmpz_poly_t p, Estimates *out) {
    if (p->length > MAX_ESTIMATES)
        return false;
    out->length = (int)p->length;
    slong scale = labs(fmpz_poly_max_bits(p));
    for (int e = 0; e < out->length; e++) {
        double value = (double)p->coeffs[e];
        if (scale > FLINT_BITS - 2) {
            slong exponent;
            value = fmpz_get_d_2exp(&exponent, p->coeffs + e);
            value = ldexp(value, (int)FLINT_MAX(exponent - scale, -2000));
        }
        out->at[e] = (Estimate){value, fabs(value) * 0x1p-51 + TINY};
    }
    return true;
}

bool estimate_balls(const arb_poly_t p, Estimates *out) {
    if (p->length > MAX_ESTIMATES)
        return false;
    out->length = (int)p->length;
    for (int e = 0; e < out->length; e++) {
        double value = arf_get_d(arb_midref(p->coeffs + e), ARF_RND_NEAR);
        /* mag_get_d gives an upper bound. */
        out->at[e] =
            (Estimate){value, 2 * mag_get_d(arb_radref(p->coeffs + e)) + fabs(value) * 0x1p-52 + TINY};
        if (!isfinite(fabs(value) + out->at[e].error))
            return false;
    }
    return true;
}
