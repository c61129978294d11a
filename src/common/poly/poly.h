/* Polynomials with integer coefficients: immutable and interned, so equal ones are the same pointer.
 * They live as long as their store. Each is kept in a FLINT context of just its own variables. */
#ifndef QELIM_POLY_POLY_H
#define QELIM_POLY_POLY_H

#include "common/base/vec.h"
#include "common/poly/flint.h"
#include "common/poly/sign.h"

/* An operation whose result would pass this degree in a variable fails with STATUS_LIMIT. */
enum { MAX_DEGREE = 1 << 24 };

/* A polynomial in more variables than this is wide, and stores only the powers that occur. */
enum { MOST_NARROW_VARS = 48 };

typedef struct {
    Var var;
    int exponent;
} Power;

typedef struct Poly {
    int id; /* in order of creation: sort and hash by this, never by address */
    int var_count;
    const Var *vars;    /* descending; the first is the main variable */
    const int *degrees; /* in each of `vars` */
    int term_count;
    int total_degree;
    int bits; /* of the largest coefficient */
    /* Terms stand in descending lexicographic order, and term t has the coefficient raw->coeffs + t. Read
     * exponents with `poly_exponent` or `term_each`, and give FLINT a `draft_view`. */
    const int *rows;     /* unless wide: `var_count` exponents for each term */
    const int *starts;   /* if wide: term t has the powers from starts[t] to before starts[t + 1] */
    const Power *powers; /* by descending variable within a term */
    fmpz_mpoly_t raw;
    struct PolyCache *cache;
} Poly;

typedef VEC(const Poly *) PolyVec;

static inline bool poly_is_wide(const Poly *p) {
    return p->var_count > MOST_NARROW_VARS;
}

/* The exponent of p->vars[position] in term t. */
static inline int poly_exponent(const Poly *p, int t, int position) {
    if (!poly_is_wide(p))
        return p->rows[t * p->var_count + position];
    for (int k = p->starts[t]; k < p->starts[t + 1]; k++)
        if (p->powers[k].var == p->vars[position])
            return p->powers[k].exponent;
    return 0;
}

typedef struct {
    Var var;
    int exponent; /* 0 after the last power */
    int next;
} PowerCursor;

static inline PowerCursor poly_next_power(const Poly *p, int t, int from) {
    if (poly_is_wide(p) && from < p->starts[t + 1] - p->starts[t])
        return (PowerCursor){p->powers[p->starts[t] + from].var, p->powers[p->starts[t] + from].exponent,
                             from + 1};
    for (int i = from; !poly_is_wide(p) && i < p->var_count; i++)
        if (p->rows[t * p->var_count + i])
            return (PowerCursor){p->vars[i], p->rows[t * p->var_count + i], i + 1};
    return (PowerCursor){NO_VAR, 0, 0};
}

/* Sets `power.var` and `power.exponent` for each variable of term t, from the highest down. */
#define term_each(power, p, t)                                                                               \
    for (PowerCursor power = poly_next_power((p), (t), 0); power.exponent;                                   \
         power = poly_next_power((p), (t), power.next))

static inline int poly_term_degree(const Poly *p, int t) {
    int degree = 0;
    term_each (power, p, t)
        degree += power.exponent;
    return degree;
}

/* The degree of term t in these variables alone. */
static inline int poly_term_degree_in(const Poly *p, int t, const VarVec *vars) {
    int degree = 0;
    term_each (power, p, t)
        degree += vars_find(vars, power.var) >= 0 ? power.exponent : 0;
    return degree;
}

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
/* The position of `var` in `p->vars`, or -1. */
int poly_var_position(const Poly *p, Var var);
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
/* `p` with x for y and y for x. */
const Poly *poly_exchange(Store *store, const Poly *p, Var x, Var y);
/* Infix text for messages, with the store's names. */
const char *poly_text(Store *store, const Poly *p);

/* Appends `p` unless it is there; true if it was new. */
bool polys_add(Store *store, PolyVec *polys, const Poly *p);
bool polys_contain(const PolyVec *polys, const Poly *p);
/* Sorts by `poly_compare` and drops repetitions. */
void polys_sort(PolyVec *polys);

#endif
