/* Arithmetic, interpolation and bounds for the methods that work modulo word primes. For the algebra layer
 * only. */
#ifndef QELIM_ALGEBRA_RESIDUES_H
#define QELIM_ALGEBRA_RESIDUES_H

#include "common/algebra/table.h"

enum { MAX_AXES = 6, PRIME_BITS = 61 };
static const double MAX_TABLE_WORDS = 3e7;

/* Residues in Montgomery's form, for an odd prime below 2^62. */
typedef struct {
    ulong prime, minus_inverse, one, square;
} Field;

static inline ulong reduce(const Field *f, __uint128_t wide) {
    ulong low = (ulong)wide * f->minus_inverse;
    ulong value = (ulong)((wide + (__uint128_t)low * f->prime) >> 64);
    return value >= f->prime ? value - f->prime : value;
}

static inline ulong times(const Field *f, ulong a, ulong b) {
    return reduce(f, (__uint128_t)a * b);
}

static inline ulong plus(const Field *f, ulong a, ulong b) {
    return a + b >= f->prime ? a + b - f->prime : a + b;
}

static inline ulong minus(const Field *f, ulong a, ulong b) {
    return a >= b ? a - b : a + f->prime - b;
}

/* `a` is not zero. */
static inline ulong inverse(const Field *f, ulong a) {
    ulong plain;
    n_gcdinv(&plain, reduce(f, a), f->prime);
    return times(f, plain, f->square);
}

static inline Field field_of(ulong prime) {
    ulong x = prime;
    for (int i = 0; i < 6; i++)
        x *= 2 - prime * x;
    ulong one = (0 - prime) % prime;
    return (Field){prime, 0 - x, one, (ulong)((__uint128_t)one * one % prime)};
}

/* Defined and explained in modular.c. */
const ulong *first_primes(Store *store, int count);
int joint_degree(const Poly *p, Var x, Var y);
double row_bits(Store *store, const Poly *p, Var var);
void invert_factorials(const Field *f, ulong *out, int most_points);
void interpolate_rows(Field field, const ulong *inverse_factorials, ulong *rows, size_t count, size_t width);
/* sizes[k] is the size of a table over the frame's variables from k on. */
const Poly *recombine(Store *store, const Frame *frame, const size_t *sizes, int primes, const ulong *images);

#endif
