/* Linear problems with free variables: the projection of one polyhedron, and for many cases the enumeration
 * of generalised models (Monniaux 2010). */
#include "common/linear/shadow.h"
#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "search/search.h"
#include "strategy/step.h"

enum { MOST_SHADOW_VARS = 10, LEAST_CASES = 32 };

static bool is_polyhedron(const Formula *f) {
    bool convex = f->kind == FORMULA_AND;
    for (int i = 0; i < f->len && convex; i++)
        convex = f->at[i]->poly && f->at[i]->poly->total_degree == 1 && f->at[i]->relation != REL_NE;
    return convex;
}

/* Variant 1 is the shadow. */
static bool prepare_polyhedron(Contest *contest, Entrant *entrant) {
    entrant->claim = 0.4;
    return !contest_is_sentence(contest) && is_polyhedron(contest->problem.formula) &&
           (!entrant->route->variant ||
            (contest->whole->var_count <= MOST_SHADOW_VARS && contest->problem.vars.len > 2));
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

static Finding follow_polyhedron(Solver *s, const Entrant *entrant, const VarVec *vars,
                                 const Formula *input) {
    explain(s->store, "%s: projection of a polyhedron", var_list(s->store, vars));
    return (Finding){.formula = project(s->store, input, vars, entrant->route->variant)};
}

static bool prepare_enumeration(Contest *contest, Entrant *entrant) {
    Store *store = contest->solver->store;
    const Formula *f = contest->problem.formula;
    entrant->claim = 0.5;
    return !contest_is_sentence(contest) && !f->quantified && formula_is_linear(store, f) &&
           !is_polyhedron(f) &&
           (store->options.method == METHOD_SEARCH || f->atoms > 1000 ||
            formula_case_count(f, LEAST_CASES) >= LEAST_CASES);
}

static Finding follow_enumeration(Solver *s, const Entrant *entrant, const VarVec *vars,
                                  const Formula *input) {
    (void)entrant;
    Store *store = s->store;
    Search *search = search_new(store, PIN_FREQUENT, NULL);
    search_assert(search, input);
    FormulaVec cases = {0};
    while (search_solve(search, NULL, TICKS_UNLIMITED) == VERDICT_SAT) {
        FormulaVec atoms = {0};
        valuation_implicant(search_values(search), input, &atoms);
        const Formula *shadow = project(store, formula_join_vec(store, FORMULA_AND, &atoms), vars, false);
        vec_push(store, &cases, shadow);
        search_assert(search, formula_not(store, shadow));
    }
    search_free(search);
    explain(store, "%s: %d generalised models", var_list(store, vars), cases.len);
    return (Finding){.formula = formula_join_vec(store, FORMULA_OR, &cases)};
}

const RouteKind POLYHEDRON = {prepare_polyhedron, follow_polyhedron, METHOD_SEARCH, .alone = true,
                              .quick = true};
const RouteKind ENUMERATION = {prepare_enumeration, follow_enumeration, .method = METHOD_SEARCH};
