/* The Brown-McCallum operator, and its restrictions to the sections of an equational constraint. The numbered
 * theorems are those of "Enhanced CAD-based quantifier elimination with multiple equational constraints"; see
 * docs/references.md. */
#include "cad/project/projection.h"

#include "cad/lift/require.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

static bool has_factor(const Factors *factors, const Poly *p) {
    vec_each (factor, factors)
        if (factor->base == p)
            return true;
    return false;
}

/* Whether the sample is no singular point of the pivot's hypersurface. Then no point of the section is, since
 * a delineated polynomial has a constant order on each of its sections. */
static bool is_regular(Lifting *lifting, const Poly *pivot) {
    for (int i = 0; i < pivot->var_count; i++)
        if (sample_sign(lifting, poly_derivative(lifting->store, pivot, pivot->vars[i])) != SIGN_ZERO)
            return true;
    return false;
}

/* Whether order-invariance on the current section would have a factor delineated that is not yet. */
static bool omitted_factor_vanishes(Lifting *lifting, const Stack *stack, const Factors *factors) {
    vec_each (factor, factors) {
        const Poly *p = factor->base;
        if (p->vars[0] == stack->level && factor_mark(lifting, p)->member_of != stack->serial &&
            sample_sign(lifting, p) == SIGN_ZERO)
            return true;
    }
    return false;
}

/* The hypothesis of Theorem 5 that fails for a polynomial with these factors on the current section of
 * `second`, or EVENT_RELATIVE_ORDER if none does. That the pivots do not vanish identically is known. */
static Event check_theorem_5(Lifting *lifting, const Stack *first, const Stack *second,
                             const Factors *factors) {
    const Poly *pivot = second->section->sources.at[0];
    if (!first->top)
        return EVENT_NOT_SECOND;
    if (second->base_dimension < second->level - 1)
        return EVENT_CODIMENSION;
    if (has_factor(factors, pivot))
        return EVENT_NOT_COPRIME;
    return is_regular(lifting, pivot) ? EVENT_RELATIVE_ORDER : EVENT_SINGULAR;
}

/* Theorem 3: with the resultants order-invariant below, each factor has a constant order along the section
 * relative to the pivot's hypersurface. So has a factor of a lower level, as the pivot's multiplicity is
 * constant. By Theorems 2 and 4 that serves the top level as well as a constant order does. */
static void require_relative_order(Lifting *lifting, const Stack *stack, const Factors *factors) {
    Store *store = lifting->store;
    const Poly *pivot = stack->section->sources.at[0];
    vec_each (factor, factors) {
        const Poly *p = factor->base;
        if (p->vars[0] < stack->level)
            require(lifting, p, INVARIANT_ORDER);
        else if (sample_sign(lifting, p) != SIGN_ZERO)
            require(lifting, p, INVARIANT_SIGN);
        else
            require(lifting, poly_resultant(store, pivot, p, stack->level), INVARIANT_ORDER);
    }
}

/* Requires a discriminant or resultant of `stack` to be order-invariant, or what Theorem 5 puts for that. */
static void require_order(Lifting *lifting, const Stack *stack, const Poly *p) {
    const Stack *below = poly_is_constant(p) ? NULL : lifting->levels[p->vars[0]].stack;
    if (below && below->section && below->restricted && below->dimension > 0 &&
        !stack_is_void(lifting, stack)) {
        const Factors *factors = poly_factors(lifting->store, p);
        if (omitted_factor_vanishes(lifting, below, factors)) {
            Event verdict = below->level == stack->level - 1 ? check_theorem_5(lifting, stack, below, factors)
                                                             : EVENT_NOT_SECOND;
            note_event(lifting, below->level, verdict);
            if (verdict == EVENT_RELATIVE_ORDER) {
                require_relative_order(lifting, below, factors);
                return;
            }
        }
    }
    require(lifting, p, INVARIANT_ORDER);
}

/* The reduction to leading coefficients: the degree is constant if the leading coefficient is sign-invariant,
 * the discriminant is order-invariant, and p vanishes identically nowhere. */
static void delineate(Lifting *lifting, Stack *stack, const Poly *p) {
    const Poly *leading = poly_leading_coefficient(lifting->store, p, stack->level);
    require(lifting, leading, INVARIANT_SIGN);
    if (!stack_is_void(lifting, stack) && sample_sign(lifting, leading) == SIGN_ZERO)
        require_not_nullified(lifting, p);
    if (!stack_is_void(lifting, stack) && p->degrees[0] > 1)
        require_order(lifting, stack, discriminant_factors(lifting->store, p));
}

/* Theorem 1, which asks nothing of g. At the root of a linear f, g is zero just where the
 * resultant is. */
static void separate(Lifting *lifting, Stack *stack, const Poly *f, const Poly *g) {
    const Poly *resultant = poly_resultant(lifting->store, f, g, stack->level);
    if (f->degrees[0] == 1)
        require(lifting, resultant, INVARIANT_SIGN);
    else
        require_order(lifting, stack, resultant);
}

/* Where p is not zero, a constant sign is a constant order. Where it is, the section is one of its own,
 * and it has a constant order there once it is delineated, as in the semi-restricted operator. */
static void restrict_to(Lifting *lifting, Stack *stack, const Poly *p, Invariance invariance) {
    separate(lifting, stack, stack->section->sources.at[0], p);
    if (invariance == INVARIANT_ORDER && !stack_is_void(lifting, stack) &&
        sample_sign(lifting, p) == SIGN_ZERO)
        projection_delineate(lifting, stack, p);
}

const Projection mccallum_projection = {"McCallum", delineate, separate, restrict_to, NULL};
