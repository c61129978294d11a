/* The working form of polynomials in this folder: interned monomials under a block order, and lists of terms.
 *
 * The order is by degree and then reverse lexicographic in the first `split` variables, and the same in the
 * others to break ties. One more variable, the last, homogenises. It counts for divisibility and degree but
 * not for the order, which is therefore a monomial order on the homogeneous polynomials too. */
#ifndef QELIM_IDEAL_RING_H
#define QELIM_IDEAL_RING_H

#include "common/poly/poly.h"

/* Beyond this total degree the methods decline. */
enum { MAX_MONOMIAL_DEGREE = 2000 };

typedef int Monomial;
typedef uint16_t Exponent;

typedef struct {
    uint64_t hash; /* additive */
    uint64_t mask; /* a divisor's is a subset */
    int degree;
    int mark; /* for one user at a time, who leaves it zero */
} MonomialFacts;

typedef struct {
    Store *store;
    VarVec vars;
    int split;
    int width; /* vars.len + 1 */
    VEC(MonomialFacts) facts;
    Exponent *exponents; /* `width` for each monomial, and a spare row in which the next is made */
    int *slots;          /* open addressing; a monomial plus one */
    size_t slot_count;
} Ring;

Ring *ring_new(Store *store, const VarVec *first, const VarVec *second);
void ring_free(Ring *ring);

/* Valid until the next monomial is made. */
static inline const Exponent *monomial_exponents(const Ring *ring, Monomial m) {
    return ring->exponents + (size_t)m * (size_t)ring->width;
}
static inline int monomial_degree(const Ring *ring, Monomial m) {
    return ring->facts.at[m].degree;
}
static inline bool monomial_divides(const Ring *ring, Monomial a, Monomial b) {
    if (ring->facts.at[a].mask & ~ring->facts.at[b].mask)
        return false;
    const Exponent *x = monomial_exponents(ring, a), *y = monomial_exponents(ring, b);
    for (int i = 0; i < ring->width; i++)
        if (x[i] > y[i])
            return false;
    return true;
}

enum { MONOMIAL_ONE = 0 };
Monomial monomial_of_var(Ring *ring, int position);
Monomial monomial_product(Ring *ring, Monomial a, Monomial b);
Monomial monomial_quotient(Ring *ring, Monomial a, Monomial divisor);
Monomial monomial_lcm(Ring *ring, Monomial a, Monomial b);
/* The part in the first `count` variables. */
Monomial monomial_head(Ring *ring, Monomial m, int count);
int monomial_compare(const Ring *ring, Monomial a, Monomial b);
void monomials_sort_down(const Ring *ring, Monomial *monomials, int count);

/* Terms in descending order. Released with `store_release`. The coefficients are GMP's, which unlike FLINT's
 * leave no cache behind in a worker thread. */
typedef struct {
    int len;
    Monomial *monomials;
    __mpz_struct coefficients[];
} Sparse;

typedef VEC(Sparse *) SparseVec;

Sparse *sparse_new(Store *store, int len);
/* All of p's variables are the ring's. */
Sparse *sparse_of(Ring *ring, const Poly *p, bool homogenise);
/* With 1 for the homogenising variable. */
const Poly *sparse_poly(const Ring *ring, const Sparse *s);
void sparses_free(Store *store, SparseVec *list);

#endif
