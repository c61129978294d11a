#include "tasks/optimise/value_function.h"

#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "strategy/tuning.h"
#include "tasks/eliminate/witnesses.h"
#include "tasks/optimise/casework.h"
#include "tasks/optional.h"

static bool is_plain_point(const WitnessCase *found) {
    bool plain = true;
    vec_each (term, &found->terms)
        plain &= term->kind != WITNESS_INFINITY && !term->side;
    return plain;
}

/* Splits a case by the witnesses of its value. What has no plain one stays without a point. */
static void add_with_points(const Casework *work, OptimumCase one, OptimumCases *cases) {
    Store *store = work->store;
    const Formula *there =
        formula_and(store, work->target->objective.graph, formula_is_term(store, &one.value));
    there = formula_without_roots(store, formula_quantify(store, FORMULA_EXISTS, work->value, there));
    Problem problem = {.assumption = one.when,
                       .free = work->parameters,
                       .block = work->unknowns,
                       .block_body = formula_and(store, work->target->constraint, there)};
    WitnessCases witnesses = strategy_cases(store, &problem);
    vec_each (found, &witnesses) {
        OptimumCase own = {formula_and(store, one.when, found->condition), one.status, one.value,
                           found->terms};
        if (!is_plain_point(found) || !is_satisfiable(store, own.when))
            continue;
        vec_push(store, cases, own);
        one.when = formula_and(store, one.when, formula_not(store, found->condition));
    }
    if (is_satisfiable(store, one.when))
        vec_push(store, cases, one);
}

/* That a term is defined, and its variable equals it. */
static const Formula *equals_term(Store *store, const WitnessTerm *term) {
    if (term->kind == WITNESS_ROOT)
        return term->radical || term->negated ? formula_bool(store, false) : formula_is_term(store, term);
    return formula_and(store, formula_is_term(store, term), formula_atom(store, term->denominator, REL_NE));
}

/* Whether the point and value of `wide` serve in the other case too. */
static bool serves(const Casework *work, const OptimumCase *wide, const OptimumCase *other) {
    Store *store = work->store;
    const Formula *f = formula_and(store, work->target->constraint, work->target->objective.graph);
    f = formula_and(store, f,
                    formula_and(store, equals_term(store, &wide->value), equals_term(store, &other->value)));
    vec_each (term, &wide->at)
        f = formula_and(store, f, equals_term(store, term));
    f = formula_quantify(store, FORMULA_EXISTS, work->value, formula_without_roots(store, f));
    f = formula_quantify_all(store, FORMULA_EXISTS, &work->unknowns, f);
    return !is_satisfiable(store, formula_and(store, other->when, formula_not(store, f)));
}

/* Where a critical system degenerates, its formulas often hold all the same. */
static void absorb_cases(Store *store, void *data) {
    Casework *work = data;
    OptimumCases *cases = &work->cases;
    for (int j = cases->len - 1; j > 0; j--)
        for (int i = 0; i < j && cases->at[j].status == OPTIMUM_ATTAINED && !cases->at[j].at.len; i++)
            if (cases->at[i].at.len && serves(work, cases->at + i, cases->at + j)) {
                cases->at[i].when = formula_or(store, cases->at[i].when, cases->at[j].when);
                for (cases->len--, i = j; i < cases->len; i++)
                    cases->at[i] = cases->at[i + 1];
                break;
            }
}

static void add_points(Store *store, void *data) {
    Casework *work = data;
    OptimumCases cases = {0};
    vec_each (one, &work->cases)
        if (one->status == OPTIMUM_ATTAINED && !one->at.len && work->unknowns.len)
            add_with_points(work, *one, &cases);
        else
            vec_push(store, &cases, *one);
    work->cases = cases;
}

static void by_elimination(Store *store, void *data) {
    Casework *work = data;
    int first = work->cases.len;
    if (!is_satisfiable(store, work->assumed))
        return;
    add_cases_by_elimination(work);
    for (int i = first; i < work->cases.len; i++)
        work->cases.at[i].when = formula_and(store, work->assumed, work->cases.at[i].when);
}

static void by_branches(Store *store, void *data) {
    add_cases_by_branches(data);
    by_elimination(store, data);
}

/* The two ways get growing budgets in turn, and the one that gives the points goes first. */
static Casework first_to_finish(const Casework *start) {
    Store *store = start->store;
    Casework work = *start;
    bool has_branches = start->unknowns.len && store->job->options.method == METHOD_AUTO;
    for (Ticks budget = ms(FIRST_CASES_MS); has_branches; budget *= 3, work = *start) {
        if (store_try(store, budget, by_branches, &work))
            return work;
        has_branches = store->status == STATUS_OUT_OF_TICKS;
        work = *start;
        if (has_branches && store_try(store, budget, by_elimination, &work))
            return work;
    }
    by_elimination(store, &work);
    return work;
}

/* Finite values come first; over one parameter, the cases rather run from left to right. */
static void sort_along_line(Casework *work) {
    Store *store = work->store;
    OptimumCases *cases = &work->cases;
    Algebraic *samples = store_array(store, Algebraic, cases->len + 1);
    for (int i = 0; i < cases->len; i++) {
        Model point = {0};
        OptimumCase one = cases->at[i];
        find_point(store, formula_and(store, work->assumed, one.when), &point);
        Algebraic sample = point.len ? point.at->value : (Algebraic){poly_var(store, 0), 1};
        int place = i;
        for (; place > 0 && algebraic_compare(store, samples[place - 1], sample) == SIGN_POSITIVE; place--) {
            samples[place] = samples[place - 1];
            cases->at[place] = cases->at[place - 1];
        }
        samples[place] = sample;
        cases->at[place] = one;
    }
    store_release(store, samples);
}

OptimumCases value_function(Store *store, const Target *target, const VarVec *parameters,
                            const Formula *assumption) {
    assumption =
        eliminated(store, &DEFAULT_OPTIONS,
                   assumption ? formula_without_roots(store, assumption) : formula_bool(store, true));
    Ticks before = store->ticks;
    Casework work = {
        store,      target, target->objective.value, *parameters, target_unknowns(store, target, parameters),
        assumption, {0}};
    if (!is_satisfiable(store, assumption))
        store_fail(store, STATUS_BAD_INPUT, "the assumptions contradict each other: no values satisfy them");
    work = first_to_finish(&work);
    work.assumed = assumption;
    try_optional(store, ms(OPTIMAL_POINTS_MS), absorb_cases, &work);
    try_optional(store, ms(OPTIMAL_POINTS_MS) + store->ticks - before, add_points, &work);
    vec_each (one, &work.cases)
        one->when = work.cases.len > 1 ? casework_answer(&work, one->when) : formula_bool(store, true);
    if (parameters->len == 1)
        sort_along_line(&work);
    return work.cases;
}
