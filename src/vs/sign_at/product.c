#include "vs/sign_at/product.h"

#include "common/poly/factor.h"

#include <assert.h>

Substitution substitution_new(Facts *facts, Var x) {
    Store *store = facts_store(facts);
    return (Substitution){.store = store, .facts = facts, .x = x, .one = poly_int(store, 1)};
}

void substitution_free(Substitution *sub) {
    map_free(sub->store, &sub->memo);
}

static bool remove_poly(PolyVec *polys, const Poly *p) {
    vec_each (item, polys)
        if (*item == p) {
            *item = polys->at[--polys->len];
            return true;
        }
    return false;
}

static bool divides_unit(Store *store, const Product *product, const Poly *base) {
    if (!product->unit || poly_is_constant(product->unit))
        return false;
    vec_each (factor, poly_factors(store, product->unit))
        if (factor->base == base)
            return true;
    return false;
}

static void times_factor(Substitution *sub, Product *product, const Poly *base, bool odd, bool nonzero) {
    Store *store = sub->store;
    Relation signs = facts_signs(sub->facts, base);
    if (signs == REL_EQ) {
        product->sign = SIGN_ZERO;
        return;
    }
    if (signs & REL_EQ && !nonzero && !divides_unit(store, product, base))
        polys_add(store, &product->vanishing, base);
    if (!odd)
        return;
    if (only_sign(signs))
        product->sign = sign_of((long)product->sign * only_sign(signs));
    else if (!remove_poly(&product->odd, base))
        vec_push(store, &product->odd, base);
}

static void times(Substitution *sub, Product *product, const Poly *p, bool odd, bool nonzero) {
    if (!product->sign)
        return;
    Sign sign = poly_leading_sign(p);
    if (!poly_is_constant(p)) {
        const Factors *factors = poly_factors(sub->store, p);
        sign = factors->sign;
        vec_each (factor, factors)
            times_factor(sub, product, factor->base, odd && factor->exponent % 2, nonzero);
    }
    if (odd || !sign)
        product->sign = sign_of((long)product->sign * sign);
}

void product_times(Substitution *sub, Product *product, const Poly *p, int exponent) {
    times(sub, product, p, exponent % 2, false);
}

void product_times_nonzero(Substitution *sub, Product *product, const Poly *p) {
    times(sub, product, p, true, true);
}

/* Multiplies by the absolute value of the unit if that cancels factors. */
static void cancel_unit(Substitution *sub, Product *product) {
    if (!product->unit_sign || poly_is_constant(product->unit) || !product->odd.len)
        return;
    int before = product->odd.len;
    product_times_nonzero(sub, product, product->unit);
    if (product->odd.len < before)
        product->sign = sign_of((long)product->sign * product->unit_sign);
    else
        product_times_nonzero(sub, product, product->unit);
}

typedef struct {
    Substitution *sub;
    FactorRule rule;
    const void *place;
} Place;

static const Formula *apply_rule(const Place *at, const Poly *factor, const Poly *scale, Relation relation) {
    assert(at->rule);
    return at->rule(at->sub, at->place, factor, scale, relation);
}

/* An inequality on the product of `count` >= 1 factors with x. Halving keeps the size quadratic. */
static const Formula *split(const Place *at, const Poly *const *factors, int count, const Poly *scale,
                            Relation relation) {
    Substitution *sub = at->sub;
    if (count == 1)
        return apply_rule(at, factors[0], scale, relation);
    int half = count / 2;
    const Formula *cases[2];
    for (int i = 0; i < 2; i++) {
        int sign = i ? -1 : 1;
        cases[i] = split(at, factors, half, scale, relation_under(REL_GT | (relation & REL_EQ), sign));
        if (cases[i]->kind != FORMULA_FALSE)
            cases[i] = formula_and(
                sub->store, cases[i],
                split(at, factors + half, count - half, sub->one, relation_under(relation, sign)));
    }
    return formula_or(sub->store, cases[0], cases[1]);
}

/* An inequality on the odd factors. Those whose zeros it accounts for leave `vanishing`. */
static const Formula *odd_condition(const Place *at, Product *product, Relation relation) {
    Substitution *sub = at->sub;
    Store *store = sub->store;
    PolyVec with_x = {0}, without_x = {0};
    polys_sort(&product->odd);
    vec_each (base, &product->odd) {
        PolyVec *kind = poly_degree(*base, sub->x) ? &with_x : &without_x;
        vec_push(store, kind, *base);
    }
    const PolyVec *accounted = with_x.len ? &with_x : &without_x;
    vec_each (base, accounted)
        remove_poly(&product->vanishing, *base);
    const Poly *scale = without_x.len ? poly_product_of_factors(store, &without_x) : sub->one;
    const Formula *result =
        with_x.len ? split(at, with_x.at, with_x.len, scale, relation) : formula_atom(store, scale, relation);
    vec_free(store, &with_x);
    vec_free(store, &without_x);
    return result;
}

static const Formula *nonzero_product_condition(const Place *at, Product *product, Relation relation) {
    Substitution *sub = at->sub;
    bool weak = relation & REL_EQ;
    FormulaVec parts = {0};
    if (only_sign(relation)) {
        cancel_unit(sub, product);
        vec_push(sub->store, &parts, odd_condition(at, product, relation_under(relation, product->sign)));
    }
    Relation zero_test = weak ? REL_EQ : REL_NE;
    vec_each (base, &product->vanishing) {
        if (parts.len && parts.at[parts.len - 1]->kind == (weak ? FORMULA_TRUE : FORMULA_FALSE))
            break;
        vec_push(sub->store, &parts,
                 poly_degree(*base, sub->x) ? apply_rule(at, *base, sub->one, zero_test)
                                            : formula_atom(sub->store, *base, zero_test));
    }
    return formula_join_vec(sub->store, weak ? FORMULA_OR : FORMULA_AND, &parts);
}

const Formula *product_condition(Substitution *sub, Product *product, Relation relation, FactorRule rule,
                                 const void *place) {
    const Formula *result = !product->sign || relation == REL_NEVER || relation == REL_ALWAYS
                                ? formula_bool(sub->store, relation & REL_EQ)
                                : nonzero_product_condition(&(Place){sub, rule, place}, product, relation);
    vec_free(sub->store, &product->odd);
    vec_free(sub->store, &product->vanishing);
    return result;
}

const Formula *scaled_condition(Substitution *sub, const Poly *p, const Poly *scale, Relation relation) {
    Product product = product_new(scale, SIGN_ZERO);
    product_times(sub, &product, p, 1);
    product_times_nonzero(sub, &product, scale);
    const Formula *result = product_condition(sub, &product, relation, NULL, NULL);
    if (result->kind != FORMULA_ATOM)
        return result;
    Relation signs = facts_signs(sub->facts, result->poly);
    if (!(signs & result->relation) || !(signs & ~result->relation))
        return formula_bool(sub->store, signs & result->relation);
    return result;
}

const Formula *vanishes_identically(Substitution *sub, const Poly *p) {
    const Poly *const *coefficients = poly_coefficients(sub->store, p, sub->x);
    int degree = poly_degree(p, sub->x);
    for (int i = 0; i <= degree; i++)
        if (!poly_is_zero(coefficients[i]) && !(facts_signs(sub->facts, coefficients[i]) & REL_EQ))
            return formula_bool(sub->store, false);
    FormulaVec parts = {0};
    for (int i = 0; i <= degree; i++)
        vec_push(sub->store, &parts, formula_atom(sub->store, coefficients[i], REL_EQ));
    return formula_join_vec(sub->store, FORMULA_AND, &parts);
}
