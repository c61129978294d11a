#include "search/quantifiers/model_projection.h"

#include "common/logic/walk.h"

static bool is_linear_in(Store *store, const FormulaVec *atoms, Var x) {
    vec_each (atom, atoms)
        if (formula_has_var(*atom, x) &&
            (poly_degree((*atom)->poly, x) > 1 ||
             !poly_is_constant(poly_leading_coefficient(store, (*atom)->poly, x))))
            return false;
    return true;
}

static bool is_lower_bound(Store *store, const Formula *atom, Var x) {
    Sign slope = poly_leading_sign(poly_leading_coefficient(store, atom->poly, x));
    return (slope == SIGN_POSITIVE) == ((atom->relation & REL_GT) != 0);
}

static const Formula *at_root(Store *store, const Formula *f, const Formula *bound, Var x) {
    const Poly *const *c = poly_coefficients(store, bound->poly, x);
    return formula_substitute(store, f, x, poly_neg(store, c[0]), c[1]);
}

/* The atom just above the root of a strict lower bound, or at the root of any other. */
static const Formula *at_test_point(Store *store, const Formula *atom, const Formula *bound, Var x) {
    if (!(bound->relation & REL_EQ))
        atom =
            formula_atom(store, atom->poly,
                         is_lower_bound(store, atom, x) ? atom->relation | REL_EQ : atom->relation & REL_NE);
    return at_root(store, atom, bound, x);
}

/* An equation, or else the greatest lower bound at the values; NULL if x can go down without end. */
static const Formula *tightest_bound(Valuation *values, const FormulaVec *atoms, Var x) {
    const Formula *best = NULL;
    vec_each (atom, atoms) {
        if (!formula_has_var(*atom, x))
            continue;
        if ((*atom)->relation == REL_EQ)
            return *atom;
        if (is_lower_bound(values->store, *atom, x) &&
            (!best || !valuation_satisfies(values, at_test_point(values->store, *atom, best, x))))
            best = *atom;
    }
    return best;
}

const Formula *project_by_model(Valuation *values, const Formula *f, const VarVec *vars) {
    Store *store = values->store;
    FormulaVec atoms = {0};
    valuation_implicant(values, f, &atoms);
    for (int i = vars->len - 1; i >= 0; i--) {
        Var x = vars->at[i];
        bool linear = is_linear_in(store, &atoms, x);
        const Formula *bound = linear ? tightest_bound(values, &atoms, x) : NULL;
        spend(store, 30 * (Ticks)atoms.len);
        vec_each (atom, &atoms)
            if (formula_has_var(*atom, x))
                *atom = !linear ? valuation_apply(values, *atom, &(VarVec){&x, 1, 1})
                        : bound ? at_test_point(store, *atom, bound, x)
                                : formula_bool(store, true);
    }
    return formula_join_vec(store, FORMULA_AND, &atoms);
}
