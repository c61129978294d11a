#include "common/resultant/resultant.h"

#include "common/poly/intern.h"
#include "common/resultant/ducos.h"
#include "common/resultant/modular.h"

#include <assert.h>
#include <math.h>

static int64_t pair_key(const Poly *p, const Poly *q) {
    return (int64_t)p->id << 32 | q->id;
}

void resultants_inherit(Store *store, const Store *elder) {
    poly_table(store)->elder = elder->polys;
}

/* The resultant of p and q, or without q the discriminant of p, if this store or its elder knows it. */
static const Poly *look_up(Store *store, const Poly *p, const Poly *q, Var var) {
    PolyTable *table = poly_table(store);
    Map *known = q ? &table->resultants : &table->discriminants;
    int64_t key = q ? pair_key(p, q) : p->id;
    const Poly *result = map_get(known, key, var);
    const PolyTable *elder = table->elder;
    if (result || !elder)
        return result;
    spend(store, 100 + 10 * (Ticks)(p->term_count + (q ? q->term_count : 0)));
    const Poly *first = poly_find(elder, p);
    const Poly *second = q ? poly_find(elder, q) : NULL;
    if (first && second)
        result = map_get(&elder->resultants, pair_key(first, second), var);
    else if (first && !q)
        result = map_get(&elder->discriminants, first->id, var);
    if (result) {
        result = poly_import_factored(store, result);
        map_put(store, known, key, var, result);
    }
    return result;
}

typedef struct {
    const Poly *p, *q;
    Var var;
    const Poly *resultant;
} ResultantRequest;

static void by_sequence(Store *store, void *data) {
    ResultantRequest *r = data;
    r->resultant = subresultant_sequence(store, r->p, r->q, r->var, NULL);
}

/* Whether the remainders will be dense: the sequence is long, for the few variables that it has. */
static bool fills_in(const Poly *p, const Poly *q, int length, double modular_cost) {
    int vars = FLINT_MAX(p->var_count, q->var_count);
    if (vars <= 2 && length >= 4 && modular_cost < 1e8)
        return true;
    return vars <= 3 && length >= 6 && FLINT_MIN(p->term_count, q->term_count) > 4 * length;
}

/* The modular method's cost is known beforehand, while the sequence gains unpredictably from sparsity. So
 * the sequence gets a fraction of that cost first. deg p >= deg q. */
static const Poly *compute_resultant(Store *store, const Poly *p, const Poly *q, Var var) {
    int m = poly_degree(p, var);
    int n = poly_degree(q, var);
    if (n == 0)
        return poly_pow(store, q, m);
    store->stats.counts[COUNT_RESULTANTS]++;
    if (n == 1) {
        const Poly *const *c = poly_coefficients(store, q, var);
        return poly_substitute(store, p, var, c[0], poly_neg(store, c[1]));
    }
    ResultantRequest request = {p, q, var, NULL};
    Minors whole = {p, q, var, .index = 0};
    double cost = modular_minors_cost(store, whole);
    if (isinf(cost))
        by_sequence(store, &request);
    else if (fills_in(p, q, n, cost) ||
             !store_try(store, (Ticks)fmin(20000 + cost / 3, 1e15), by_sequence, &request))
        return modular_minors(store, whole);
    return request.resultant;
}

const Poly *poly_resultant(Store *store, const Poly *p, const Poly *q, Var var) {
    const Poly *result = look_up(store, p, q, var);
    if (result)
        return result;
    int m = poly_degree(p, var);
    int n = poly_degree(q, var);
    if (m < n || (m == n && p->id > q->id))
        result = poly_scale(store, poly_resultant(store, q, p, var), m & n & 1 ? -1 : 1);
    else
        result = compute_resultant(store, p, q, var);
    map_put(store, &poly_table(store)->resultants, pair_key(p, q), var, result);
    return result;
}

const Poly *poly_known_resultant(Store *store, const Poly *p, const Poly *q, Var var) {
    const Poly *one_way = look_up(store, p, q, var);
    return one_way && one_way->cache->factors ? one_way : look_up(store, q, p, var);
}

const Poly *poly_known_discriminant(Store *store, const Poly *p, Var var) {
    return look_up(store, p, NULL, var);
}

const Poly *poly_discriminant(Store *store, const Poly *p, Var var) {
    int degree = poly_degree(p, var);
    assert(degree >= 1);
    if (degree == 1)
        return poly_int(store, 1);
    const Poly *result = look_up(store, p, NULL, var);
    if (result)
        return result;
    const Poly *const *c = poly_coefficients(store, p, var);
    if (degree == 2) {
        const Poly *product = poly_scale(store, poly_mul(store, c[0], c[2]), 4);
        result = poly_sub(store, poly_mul(store, c[1], c[1]), product);
    } else {
        const Poly *resultant = poly_resultant(store, p, poly_derivative(store, p, var), var);
        result = poly_divide(store, resultant, degree & 2 ? poly_neg(store, c[degree]) : c[degree]);
    }
    map_put(store, &poly_table(store)->discriminants, p->id, var, result);
    return result;
}
