/* Guards and signs at roots of any degree, by recursion on the degree (after Košta 2016 and Stamm 2019), with
 * virtual roots in place of root types.
 *
 * The sign of g at a root of f follows from where that root lies among those of g. A root of g is placed
 * among the slots of f by the signs of f and its derivatives there, which is a substitution of lower
 * degree. */
#include "vs/sign_at/rules.h"

#include "common/resultant/resultant.h"

#include <assert.h>

/* The virtual root of the derivative that is the right end of the given slot. */
static Root wall_of(Substitution *sub, const Root *root, int slot) {
    return (Root){poly_derivative(sub->store, root->poly, sub->x), root->degree - 1, slot, root->lead, false};
}

static const Formula *discriminant_is(Substitution *sub, const Root *root, Relation relation) {
    return scaled_condition(sub, poly_discriminant(sub->store, root->poly, sub->x), sub->one, relation);
}

/* What to multiply by to make the leading coefficient positive, if its sign is not known. */
static const Poly *orientation(Substitution *sub, const Root *root) {
    return root->lead ? sub->one : poly_leading_coefficient(sub->store, root->poly, sub->x);
}

/* Turns a relation for the polynomial as it rises through a slot into one for it times `orientation`. */
static Relation in_slot(const Root *root, int slot, Relation relation) {
    return relation_under(relation, slot_slope(root->degree, slot) * (root->lead ? root->lead : 1));
}

static const Formula *virtual_condition(Substitution *sub, const Root *root, const Poly *g, const Poly *scale,
                                        Relation relation);

/* A cubic's extreme values are its value at the inflection, plus and minus a square root. Their product has
 * the sign opposite to the discriminant's. */
static const Formula *cubic_reaches_zero(Substitution *sub, const Root *root, int slot, Relation relation) {
    Root slope = wall_of(sub, root, 1);
    Root inflection = wall_of(sub, &slope, 1);
    return formula_or(
        sub->store, discriminant_is(sub, root, relation),
        root_condition(sub, &inflection, root->poly, orientation(sub, root), in_slot(root, slot, relation)));
}

/* By the right end of the slot, the polynomial has reached zero (REL_GE) or passed it (REL_GT). As slopes
 * alternate, this also says that it has yet to do so at the left end of the next slot. */
static const Formula *reaches_zero(Substitution *sub, const Root *root, int slot, Relation relation) {
    if (slot == 0 || slot == root->degree)
        return formula_bool(sub->store, true);
    if (root->degree == 2)
        return discriminant_is(sub, root, relation);
    if (root->degree == 3)
        return cubic_reaches_zero(sub, root, slot, relation);
    Root wall = wall_of(sub, root, slot);
    return virtual_condition(sub, &wall, root->poly, orientation(sub, root), in_slot(root, slot, relation));
}

/* `root_condition` without a guard: a virtual root that is not a real root is an end of its slot. */
static const Formula *virtual_condition(Substitution *sub, const Root *root, const Poly *g, const Poly *scale,
                                        Relation relation) {
    Store *store = sub->store;
    MemoKey key = memo_key(MEMO_VIRTUAL, root, g, scale->id, relation);
    const Formula *known = memo_get(sub, key);
    if (known)
        return known;
    FormulaVec cases = {0};
    const Formula *real = formula_bool(store, true);
    for (int end = root->slot - 1; end <= root->slot; end++) {
        const Formula *reached = reaches_zero(sub, root, end, REL_GE);
        real = formula_and(store, real, reached);
        if (reached->kind == FORMULA_TRUE)
            continue;
        Root wall = wall_of(sub, root, end);
        vec_push(store, &cases,
                 formula_and(store, formula_not(store, reached),
                             virtual_condition(sub, &wall, g, scale, relation)));
    }
    if (real->kind != FORMULA_FALSE)
        vec_push(store, &cases, formula_and(store, real, root_condition(sub, root, g, scale, relation)));
    return memo_put(sub, key, formula_join_vec(store, FORMULA_OR, &cases));
}

/* The least root is always real, and the others are together. */
static const Formula *cubic_guard(Substitution *sub, const Root *root, Sign side) {
    Store *store = sub->store;
    int end = side > 0 ? root->slot : root->slot - 1;
    const Formula *apart = side ? reaches_zero(sub, root, end, REL_GT) : formula_bool(store, true);
    return root->slot == 1 ? formula_or(store, discriminant_is(sub, root, REL_LT), apart)
                           : formula_and(store, discriminant_is(sub, root, REL_GE), apart);
}

const Formula *root_guard(Substitution *sub, const Root *root, Sign side) {
    Store *store = sub->store;
    if (root->degree == 3)
        return cubic_guard(sub, root, side);
    if (root->by_slope) {
        const Formula *real = discriminant_is(sub, root, REL_GE);
        if (!side)
            return real;
        Relation opens = relation_under(REL_GT, side * slot_slope(2, root->slot));
        return formula_and(store, real,
                           formula_or(store, discriminant_is(sub, root, REL_GT),
                                      oriented_condition(sub, root, sub->one, opens)));
    }
    return formula_and(store, reaches_zero(sub, root, root->slot - 1, side < 0 ? REL_GT : REL_GE),
                       reaches_zero(sub, root, root->slot, side > 0 ? REL_GT : REL_GE));
}

const Formula *root_has_index(Substitution *sub, const Root *root, int index) {
    Store *store = sub->store;
    assert(!root->by_slope);
    if (index > root->slot)
        return formula_bool(store, false);
    /* below[k]: the slots so far hold the last copies of exactly k - 1 real roots. */
    const Formula **below = store_array(store, const Formula *, index + 1);
    for (int k = 0; k <= index; k++)
        below[k] = formula_bool(store, k == 1);
    for (Root earlier = {root->poly, root->degree, 1, root->lead, false}; earlier.slot < root->slot;
         earlier.slot++) {
        const Formula *counts = root_guard(sub, &earlier, SIGN_POSITIVE);
        for (int k = index; k >= 1; k--)
            below[k] = formula_or(store, formula_and(store, counts, below[k - 1]),
                                  formula_and(store, formula_not(store, counts), below[k]));
    }
    const Formula *result = below[index];
    store_release(store, below);
    return result;
}

static const Formula *slot_value(Substitution *sub, const Root *point, const Root *root, Relation relation) {
    return root_condition(sub, point, root->poly, orientation(sub, root),
                          in_slot(root, root->slot, relation));
}

/* The real root `point` is less than (REL_LT), or at most (REL_LE), the virtual root `root`, whose slots 0
 * and degree + 1 stand for the infinities. This is the count of Budan and Fourier. */
static const Formula *before_virtual(Substitution *sub, const Root *point, const Root *root,
                                     Relation relation) {
    Store *store = sub->store;
    if (root->slot == 0 || root->slot > root->degree)
        return formula_bool(store, root->slot != 0);
    MemoKey key = memo_key(MEMO_BEFORE, point, root->poly, root->slot * 3 + root->lead + 1, relation);
    const Formula *known = memo_get(sub, key);
    if (known)
        return known;
    Root left = wall_of(sub, root, root->slot - 1), right = wall_of(sub, root, root->slot);
    const Formula *outside = before_virtual(sub, point, &left, relation);
    if (outside->kind == FORMULA_TRUE)
        return memo_put(sub, key, outside);
    const Formula *inside = before_virtual(sub, point, &right, relation);
    if (inside->kind != FORMULA_FALSE)
        inside = formula_and(store, inside, slot_value(sub, point, root, relation));
    return memo_put(sub, key, formula_or(store, outside, inside));
}

/* `point relation root` for two real roots, and a relation of <, <= and =. */
static const Formula *compare_roots(Substitution *sub, const Root *point, const Root *root,
                                    Relation relation) {
    Store *store = sub->store;
    bool least_of_cubic = root->degree == 3 && root->slot == 1;
    if (relation != REL_EQ && !least_of_cubic)
        return before_virtual(sub, point, root, relation);
    const Formula *value = slot_value(sub, point, root, relation);
    if (value->kind == FORMULA_FALSE)
        return value;
    Root left = wall_of(sub, root, root->slot - 1), right = wall_of(sub, root, root->slot);
    const Formula *inside = formula_and(store, formula_not(store, before_virtual(sub, point, &left, REL_LT)),
                                        before_virtual(sub, point, &right, REL_LE));
    if (least_of_cubic)
        inside = formula_or(store, discriminant_is(sub, root, REL_LT), inside);
    return formula_and(store, value, inside);
}

/* g, divided by its leading coefficient, is in the relation to zero at the root. It is negative where the
 * next of its real roots is one at which it rises. */
static const Formula *monic_condition(Substitution *sub, const Root *root, const Poly *g, Sign lead,
                                      Relation relation) {
    Store *store = sub->store;
    if (relation & REL_GT)
        return formula_not(store, monic_condition(sub, root, g, lead, relation_not(relation)));
    int degree = poly_degree(g, sub->x);
    const Formula *result = formula_bool(store, false);
    for (Root other = {g, degree, degree, lead, false}; other.slot >= 1; other.slot--) {
        const Formula *real = root_guard(sub, &other, SIGN_ZERO);
        if (real->kind == FORMULA_FALSE)
            continue;
        if (relation == REL_EQ) {
            const Formula *same = compare_roots(sub, &other, root, REL_EQ);
            result = formula_or(store, result, formula_and(store, real, same));
        } else if (slot_slope(degree, other.slot) > 0) {
            const Formula *passed = compare_roots(sub, &other, root, relation ^ REL_EQ);
            result = formula_or(store, result, formula_and(store, real, formula_not(store, passed)));
        } else {
            const Formula *passed = compare_roots(sub, &other, root, relation);
            result = formula_and(store, result, formula_or(store, formula_not(store, real), passed));
        }
    }
    return result;
}

const Formula *general_rule(Substitution *sub, const Root *root, const Poly *g, const Poly *scale,
                            Relation relation) {
    Store *store = sub->store;
    const Poly *leading = poly_leading_coefficient(store, g, sub->x);
    Sign known = only_sign(facts_signs(sub->facts, leading));
    const Relation cases[] = {REL_EQ, relation == REL_EQ ? REL_NE : REL_GT,
                              relation == REL_EQ ? REL_NEVER : REL_LT};
    FormulaVec parts = {0};
    for (int i = 0; i < 3; i++) {
        const Formula *applies = scaled_condition(sub, leading, scale, cases[i]);
        if (applies->kind == FORMULA_FALSE)
            continue;
        Sign sign = only_sign(cases[i]);
        const Formula *holds =
            cases[i] == REL_EQ ? root_condition(sub, root, poly_reductum(store, g, sub->x), scale, relation)
                               : monic_condition(sub, root, g, !known && scale == sub->one ? sign : known,
                                                 relation_under(relation, sign));
        vec_push(store, &parts, formula_and(store, applies, holds));
    }
    return formula_join_vec(store, FORMULA_OR, &parts);
}
