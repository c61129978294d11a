#include "tasks/solve/by_cells.h"

#include "cad/describe/describe.h"
#include "cad/lift/cell_tree.h"
#include "cad/lift/merge.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"
#include "count/classify/classify.h"
#include "strategy/tuning.h"
#include "tasks/cells/levels.h"
#include "tasks/optional.h"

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
             (Region){place.bounds, place.sample, place.dimension, cell->count, reading->listed.at, false,
                      .sector = 0});
    reading->listed = (__typeof__(reading->listed)){0};
}

/* Polynomials in the parameters that may serve in the conditions. */
typedef struct {
    const Cell *space;
    Var first_unknown;
    PolyVec polys;
} Hints;

static void collect_polys_at(Store *store, const Cell *cell, Var level, PolyVec *polys) {
    const Poly *p = cell->bounds.lower.poly;
    if (p && poly_main_var(p) == level)
        polys_add(store, polys, p);
    else
        vec_each (above, &cell->above)
            collect_polys_at(store, above, level, polys);
}

/* The signs of the principal subresultant coefficients of p and p' give the number of real roots of p. Only
 * the discriminant among them is a wall, and the walls' derivatives replace the others at far greater length.
 */
static void add_root_counters(Store *store, void *data) {
    Hints *hints = data;
    Var x = hints->first_unknown;
    PolyVec polys = {0};
    collect_polys_at(store, hints->space, x, &polys);
    polys_sort(&polys);
    vec_each (p, &polys) {
        const Poly *slope = poly_derivative(store, *p, x);
        for (int j = poly_degree(slope, x) - 1; j >= 1; j--)
            polys_add_factors(store, &hints->polys, poly_principal_subresultant(store, *p, slope, x, j));
    }
    vec_free(store, &polys);
}

typedef struct {
    Solutions *solutions;
    const Prenex *prenex;
    const Cell *space;
    const PolyVec *excluded;
} Conditions;

static void state_conditions(Store *store, void *data) {
    const Conditions *c = data;
    Solutions *solutions = c->solutions;
    const Prenex *prenex = c->prenex;
    const Cell *space = c->space;
    const PolyVec *excluded = c->excluded;
    Hints hints = {space, prenex->free_count, {0}};
    vec_each (p, excluded)
        vec_push(store, &hints.polys, *p);
    if (prenex->free_count > 1)
        store_try(store, ms(SOLVE_HINTS_MS), add_root_counters, &hints);
    Description wanted = {.assumption = formula_bool(store, true),
                          .dimension = prenex->free_count,
                          .hints = &hints.polys,
                          .polished = true};
    vec_each (p, excluded)
        wanted.assumption = formula_and(store, wanted.assumption, formula_atom(store, *p, REL_NE));
    vec_each (condition, &solutions->counts) {
        wanted.set = tree_formula(store, space, prenex->free_count, condition->count);
        condition->when = prenex_restore(store, prenex, describe(store, &wanted));
    }
    vec_free(store, &hints.polys);
}

/* The decomposition in one order of the variables. */
typedef struct {
    Prenex prenex;
    LiftGoal goal;
    Stats stats; /* from before any attempt */
    Lifting *lifting;
    Cell space;
} Attempt;

static void decompose(Store *store, void *data) {
    Attempt *attempt = data;
    if (attempt->lifting)
        lifting_free(attempt->lifting);
    attempt->lifting = NULL;
    store->stats = attempt->stats;
    attempt->lifting = lifting_new(store, &(Request){.input = &attempt->prenex, .goal = attempt->goal});
    Point *origin = point_new(store);
    attempt->space = lifting_run(attempt->lifting, origin);
    point_free(origin);
}

/* Gives the orders growing budgets in turn. A new start repeats the lifting, but no projection. */
static Attempt *first_to_finish(Store *store, Attempt *attempts, int count) {
    for (Ticks budget = 250 * TICKS_PER_MS; count > 1;
         budget += budget < TICKS_UNLIMITED / 4 ? 2 * budget : 0)
        for (int i = 0; i < count; i++)
            if (store_try(store, i ? budget / 2 : budget, decompose, &attempts[i]))
                return &attempts[i];
    decompose(store, attempts);
    return attempts;
}

static int plan_attempts(Store *store, Attempt *attempts, const Problem *problem, const VarVec *parameters,
                         const VarVec *unknowns, LiftGoal goal) {
    static const OrderHeuristic heuristics[ORDER_HEURISTICS] = {ORDER_BY_PROJECTION, ORDER_BY_DEGREE,
                                                                ORDER_BY_DEGREE_SUM, ORDER_BY_CONSTRAINT};
    int count = 0;
    for (int i = 0; i < ORDER_HEURISTICS; i++) {
        Prenex prenex = levels_of_problem(store, problem, parameters, unknowns, heuristics[i]);
        bool known = false;
        for (int j = 0; j < count; j++)
            known |= attempts[j].prenex.matrix == prenex.matrix;
        if (!known)
            attempts[count++] = (Attempt){.prenex = prenex, .goal = goal, .stats = store->stats};
    }
    return count;
}

static Solutions read_attempt(Store *store, Attempt *attempt, int unknown_count, Ticks condition_ticks) {
    const Prenex *prenex = &attempt->prenex;
    int free_count = prenex->free_count;
    Reading reading = {.store = store, .prenex = prenex};
    Solutions *solutions = &reading.solutions;
    solutions->parameters = levels_variables(store, prenex, 0, free_count);
    solutions->unknowns = levels_variables(store, prenex, free_count, free_count + unknown_count);
    PolyVec excluded = merge_regions(store, attempt->lifting, &attempt->space, free_count);
    vec_each (p, &excluded)
        vec_push(store, &solutions->excluded, prenex_restore_poly(store, prenex, *p));
    TreeWalk path = {.free_count = free_count, .avoided = excluded, .visit = read_region, .data = &reading};
    tree_walk(store, &path, &attempt->space);
    store->job->phase = "finding the condition for each count";
    solutions_list_counts(store, solutions);
    Conditions conditions = {solutions, prenex, &attempt->space, &excluded};
    if (condition_ticks == TICKS_UNLIMITED)
        state_conditions(store, &conditions);
    else if (condition_ticks && !try_optional(store, condition_ticks, state_conditions, &conditions))
        vec_each (condition, &solutions->counts)
            condition->when = NULL;
    vec_free(store, &excluded);
    vec_free(store, &reading.path);
    return *solutions;
}

Solutions solve_by_cells(Store *store, const Problem *problem, const VarVec *parameters,
                         const VarVec *unknowns, bool complete, Ticks condition_ticks) {
    Attempt attempts[ORDER_HEURISTICS];
    int count = plan_attempts(store, attempts, problem, parameters, unknowns,
                              complete ? GOAL_CELLS : GOAL_OPEN_CELLS);
    store->job->phase = "dividing parameter space into regions";
    Attempt *winner = first_to_finish(store, attempts, count);
    lifting_explain(winner->lifting);
    Solutions solutions = read_attempt(store, winner, unknowns->len, condition_ticks);
    cell_free(store, &winner->space);
    for (int i = 0; i < count; i++)
        if (attempts[i].lifting)
            lifting_free(attempts[i].lifting);
    return solutions;
}
