#include "cad/lift/require.h"

#include "cad/project/projection.h"
#include "common/poly/factor.h"

static const Stack *stack_of(const Lifting *lifting, const Poly *p) {
    return lifting->levels[poly_main_var(p)].stack;
}

static bool defines_section(const Lifting *lifting, const Poly *factor) {
    const Stack *stack = stack_of(lifting, factor);
    return stack && stack->section && polys_contain(&stack->section->sources, factor);
}

static Sign factor_sign(Lifting *lifting, const Poly *factor) {
    return defines_section(lifting, factor) ? SIGN_ZERO : point_sign(lifting->point, factor);
}

/* The factor whose vanishing is cheapest to keep, or NULL if none vanishes. */
static const Poly *vanishing_factor(Lifting *lifting, const Factors *factors) {
    vec_each (factor, factors)
        if (defines_section(lifting, factor->base))
            return factor->base;
    const Poly *best = NULL;
    vec_each (factor, factors)
        if ((!best || poly_compare(factor->base, best) < 0) &&
            factor_sign(lifting, factor->base) == SIGN_ZERO)
            best = factor->base;
    return best;
}

Sign sample_sign(Lifting *lifting, const Poly *p) {
    if (poly_is_constant(p))
        return poly_leading_sign(p);
    const Factors *factors = poly_factors(lifting->store, p);
    if (vanishing_factor(lifting, factors))
        return SIGN_ZERO;
    int sign = factors->sign;
    vec_each (factor, factors)
        if (factor->exponent % 2)
            sign *= factor_sign(lifting, factor->base);
    return sign_of(sign);
}

bool sample_nullifies(Lifting *lifting, const Poly *p, Var level) {
    if (poly_is_constant(p))
        return poly_is_zero(p);
    if (poly_main_var(p) < level)
        return factor_sign(lifting, p) == SIGN_ZERO;
    const Poly *const *coefficients = poly_coefficients(lifting->store, p, p->vars[0]);
    for (int i = 0; i <= p->degrees[0]; i++)
        if (poly_is_constant(coefficients[i]) && !poly_is_zero(coefficients[i]))
            return false;
    for (int i = p->degrees[0]; i >= 0; i--)
        if (!sample_nullifies(lifting, coefficients[i], level))
            return false;
    return true;
}

Mark *factor_mark(Lifting *lifting, const Poly *p) {
    Store *store = lifting->store;
    Mark *mark = map_get(&lifting->marks, p->id, 0);
    if (!mark) {
        mark = store_alloc(store, sizeof *mark);
        map_put(store, &lifting->marks, p->id, 0, mark);
        vec_push(store, &lifting->levels[p->vars[0]].factors, p);
        stats_count_factor(&store->stats, p->vars[0], p->degrees[0]);
    }
    return mark;
}

void require_nullified(Lifting *lifting, const Poly *p) {
    const Poly *const *coefficients = poly_coefficients(lifting->store, p, p->vars[0]);
    for (int i = p->degrees[0]; i >= 0; i--)
        require(lifting, coefficients[i], INVARIANT_SIGN);
}

void require_not_nullified(Lifting *lifting, const Poly *p) {
    const Poly *const *coefficients = poly_coefficients(lifting->store, p, p->vars[0]);
    const Poly *simplest = NULL;
    for (int i = p->degrees[0]; i >= 0; i--)
        if ((!simplest || poly_compare(coefficients[i], simplest) < 0) &&
            sample_sign(lifting, coefficients[i]) != SIGN_ZERO)
            simplest = coefficients[i];
    if (simplest)
        require(lifting, simplest, INVARIANT_SIGN);
}

/* Whether p has no roots to divide the stack by, because it vanishes on the whole cylinder. */
static bool is_blank(Lifting *lifting, const Poly *p) {
    return !lifting->projection->residue && sample_nullifies(lifting, p, p->vars[0]);
}

void require_member(Lifting *lifting, Stack *stack, const Poly *p) {
    Mark *mark = factor_mark(lifting, p);
    if (mark->member_of == stack->serial)
        return;
    if (is_blank(lifting, p)) {
        require_nullified(lifting, p);
        return;
    }
    mark->member_of = stack->serial;
    vec_push(lifting->store, &stack->waiting, p);
    projection_delineate(lifting, stack, p);
}

/* If the lowest derivatives that do not vanish at the sample have order m, then p has order m wherever
 * those below keep vanishing and one of these does not. This replaces well-orientedness. */
static void require_by_derivatives(Lifting *lifting, const Poly *p) {
    Store *store = lifting->store;
    PolyVec layer = {0};
    vec_push(store, &layer, p);
    const Poly *witness = NULL;
    while (!witness) {
        PolyVec next = {0};
        vec_each (q, &layer) {
            require(lifting, *q, INVARIANT_SIGN);
            for (int i = 0; i < (*q)->var_count; i++)
                polys_add(store, &next, poly_derivative(store, *q, (*q)->vars[i]));
        }
        vec_free(store, &layer);
        layer = next;
        polys_sort(&layer);
        for (int i = 0; i < layer.len && !witness; i++)
            if (sample_sign(lifting, layer.at[i]) != SIGN_ZERO)
                witness = layer.at[i];
    }
    vec_free(store, &layer);
    require(lifting, witness, INVARIANT_SIGN);
}

static void require_in_sector(Lifting *lifting, Stack *stack, const Poly *p) {
    if (factor_mark(lifting, p)->member_of != stack->serial &&
        point_sign(lifting->point, projection_residue(lifting, stack, p)) == SIGN_ZERO)
        lifting->misplaced = stack->level;
    require_member(lifting, stack, p);
}

static bool needs_work(const Lifting *lifting, const Poly *p) {
    if (poly_is_constant(p) || poly_main_var(p) > lifting->misplaced)
        return false;
    const Stack *stack = stack_of(lifting, p);
    return stack && stack->dimension > 0;
}

static void require_factor(Lifting *lifting, const Poly *p, Invariance invariance) {
    if (!needs_work(lifting, p) || defines_section(lifting, p))
        return;
    Stack *stack = lifting->levels[p->vars[0]].stack;
    Mark *mark = factor_mark(lifting, p);
    if (stack->ordered && mark->member_of == stack->serial)
        return;
    if (mark->settled_on == stack->cell_serial && mark->settled >= invariance)
        return;
    mark->settled_on = stack->cell_serial;
    mark->settled = invariance;
    if (!is_blank(lifting, p)) {
        if (stack->section)
            projection_restrict(lifting, stack, p, invariance);
        else
            require_in_sector(lifting, stack, p);
    } else if (invariance == INVARIANT_SIGN) {
        require_nullified(lifting, p);
    } else {
        note_event(lifting, stack->level, EVENT_DERIVATIVES);
        mark->settled_on = 0; /* its sign is the first thing that the derivatives ask for */
        require_by_derivatives(lifting, p);
        mark->settled_on = stack->cell_serial;
        mark->settled = invariance;
    }
}

void require(Lifting *lifting, const Poly *p, Invariance invariance) {
    if (!needs_work(lifting, p))
        return;
    const Factors *factors = poly_factors(lifting->store, p);
    spend(lifting->store, 50 + 50 * (Ticks)factors->len);
    const Poly *zero =
        invariance == INVARIANT_SIGN && factors->len > 1 ? vanishing_factor(lifting, factors) : NULL;
    vec_each (factor, factors)
        if (!zero || factor->base == zero)
            require_factor(lifting, factor->base, invariance);
}
