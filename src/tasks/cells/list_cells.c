#include "tasks/cells/list_cells.h"

#include "cad/lift/cell_tree.h"
#include "common/poly/factor.h"
#include "tasks/cells/levels.h"

typedef struct {
    Store *store;
    const Prenex *prenex;
    PolyVec polynomials; /* in levels */
    CellList list;
} Listing;

static void list_cell(const TreeWalk *path, const Cell *cell) {
    Listing *listing = path->data;
    Store *store = listing->store;
    ListedCell listed = tree_walk_cell(store, path, listing->prenex);
    listed.truth = cell->count > 0;
    listed.signs = store_array(store, Sign, listing->polynomials.len);
    for (int i = 0; i < listing->polynomials.len; i++)
        listed.signs[i] = point_sign(path->point, listing->polynomials.at[i]);
    vec_push(store, &listing->list.cells, listed);
}

static CellList list_cells(Store *store, const Prenex *prenex, const PolyVec *polynomials) {
    Listing listing = {.store = store, .prenex = prenex};
    Request request = {.input = prenex, .goal = GOAL_CELLS};
    listing.list.variables = levels_variables(store, prenex, 0, prenex->free_count);
    vec_each (p, polynomials) {
        const Poly *in_levels = prenex_import_poly(store, prenex, *p);
        vec_push(store, &listing.list.polynomials, *p);
        vec_push(store, &listing.polynomials, in_levels);
        polys_add_factors(store, &request.invariant, in_levels);
    }
    store->job->phase = "building the cells";
    Lifting *lifting = lifting_new(store, &request);
    Point *origin = point_new(store);
    Cell space = lifting_run(lifting, origin);
    lifting_explain(lifting);
    tree_walk(store, &(TreeWalk){.free_count = prenex->free_count, .visit = list_cell, .data = &listing},
              &space);
    cell_free(store, &space);
    point_free(origin);
    lifting_free(lifting);
    vec_free(store, &request.invariant);
    vec_free(store, &listing.polynomials);
    return listing.list;
}

CellList strategy_cells(Store *store, const Problem *problem) {
    Prenex prenex = levels_of_problem(store, problem, &problem->free, &(VarVec){0}, ORDER_BY_DEGREE);
    return list_cells(store, &prenex, &(PolyVec){0});
}

CellList strategy_sign_cells(Store *store, const PolyVec *polynomials, const VarVec *variables,
                             const VarVec *order) {
    Level *levels = store_array(store, Level, variables->len);
    for (int i = 0; i < variables->len; i++)
        levels[i] = (Level){variables->at[i], LEVEL_FREE, 0};
    const Formula *truth = formula_bool(store, true);
    const Formula *atoms = truth;
    vec_each (p, polynomials)
        if (!poly_is_constant(*p))
            atoms = formula_and(store, atoms, formula_atom(store, *p, REL_GT));
    order_levels(store, levels, variables->len, atoms, ORDER_BY_DEGREE, order);
    Prenex prenex = prenex_new(store, levels, variables->len, truth, truth);
    prenex.choices = chosen_by_user(store);
    store_release(store, levels);
    return list_cells(store, &prenex, polynomials);
}
