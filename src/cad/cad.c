#include "cad/cad.h"

#include "cad/lift/cell_tree.h"

CellFormula cad_eliminate(Store *store, const Prenex *input) {
    Lifting *lifting = lifting_new(store, &(Request){.input = input, .goal = GOAL_FORMULA});
    Point *point = point_new(store);
    Cell space = lifting_run(lifting, point);
    CellFormula result = {.factors = lifting_factors(lifting, input->free_count)};
    result.cells = tree_formula(store, &space, input->free_count, 1);
    tree_collect_skipped(store, &space, &result.nonzero);
    polys_sort(&result.nonzero);
    lifting_explain(lifting);
    cell_free(store, &space);
    point_free(point);
    lifting_free(lifting);
    return result;
}
