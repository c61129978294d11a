/* Gröbner bases over the rationals. They are found modulo primes and then proved (certify.h). Each function
 * declines, through the store, if a degree or a matrix grows beyond all reason. */
#ifndef QELIM_IDEAL_GROEBNER_H
#define QELIM_IDEAL_GROEBNER_H

#include "common/poly/poly.h"

/* The order is by degree and then reverse lexicographic in `first`, and the same in `second` to break ties.
 * So the polynomials without a variable of `first` are a basis of that elimination ideal. */
typedef struct {
    VarVec first, second;
    PolyVec polys; /* minimal and primitive, by ascending lead; just 1 for the whole ring */
} Basis;

/* `second` is made of the other variables of the generators. */
Basis groebner_basis(Store *store, const PolyVec *generators, const VarVec *first);
void basis_free(Store *store, Basis *basis);

static inline bool basis_is_trivial(const Basis *basis) {
    return basis->polys.len == 1 && poly_is_constant(basis->polys.at[0]);
}

/* A positive multiple of the normal form. `p` may have other variables. */
const Poly *basis_reduce(Store *store, const Basis *basis, const Poly *p);
/* The polynomials without a variable of `first`. */
PolyVec basis_eliminants(Store *store, const Basis *basis);

/* A basis over the field of rational functions in `second`. Where no lead vanishes, and every eliminant does,
 * `polys` is a Gröbner basis of the specialised ideal (Kapur, Sun and Wang 2010). */
typedef struct {
    PolyVec polys;
    PolyVec leads;   /* the leading coefficient of each, in `second` */
    PolyVec escapes; /* where none of these vanishes, nearby solutions are bounded; if `free` is empty */
    VarVec free;     /* a maximal set of variables of `first` that the ideal leaves independent */
} GenericBasis;

/* It is made of the polynomials that have a variable of `first`. */
GenericBasis basis_generic(Store *store, const Basis *basis);
void generic_basis_free(Store *store, GenericBasis *generic);

#endif
