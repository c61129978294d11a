/* Proving equality from what projection already knows. If the resultant of two polynomials vanishes at the
 * point, they share a root. If Euclid's algorithm in balls gets down to a linear remainder, they share only
 * one, and that remainder encloses it. No exact arithmetic over the tower is needed. */
#include "common/algebra/resultant.h"
#include "common/algebra/table.h"
#include "common/algebra/tower.h"

static bool known_resultant_vanishes(Point *point, const Poly *p, const Poly *q) {
    const Poly *resultant = poly_known_resultant(point->store, p, q, poly_main_var(p));
    if (!resultant || !resultant->cache->factors)
        return false;
    vec_each (factor, resultant->cache->factors)
        if (factor->base == point->floors.at[poly_main_var(factor->base)]->value->source)
            return true;
    vec_each (factor, resultant->cache->factors)
        if (point_sign(point, factor->base) == SIGN_ZERO)
            return true;
    return false;
}

static bool has_certain_degree(const arb_poly_t p) {
    return p->length > 0 && !arb_contains_zero(p->coeffs + p->length - 1);
}

/* False unless the balls show that the gcd has at most degree 1. Destroys a and b. */
static bool last_linear_remainder(arb_poly_t a, arb_poly_t b, arb_t root, slong precision) {
    if (!has_certain_degree(a) || !has_certain_degree(b))
        return false;
    if (a->length < b->length)
        arb_poly_swap(a, b);
    while (b->length > 2) {
        for (slong top = a->length - 1; top >= b->length - 1; top--) {
            arb_div(root, a->coeffs + top, b->coeffs + b->length - 1, precision);
            for (slong i = 1; i < b->length; i++)
                arb_submul(a->coeffs + top - i, root, b->coeffs + b->length - 1 - i, precision);
        }
        arb_poly_truncate(a, b->length - 1);
        if (!has_certain_degree(a))
            return false;
        arb_poly_swap(a, b);
    }
    if (b->length < 2)
        return false;
    arb_div(root, b->coeffs, b->coeffs + 1, precision);
    arb_neg(root, root);
    return true;
}

/* `real` is a root of its source, and so is the number in `ball`. True if they must be the same. */
static bool is_enclosed_root(Point *point, Real *real, const arb_t ball) {
    arb_ptr hull = arb_in(point->store);
    arb_ptr other = arb_in(point->store);
    real_ball(point, real, hull, 64);
    arb_union(hull, hull, ball, 64);
    int near = 0;
    vec_each (root, point_roots(point, real->source)) {
        real_ball(point, *root, other, 64);
        near += arb_overlaps(hull, other) != 0;
    }
    store_release(point->store, other);
    store_release(point->store, hull);
    return near == 1;
}

bool is_the_common_root(Point *point, Real *real, const Poly *q, Real *of_q) {
    const Poly *p = real->source;
    if (!p || !q || poly_main_var(q) != real->var || !known_resultant_vanishes(point, p, q))
        return false;
    Store *store = point->store;
    slong precision = 192 + 16 * (slong)FLINT_MIN(p->degrees[0], q->degrees[0]);
    spend(store, 1000 + 150 * (Ticks)p->degrees[0] * q->degrees[0]);
    arb_poly_struct *a = arb_poly_in(store);
    arb_poly_struct *b = arb_poly_in(store);
    arb_ptr root = arb_in(store);
    coefficient_balls(point, p, real->var, a, precision);
    coefficient_balls(point, q, real->var, b, precision);
    bool proved = last_linear_remainder(a, b, root, precision) && is_enclosed_root(point, real, root) &&
                  (!of_q || is_enclosed_root(point, of_q, root));
    store_release(store, root);
    store_release(store, b);
    store_release(store, a);
    return proved;
}
