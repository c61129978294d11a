#include "tasks/optimise/optimise.h"

#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "strategy/optimum/ways.h"
#include "tasks/optimise/value_function.h"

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

Optimum strategy_optimise(Store *store, const Problem *problem, const Objective *objective) {
    const Formula *f =
        problem->assumption ? formula_and(store, problem->assumption, problem->formula) : problem->formula;
    Target target = target_of(store, f, objective);
    Optimum optimum = find_optimum(store, &target);
    optimum.at =
        optimum.status == OPTIMUM_ATTAINED ? in_order(store, &optimum.at, &problem->free) : (Model){0};
    return optimum;
}

OptimumCases strategy_optimise_cases(Store *store, const Problem *problem, const Objective *objective,
                                     const VarVec *parameters) {
    const Formula *constraint = problem->formula;
    const Formula *assumption = assumption_on(store, problem->assumption, parameters, &constraint);
    Target target = target_of(store, constraint, objective);
    return value_function(store, &target, parameters, assumption);
}
