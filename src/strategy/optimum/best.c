/* `find_optimum` of ways.h: the race of the routes to an optimum. */
#include "common/base/race.h"
#include "common/logic/walk.h"
#include "strategy/optimum/separable.h"
#include "strategy/optimum/ways.h"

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
} Rivalry;

static const void *run_way(Store *child, int index, const void *data) {
    Target target = *((const Rivalry *)data)->target;
    target.constraint = formula_import(child, target.constraint, NULL);
    target.objective.graph = formula_import(child, target.objective.graph, NULL);
    Optimum *optimum = store_array(child, Optimum, 1);
    *optimum = ways[index].run(child, &target);
    return optimum;
}

static void collect(Store *store, int index, const void *result, void *data) {
    explain(store, "optimum: found by %s", ways[index].name);
    ((Rivalry *)data)->optimum = optimum_import(store, result);
}

static Optimum optimum_of(Store *store, const Target *target) {
    if (is_linear_programme(store, target)) {
        explain(store, "optimum: found by %s", ways->name);
        return optimum_by_simplex(store, target);
    }
    Rivalry rivalry = {.target = target};
    Race race = {sizeof ways / sizeof *ways, .run = run_way, .collect = collect, .data = &rivalry};
    for (int i = 0; i < race.count; i++)
        race.share[i] = ways[i].share;
    if (race_run(store, &race) < 0)
        store_fail(store, STATUS_LIMIT, "the problem is too large for every route to an optimum");
    return rivalry.optimum;
}

Optimum find_optimum(Store *store, const Target *target) {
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
