#include "tasks/optimise/optimise.h"

#include "common/base/race.h"
#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "strategy/optimum/separable.h"
#include "strategy/optimum/ways.h"
#include "tasks/optimise/value_function.h"

static const struct {
    const char *name;
    Optimum (*run)(Store *store, const Target *target);
    double share;
} ways[] = {{"the simplex", optimum_by_simplex, 4},
            {"multipliers", optimum_by_multipliers, 4},
            {"critical points", optimum_by_critical_points, 2},
            {"eliminating from the levels that are reached", optimum_by_levels, 1},
            {"eliminating from the values that are taken", optimum_by_values, 1}};

typedef struct {
    const Target *target;
    Optimum optimum;
} Contest;

static const void *run_way(Store *child, int index, const void *data) {
    Target target = *((const Contest *)data)->target;
    target.constraint = formula_import(child, target.constraint, NULL);
    target.objective.graph = formula_import(child, target.objective.graph, NULL);
    Optimum *optimum = store_array(child, Optimum, 1);
    *optimum = ways[index].run(child, &target);
    return optimum;
}

static void collect(Store *store, int index, const void *result, void *data) {
    explain(store, "optimum: found by %s", ways[index].name);
    ((Contest *)data)->optimum = optimum_import(store, result);
}

static Optimum optimum_of(Store *store, const Target *target) {
    if (is_linear_programme(store, target)) {
        explain(store, "optimum: found by %s", ways->name);
        return optimum_by_simplex(store, target);
    }
    Contest contest = {.target = target};
    Race race = {sizeof ways / sizeof *ways, .run = run_way, .collect = collect, .data = &contest};
    for (int i = 0; i < race.count; i++)
        race.share[i] = ways[i].share;
    if (race_run(store, &race) < 0)
        store_fail(store, STATUS_LIMIT, "the problem is too large for every route to an optimum");
    return contest.optimum;
}

static Optimum optimum_by_parts(Store *store, const Target *target) {
    TargetVec parts = separate_target(store, target);
    if (!parts.len)
        return optimum_of(store, target);
    explain(store, "optimum: the problem falls into %d parts", parts.len);
    Optimum whole = optimum_of(store, parts.at);
    for (int i = 1; i < parts.len && whole.status != OPTIMUM_INFEASIBLE; i++) {
        Optimum next = optimum_of(store, parts.at + i);
        whole = optimum_of_sum(store, whole, &next);
    }
    return whole;
}

/* A variable that has no value is free to be 0. */
static Model in_order(Store *store, const Model *found, const VarVec *vars) {
    Algebraic *values = store_array(store, Algebraic, store->names.len);
    vec_each (coordinate, found)
        if (coordinate->var < store->names.len)
            values[coordinate->var] = coordinate->value;
    Model model = {0};
    vec_each (var, vars)
        vec_push(store, &model,
                 (Assignment){*var, values[*var].poly ? values[*var] : (Algebraic){poly_var(store, 0), 1}});
    store_release(store, values);
    return model;
}

static Target target_of(Store *store, const Formula *constraint, const Objective *objective) {
    Target target = {formula_without_roots(store, constraint), *objective};
    target.objective.graph = formula_without_roots(store, objective->graph);
    atomic_store(&store->job->phase, "optimising");
    return target;
}

/* The steps on the way must be exact everywhere, and plain. */
static Options begin_exact(Store *store) {
    Options options = store->options;
    store->options.generic = store->options.verify = false;
    store->options.form = FORM_PLAIN;
    return options;
}

Optimum strategy_optimise(Store *store, const Problem *problem, const Objective *objective) {
    Options options = begin_exact(store);
    const Formula *f =
        problem->assumption ? formula_and(store, problem->assumption, problem->formula) : problem->formula;
    Target target = target_of(store, f, objective);
    Optimum optimum = optimum_by_parts(store, &target);
    optimum.at =
        optimum.status == OPTIMUM_ATTAINED ? in_order(store, &optimum.at, &problem->free) : (Model){0};
    store->options = options;
    return optimum;
}

OptimumCases strategy_optimise_cases(Store *store, const Problem *problem, const Objective *objective,
                                     const VarVec *parameters) {
    Options options = begin_exact(store);
    const Formula *constraint = problem->formula;
    const Formula *assumption = assumption_on(store, problem->assumption, parameters, &constraint);
    Target target = target_of(store, constraint, objective);
    OptimumCases cases = value_function(store, &target, parameters, assumption);
    store->options = options;
    return cases;
}
