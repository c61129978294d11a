/* Close a family under derivatives, project it by Hong's operator, and repeat. By Thom's lemma each sign
 * condition on all this is one cell of a decomposition in which the family is delineable (Collins 1975). So
 * if a ROOT atom differs at two points, some member of its polynomial's family differs in sign. */
#include "cad/describe/separate.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

#include <assert.h>

typedef struct {
    Store *store;
    Point *a, *b;
    PolyVec family;
    const Poly *found; /* the simplest so far */
} Separation;

static void consider(Separation *s, const Poly *p) {
    vec_each (factor, poly_factors(s->store, p)) {
        const Poly *base = factor->base;
        if (polys_add(s->store, &s->family, base) && (!s->found || poly_compare(base, s->found) < 0) &&
            point_sign(s->a, base) != point_sign(s->b, base))
            s->found = base;
    }
}

static void consider_subresultants(Separation *s, const Poly *p, const Poly *q, Var var) {
    bool swap = poly_degree(p, var) < poly_degree(q, var);
    const Poly *higher = swap ? q : p;
    const Poly *lower = swap ? p : q;
    for (int j = 0; j < poly_degree(lower, var) && !s->found; j++) {
        const Poly *coefficient = poly_principal_subresultant(s->store, higher, lower, var, j);
        consider(s, coefficient);
        /* Neither point needs the later ones once this is not zero. */
        if (point_sign(s->a, coefficient) != SIGN_ZERO)
            break;
    }
}

/* The part of p that is left at the points; until something is found, that is the same at both. */
static const Poly *consider_coefficients(Separation *s, const Poly *p, Var var) {
    for (;; p = poly_reductum(s->store, p, var)) {
        const Poly *lead = poly_leading_coefficient(s->store, p, var);
        consider(s, lead);
        if (poly_is_zero(p) || point_sign(s->a, lead) != SIGN_ZERO)
            return p;
    }
}

static void project_level(Separation *s, Var var) {
    PolyVec level = {0};
    for (int i = 0; i < s->family.len; i++) {
        const Poly *p = s->family.at[i];
        if (poly_main_var(p) == var) {
            consider(s, poly_derivative(s->store, p, var));
            vec_push(s->store, &level, consider_coefficients(s, p, var));
        }
    }
    polys_sort(&level);
    for (int i = 0; i < level.len && !s->found; i++) {
        consider_subresultants(s, level.at[i], poly_derivative(s->store, level.at[i], var), var);
        for (int j = 0; j < i && !s->found; j++)
            consider_subresultants(s, level.at[i], level.at[j], var);
    }
    vec_free(s->store, &level);
}

/* An atom that differs at the points, on a path of subformulas that all do. */
static const Formula *differing_atom(Separation *s, const Formula *f) {
    vec_each (operand, f)
        if (formula_holds_at(s->store, *operand, s->a) != formula_holds_at(s->store, *operand, s->b))
            return differing_atom(s, *operand);
    return f;
}

const Poly *separating_poly(Store *store, const Formula *set, Point *a, Point *b) {
    Separation s = {.store = store, .a = a, .b = b};
    const Formula *atom = differing_atom(&s, set);
    consider(&s, atom->poly);
    for (Var var = poly_main_var(atom->poly); var >= 0 && !s.found; var--)
        project_level(&s, var);
    assert(s.found);
    vec_free(store, &s.family);
    return s.found;
}
