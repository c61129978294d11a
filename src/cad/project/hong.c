/* Hong's operator, a reduction of Collins's (1975). It rests on constant degrees of greatest common divisors,
 * needs only signs, and has no exceptions. Of each sequence of coefficients it takes those up to the first
 * that is not zero at the sample. */
#include "cad/project/projection.h"

#include "cad/lift/require.h"
#include "common/resultant/resultant.h"

/* Keeps the sign of p, and says whether the search for a coefficient other than zero must go on. */
static bool stays_zero(Lifting *lifting, const Stack *stack, const Poly *p) {
    require(lifting, p, INVARIANT_SIGN);
    return !stack_is_void(lifting, stack) && sample_sign(lifting, p) == SIGN_ZERO;
}

/* Keeps the degree of p, and returns p without the leading terms that vanish. */
static const Poly *fix_degree(Lifting *lifting, const Stack *stack, const Poly *p) {
    Store *store = lifting->store;
    while (!poly_is_zero(p) && stays_zero(lifting, stack, poly_leading_coefficient(store, p, stack->level)))
        p = poly_reductum(store, p, stack->level);
    return p;
}

/* The degrees of p and q are constant, and their resultant stays zero. */
static void fix_common_degree(Lifting *lifting, const Stack *stack, const Poly *p, const Poly *q) {
    Var var = stack->level;
    const Poly *high = poly_degree(p, var) >= poly_degree(q, var) ? p : q;
    const Poly *low = high == p ? q : p;
    int j = 1;
    while (j < poly_degree(low, var) && !stack_is_void(lifting, stack) &&
           stays_zero(lifting, stack, poly_principal_subresultant(lifting->store, high, low, var, j)))
        j++;
}

static void delineate(Lifting *lifting, Stack *stack, const Poly *p) {
    Store *store = lifting->store;
    p = fix_degree(lifting, stack, p);
    if (poly_degree(p, stack->level) > 1 && !stack_is_void(lifting, stack) &&
        stays_zero(lifting, stack, discriminant_factors(store, p)))
        fix_common_degree(lifting, stack, p, poly_derivative(store, p, stack->level));
}

/* The degree of the common divisor is a sum over the complex roots of f, whose terms can only drop near a
 * point. If it is constant, so is each term. This asks nothing more of g. */
static void separate(Lifting *lifting, Stack *stack, const Poly *f, const Poly *g) {
    f = fix_degree(lifting, stack, f);
    if (poly_degree(f, stack->level) == 0 || stack_is_void(lifting, stack))
        return;
    if (stays_zero(lifting, stack, poly_resultant(lifting->store, f, g, stack->level)) && f->degrees[0] > 1)
        fix_common_degree(lifting, stack, f, fix_degree(lifting, stack, g));
}

static void restrict_to(Lifting *lifting, Stack *stack, const Poly *p, Invariance invariance) {
    (void)invariance;
    separate(lifting, stack, stack->section->sources.at[0], p);
}

const Projection hong_projection = {"Hong", delineate, separate, restrict_to, NULL};
