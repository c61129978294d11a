/* Real algebraic sample points, as towers.
 *
 * A point gives values to the variables 0, 1, ..., dimension - 1, in that order, and grows and shrinks
 * like a stack. Each coordinate is rational, or a simple root of a polynomial over the earlier ones in
 * an isolating interval. Every answer here is exact. */
#ifndef QELIM_ROOTS_POINT_H
#define QELIM_ROOTS_POINT_H

#include "common/poly/poly.h"

typedef struct Point Point;

/* A value for variable k, meaningful over the first k coordinates of its point. Queries refine it. */
typedef struct Real Real;

/* The distinct real roots of a polynomial over a point, ascending. */
typedef struct {
    bool nullified; /* the polynomial vanishes identically there; no roots are listed */
    int len;
    Real **at;
} Roots;

/* A number that stands alone: root `index`, from 1, of an irreducible polynomial in variable 0. A
 * rational has a linear polynomial. */
typedef struct {
    const Poly *poly;
    int index;
} Algebraic;

Point *point_new(Store *store);
/* The same coordinates, without the cached roots and signs. */
Point *point_copy(Point *point);
void point_free(Point *point);
Store *point_store(const Point *point);
int point_dimension(const Point *point);

/* `value` is a root over the whole point; it is copied. */
void point_push(Point *point, Real *value);
void point_push_rational(Point *point, const fmpq_t value);
void point_push_int(Point *point, long value);
void point_push_algebraic(Point *point, Algebraic value);
/* Pushes the simplest dyadic rational strictly between two roots over the whole point. `lower` < `upper`,
 * and NULL stands for an infinity. */
void point_push_between(Point *point, Real *lower, Real *upper);
void point_pop(Point *point);
Real *point_coordinate(Point *point, Var var);

/* All of p's variables have values. Cached while they keep them. */
Sign point_sign(Point *point, const Poly *p);
/* The same without the cache, for a caller that keeps the sign itself. */
Sign point_sign_once(Point *point, const Poly *p);
/* The roots of p in its main variable k, over the first k coordinates; k <= dimension, and p is not
 * constant. They are cached, and valid until coordinate k - 1 is popped. */
const Roots *point_roots(Point *point, const Poly *p);
/* Compares two values of the same variable. */
Sign real_compare(Point *point, Real *a, Real *b);

/* The value if it is known to be rational, else NULL. Over a rational point, a pushed coordinate that is
 * rational is known to be. */
const fmpq *real_rational(const Real *value);
/* For drawing and for heuristics only. */
double real_approximate(Point *point, Real *value);
/* A nearby dyadic rational: within 2^-bits of the value, relatively. */
void real_round(Point *point, Real *value, slong bits, fmpq_t out);
/* The value by its minimal polynomial. Costly over a tall tower. */
Algebraic real_algebraic(Point *point, Real *value);

Algebraic algebraic_from_rational(Store *store, const fmpq_t value);
/* False if the number is irrational. */
bool algebraic_to_rational(fmpq_t out, Algebraic value);
/* `digits` significant digits, with an error below one unit of the last. */
const char *algebraic_decimal(Store *store, Algebraic value, int digits);

#endif
