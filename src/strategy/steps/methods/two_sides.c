/* A polynomial vanishes on a convex set if it is at most and at least zero there, and inequalities are often
 * far easier for CAD. So one equation under linear bounds becomes two problems, with a race for each. */
#include "common/logic/walk.h"
#include "strategy/step.h"

static bool is_linear_in(const Poly *p, const VarVec *vars) {
    for (int t = 0; t < p->term_count; t++)
        if (poly_term_degree_in(p, t, vars) > 1)
            return false;
    return true;
}

static const Formula *by_intermediate_values(Store *store, const Goal *goal) {
    FormulaVec conjuncts = formula_operands(store, goal->formula, FORMULA_AND);
    const Poly *equation = NULL;
    bool convex = goal->vars.len > 1;
    vec_each (conjunct, &conjuncts) {
        const Formula *f = *conjunct;
        if (f->kind == FORMULA_ATOM && f->relation != REL_NE && is_linear_in(f->poly, &goal->vars))
            continue;
        convex &= f->kind == FORMULA_ATOM && f->relation == REL_EQ && !equation;
        equation = f->poly;
        *conjunct = formula_bool(store, true);
    }
    const Formula *bounds = formula_join_vec(store, FORMULA_AND, &conjuncts);
    if (!convex || !equation)
        return NULL;
    const Formula *sides[2];
    for (int i = 0; i < 2; i++) {
        const Formula *body = formula_and(store, bounds, formula_atom(store, equation, i ? REL_GE : REL_LE));
        sides[i] = formula_quantify_all(store, FORMULA_EXISTS, &goal->vars, body);
    }
    return formula_join(store, FORMULA_AND, sides, 2);
}

static bool prepare(Contest *contest, Entrant *entrant) {
    entrant->input = by_intermediate_values(contest->goal->store, contest->goal);
    return entrant->input;
}

const StepKind TWO_SIDES = {AT_RACE, .prepare = prepare, .method = METHOD_VS};
