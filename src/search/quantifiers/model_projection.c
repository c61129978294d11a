#include "search/quantifiers/model_projection.h"

#include "common/logic/bounds.h"
#include "common/logic/optimum.h"
#include "common/logic/walk.h"

static bool is_linear_in(Store *store, const FormulaVec *atoms, Var x) {
    vec_each (atom, atoms)
        if (formula_has_var(*atom, x) &&
            (poly_degree((*atom)->poly, x) > 1 ||
             !poly_is_constant(poly_leading_coefficient(store, (*atom)->poly, x))))
            return false;
    return true;
}

/* The atom just above the root of a strict lower bound, or at the root of any other. */
static const Formula *at_test_point(Store *store, const Formula *atom, const Formula *bound, Var x) {
    if (!(bound->relation & REL_EQ))
        atom = formula_atom(store, atom->poly,
                            is_lower_bound_on(store, atom, x) ? atom->relation | REL_EQ
                                                              : atom->relation & REL_NE);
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
        if (is_lower_bound_on(values->store, *atom, x) &&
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

static bool is_unit_or_zero(const fmpq *value) {
    return fmpq_is_zero(value) || fmpq_is_pm1(value);
}

/* Appends the variables by which x is multiplied, if all are free and 0, 1 or -1. */
static void collect_simple_slopes(Valuation *values, const FormulaVec *atoms, const VarSet *bound, Var x,
                                  VarVec *slopes) {
    int before = slopes->len;
    bool simple = true;
    vec_each (atom, atoms) {
        if (!simple || !formula_has_var(*atom, x))
            continue;
        const Poly *slope = poly_leading_coefficient(values->store, (*atom)->poly, x);
        simple = poly_degree((*atom)->poly, x) == 1;
        for (int i = 0; i < slope->var_count; i++) {
            simple &=
                !var_set_has(bound, slope->vars[i]) && is_unit_or_zero(valuation_of(values, slope->vars[i]));
            vec_push(values->store, slopes, slope->vars[i]);
        }
    }
    slopes->len = simple ? slopes->len : before;
}

const Formula *project_at_simple_slopes(Valuation *values, const Formula *f, const VarVec *vars) {
    Store *store = values->store;
    FormulaVec atoms = {0};
    valuation_implicant(values, f, &atoms);
    VarSet bound = var_set_of(store, vars);
    VarVec slopes = {0};
    vec_each (x, vars)
        collect_simple_slopes(values, &atoms, &bound, *x, &slopes);
    var_set_free(store, &bound);
    f = formula_join_vec(store, FORMULA_AND, &atoms);
    f = slopes.len ? project_by_model(values, valuation_apply(values, f, &slopes), vars) : NULL;
    vec_each (slope, &slopes)
        f = formula_and(
            store, f,
            formula_compare_rational(store, poly_var(store, *slope), REL_EQ, valuation_of(values, *slope)));
    vec_free(store, &slopes);
    return f;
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
