/* Setting a decomposition up, and freeing it. */
#include "cad/lift/lifting.h"

#include "cad/lift/plan.h"
#include "cad/project/constraints.h"
#include "cad/project/projection.h"
#include "common/logic/walk.h"

static bool counts_solutions(const Prenex *input) {
    return input->free_count < input->levels.len &&
           input->levels.at[input->free_count].kind == LEVEL_AT_LEAST;
}

Lifting *lifting_new(Store *store, const Request *request) {
    const Prenex *input = request->input;
    Lifting *lifting = store_alloc(store, sizeof *lifting);
    *lifting = (Lifting){.store = store, .request = *request};
    lifting->matrix = formula_and(store, input->assumption, input->matrix);
    lifting->levels = store_array(store, LevelState, input->levels.len);
    lifting->projection = projection_of(input->choices.projection);
    /* Over open cells few coefficients vanish, and Hong's operator then needs the fewest polynomials. */
    if (input->choices.projection == PROJECTION_AUTO && request->goal == GOAL_OPEN_CELLS)
        lifting->projection = &hong_projection;

    FormulaVec atoms = {0};
    formula_collect_atoms(store, lifting->matrix, &atoms);
    vec_each (atom, &atoms)
        map_put(store, &lifting->original, (*atom)->id, 0, *atom);
    vec_free(store, &atoms);
    if (input->choices.constraints != EC_OFF && input->choices.constraints != EC_FIRST)
        lifting->matrix = constraints_propagate(store, lifting->matrix, counts_solutions(input));
    return lifting;
}

void lifting_free(Lifting *lifting) {
    Store *store = lifting->store;
    for (size_t i = 0; i < lifting->plans.cap; i++)
        if (lifting->plans.slots[i].value)
            plan_free(store, lifting->plans.slots[i].value);
    map_free_with_values(store, &lifting->plans);
    map_free_with_values(store, &lifting->marks);
    map_free_with_values(store, &lifting->residuals);
    map_free(store, &lifting->original);
    for (int level = 0; level < lifting->request.input->levels.len; level++) {
        vec_free(store, &lifting->levels[level].factors);
        vec_free(store, &lifting->levels[level].pivots);
    }
    store_release(store, lifting->levels);
    store_release(store, lifting);
}

PolyVec lifting_factors(const Lifting *lifting, int level_count) {
    PolyVec factors = {0};
    for (int level = 0; level < level_count; level++)
        vec_each (p, &lifting->levels[level].factors)
            vec_push(lifting->store, &factors, *p);
    polys_sort(&factors);
    return factors;
}
