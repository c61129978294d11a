#include "cad/project/projection.h"

#include "cad/project/pivots.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

const Projection *projection_of(ProjectionKind kind) {
    static const Projection *const projections[] = {
        [PROJECTION_AUTO] = &mccallum_projection,
        [PROJECTION_MCCALLUM] = &mccallum_projection,
        [PROJECTION_LAZARD] = &lazard_projection,
        [PROJECTION_HONG] = &hong_projection,
    };
    return projections[kind];
}

static bool must_project(const Lifting *lifting, const Stack *stack) {
    return stack->base_dimension > 0 && !stack_is_void(lifting, stack);
}

void projection_delineate(Lifting *lifting, Stack *stack, const Poly *p) {
    if (must_project(lifting, stack))
        lifting->projection->delineate(lifting, stack, p);
}

void projection_separate(Lifting *lifting, Stack *stack, const Poly *f, const Poly *g) {
    if (f == g || !must_project(lifting, stack))
        return;
    bool swap = pivot_cost(g) < pivot_cost(f);
    lifting->projection->separate(lifting, stack, swap ? g : f, swap ? f : g);
}

void projection_restrict(Lifting *lifting, Stack *stack, const Poly *p, Invariance invariance) {
    if (!stack->restricted)
        projection_delineate(lifting, stack, p);
    if (must_project(lifting, stack))
        lifting->projection->restrict_to(lifting, stack, p, invariance);
}

const Poly *projection_residue(Lifting *lifting, Stack *stack, const Poly *p) {
    return lifting->projection->residue ? lifting->projection->residue(lifting, stack, p) : p;
}

/* The discriminant of q(x^k) is a product of powers of the discriminant of q and of its first and last
 * coefficient, which are far cheaper to compute and to factor. */
const Poly *discriminant_factors(Store *store, const Poly *p) {
    Var var = p->vars[0];
    const Poly *const *coefficients = poly_coefficients(store, p, var);
    ulong power = 0;
    for (int i = 1; i <= p->degrees[0] && power != 1; i++)
        if (!poly_is_zero(coefficients[i]))
            power = n_gcd((ulong)i, power);
    if (power == 1 || p->degrees[0] == 2 || poly_is_zero(coefficients[0]))
        return poly_discriminant(store, p, var);
    PolyVec parts = {0};
    for (int i = 0; i <= p->degrees[0]; i += (int)power)
        vec_push(store, &parts, coefficients[i]);
    const Poly *result =
        poly_discriminant(store, poly_from_coefficients(store, parts.at, parts.len, var), var);
    if (!poly_is_zero(result)) {
        parts.len = 0;
        polys_add_factors(store, &parts, result);
        polys_add_factors(store, &parts, coefficients[0]);
        polys_add_factors(store, &parts, coefficients[p->degrees[0]]);
        result = poly_product_of_factors(store, &parts);
    }
    vec_free(store, &parts);
    return result;
}
