/* Linear problems with free variables: the projection of one polyhedron, and for many cases the enumeration
 * of generalised models (Monniaux 2010). */
#include "common/linear/shadow.h"
#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "search/search.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

static bool is_polyhedron(const Formula *f) {
    bool convex = f->kind == FORMULA_AND;
    for (int i = 0; i < f->len && convex; i++)
        convex = f->at[i]->poly && f->at[i]->poly->total_degree == 1 && f->at[i]->relation != REL_NE;
    return convex;
}

/* Variant 1 is the shadow. */
static bool prepare_polyhedron(Contest *contest, Entrant *entrant) {
    return !contest_is_sentence(contest) && is_polyhedron(contest->goal->formula) &&
           (!entrant->step->variant ||
            (contest->whole->var_count <= MOST_SHADOW_VARS && contest->goal->vars.len > 2));
}

static const Formula *project(Store *store, const Formula *f, const VarVec *vars, bool shadow) {
    Polyhedron polyhedron = {0};
    FormulaVec rows = formula_operands(store, f, FORMULA_AND);
    vec_each (atom, &rows)
        polyhedron_add(store, &polyhedron, (*atom)->poly, (*atom)->relation);
    const Formula *whole = formula_quantify_all(store, FORMULA_EXISTS, vars, f);
    bool possible =
        shadow ? polyhedron_shadow(store, &polyhedron, &(VarVec){(Var *)whole->vars, whole->var_count, 0})
               : polyhedron_eliminate(store, &polyhedron, vars);
    rows.len = 0;
    vec_push(store, &rows, formula_bool(store, possible));
    vec_each (row, &polyhedron)
        vec_push(store, &rows, formula_atom(store, row->poly, row->relation));
    vec_free(store, &polyhedron);
    return formula_join_vec(store, FORMULA_AND, &rows);
}

static Finding follow_polyhedron(const Goal *goal, const Entrant *entrant) {
    explain(goal->store, "%s: projection of a polyhedron", var_list(goal->store, &goal->vars));
    return (Finding){.formula = project(goal->store, goal->formula, &goal->vars, entrant->step->variant)};
}

static bool prepare_enumeration(Contest *contest, Entrant *entrant) {
    (void)entrant;
    Store *store = contest->goal->store;
    const Formula *f = contest->goal->formula;
    return !contest_is_sentence(contest) && !f->quantified && formula_is_linear(store, f) &&
           !is_polyhedron(f) &&
           (contest->goal->options->method == METHOD_SEARCH || f->atoms > 1000 ||
            formula_case_count(f, LEAST_ENUMERATED_CASES) >= LEAST_ENUMERATED_CASES);
}

static Finding follow_enumeration(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Store *store = goal->store;
    Search *search = search_new(store, PIN_FREQUENT, NULL);
    search_assert(search, goal->formula);
    FormulaVec cases = {0};
    while (search_solve(search, NULL, TICKS_UNLIMITED) == VERDICT_SAT) {
        FormulaVec atoms = {0};
        valuation_implicant(search_values(search), goal->formula, &atoms);
        const Formula *shadow =
            project(store, formula_join_vec(store, FORMULA_AND, &atoms), &goal->vars, false);
        vec_push(store, &cases, shadow);
        search_assert(search, formula_not(store, shadow));
    }
    search_free(search);
    explain(store, "%s: %d generalised models", var_list(store, &goal->vars), cases.len);
    return (Finding){.formula = formula_join_vec(store, FORMULA_OR, &cases)};
}

const StepKind POLYHEDRON = {AT_RACE,
                             .prepare = prepare_polyhedron,
                             .follow = follow_polyhedron,
                             .method = METHOD_SEARCH,
                             .alone = true,
                             .quick = true};
const StepKind ENUMERATION = {AT_RACE, .prepare = prepare_enumeration, .follow = follow_enumeration,
                              .method = METHOD_SEARCH};
