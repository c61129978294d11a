#include "cad/lift/plan.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"

static LevelKind kind_of(const Lifting *lifting, Var level) {
    LevelKind kind = lifting->request.input->levels.at[level].kind;
    return kind == LEVEL_AT_LEAST ? LEVEL_EXISTS : kind;
}

/* Whether this level and the later variables of f are each free or of this kind. */
static bool quantifiers_are(const Lifting *lifting, const Formula *f, Var level, LevelKind kind) {
    for (int i = 0; i <= f->var_count; i++) {
        Var var = i < f->var_count ? f->vars[i] : level;
        if (var >= level && kind_of(lifting, var) != kind && kind_of(lifting, var) != LEVEL_FREE)
            return false;
    }
    return true;
}

/* Projections of open sets are open, and the complement of a closed set is open. */
static bool stays_open(const Lifting *lifting, const Formula *f, const FormulaVec *atoms, Var level,
                       LevelKind kind) {
    vec_each (atom, atoms)
        if (relation_holds((*atom)->relation, SIGN_ZERO) == (kind == LEVEL_EXISTS))
            return false;
    return quantifiers_are(lifting, f, level, kind);
}

/* The set to project from two variables to one can always be fully restricted. */
bool plan_is_restricted(ConstraintUse use, bool top, Var level) {
    switch (use) {
    case EC_OFF:
        return false;
    case EC_FIRST:
        return top;
    case EC_SEMI:
        return top || level == 1;
    default:
        return true;
    }
}

static void choose_pivots(Lifting *lifting, Plan *plan, const Formula *f, const FormulaVec *atoms,
                          Var level) {
    Store *store = lifting->store;
    ConstraintUse use = lifting->request.input->choices.constraints;
    plan->pivots.elsewhere = f;
    if (use == EC_OFF || (use == EC_FIRST && !plan->top))
        return;
    vec_each (atom, atoms)
        if (atom_is_equation_at(*atom, level))
            vec_push(store, &plan->equations, *atom);
    if (plan->equations.len == 0)
        return;
    plan->pivots = pivots_choose(store, f, level);
    LevelKind kind = plan->pivots.elsewhere->kind == FORMULA_FALSE ? LEVEL_EXISTS : LEVEL_FORALL;
    plan->by_branches = plan->pivots.branches.len && quantifiers_are(lifting, f, level, kind);
}

static void collect_others(Store *store, Plan *plan, Var level) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, plan->pivots.elsewhere, &atoms);
    vec_each (atom, &atoms)
        if (poly_main_var((*atom)->poly) == level)
            vec_each (factor, poly_factors(store, (*atom)->poly))
                if (poly_main_var(factor->base) == level)
                    vec_push(store, &plan->others, factor->base);
    polys_sort(&plan->others);
    vec_free(store, &atoms);
}

const Plan *plan_for(Lifting *lifting, const Formula *f, Var level) {
    Store *store = lifting->store;
    Plan *plan = map_get(&lifting->plans, f->id, level);
    if (plan)
        return plan;
    plan = store_alloc(store, sizeof *plan);
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    if (lifting->request.invariant.len)
        plan->top = level == lifting->request.input->levels.len - 1;
    else
        plan->top = f->var_count == 0 || f->vars[f->var_count - 1] <= level;
    plan->restricted = plan_is_restricted(lifting->request.input->choices.constraints, plan->top, level);
    plan->open = stays_open(lifting, f, &atoms, level, LEVEL_EXISTS);
    plan->closed = stays_open(lifting, f, &atoms, level, LEVEL_FORALL);
    choose_pivots(lifting, plan, f, &atoms, level);
    collect_others(store, plan, level);
    vec_free(store, &atoms);
    map_put(store, &lifting->plans, f->id, level, plan);
    return plan;
}

void plan_free(Store *store, Plan *plan) {
    vec_free(store, &plan->equations);
    pivots_free(store, &plan->pivots);
    vec_free(store, &plan->others);
}
