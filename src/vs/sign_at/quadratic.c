/* The sign of u x + v at a root of a x^2 + b x + c (Weispfenning 1997).
 *
 * At (-b + e sqrt(D)) / 2a the value is (A + B sqrt(D)) / 2a, with A = 2av - bu and B = eu. The larger term
 * decides, and A^2 - B^2 D = 4aN, where N = av^2 - buv + cu^2 is the resultant. */
#include "vs/sign_at/rules.h"

#include "common/resultant/resultant.h"

typedef struct {
    Substitution *sub;
    const Root *root;
    const Poly *a, *scale;
    const Poly *rational, *u; /* A, and B but for its sign */
} Surd;

static Product surd_product(const Surd *surd, const Poly *p, bool over_a) {
    Product product = product_new(surd->a, surd->root->lead);
    product_times(surd->sub, &product, p, 1);
    product_times_nonzero(surd->sub, &product, surd->scale);
    if (over_a && surd->root->lead)
        product.sign = sign_of((long)product.sign * surd->root->lead);
    else if (over_a)
        product_times_nonzero(surd->sub, &product, surd->a);
    return product;
}

/* A condition on the value's rational term. */
static const Formula *rational_term(const Surd *surd, Relation relation) {
    Product product = surd_product(surd, surd->rational, true);
    return product_condition(surd->sub, &product, relation, NULL, NULL);
}

/* A condition on the coefficient of sqrt(D) in the value. */
static const Formula *radical_term(const Surd *surd, Relation relation) {
    Product product = surd_product(surd, surd->u, surd->root->by_slope);
    return product_condition(surd->sub, &product, relation_under(relation, slot_slope(2, surd->root->slot)),
                             NULL, NULL);
}

/* The two terms do not have the same sign. */
static const Formula *terms_oppose(const Surd *surd) {
    Surd unscaled = *surd;
    unscaled.scale = surd->sub->one;
    Product product = surd_product(&unscaled, surd->rational, !surd->root->by_slope);
    product_times(surd->sub, &product, surd->u, 1);
    return product_condition(surd->sub, &product, relation_under(REL_LE, slot_slope(2, surd->root->slot)),
                             NULL, NULL);
}

/* A condition on A^2 - B^2 D. */
static const Formula *difference(const Surd *surd, const Poly *g, Relation relation) {
    Substitution *sub = surd->sub;
    Store *store = sub->store;
    const Poly *v = poly_coefficients(store, g, sub->x)[0];
    Surd unscaled = *surd;
    unscaled.scale = sub->one;
    const Poly *norm = poly_substitute(store, surd->root->poly, sub->x, poly_neg(store, v), surd->u);
    Product product = surd_product(&unscaled, norm, true);
    return product_condition(sub, &product, relation, NULL, NULL);
}

/* The value is negative, or for REL_LE not positive. */
static const Formula *below_zero(const Surd *surd, const Poly *g, Relation relation) {
    Store *store = surd->sub->store;
    const Formula *rational = rational_term(surd, relation);
    Relation above = relation_mirror(relation);
    if (radical_term(surd, REL_GE)->kind == FORMULA_TRUE)
        return rational->kind == FORMULA_FALSE ? rational
                                               : formula_and(store, rational, difference(surd, g, above));
    if (radical_term(surd, REL_LE)->kind == FORMULA_TRUE)
        return rational->kind == FORMULA_TRUE ? rational
                                              : formula_or(store, rational, difference(surd, g, relation));
    const Formula *radical = radical_term(surd, relation);
    const Formula *rational_wins = difference(surd, g, above), *radical_wins = difference(surd, g, relation);
    if (relation == REL_LE)
        return formula_or(store, formula_and(store, rational, rational_wins),
                          formula_and(store, radical, radical_wins));
    return formula_and(store, formula_or(store, rational, radical_wins),
                       formula_or(store, radical, rational_wins));
}

const Formula *quadratic_rule(Substitution *sub, const Root *root, const Poly *g, const Poly *scale,
                              Relation relation) {
    Store *store = sub->store;
    const Poly *const *f = poly_coefficients(store, root->poly, sub->x);
    const Poly *const *line = poly_coefficients(store, g, sub->x);
    const Poly *rational =
        poly_sub(store, poly_scale(store, poly_mul(store, f[2], line[0]), 2), poly_mul(store, f[1], line[1]));
    Surd surd = {sub, root, f[2], scale, rational, line[1]};
    if (poly_is_zero(rational)) {
        /* Only whether D vanishes matters, since the guard keeps it from being negative. */
        const Formula *simple =
            scaled_condition(sub, poly_discriminant(store, root->poly, sub->x), sub->one, REL_NE);
        const Formula *radical = radical_term(&surd, relation);
        return relation & REL_EQ ? formula_or(store, formula_not(store, simple), radical)
                                 : formula_and(store, simple, radical);
    }
    if (relation != REL_EQ)
        return below_zero(&surd, g, relation);
    const Formula *oppose = terms_oppose(&surd);
    return oppose->kind == FORMULA_FALSE ? oppose : formula_and(store, oppose, difference(&surd, g, REL_EQ));
}
