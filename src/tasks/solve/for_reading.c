#include "tasks/solve/for_reading.h"

#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "count/classify/classify.h"
#include "strategy/goal.h"
#include "strategy/tuning.h"
#include "tasks/cells/list_cells.h"
#include "tasks/optional.h"

#include <string.h>

typedef struct {
    Solutions *solutions;
    const Formula *f;
} Polish;

static void restrict_conditions(Store *store, void *data) {
    const Polish *step = data;
    Solutions *solutions = step->solutions;
    Facts *facts = facts_new(store);
    facts_assume(facts, step->f);
    const Formula *examined = step->f;
    PolyVec excluded = {0};
    vec_each (p, &solutions->excluded)
        if (facts_signs(facts, *p) & REL_EQ) {
            vec_push(store, &excluded, *p);
            examined = formula_and(store, examined, formula_atom(store, *p, REL_NE));
        }
    __typeof__(solutions->counts) counts = {0};
    vec_each (condition, &solutions->counts) {
        const Formula *when = condition->when ? simplify_under(facts, condition->when) : NULL;
        if (condition->count || !when || is_satisfiable(store, formula_and(store, examined, when)))
            vec_push(store, &counts, (CountCondition){condition->count, when});
    }
    if (counts.len == 1 && counts.at[0].when)
        counts.at[0].when = formula_bool(store, true);
    facts_free(facts);
    solutions->excluded = excluded;
    solutions->counts = counts;
}

void restrict_to_assumption(Store *store, Solutions *solutions, const Formula *assumption) {
    Detour detour = store_begin_detour(store);
    try_optional(store, ms(SOLVE_POLISH_MS), restrict_conditions, &(Polish){solutions, assumption});
    store_end_detour(store, &detour);
}

/* Off the walls and their own polynomials, both the conditions and the count are locally constant. */
static void trim_excluded(Store *store, void *data) {
    const Polish *step = data;
    Solutions *solutions = step->solutions;
    Walls walls = walls_find(store, step->f, &solutions->parameters, &solutions->unknowns, false);
    PolyVec *kept = store_array(store, PolyVec, 1);
    *kept = real_walls(store, &walls, parameter_domain(store, step->f, &solutions->parameters));
    vec_each (condition, &solutions->counts)
        if (condition->when)
            formula_collect_factors(store, condition->when, kept);
    walls_free(store, &walls);
    polys_sort(kept);
    if (kept->len < solutions->excluded.len)
        solutions->walls = kept;
}

void find_true_walls(Store *store, Solutions *solutions, const Formula *f) {
    Detour detour = store_begin_detour(store);
    try_optional(store, ms(SOLVE_POLISH_MS), trim_excluded, &(Polish){solutions, f});
    store_end_detour(store, &detour);
}

typedef struct {
    const Formula *f;
    const Solutions *solutions;
    CellList list;
} Sets;

static bool is_examined(const Solutions *solutions, const ListedCell *cell) {
    for (int k = 0; k < solutions->parameters.len; k++)
        if (cell->bounds[k].section && polys_contain(&solutions->excluded, cell->bounds[k].lower.poly))
            return false;
    return true;
}

/* Up to the first sector, a cell's coordinates are numbers. */
static ListedCell with_numbers(Store *store, const VarVec *variables, ListedCell cell) {
    for (int k = 0; k < variables->len && cell.bounds[k].section; k++) {
        RootOf root = {poly_import(store, cell.sample[k].poly, &variables->at[k]), cell.sample[k].index};
        cell.bounds[k] = (Bounds){root, root, true};
    }
    return cell;
}

static void list_sets(Store *store, void *data) {
    Sets *sets = data;
    const Solutions *solutions = sets->solutions;
    int base = solutions->parameters.len;
    Problem problem = {.formula = sets->f, .free = vars_copy(store, &solutions->parameters)};
    vec_each (var, &solutions->unknowns)
        vec_push(store, &problem.free, *var);
    if (base)
        problem.order = problem.free;
    CellList all = strategy_cells(store, &problem);
    sets->list.variables = all.variables;
    for (int first = 0, end; first < all.cells.len; first = end) {
        bool infinite = false;
        for (end = first; end < all.cells.len && !memcmp(all.cells.at[end].index, all.cells.at[first].index,
                                                         (size_t)base * sizeof(int));
             end++)
            for (int k = base; k < all.variables.len; k++)
                infinite |= all.cells.at[end].truth && !all.cells.at[end].bounds[k].section;
        for (int i = first; infinite && i < end; i++)
            if (all.cells.at[i].truth && is_examined(solutions, &all.cells.at[i]))
                vec_push(store, &sets->list.cells, with_numbers(store, &all.variables, all.cells.at[i]));
    }
}

const CellList *infinite_sets(Store *store, const Formula *f, const Solutions *solutions) {
    Sets *sets = store_array(store, Sets, 1);
    *sets = (Sets){f, .solutions = solutions};
    Detour detour = store_begin_detour(store);
    bool found = try_optional(store, 2 * ms(SOLVE_POLISH_MS), list_sets, sets);
    store_end_detour(store, &detour);
    return found ? &sets->list : NULL;
}
