#include "cad/local/needs.h"

#include "common/poly/factor.h"

void needs_add(Store *store, NeedVec *needs, const Poly *p, NeedKind kind) {
    vec_each (factor, poly_factors(store, p))
        vec_push(store, needs, (Need){factor->base, kind});
}

static int compare_needs(const void *a, const void *b) {
    const Need *x = a;
    const Need *y = b;
    if (x->poly == y->poly)
        return (int)y->kind - (int)x->kind;
    int order = x->poly->vars[0] - y->poly->vars[0];
    return order ? order : x->poly->id - y->poly->id;
}

void needs_tidy(Store *store, NeedVec *needs) {
    spend(store, 50 * (Ticks)needs->len);
    vec_sort(needs, compare_needs);
    int distinct = 0;
    for (int i = 0; i < needs->len; i++)
        if (i == 0 || needs->at[i].poly != needs->at[distinct - 1].poly)
            needs->at[distinct++] = needs->at[i];
    needs->len = distinct;
}
