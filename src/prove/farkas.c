#include "prove/farkas.h"

#include "common/base/map.h"
#include "common/linear/simplex.h"

/* Premise i gives the reason 2i for its lower bound, and an equation 2i + 1 for its upper one. */
static bool add_bounds(Store *store, Simplex *simplex, Map *unknowns, Premise premise, int i) {
    const Poly *p = premise.poly;
    IntVec columns = {0};
    for (int k = 0; k < p->var_count; k++) {
        Column *own = map_get(unknowns, p->vars[k], 0);
        if (!own) {
            own = store_array(store, Column, 1);
            *own = simplex_add_unknown(simplex);
            map_put(store, unknowns, p->vars[k], 0, own);
        }
        vec_push(store, &columns, *own);
    }
    Column sum = simplex_add_sum(simplex, columns.at, p->raw->coeffs, columns.len);
    fmpq *value = fmpq_in(store);
    if (p->term_count > p->var_count)
        fmpz_neg(fmpq_numref(value), p->raw->coeffs + p->var_count);
    bool holds =
        simplex_bound(simplex, sum, SIDE_LOWER, value, premise.relation == REL_GT, 2 * i) &&
        (premise.relation != REL_EQ || simplex_bound(simplex, sum, SIDE_UPPER, value, false, 2 * i + 1));
    store_release(store, value);
    vec_free(store, &columns);
    return holds;
}

static Refutation identity_of(Store *store, const PremiseVec *premises, FarkasProof proof) {
    enum { LENGTH_OF_A_TERM = 20 };
    Certificate *identity = store_array(store, Certificate, 1);
    const Poly *sum = poly_int(store, 0);
    vec_each (culprit, &proof) {
        Premise premise = premises->at[culprit->reason / 2];
        const Poly *weight =
            poly_scale(store, poly_fmpz(store, culprit->multiplier), culprit->reason % 2 ? -1 : 1);
        sum = poly_add(store, sum, poly_mul(store, weight, premise.poly));
        if (premise.relation != REL_EQ) {
            identity_add(store, identity, weight, premise.poly, NULL);
            continue;
        }
        fmpq *value = fmpq_in(store);
        fmpz_set(fmpq_numref(value), weight->raw->coeffs);
        vec_push(store, &identity->multiples, (Multiple){value, poly_int(store, 1), premise.poly});
    }
    if (!poly_is_zero(sum))
        identity_add(store, identity, sum, NULL, NULL);
    return (Refutation){identity, (int64_t)LENGTH_OF_A_TERM * proof.len};
}

Refutation refute_linearly(Store *store, const PremiseVec *premises) {
    Simplex *simplex = simplex_new(store);
    Map unknowns = {0};
    bool holds = true;
    for (int i = 0; i < premises->len && holds; i++) {
        Premise premise = premises->at[i];
        if (premise.poly->total_degree != 1 || premise.relation == REL_NE)
            continue;
        holds = add_bounds(store, simplex, &unknowns, premise, i);
    }
    Refutation found = {NULL, 0};
    if (!holds || !simplex_check(simplex))
        found = identity_of(store, premises, simplex_certificate(simplex));
    map_free_with_values(store, &unknowns);
    store_release(store, simplex);
    return found;
}
