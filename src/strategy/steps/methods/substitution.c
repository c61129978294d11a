/* Virtual substitution up to the degree that is a row's variant, wherever it applies or by equations only. It
 * stays in the lead, and what it cannot take goes to CAD. */
#include "common/logic/walk.h"
#include "strategy/branching.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

extern const StepKind SUBSTITUTION_BY_EQUATIONS;

/* The user's limit replaces the degrees above 2, and caps the others. */
static Licence licence_of(const Goal *goal, Step step) {
    int limit = goal->options->vs_degree;
    return (Licence){limit && (step.variant > limit || step.variant > 2) ? limit : step.variant,
                     step.kind == &SUBSTITUTION_BY_EQUATIONS};
}

/* One that can take no step of its own would only repeat the routes of CAD. */
static bool prepare(Contest *contest, Entrant *entrant) {
    const Goal *goal = contest->goal;
    if (entrant->step->variant >= HIGH_VS_DEGREE && contest->whole->var_count < LEAST_HIGH_VS_PARAMETERS)
        return false;
    Licence wanted = licence_of(goal, *entrant->step);
    if (goal->formula->quantified || (wanted.by_equations && disjunction_to_split(goal->formula)))
        return true;
    Var var;
    EliminationSet *set = choose_substitution(goal, wanted, &var);
    if (!set)
        return false;
    SetSummary step = vs_summary(set);
    entrant->step_cost = step.cost;
    entrant->step_degree = step.degree;
    entrant->step_by_equation = step.by_equation;
    vs_free(set);
    return true;
}

static _Noreturn void decline(const Goal *goal, int limit) {
    PolyVec factors = {0};
    formula_collect_factors(goal->store, goal->formula, &factors);
    Var best = NO_VAR;
    int lowest = INT32_MAX;
    vec_each (var, &goal->vars) {
        int degree = 0;
        vec_each (factor, &factors)
            degree = FLINT_MAX(degree, poly_degree(*factor, *var));
        best = degree > limit && degree < lowest ? *var : best;
        lowest = best == *var ? degree : lowest;
    }
    store_fail(goal->store, STATUS_DECLINED,
               "%s has degree %d, above the limit of %d for virtual substitution",
               store_var_name(goal->store, best), lowest, limit);
}

static bool split_disjunction(const Goal *goal, Cases *cases) {
    const Formula *some = disjunction_to_split(conjuncts_of(goal, true));
    if (some)
        cases_add(cases, formula_without(goal->store, goal->formula, some), some, false);
    return some;
}

static bool lead(const Goal *goal, Step step, Cases *cases) {
    Store *store = goal->store;
    Licence wanted = licence_of(goal, step);
    Var x;
    EliminationSet *set = choose_substitution(goal, wanted, &x);
    if (!set && goal->options->method == METHOD_VS)
        decline(goal, wanted.degree);
    if (!set)
        return wanted.by_equations && split_disjunction(goal, cases);
    SetSummary summary = vs_summary(set);
    explain(store, "%s: virtual substitution of degree %d, %d test point%s%s", store_var_name(store, x),
            summary.degree, summary.test_points, summary.test_points == 1 ? "" : "s",
            summary.by_equation ? " from an equation" : "");
    /* Only the cases of a sentence are answered at once: a branch is built under the facts of the plan, to
     * which other answers would add. Where all steps are linear, the degrees would repeat each other's
     * search. */
    bool is_sentence = goal->formula->var_count == goal->vars.len;
    bool backwards = is_sentence && step.variant == 1 && !wanted.by_equations;
    bool goes_on = true;
    for (int i = 0; i < summary.test_points && goes_on; i++) {
        store->stats.counts[COUNT_TEST_POINTS]++;
        goes_on = cases_add(cases, formula_bool(store, true),
                            vs_branch(set, backwards ? summary.test_points - 1 - i : i), is_sentence);
    }
    if (goal->generic)
        vs_assumptions(set, goal->nonzero);
    vs_free(set);
    return true;
}

const StepKind SUBSTITUTION = {AT_RACE, .prepare = prepare, .lead = lead, .method = METHOD_VS, .quick = true};
const StepKind SUBSTITUTION_BY_EQUATIONS = {AT_RACE, .prepare = prepare, .lead = lead, .method = METHOD_VS};
