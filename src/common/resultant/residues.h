/* Arithmetic and interpolation modulo word primes. For the layers below logic only. */
#ifndef QELIM_RESULTANT_RESIDUES_H
#define QELIM_RESULTANT_RESIDUES_H

#include "common/poly/intern.h"

/* The primes lie just above 2^PRIME_BITS, which is the size that FLINT's Chinese remaindering asks for. */
enum { PRIME_BITS = 62 };

/* Residues in Montgomery's form, for an odd prime below 2^63. */
typedef struct {
    ulong prime, minus_inverse, one, square;
} Field;

/* `wide` is at most twice the square of the prime. */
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

/* Valid until more are asked for. */
const ulong *first_primes(Store *store, int count);
/* 1 / k! for each k below `most_points`. */
void invert_factorials(const Field *f, ulong *out, int most_points);
/* From `count` rows of values at 0, 1, 2, ... to rows of coefficients. */
void interpolate_rows(Field field, const ulong *inverse_factorials, ulong *rows, size_t count, size_t width);

/* The polynomial `coefficients` times the fraction. */
typedef struct {
    const ulong *coefficients;
    ulong numerator, denominator;
} Scaled;

/* The subresultant S_j for the formal degrees m and n, which exceed j. Destroys a and b. */
Scaled subresultant_image(Field field, ulong *a, int m, ulong *b, int n, int j);

#endif
