/* A goal that asks whether its one free variable is below some value of a function: exists x. C and A + k B >
 * 0, where B has one sign on C. That is so up to the function's optimum, which has routes of its own. */
#include "common/logic/walk.h"
#include "strategy/optimum/ways.h"
#include "strategy/step.h"

/* The one conjunct that has the free variable, if it is an inequality of degree 1 in it; else NULL. */
static const Formula *level_atom(const Goal *goal, Var k) {
    const Formula *atom = NULL;
    for (int i = 0; i < goal->formula->len && goal->formula->kind == FORMULA_AND; i++) {
        const Formula *own = goal->formula->at[i];
        if (!formula_has_var(own, k))
            continue;
        if (atom || !own->poly || own->relation == relation_mirror(own->relation) ||
            poly_degree(own->poly, k) != 1)
            return NULL;
        atom = own;
    }
    return atom;
}

static bool prepare(Contest *contest, Entrant *entrant) {
    (void)entrant;
    const Goal *goal = contest->goal;
    return contest->whole->var_count == 1 && !goal->formula->quantified && goal->vars.len > 1 &&
           level_atom(goal, contest->whole->vars[0]);
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Store *store = goal->store;
    Var k = goal_whole(goal)->vars[0];
    const Formula *atom = level_atom(goal, k);
    const Formula *constraint = formula_without(store, goal->formula, atom);
    const Poly *slope = poly_leading_coefficient(store, atom->poly, k);
    bool rises = !is_satisfiable(store, formula_and(store, constraint, formula_atom(store, slope, REL_LE)));
    if (!rises && is_satisfiable(store, formula_and(store, constraint, formula_atom(store, slope, REL_GE))))
        return (Finding){0};
    Relation side = rises ? atom->relation : relation_mirror(atom->relation); /* of k to the function */
    Target target = {constraint, {formula_atom(store, atom->poly, REL_EQ), k, side & REL_LT}};
    Optimum optimum = optimum_by_critical_points(store, &target);
    explain(store, "%s: up to an optimum, which is at a critical point", var_list(store, &goal->vars));
    Finding finding = {formula_root(store, 0, side, optimum.value.index, optimum.value.poly),
                       .assumption = formula_bool(store, true)};
    vec_push(store, &finding.levels, (Level){k, LEVEL_FREE, 0});
    return finding;
}

const StepKind BY_OPTIMUM = {AT_RACE, .prepare = prepare, .follow = follow, .method = METHOD_AUTO};
