/* Simpler polynomials for a coordinate. */
#include "common/poly/factor.h"
#include "common/roots/tower.h"

void real_specialise(Point *point, Real *real) {
    if (!real->general)
        return;
    const Poly *special = specialise(point, NULL, real->defining, real->var);
    if (poly_primitive(point->store, special) != real->defining)
        real_set_defining(point, real, special);
    real->general = false;
}

void real_make_minimal(Point *point, Real *real) {
    real_specialise(point, real);
    if (real->kind != REAL_PLAIN || real->minimal)
        return;
    Store *store = point->store;
    const Factors *factors = poly_factors(store, real_defining(point, real));
    fmpz_poly_struct *candidate = borrow_integer_poly(store);
    int found = 0;
    for (; found < factors->len - 1; found++) {
        poly_to_univariate(candidate, factors->at[found].base);
        if (nonzero_sign_at(store, candidate, real->lower) != nonzero_sign_at(store, candidate, real->upper))
            break;
    }
    give_back(store, candidate);
    if (factors->at[found].base != real->defining || factors->at[found].base->total_degree == 1)
        real_set_defining(point, real, factors->at[found].base);
    real->minimal = true;
}
