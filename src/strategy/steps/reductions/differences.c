/* Replaces an equation by its difference from a multiple of another, where that is shorter and falls into
 * factors: two roots of one radicand, say, are equal up to sign. */
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

static bool have_one_monomial(const Poly *p, int t, const Poly *q, int u) {
    PowerCursor other = poly_next_power(q, u, 0);
    term_each (power, p, t) {
        if (power.var != other.var || power.exponent != other.exponent)
            return false;
        other = poly_next_power(q, u, other.next);
    }
    return !other.exponent;
}

/* NULL unless more than half of q's terms can cancel. */
static const Poly *shorter_difference(Store *store, const Poly *p, const Poly *q) {
    int shared = 0;
    const fmpz *own = NULL, *other = NULL;
    spend(store, 10 * (Ticks)p->term_count * q->term_count);
    for (int t = 0; t < p->term_count; t++)
        for (int u = 0; u < q->term_count; u++)
            if (have_one_monomial(p, t, q, u) && !shared++) {
                own = p->raw->coeffs + t;
                other = q->raw->coeffs + u;
            }
    if (2 * shared <= q->term_count)
        return NULL;
    const Poly *rest = poly_sub(store, poly_mul(store, p, poly_fmpz(store, other)),
                                poly_mul(store, q, poly_fmpz(store, own)));
    return rest->term_count < p->term_count && rest->total_degree > 1 && poly_factors(store, rest)->len > 1
               ? rest
               : NULL;
}

static bool is_short_equation(const Formula *f) {
    return f->relation == REL_EQ && f->poly->total_degree > 1 && f->poly->term_count <= MOST_SUBTRACTED_TERMS;
}

static bool subtract_equations(Goal *goal) {
    const Formula *f = goal->formula;
    for (int i = 0; f->kind == FORMULA_AND && f->len <= MOST_SUBTRACTED_CONJUNCTS && i < f->len; i++)
        for (int j = 0; j < f->len && is_short_equation(f->at[i]); j++) {
            const Poly *rest = j != i && is_short_equation(f->at[j])
                                   ? shorter_difference(goal->store, f->at[i]->poly, f->at[j]->poly)
                                   : NULL;
            if (!rest)
                continue;
            explain(goal->store, "the difference of two equations falls into factors");
            goal->formula = formula_and(goal->store, formula_without(goal->store, f, f->at[i]),
                                        formula_atom(goal->store, rest, REL_EQ));
            return true;
        }
    return false;
}

const StepKind DIFFERENCES = {AT_REDUCTION, .reduce = subtract_equations};
