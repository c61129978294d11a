#include "common/ideal/pairs.h"

/* Whether a chain through the new polynomial, with smaller lcms, replaces the pair. */
static bool is_bridged(const Ring *ring, CriticalPair pair, Monomial lead, const Monomial *lcms) {
    return monomial_divides(ring, lead, pair.lcm) && lcms[pair.first] != pair.lcm &&
           lcms[pair.second] != pair.lcm;
}

void pairs_update(PairVec *pairs, Ring *ring, const SparseVec *polys, int first) {
    Store *store = ring->store;
    int last = polys->len - 1;
    Monomial lead = polys->at[last]->monomials[0];
    spend(store, 100 + 4 * (Ticks)pairs->len + (Ticks)(last - first) * (60 + 4 * ring->width));
    Monomial *lcms = store_array(store, Monomial, last);
    for (int i = first; i < last; i++)
        lcms[i] = monomial_lcm(ring, polys->at[i]->monomials[0], lead);
    int kept = 0;
    vec_each (pair, pairs)
        if (!is_bridged(ring, *pair, lead, lcms))
            pairs->at[kept++] = *pair;
    pairs->len = kept;

    /* One pair for each minimal lcm, and none if any pair with that lcm has coprime leads. */
    for (int i = first; i < last; i++) {
        bool needed = true;
        int j = first;
        for (; j < last && needed; j++)
            if (lcms[j] != lcms[i])
                needed = !monomial_divides(ring, lcms[j], lcms[i]);
            else
                needed = j >= i &&
                         monomial_degree(ring, lcms[j]) <
                             monomial_degree(ring, lead) + monomial_degree(ring, polys->at[j]->monomials[0]);
        spend(store, 3 * (Ticks)(j - first));
        if (needed)
            vec_push(store, pairs, (CriticalPair){i, last, lcms[i]});
    }
    store_release(store, lcms);
}
