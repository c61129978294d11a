/* Lazard's operator and evaluation, which have no exceptions ("Validity proof of Lazard's method for CAD
 * construction", 2019). */
#include "cad/project/projection.h"

#include "cad/lift/require.h"
#include "common/resultant/resultant.h"

static void delineate(Lifting *lifting, Stack *stack, const Poly *p) {
    const Poly *const *coefficients = poly_coefficients(lifting->store, p, stack->level);
    require(lifting, coefficients[p->degrees[0]], INVARIANT_ORDER);
    require(lifting, coefficients[0], INVARIANT_ORDER);
    if (!stack_is_void(lifting, stack) && p->degrees[0] > 1)
        require(lifting, discriminant_factors(lifting->store, p), INVARIANT_ORDER);
}

static void separate(Lifting *lifting, Stack *stack, const Poly *f, const Poly *g) {
    require(lifting, poly_resultant(lifting->store, f, g, stack->level), INVARIANT_ORDER);
}

/* A resultant without zeros keeps p from zero on the section. Otherwise the theorem is applied to the
 * pair, which is the semi-restricted operator. */
static void restrict_to(Lifting *lifting, Stack *stack, const Poly *p, Invariance invariance) {
    (void)invariance;
    const Poly *resultant = poly_resultant(lifting->store, stack->section->sources.at[0], p, stack->level);
    require(lifting, resultant, INVARIANT_ORDER);
    if (stack->restricted && !stack_is_void(lifting, stack) && sample_sign(lifting, resultant) == SIGN_ZERO) {
        note_event(lifting, stack->level, EVENT_LAZARD_PAIR);
        projection_delineate(lifting, stack, p);
    }
}

/* Dividing by the highest power of (x - a) and putting x = a is, up to a constant, differentiating that
 * often first. The valuation is constant on the base, so the same derivative serves all over it. */
static const Poly *residue(Lifting *lifting, Stack *stack, const Poly *p) {
    if (!sample_nullifies(lifting, p, stack->level))
        return p;
    note_event(lifting, stack->level, EVENT_RESIDUE);
    for (Var var = 0; var < stack->level; var++)
        while (sample_nullifies(lifting, p, var + 1))
            p = poly_derivative(lifting->store, p, var);
    return p;
}

const Projection lazard_projection = {"Lazard", delineate, separate, restrict_to, residue};
