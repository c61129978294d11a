/* Gives variables that may be permuted few distinct values: the half-degree principle (Timofte 2003; Riener
 * 2012).
 *
 * Fix the first k >= 2 elementary symmetric functions of n variables. That fixes every symmetric polynomial
 * of degree up to k, and one of degree up to 2k + 1 is affine in the other functions. The points that are
 * left form a compact set, on which an affine function of those is least at a point with at most k distinct
 * coordinates; among points that have none below 0, with at most k distinct positive ones. */
#include "common/logic/bounds.h"
#include "common/logic/symmetry/exchanges.h"
#include "common/logic/walk.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

typedef struct {
    Store *store;
    VarVec vars;         /* any two of which may be exchanged */
    const Formula *rest; /* the conjuncts other than their signs */
    bool orthant;        /* none may be below 0 */
    int most_values;
    FormulaVec cases;
} Symmetric;

static int degree_in(const Poly *p, const VarVec *vars) {
    int highest = 0;
    for (int t = 0; t < p->term_count; t++)
        highest = FLINT_MAX(highest, poly_term_degree_in(p, t, vars));
    return highest;
}

/* Negates the variables that a conjunct keeps at or below 0. */
static const Formula *with_lower_bounds(const Goal *goal) {
    const Formula *f = goal->formula;
    vec_each (own, goal->formula)
        if (goal->formula->kind == FORMULA_AND && is_sign_of_variable(*own) &&
            ((*own)->relation | REL_EQ) == REL_LE && vars_find(&goal->vars, (*own)->vars[0]) >= 0)
            f = formula_reflect(goal->store, f, (*own)->vars[0]);
    return f;
}

/* Takes the conjuncts `x >= 0` or `x > 0` out of `f`. False unless all variables have one, or none has. If
 * one is strict, the set must be open in these variables, so that its points on the boundary do not matter.
 */
static bool separate_signs(Symmetric *s, const Formula *f) {
    FormulaVec conjuncts = formula_operands(s->store, f, FORMULA_AND);
    int bounds = 0;
    bool strict = false;
    vec_each (x, &s->vars)
        vec_each (own, &conjuncts)
            if ((*own)->poly == poly_var(s->store, *x) && ((*own)->relation | REL_EQ) == REL_GE &&
                (*own)->relation != REL_EQ) {
                bounds++;
                strict |= (*own)->relation == REL_GT;
                *own = formula_bool(s->store, true);
                break;
            }
    s->rest = formula_join_vec(s->store, FORMULA_AND, &conjuncts);
    s->orthant = bounds;
    FormulaVec atoms = {0};
    formula_collect_atoms(s->store, s->rest, &atoms);
    bool fits = !bounds || bounds == s->vars.len;
    vec_each (atom, &atoms)
        if (degree_in((*atom)->poly, &s->vars))
            fits &= !is_sign_of_variable(*atom) && !(strict && (*atom)->relation & REL_EQ);
    vec_free(s->store, &atoms);
    return fits;
}

/* One inequality may have twice the degree of the other atoms. The formula is monotone in its atoms, so it
 * stays true where that polynomial moves further to its side. */
static int values_needed(const Symmetric *s) {
    FormulaVec atoms = {0};
    formula_collect_atoms(s->store, s->rest, &atoms);
    int highest = 0;
    int others = 2;
    vec_each (atom, &atoms) {
        int degree = degree_in((*atom)->poly, &s->vars);
        bool leads = (*atom)->relation != REL_EQ && degree > highest;
        others = FLINT_MAX(others, leads ? highest : degree);
        highest = leads ? degree : highest;
    }
    vec_free(s->store, &atoms);
    return FLINT_MAX(others, highest / 2);
}

/* Adds a case for each way to give the variables from `first` on `values` more values, to groups of at most
 * `largest`. On the orthant, those that are left over are 0. */
static void add_cases(Symmetric *s, const Formula *f, int first, int values, int largest) {
    Store *store = s->store;
    const Poly *one = poly_int(store, 1);
    int left = s->vars.len - first;
    if (values == 0) {
        for (int i = first; i < s->vars.len; i++)
            f = formula_substitute(store, f, s->vars.at[i], poly_int(store, 0), one);
        vec_push(store, &s->cases, f);
        return;
    }
    const Poly *value = poly_var(store, s->vars.at[first]);
    f = s->orthant ? formula_and(store, f, formula_atom(store, value, REL_GE)) : f;
    for (int size = 1; size <= largest && size + values - 1 <= left && s->cases.len <= MOST_PARTITIONS;
         size++) {
        f = size > 1 ? formula_substitute(store, f, s->vars.at[first + size - 1], value, one) : f;
        if (s->orthant || size * values >= left)
            add_cases(s, f, first + size, values - 1, size);
    }
}

static bool reduce_to_few_values(Goal *goal) {
    Store *store = goal->store;
    const Formula *f = goal->formula;
    if (goal->vars.len < LEAST_PERMUTED_VARS || goal->vars.len > MOST_SYMMETRIC_VARS || f->quantified ||
        f->extended || formula_is_linear(store, f))
        return false;
    f = with_lower_bounds(goal);
    Symmetric s = {store, .vars = find_exchanges(store, &f, &goal->vars, KEEPS_POLYNOMIALS,
                                                 LEAST_PERMUTED_VARS, MOST_SYMMETRIC_VARS)};
    if (s.vars.len && separate_signs(&s, f) && (s.most_values = values_needed(&s)) < s.vars.len)
        add_cases(&s, s.rest, 0, s.most_values, s.vars.len);
    bool reduced = s.cases.len > 0 && s.cases.len <= MOST_PARTITIONS;
    if (reduced) {
        explain(store, "%s: by symmetry, %d distinct values suffice", var_list(store, &s.vars),
                s.most_values);
        goal->formula = formula_join(store, FORMULA_OR, s.cases.at, s.cases.len);
    }
    vec_free(store, &s.cases);
    vec_free(store, &s.vars);
    return reduced;
}

const StepKind FEW_VALUES = {AT_REDUCTION, .reduce = reduce_to_few_values};
