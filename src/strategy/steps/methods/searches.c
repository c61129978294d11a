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
#include "strategy/tuning.h"

extern const StepKind REDUCTIONS;

static bool is_forced(const Goal *goal) {
    return goal->options->method == METHOD_SEARCH;
}

/* Outside an opening race the sentence is small, and the search comes in only if it is not at work above. */
static bool enter(const Contest *contest) {
    return contest->opening || (contest_is_sentence(contest) && !goal_came_by(contest->goal, &REDUCTIONS) &&
                                !is_forced(contest->goal));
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
    bool found = has_universal(contest->goal->formula, contest->goal->store, &seen);
    map_free(contest->goal->store, &seen);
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
    Goal goal = goal_new(store, &DEFAULT_OPTIONS);
    goal.vars = formula_vars(f);
    goal.formula = f;
    History entry;
    goal = goal_after(&goal, (Step){.kind = &REDUCTIONS}, &entry);
    entry.var_count = 0; /* however small a subgoal gets */
    bool satisfiable = goal_answer(&goal)->kind == FORMULA_TRUE;
    goal_free(&goal);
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
    const Formula *f = contest->goal->formula;
    if (!enter(contest) || (!contest->opening && f->atoms < LEAST_SEARCHED_ATOMS) || alternates(contest))
        return false;
    return entrant->step->variant == PIN_FREQUENT || !formula_is_linear(contest->goal->store, f);
}

/* One row takes the formula as it is. The other simplifies it, and consults the complete methods. */
static Finding follow_clauses(const Goal *goal, const Entrant *entrant) {
    Store *store = goal->store;
    bool plain = entrant->step->variant == PIN_FREQUENT;
    const Formula *f = matrix_of(store, goal->formula);
    Model values = {0};
    Verdict verdict = run_search(store, plain ? f : simplify(store, f), (Pinning)entrant->step->variant,
                                 plain ? NULL : decide_without_search, &values);
    return found(store, verdict, goal->formula, values, "conflict-driven search");
}

static bool prepare_descent(Contest *contest, Entrant *entrant) {
    (void)entrant;
    return enter(contest) && !alternates(contest) &&
           !formula_is_linear(contest->goal->store, contest->goal->formula);
}

static Finding follow_descent(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Model values = {0};
    bool satisfied =
        descend_to_model(goal->store, matrix_of(goal->store, goal->formula), MOST_DESCENTS, &values);
    return found(goal->store, satisfied ? VERDICT_SAT : VERDICT_UNKNOWN, goal->formula, values,
                 "local search, checked exactly");
}

static bool prepare_alternation(Contest *contest, Entrant *entrant) {
    (void)entrant;
    return enter(contest) && alternates(contest);
}

static Finding follow_multipliers(const Goal *goal, const Entrant *entrant) {
    bool exact;
    const Formula *f = by_multipliers(goal->store, simplify(goal->store, goal->formula), &exact);
    Model values = {0};
    Verdict verdict =
        f ? run_search(goal->store, f, (Pinning)entrant->step->variant, NULL, &values) : VERDICT_UNKNOWN;
    return found(goal->store, verdict == VERDICT_UNSAT && !exact ? VERDICT_UNKNOWN : verdict, goal->formula,
                 values, "search for the multipliers of Farkas' lemma");
}

static Finding follow_counterexamples(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Model values = {0};
    Verdict verdict = search_by_counterexamples(goal->store, goal->formula, false, find_point, &values);
    return found(goal->store, verdict, goal->formula, values, "search by counterexamples");
}

static bool prepare_duality(Contest *contest, Entrant *entrant) {
    (void)entrant;
    return !alternates(contest) && !formula_is_linear(contest->goal->store, contest->goal->formula);
}

typedef struct {
    const Formula *formula;
    Verdict verdict;
    Model values;
} Attempt;

static void attempt_duality(Store *store, void *data) {
    Attempt *attempt = data;
    attempt->verdict = search_by_duality(store, attempt->formula, find_point, &attempt->values);
}

static Finding follow_duality(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Attempt attempt = {matrix_of(goal->store, goal->formula), VERDICT_UNKNOWN, {0}};
    if (!store_try(goal->store, ms(DUALITY_MS), attempt_duality, &attempt))
        return (Finding){0};
    return found(goal->store, attempt.verdict, goal->formula, attempt.values,
                 "search by counterexamples, without the multipliers");
}

static bool prepare_reductions(Contest *contest, Entrant *entrant) {
    (void)entrant;
    (void)contest;
    return true;
}

static void answer_in_place(Store *store, void *data) {
    (void)store;
    Goal *goal = data;
    goal->formula = goal_answer(goal);
}

/* The simplex decides a polyhedron unless the reductions take it apart at once. */
static Finding follow_reductions(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Store *store = goal->store;
    const Formula *f = goal->formula;
    if (is_forced(goal))
        spend(store, ms(FORCED_PATIENCE_MS));
    if (f->quantified || f->depth > 1 || f->kind != FORMULA_AND || !formula_is_linear(store, f))
        return (Finding){.formula = goal_answer(goal)};
    Goal own = *goal;
    return (Finding){.formula = store_try(store, us(REDUCING_ROW_US) * f->atoms, answer_in_place, &own)
                                    ? own.formula
                                    : NULL};
}

const StepKind CLAUSES = {AT_OPENING | AT_RACE, .prepare = prepare_clauses, .follow = follow_clauses,
                          .method = METHOD_SEARCH, .quick = true};
const StepKind DESCENT = {AT_OPENING | AT_RACE, .prepare = prepare_descent, .follow = follow_descent,
                          .method = METHOD_SEARCH};
const StepKind MULTIPLIERS = {AT_OPENING | AT_RACE, .prepare = prepare_alternation,
                              .follow = follow_multipliers, .method = METHOD_SEARCH};
const StepKind COUNTEREXAMPLES = {AT_OPENING | AT_RACE, .prepare = prepare_alternation,
                                  .follow = follow_counterexamples, .method = METHOD_SEARCH};
const StepKind DUALITY = {AT_OPENING, .prepare = prepare_duality, .follow = follow_duality,
                          .method = METHOD_SEARCH};
const StepKind REDUCTIONS = {AT_OPENING, .prepare = prepare_reductions, .follow = follow_reductions,
                             .method = METHOD_AUTO, .quick = true};
