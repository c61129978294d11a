/* The subresultants of resultant.h. Ducos' algorithm gives the whole chain and gains from sparsity; the
 * modular method gives one member at a cost that is known beforehand. */
#include "common/poly/intern.h"
#include "common/resultant/ducos.h"
#include "common/resultant/modular.h"
#include "common/resultant/resultant.h"

#include <assert.h>
#include <math.h>

typedef struct {
    const Poly *p, *q;
    Var var;
    double modular_ticks;               /* for all that has been asked */
    double refused_ticks;               /* the largest budget that was too small for the sequence */
    const Poly **members, **principals; /* NULL where unknown */
} SubresultantChain;

static SubresultantChain *chain_of(Store *store, const Poly *p, const Poly *q, Var var) {
    Map *known = &poly_table(store)->subresultants;
    int64_t key = (int64_t)p->id << 32 | q->id;
    SubresultantChain *chain = map_get(known, key, var);
    if (!chain) {
        int count = poly_degree(q, var);
        chain = store_alloc(store, sizeof *chain + 2 * (size_t)count * sizeof(const Poly *));
        const Poly **members = (const Poly **)(chain + 1);
        *chain = (SubresultantChain){
            .p = p, .q = q, .var = var, .members = members, .principals = members + count};
        map_put(store, known, key, var, chain);
    }
    return chain;
}

static void by_sequence(Store *store, void *data) {
    SubresultantChain *chain = data;
    subresultant_sequence(store, chain->p, chain->q, chain->var, chain->members);
    for (int j = poly_degree(chain->q, chain->var) - 1; j >= 0; j--)
        if (!chain->members[j])
            chain->members[j] = poly_int(store, 0);
}

/* The sequence first gets a third of what the modular method would have cost so far, if that has doubled
 * since its last attempt. */
static void compute(Store *store, SubresultantChain *chain, int j, bool principal) {
    Minors minors = {chain->p, chain->q, chain->var, j, principal};
    double cost = poly_degree(chain->q, chain->var) > 2 ? modular_minors_cost(store, minors) : INFINITY;
    if (isinf(cost)) {
        by_sequence(store, chain);
        return;
    }
    double budget = fmin(50000 + (chain->modular_ticks + cost) / 3, 1e15);
    if (budget > 2 * chain->refused_ticks) {
        if (store_try(store, (Ticks)budget, by_sequence, chain))
            return;
        chain->refused_ticks = budget;
    }
    /* An attempt that ran out may have got this far. */
    if (!chain->members[j])
        (principal ? chain->principals : chain->members)[j] = modular_minors(store, minors);
    chain->modular_ticks += cost;
}

const Poly *poly_subresultant(Store *store, const Poly *p, const Poly *q, Var var, int j) {
    assert(j >= 0 && j < poly_degree(q, var) && poly_degree(q, var) <= poly_degree(p, var));
    SubresultantChain *chain = chain_of(store, p, q, var);
    if (!chain->members[j] && j == 0)
        return poly_resultant(store, p, q, var);
    if (!chain->members[j])
        compute(store, chain, j, false);
    return chain->members[j];
}

const Poly *poly_principal_subresultant(Store *store, const Poly *p, const Poly *q, Var var, int j) {
    if (j == 0)
        return poly_resultant(store, p, q, var);
    SubresultantChain *chain = chain_of(store, p, q, var);
    if (!chain->members[j] && !chain->principals[j])
        compute(store, chain, j, true);
    const Poly *s = chain->members[j];
    if (!s)
        return chain->principals[j];
    return poly_degree(s, var) == j ? poly_leading_coefficient(store, s, var) : poly_int(store, 0);
}
