/* The sign of a polynomial at a root: reduction to irreducible factors of lower degree than the root's. */
#include "vs/sign_at/rules.h"

#include "common/poly/factor.h"

const Formula *oriented_condition(Substitution *sub, const Root *root, const Poly *p, Relation relation) {
    if (root->lead)
        return scaled_condition(sub, p, sub->one, relation_under(relation, root->lead));
    return scaled_condition(sub, p, poly_leading_coefficient(sub->store, root->poly, sub->x), relation);
}

static const Formula *reduced_rule(Substitution *sub, const void *place, const Poly *g, const Poly *scale,
                                   Relation relation) {
    const Root *root = place;
    if (relation & REL_GT)
        return formula_not(sub->store, reduced_rule(sub, root, g, scale, relation_not(relation)));
    MemoKey key = memo_key(MEMO_FACTOR, root, g, scale->id, relation);
    const Formula *known = memo_get(sub, key);
    if (known)
        return known;
    return memo_put(sub, key,
                    root->degree == 2 ? quadratic_rule(sub, root, g, scale, relation)
                                      : general_rule(sub, root, g, scale, relation));
}

/* Multiplies by something that has the sign of g^exponent at the root, and a lower degree than the root. */
static void times_reduced(Substitution *sub, Product *product, const Root *root, const Poly *g,
                          int exponent) {
    Store *store = sub->store;
    while (poly_degree(g, sub->x) &&
           facts_signs(sub->facts, poly_leading_coefficient(store, g, sub->x)) == REL_EQ)
        g = poly_reductum(store, g, sub->x);
    int steps = poly_degree(g, sub->x) - root->degree + 1;
    if (steps > 0 && root->degree == 1) {
        const Poly *const *c = poly_coefficients(store, root->poly, sub->x);
        g = poly_substitute(store, g, sub->x, poly_neg(store, c[0]), c[1]);
    } else if (steps > 0) {
        g = poly_pseudo_remainder(store, g, root->poly, sub->x);
    }
    product_times(sub, product, g, exponent);
    if (steps <= 0 || steps % 2 == 0 || exponent % 2 == 0)
        return;
    if (root->lead)
        product->sign = sign_of((long)product->sign * root->lead);
    else
        product_times_nonzero(sub, product, product->unit);
}

const Formula *root_condition(Substitution *sub, const Root *root, const Poly *g, const Poly *scale,
                              Relation relation) {
    Store *store = sub->store;
    if (!poly_degree(g, sub->x))
        return scaled_condition(sub, g, scale, relation);
    MemoKey key = memo_key(MEMO_CONDITION, root, g, scale->id, relation);
    const Formula *known = memo_get(sub, key);
    if (known)
        return known;
    spend(store, 300);
    Product product = product_new(poly_leading_coefficient(store, root->poly, sub->x), root->lead);
    const Factors *factors = poly_factors(store, g);
    product.sign = factors->sign;
    vec_each (factor, factors)
        if (product.sign)
            times_reduced(sub, &product, root, factor->base, factor->exponent);
    product_times_nonzero(sub, &product, scale);
    return memo_put(sub, key, product_condition(sub, &product, relation, reduced_rule, root));
}
