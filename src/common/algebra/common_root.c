#include "common/algebra/common_root.h"

#include "common/algebra/factor.h"
#include "common/algebra/resultant.h"
#include "common/algebra/tower.h"

/* Enough for what is cached or small; a large resultant is not worth computing for this. */
enum { SYMBOLIC_TICKS = 300000 };

typedef struct {
    const Poly *p, *q; /* deg p >= deg q */
    const Factors *resultant;
    const Poly *first_subresultant;
} Pair;

static void find_resultant(Store *store, void *data) {
    Pair *pair = data;
    pair->resultant = poly_factors(store, poly_resultant(store, pair->p, pair->q, pair->p->vars[0]));
}

static void find_subresultant(Store *store, void *data) {
    Pair *pair = data;
    pair->first_subresultant = poly_principal_subresultant(store, pair->p, pair->q, pair->p->vars[0], 1);
}

static bool may_vanish(Point *point, Real *top, const Poly *p) {
    arb_ptr value = arb_in(point->store);
    evaluate_ball(point, top, p, value, 100 + p->bits);
    bool possible = arb_contains_zero(value);
    store_release(point->store, value);
    return possible;
}

static bool product_vanishes(Point *point, const Factors *factors) {
    vec_each (factor, factors)
        if (point_coordinate(point, factor->base->vars[0])->source == factor->base)
            return true;
    vec_each (factor, factors)
        if (point_sign_by_resultants(point, factor->base) == SIGN_ZERO)
            return true;
    return factors->sign == SIGN_ZERO;
}

static bool keeps_degree(Point *point, const Poly *p) {
    return point_sign_by_resultants(point, poly_leading_coefficient(point->store, p, p->vars[0])) !=
           SIGN_ZERO;
}

/* True only if f and g have a common real root over the point. A common root is real if f has no other
 * kind, or if it is the only one. */
static bool share_a_real_root(Point *point, const Poly *f, const Poly *g) {
    Pair pair = f->degrees[0] >= g->degrees[0] ? (Pair){.p = f, .q = g} : (Pair){.p = g, .q = f};
    if (!keeps_degree(point, f) || !store_try(point->store, SYMBOLIC_TICKS, find_resultant, &pair) ||
        !product_vanishes(point, pair.resultant))
        return false;
    if (g->degrees[0] == 1 || point_roots(point, f)->len >= f->degrees[0] - 1)
        return true;
    return store_try(point->store, 10 * SYMBOLIC_TICKS, find_subresultant, &pair) &&
           point_sign_by_resultants(point, pair.first_subresultant) != SIGN_ZERO;
}

/* True only if p vanishes at `value`: at some root of its polynomial, and at none of the others. */
static bool evidently_vanishes(Point *point, Real *value, const Poly *p) {
    if (!value->source || !share_a_real_root(point, value->source, p))
        return false;
    vec_each (root, point_roots(point, value->source))
        if ((*root)->serial != value->serial && may_vanish(point, *root, p))
            return false;
    return true;
}

Sign point_sign_by_resultants(Point *point, const Poly *p) {
    static const Sign signs[] = {SIGN_NEGATIVE, SIGN_ZERO, SIGN_POSITIVE};
    if (p->var_count < 2 || rational_from(point, p, 0))
        return point_sign(point, p);
    Floor *floor = point->floors.at[p->vars[0]];
    if (floor->value->source == p || map_get(&floor->signs, p->id, 0))
        return point_sign(point, p);
    Sign sign = sign_by_doubles(point, p);
    if (sign == SIGN_ZERO && !(may_vanish(point, NULL, p) && evidently_vanishes(point, floor->value, p)))
        return point_sign(point, p);
    map_put(point->store, &floor->signs, p->id, 0, &signs[sign + 1]);
    return sign;
}

static bool may_be_equal(Point *point, Real *a, Real *b) {
    for (slong bits = 0; bits <= 72; bits += 36) {
        if (bits) {
            real_refine(point, a, bits);
            real_refine(point, b, bits);
        }
        if (arf_cmp(a->upper, b->lower) < 0 || arf_cmp(b->upper, a->lower) < 0)
            return false;
    }
    return true;
}

/* True only if a = b: a is a root of b's polynomial, and none of the others. */
static bool evidently_equal(Point *point, Real *a, Real *b) {
    if (!b->source || b->source == a->source || !may_be_equal(point, a, b) ||
        !evidently_vanishes(point, a, b->source))
        return false;
    const Roots *roots = point_roots(point, b->source);
    vec_each (root, roots)
        if ((*root)->serial != b->serial && may_be_equal(point, a, *root))
            return false;
    return !roots->nullified;
}

Sign real_compare_by_resultants(Point *point, Real *a, Real *b) {
    if ((a->kind == REAL_TOWER || b->kind == REAL_TOWER) && evidently_equal(point, a, b))
        return SIGN_ZERO;
    return real_compare(point, a, b);
}
