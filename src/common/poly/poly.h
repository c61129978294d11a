/* Polynomials with integer coefficients: immutable and interned, so equal ones are the same pointer.
 * They live as long as their store. Each is kept in a FLINT context of just its own variables. */
#ifndef QELIM_POLY_POLY_H
#define QELIM_POLY_POLY_H

#include "common/base/vec.h"
#include "common/poly/flint.h"
#include "common/poly/sign.h"

/* An operation whose result would pass this degree in a variable fails with STATUS_LIMIT. */
enum { MAX_DEGREE = 1 << 24 };

typedef struct Poly {
    int id; /* in order of creation: sort and hash by this, never by address */
    int var_count;
    const Var *vars;    /* descending; the first is the main variable */
    const int *degrees; /* in each of `vars` */
    int term_count;
    int total_degree;
    int bits; /* of the largest coefficient */
    /* Terms stand in descending lexicographic order. Term t has the coefficient raw->coeffs + t and the
     * exponent exponents[t * var_count + i] in vars[i]. */
    const int *exponents;
    fmpz_mpoly_t raw;
    struct PolyCache *cache;
} Poly;

typedef VEC(const Poly *) PolyVec;

const Poly *poly_int(Store *store, long value);
const Poly *poly_fmpz(Store *store, const fmpz_t value);
const Poly *poly_var(Store *store, Var var);
const Poly *poly_from_univariate(Store *store, const fmpz_poly_t coefficients, Var var);
/* `p` has at most one variable. */
void poly_to_univariate(fmpz_poly_t out, const Poly *p);

const Poly *poly_neg(Store *store, const Poly *p);
const Poly *poly_add(Store *store, const Poly *p, const Poly *q);
const Poly *poly_sub(Store *store, const Poly *p, const Poly *q);
/* In time near linear in the total size, unlike repeated `poly_add`. */
const Poly *poly_sum(Store *store, const Poly *const *terms, int count);
const Poly *poly_mul(Store *store, const Poly *p, const Poly *q);
const Poly *poly_scale(Store *store, const Poly *p, long factor);
const Poly *poly_pow(Store *store, const Poly *p, int exponent);
/* p / q, or NULL if q does not divide p. */
const Poly *poly_divide(Store *store, const Poly *p, const Poly *q);
const Poly *poly_gcd(Store *store, const Poly *p, const Poly *q);
/* p divided by the gcd of its coefficients and by its leading sign. */
const Poly *poly_primitive(Store *store, const Poly *p);

static inline bool poly_is_zero(const Poly *p) {
    return p->term_count == 0;
}
static inline bool poly_is_one(const Poly *p) {
    return p->var_count == 0 && p->term_count == 1 && fmpz_is_one(p->raw->coeffs);
}
static inline bool poly_is_constant(const Poly *p) {
    return p->var_count == 0;
}
/* The highest variable, or NO_VAR. */
static inline Var poly_main_var(const Poly *p) {
    return p->var_count ? p->vars[0] : NO_VAR;
}
/* The sign of the first term; for a constant, its sign. */
static inline Sign poly_leading_sign(const Poly *p) {
    return p->term_count ? sign_of(fmpz_sgn(p->raw->coeffs)) : SIGN_ZERO;
}
/* 0 if `var` does not occur. */
int poly_degree(const Poly *p, Var var);
/* A total order that depends on the polynomials alone, simpler ones first. */
int poly_compare(const Poly *p, const Poly *q);

/* The coefficients of var^0 up to var^degree. Cached: do not free. */
const Poly *const *poly_coefficients(Store *store, const Poly *p, Var var);
const Poly *poly_leading_coefficient(Store *store, const Poly *p, Var var);
const Poly *poly_from_coefficients(Store *store, const Poly *const *coefficients, int count, Var var);
/* p without its leading term in `var`. */
const Poly *poly_reductum(Store *store, const Poly *p, Var var);
const Poly *poly_derivative(Store *store, const Poly *p, Var var);
/* denominator^d * p(numerator / denominator), with d the degree of p in `var`. */
const Poly *poly_substitute(Store *store, const Poly *p, Var var, const Poly *numerator,
                            const Poly *denominator);
/* A positive multiple of p at var = value. */
const Poly *poly_evaluate(Store *store, const Poly *p, Var var, const fmpq_t value);
/* With c the leading coefficient of q in `var` and k = max(deg p - deg q + 1, 0):
 * c^k * p = quotient * q + remainder. */
const Poly *poly_pseudo_remainder(Store *store, const Poly *p, const Poly *q, Var var);

/* Copies `p`, which may be another store's, with each variable v replaced by rename[v]. The renaming is
 * one to one on p's variables; NULL keeps them. */
const Poly *poly_import(Store *store, const Poly *p, const Var *rename);
/* Infix text for messages, with the store's names. */
const char *poly_text(Store *store, const Poly *p);

/* Appends `p` unless it is there; true if it was new. */
bool polys_add(Store *store, PolyVec *polys, const Poly *p);
bool polys_contain(const PolyVec *polys, const Poly *p);
/* Sorts by `poly_compare` and drops repetitions. */
void polys_sort(PolyVec *polys);

#endif
