/* The routes of search/ for a sentence, and beside them in the opening race the way through the reductions.
 */
#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "search/local/descent.h"
#include "search/quantifiers/counterexamples.h"
#include "search/quantifiers/duality.h"
#include "search/quantifiers/multipliers.h"
#include "strategy/find_values.h"
#include "strategy/step.h"

/* Under `--method search`, the reductions and CAD, which make the method complete, wait this long. */
static const Ticks FORCED_PATIENCE = 200 * TICKS_PER_MS;
/* Counterexamples to a template succeed early or not at all, since their numbers keep growing. */
static const Ticks DUALITY_PATIENCE = 400 * TICKS_PER_MS;
static const Ticks TICKS_PER_ROW = TICKS_PER_MS / 5;

enum { MOST_STARTS = 20000, LEAST_ATOMS = 8 };

static bool is_forced(const Store *store) {
    return store->options.method == METHOD_SEARCH;
}

/* Outside an opening race the sentence is small, and the other routes are likelier to win. */
static bool enter(const Contest *contest, Entrant *entrant, double claim) {
    entrant->claim = contest->opening ? claim : claim / 4;
    return contest->opening ||
           (contest_is_sentence(contest) && !contest->solver->searched && !is_forced(contest->solver->store));
}

static bool has_universal(const Formula *f, Store *store, Map *seen) {
    if (!f->quantified || map_get(seen, f->id, 0))
        return false;
    map_put(store, seen, f->id, 0, f);
    bool found = f->kind == FORMULA_FORALL;
    for (int i = 0; i < f->len && !found; i++)
        found = has_universal(f->at[i], store, seen);
    return found;
}

static bool alternates(const Contest *contest) {
    Map seen = {0};
    bool found = has_universal(contest->problem.formula, contest->solver->store, &seen);
    map_free(contest->solver->store, &seen);
    return found;
}

static const Formula *matrix_of(Store *store, const Formula *f) {
    PrenexForm form = formula_prenex(store, f);
    vec_each (block, &form.blocks)
        vec_free(store, block);
    vec_free(store, &form.blocks);
    return form.matrix;
}

/* The finding has the values of the variables of `f` only, since others may be unknown to the parent. */
static Finding found(Store *store, Verdict verdict, const Formula *f, Model values, const char *how) {
    Finding finding = {verdict == VERDICT_UNKNOWN ? NULL : formula_bool(store, verdict == VERDICT_SAT),
                       .values = {0}};
    vec_each (own, &values)
        if (formula_has_var(f, own->var))
            vec_push(store, &finding.values, *own);
    vec_free(store, &values);
    explain(store, "%s: %s", var_list(store, &(VarVec){(Var *)f->vars, f->var_count, 0}), how);
    return finding;
}

static bool decide_without_search(Store *store, const Formula *f, Model *model) {
    (void)model;
    Solver s = solver_new(store);
    s.searched = 1;
    bool satisfiable =
        eliminate_block(&s, &(VarVec){(Var *)f->vars, f->var_count, 0}, f)->kind == FORMULA_TRUE;
    facts_free(s.facts);
    return satisfiable;
}

static Verdict run_search(Store *store, const Formula *f, Pinning pinning, Decider decider, Model *values) {
    Search *search = search_new(store, pinning, decider);
    (pinning == PIN_FREQUENT ? search_assert : search_assert_up_to_scale)(search, f);
    Verdict verdict = search_solve(search, NULL, TICKS_UNLIMITED);
    if (verdict == VERDICT_SAT)
        *values = valuation_model(search_values(search), &(VarVec){(Var *)f->vars, f->var_count, 0});
    search_free(search);
    return verdict;
}

static bool prepare_clauses(Contest *contest, Entrant *entrant) {
    const Formula *f = contest->problem.formula;
    if (!enter(contest, entrant, 0.2) || (!contest->opening && f->atoms < LEAST_ATOMS) || alternates(contest))
        return false;
    if (!formula_is_linear(contest->solver->store, f))
        return true;
    entrant->claim = 0.7;
    return entrant->route->variant == PIN_FREQUENT;
}

/* One row takes the formula as it is. The other simplifies it, and consults the complete methods. */
static Finding follow_clauses(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    (void)vars;
    Store *store = s->store;
    bool plain = entrant->route->variant == PIN_FREQUENT;
    const Formula *f = matrix_of(store, input);
    Model values = {0};
    Verdict verdict = run_search(store, plain ? f : simplify(store, f), (Pinning)entrant->route->variant,
                                 plain ? NULL : decide_without_search, &values);
    return found(store, verdict, input, values, "conflict-driven search");
}

static bool prepare_descent(Contest *contest, Entrant *entrant) {
    return enter(contest, entrant, 0.12) && !alternates(contest) &&
           !formula_is_linear(contest->solver->store, contest->problem.formula);
}

static Finding follow_descent(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    (void)entrant;
    (void)vars;
    Model values = {0};
    bool satisfied = descend_to_model(s->store, matrix_of(s->store, input), MOST_STARTS, &values);
    return found(s->store, satisfied ? VERDICT_SAT : VERDICT_UNKNOWN, input, values,
                 "local search, checked exactly");
}

static bool prepare_alternation(Contest *contest, Entrant *entrant) {
    return enter(contest, entrant, 0.2) && alternates(contest);
}

static Finding follow_multipliers(Solver *s, const Entrant *entrant, const VarVec *vars,
                                  const Formula *input) {
    (void)vars;
    bool exact;
    const Formula *f = by_multipliers(s->store, simplify(s->store, input), &exact);
    Model values = {0};
    Verdict verdict =
        f ? run_search(s->store, f, (Pinning)entrant->route->variant, NULL, &values) : VERDICT_UNKNOWN;
    return found(s->store, verdict == VERDICT_UNSAT && !exact ? VERDICT_UNKNOWN : verdict, input, values,
                 "search for the multipliers of Farkas' lemma");
}

static bool decide_with_model(Store *store, const Formula *f, Model *model) {
    Detour detour = store_begin_detour(store, (Options){0});
    Solver s = solver_new(store);
    bool satisfiable = find_model_if_any(&s, &(VarVec){(Var *)f->vars, f->var_count, 0}, f, model);
    facts_free(s.facts);
    store_end_detour(store, &detour);
    return satisfiable;
}

static Finding follow_counterexamples(Solver *s, const Entrant *entrant, const VarVec *vars,
                                      const Formula *input) {
    (void)entrant;
    (void)vars;
    Model values = {0};
    Verdict verdict = search_by_counterexamples(s->store, input, false, decide_with_model, &values);
    return found(s->store, verdict, input, values, "search by counterexamples");
}

static bool prepare_duality(Contest *contest, Entrant *entrant) {
    return contest->opening && enter(contest, entrant, 0.1) && !alternates(contest) &&
           !formula_is_linear(contest->solver->store, contest->problem.formula);
}

typedef struct {
    const Formula *formula;
    Verdict verdict;
    Model values;
} Attempt;

static void attempt_duality(Store *store, void *data) {
    Attempt *attempt = data;
    attempt->verdict = search_by_duality(store, attempt->formula, decide_with_model, &attempt->values);
}

static Finding follow_duality(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    (void)entrant;
    (void)vars;
    Attempt attempt = {matrix_of(s->store, input), VERDICT_UNKNOWN, {0}};
    if (!store_try(s->store, DUALITY_PATIENCE, attempt_duality, &attempt))
        return (Finding){0};
    return found(s->store, attempt.verdict, input, attempt.values,
                 "search by counterexamples, without the multipliers");
}

static bool prepare_reductions(Contest *contest, Entrant *entrant) {
    entrant->claim = 0.4;
    return contest->opening;
}

typedef struct {
    Solver *solver;
    Subproblem problem;
} Reduction;

static void reduce_fully(Store *store, void *data) {
    (void)store;
    Reduction *reduction = data;
    reduction->problem.formula =
        eliminate_by_reducing(reduction->solver, &reduction->problem.vars, reduction->problem.formula);
}

/* The simplex decides a polyhedron unless the reductions take it apart at once. */
static Finding follow_reductions(Solver *s, const Entrant *entrant, const VarVec *vars,
                                 const Formula *input) {
    (void)entrant;
    if (is_forced(s->store))
        spend(s->store, FORCED_PATIENCE);
    s->searched = input->var_count;
    Reduction reduction = {s, {*vars, input}};
    bool convex = !input->quantified && input->depth <= 1 && input->kind == FORMULA_AND &&
                  formula_is_linear(s->store, input);
    if (convex && !store_try(s->store, TICKS_PER_ROW * input->atoms, reduce_fully, &reduction))
        return (Finding){0};
    if (!convex)
        reduce_fully(s->store, &reduction);
    return (Finding){.formula = reduction.problem.formula};
}

const RouteKind CLAUSES = {prepare_clauses, follow_clauses, METHOD_SEARCH, .opens = true, .quick = true};
const RouteKind DESCENT = {prepare_descent, follow_descent, METHOD_SEARCH, .opens = true};
const RouteKind MULTIPLIERS = {prepare_alternation, follow_multipliers, METHOD_SEARCH, .opens = true};
const RouteKind COUNTEREXAMPLES = {prepare_alternation, follow_counterexamples, METHOD_SEARCH, .opens = true};
const RouteKind DUALITY = {prepare_duality, follow_duality, METHOD_SEARCH, .opens = true};
const RouteKind REDUCTIONS = {prepare_reductions, follow_reductions, METHOD_AUTO, .opens = true,
                              .quick = true};
