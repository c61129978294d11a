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

/* The atom just above the root of a strict lower bound, or at the root of any other. */
static const Formula *at_test_point(Store *store, const Formula *atom, const Formula *bound, Var x) {
    if (!(bound->relation & REL_EQ))
        atom =
            formula_atom(store, atom->poly,
                         is_lower_bound(store, atom, x) ? atom->relation | REL_EQ : atom->relation & REL_NE);
    return formula_at_root(store, atom, x, bound->poly);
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

const Formula *instance_in_the_limit(Valuation *values, const Formula *f, const VarVec *vars, Var x) {
    enum { FAR_BITS = 14, SIMPLE_BITS = 3 };
    Store *store = values->store;
    fmpq *gap = fmpq_in(store);
    fmpq *centre = fmpq_in(store);
    fmpq_mul_2exp(gap, valuation_of(values, x), SIMPLE_BITS + 1);
    fmpz_fdiv_q(fmpq_numref(centre), fmpq_numref(gap), fmpq_denref(gap));
    fmpz_cdiv_q_2exp(fmpq_numref(centre), fmpq_numref(centre), 1);
    fmpq_div_2exp(centre, centre, SIMPLE_BITS);
    fmpq_sub(gap, valuation_of(values, x), centre);
    bool infinite = fmpz_bits(fmpq_numref(centre)) > fmpz_bits(fmpq_denref(centre)) + FAR_BITS;
    Sign side = sign_of(fmpq_sgn(infinite ? centre : gap));
    const Formula *result = NULL;
    if (infinite || (side && fmpz_bits(fmpq_denref(gap)) > fmpz_bits(fmpq_numref(gap)) + FAR_BITS)) {
        VarVec others = {0};
        vec_each (var, vars)
            if (*var != x)
                vec_push(store, &others, *var);
        result = valuation_apply(values, f, &others);
        vec_free(store, &others);
        const Poly *below = poly_fmpz(store, fmpq_denref(centre));
        if (!infinite)
            result = formula_substitute(store, result, x,
                                        poly_add(store, poly_mul(store, below, poly_var(store, x)),
                                                 poly_fmpz(store, fmpq_numref(centre))),
                                        below);
        result = formula_in_the_limit(store, result, x, side, infinite);
    }
    store_release(store, gap);
    store_release(store, centre);
    return result;
}
