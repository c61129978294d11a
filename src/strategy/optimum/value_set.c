/* The optimum as an end of a set of values, which elimination gives as a union of intervals. */
#include "strategy/optimum/ways.h"
#include "tasks/cells/list_cells.h"

static Optimum best_end(Store *store, const Target *target, const Formula *f) {
    const Objective *objective = &target->objective;
    VarVec unknowns = target_unknowns(store, target, &(VarVec){0});
    Problem values = {.formula = projected(store, &unknowns, f)};
    if (formula_is_constant(values.formula))
        return (Optimum){.status =
                             values.formula->kind == FORMULA_TRUE ? OPTIMUM_UNBOUNDED : OPTIMUM_INFEASIBLE};
    vec_push(store, &values.free, objective->value);
    CellList list = strategy_cells(store, &values);
    const ListedCell *before = NULL;
    for (int i = 0; i < list.cells.len; i++) {
        const ListedCell *cell = list.cells.at + (objective->maximises ? list.cells.len - 1 - i : i);
        if (cell->truth && !cell->bounds->section)
            return before ? (Optimum){OPTIMUM_UNATTAINED, *before->sample, {0}}
                          : (Optimum){.status = OPTIMUM_UNBOUNDED};
        if (cell->truth) {
            Optimum optimum = {OPTIMUM_ATTAINED, *cell->sample, {0}};
            const Formula *there = formula_and(store, objective->graph,
                                               formula_is_number(store, objective->value, optimum.value));
            if (!find_point(store, formula_and(store, target->constraint, there), &optimum.at))
                store_fail(store, STATUS_INTERNAL, "no point has a value that the objective takes");
            return optimum;
        }
        before = cell;
    }
    return (Optimum){.status = OPTIMUM_INFEASIBLE};
}

Optimum optimum_by_values(Store *store, const Target *target) {
    return best_end(store, target, formula_and(store, target->constraint, target->objective.graph));
}

Optimum optimum_by_levels(Store *store, const Target *target) {
    return best_end(store, target, target_reached(store, target));
}
