/* Proving equality from what projection already knows. If the resultant of two polynomials vanishes at the
 * point, they share a root. If Euclid's algorithm in balls gets down to a linear remainder, they share only
 * one, and that remainder encloses it. No exact arithmetic over the tower is needed. */
#include "common/poly/intern.h"
#include "common/resultant/resultant.h"
#include "common/roots/tower.h"

/* False also if the resultant is NULL, or has not been factored. */
static bool factor_vanishes(Point *point, const Poly *resultant) {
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
    return arb_is_finite(root);
}

bool enclose_common_root(Point *point, const Poly *p, const Poly *q, arb_t root, slong precision) {
    Store *store = point->store;
    spend(store, 1000 + 150 * (Ticks)p->degrees[0] * q->degrees[0]);
    arb_poly_struct *a = borrow_ball_poly(store);
    arb_poly_struct *b = borrow_ball_poly(store);
    coefficient_balls(point, p, poly_main_var(p), a, precision);
    coefficient_balls(point, q, poly_main_var(p), b, precision);
    bool enclosed = last_linear_remainder(a, b, root, precision);
    give_back(store, b);
    give_back(store, a);
    return enclosed;
}

/* `real` is a root of its source, and so is the number in `ball`. True if they must be the same. */
static bool is_enclosed_root(Point *point, Real *real, const arb_t ball) {
    arb_ptr hull = borrow_ball(point->store);
    arb_ptr other = borrow_ball(point->store);
    real_ball(point, real, hull, 64);
    arb_union(hull, hull, ball, 64);
    int near = 0;
    vec_each (root, point_roots(point, real->source)) {
        real_ball(point, *root, other, 64);
        near += arb_overlaps(hull, other) != 0;
    }
    give_back(point->store, other);
    give_back(point->store, hull);
    return near == 1;
}

bool is_the_common_root(Point *point, Real *real, const Poly *q, Real *of_q) {
    const Poly *p = real->source;
    if (!p || !q || poly_main_var(q) != real->var ||
        !factor_vanishes(point, poly_known_resultant(point->store, p, q, real->var)))
        return false;
    Store *store = point->store;
    slong precision = 192 + 16 * (slong)FLINT_MIN(p->degrees[0], q->degrees[0]);
    arb_ptr root = borrow_ball(store);
    bool proved = enclose_common_root(point, p, q, root, precision) && is_enclosed_root(point, real, root) &&
                  (!of_q || is_enclosed_root(point, of_q, root));
    give_back(store, root);
    return proved;
}

bool known_discriminant_vanishes(Point *point, const Poly *p) {
    return factor_vanishes(point, poly_known_discriminant(point->store, p, poly_main_var(p)));
}
