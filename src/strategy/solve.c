#include "strategy/solve.h"

#include "cad/describe.h"
#include "cad/merge.h"
#include "cad/tree.h"
#include "strategy/levels.h"

typedef struct {
    Store *store;
    const Prenex *prenex;
    Solutions solutions;
    VEC(RootOf) path;   /* the sections below the cell being read */
    VEC(RootOf) listed; /* the solutions of the region being read */
} Reading;

static void read_solutions(Reading *reading, const Cell *base) {
    Store *store = reading->store;
    if (reading->path.len == reading->solutions.unknowns.len)
        vec_each (root, &reading->path)
            vec_push(store, &reading->listed, *root);
    vec_each (section, &base->above) {
        vec_push(store, &reading->path, root_restore(store, reading->prenex, section->bounds.lower));
        read_solutions(reading, section);
        reading->path.len--;
    }
}

static void read_region(const TreeWalk *path, const Cell *cell) {
    Reading *reading = path->data;
    Store *store = reading->store;
    ListedCell place = tree_walk_cell(store, path, reading->prenex);
    store_release(store, place.index);
    read_solutions(reading, cell);
    vec_push(store, &reading->solutions.regions,
             (Region){place.bounds, place.sample, place.dimension, cell->count, reading->listed.at});
    reading->listed = (__typeof__(reading->listed)){0};
}

static int compare_counts(const void *a, const void *b) {
    int x = ((const CountCondition *)a)->count;
    int y = ((const CountCondition *)b)->count;
    return (x > y) - (x < y);
}

static void state_conditions(Store *store, Solutions *solutions, const Prenex *prenex, const Cell *space,
                             const PolyVec *excluded) {
    vec_each (region, &solutions->regions) {
        bool known = false;
        vec_each (condition, &solutions->counts)
            known |= condition->count == region->count;
        if (!known)
            vec_push(store, &solutions->counts, (CountCondition){region->count, NULL});
    }
    vec_sort(&solutions->counts, compare_counts);
    Description wanted = {.assumption = formula_bool(store, true),
                          .dimension = prenex->free_count,
                          .hints = excluded,
                          .polished = true};
    vec_each (p, excluded)
        wanted.assumption = formula_and(store, wanted.assumption, formula_atom(store, *p, REL_NE));
    vec_each (condition, &solutions->counts) {
        wanted.set = tree_formula(store, space, prenex->free_count, condition->count);
        condition->when = prenex_restore(store, prenex, describe(store, &wanted));
    }
}

static VarVec all_unknowns(Store *store, const Problem *problem, const VarVec *parameters,
                           const VarVec *given) {
    VarVec unknowns = vars_copy(store, given);
    vec_each (var, &problem->free)
        if (vars_find(parameters, *var) < 0)
            vars_add(store, &unknowns, *var);
    return unknowns;
}

Solutions strategy_solve(Store *store, const Problem *problem, const VarVec *parameters,
                         const VarVec *unknowns, bool complete) {
    VarVec counted = all_unknowns(store, problem, parameters, unknowns);
    Prenex prenex = levels_of_problem(store, problem, parameters, &counted, ORDER_BY_PROJECTION);
    Reading reading = {.store = store, .prenex = &prenex};
    Solutions *solutions = &reading.solutions;
    solutions->parameters = levels_variables(store, &prenex, 0, parameters->len);
    solutions->unknowns = levels_variables(store, &prenex, parameters->len, parameters->len + counted.len);

    Lifting *lifting = lifting_new(store, &(Request){&prenex, complete ? GOAL_CELLS : GOAL_OPEN_CELLS, {0}});
    Point *origin = point_new(store);
    Cell space = lifting_run(lifting, origin);
    lifting_explain(lifting);
    PolyVec excluded = merge_regions(store, lifting, &space, prenex.free_count);
    vec_each (p, &excluded)
        vec_push(store, &solutions->excluded, prenex_restore_poly(store, &prenex, *p));
    TreeWalk path = {
        .free_count = prenex.free_count, .avoided = excluded, .visit = read_region, .data = &reading};
    tree_walk(store, &path, &space);
    state_conditions(store, solutions, &prenex, &space, &excluded);

    cell_free(store, &space);
    point_free(origin);
    lifting_free(lifting);
    vec_free(store, &excluded);
    vec_free(store, &counted);
    vec_free(store, &reading.path);
    return *solutions;
}

static Sign side_of(Store *store, const Prenex *prenex, Point *point, Var level, RootOf root) {
    Real *value = root_value(point, (RootOf){levels_import(store, prenex, root.poly), root.index});
    return value ? real_compare(point, point_coordinate(point, level), value) : SIGN_ZERO;
}

static bool region_holds(Store *store, const Prenex *prenex, const Region *region, Point *point) {
    for (Var level = 0; level < prenex->free_count; level++) {
        const Bounds *bounds = &region->bounds[level];
        Sign above = bounds->section ? SIGN_ZERO : SIGN_POSITIVE;
        Sign below = bounds->section ? SIGN_ZERO : SIGN_NEGATIVE;
        if ((bounds->lower.poly && side_of(store, prenex, point, level, bounds->lower) != above) ||
            (bounds->upper.poly && side_of(store, prenex, point, level, bounds->upper) != below))
            return false;
    }
    return true;
}

static int find_region(Store *store, const Prenex *prenex, const Solutions *solutions, Point *point) {
    vec_each (p, &solutions->excluded)
        if (point_sign(point, levels_import(store, prenex, *p)) == SIGN_ZERO)
            return -1;
    for (int i = 0; i < solutions->regions.len; i++)
        if (region_holds(store, prenex, &solutions->regions.at[i], point))
            return i;
    return -1;
}

/* Writes the later coordinates of the solutions above `base` into rows that are `stride` apart. */
static void read_values(Point *point, const Cell *base, Algebraic *values, int stride) {
    vec_each (section, &base->above) {
        bounds_push_sample(point, &section->bounds);
        Algebraic value = real_algebraic(point, point_coordinate(point, point_dimension(point) - 1));
        read_values(point, section, values + 1, stride);
        point_pop(point);
        for (int row = 0; row < section->count; row++, values += stride)
            *values = value;
    }
}

PointSolutions strategy_solve_at(Store *store, const Problem *problem, const Solutions *solutions,
                                 const Model *values) {
    Problem ordered = *problem;
    ordered.order = vars_copy(store, &solutions->parameters);
    vec_each (var, &solutions->unknowns)
        vec_push(store, &ordered.order, *var);
    Prenex prenex =
        levels_of_problem(store, &ordered, &solutions->parameters, &solutions->unknowns, ORDER_BY_PROJECTION);
    Point *point = point_new(store);
    vec_each (var, &solutions->parameters)
        vec_each (assignment, values)
            if (assignment->var == *var)
                point_push_algebraic(point, assignment->value);

    Lifting *lifting = lifting_new(store, &(Request){.input = &prenex, .goal = GOAL_CELLS});
    Cell fibre = lifting_run(lifting, point);
    PointSolutions result = {find_region(store, &prenex, solutions, point), fibre.count, NULL};
    if (fibre.count != INFINITELY_MANY) {
        /* One spare row keeps the last step of `read_values` inside the block. */
        result.values = store_array(store, Algebraic, (fibre.count + 1) * solutions->unknowns.len);
        read_values(point, &fibre, result.values, solutions->unknowns.len);
    }
    cell_free(store, &fibre);
    lifting_free(lifting);
    point_free(point);
    vec_free(store, &ordered.order);
    return result;
}
