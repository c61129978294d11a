/* Setting a decomposition up, and reporting on it. */
#include "cad/lift/lifting.h"

#include "cad/lift/plan.h"
#include "cad/project/constraints.h"
#include "cad/project/projection.h"
#include "common/logic/walk.h"

#include <string.h>

static const char *const event_texts[EVENT_COUNT] = {
    [EVENT_RELATIVE_ORDER] = "another factor vanishes on a section, and Theorem 5 lets it be omitted",
    [EVENT_NOT_SECOND] = "Theorem 5 covers only the second projection: omitted polynomials added",
    [EVENT_CODIMENSION] = "Theorem 5 fails over a cell of codimension above 1: omitted polynomials added",
    [EVENT_SINGULAR] = "Theorem 5 fails on a singular section of the pivot: omitted polynomials added",
    [EVENT_NOT_COPRIME] =
        "Theorem 5 fails for a polynomial not coprime to the pivot: omitted polynomials added",
    [EVENT_PIVOT_NULLIFIED] = "a constraint vanishes identically over a cell, and is no pivot there",
    [EVENT_DERIVATIVES] = "a factor vanishes identically over a cell: its derivatives keep its order",
    [EVENT_RESIDUE] = "a factor vanishes identically over a cell: its Lazard evaluation is lifted",
    [EVENT_LAZARD_PAIR] =
        "a resultant with the pivot vanishes on a cell: the semi-restricted operator is used",
};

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
    lifting->projection = projection_of(store->options.projection);
    /* Over open cells few coefficients vanish, and Hong's operator then needs the fewest polynomials. */
    if (store->options.projection == PROJECTION_AUTO && request->goal == GOAL_OPEN_CELLS)
        lifting->projection = &hong_projection;

    FormulaVec atoms = {0};
    formula_collect_atoms(store, lifting->matrix, &atoms);
    vec_each (atom, &atoms)
        map_put(store, &lifting->original, (*atom)->id, 0, *atom);
    vec_free(store, &atoms);
    if (store->options.constraints != EC_OFF && store->options.constraints != EC_FIRST)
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

static const char *pivot_text(const Lifting *lifting, const PolyVec *pivots) {
    enum { LONGEST = 70, MOST = 3 };
    Store *store = lifting->store;
    const char *list = pivots->len == 0 ? "no pivot" : pivots->len == 1 ? "pivot" : "pivots";
    for (int i = 0; i < pivots->len && i < MOST; i++) {
        const Poly *p = pivots->at[i];
        const char *text = poly_text(store, prenex_restore_poly(store, lifting->request.input, p));
        if (strlen(text) > LONGEST)
            text = store_printf(store, "of degree %d with %d terms", p->degrees[0], p->term_count);
        list = store_printf(store, "%s%s %s", list, i ? "," : "", text);
    }
    return pivots->len > MOST ? store_printf(store, "%s and %d more", list, pivots->len - MOST) : list;
}

static const char *restriction_text(const Lifting *lifting, Var level) {
    if (lifting->levels[level].pivots.len == 0)
        return "";
    bool top = level == lifting->request.input->levels.len - 1;
    return plan_is_restricted(lifting->store->options.constraints, top, level) ? "fully restricted "
                                                                               : "semi-restricted ";
}

void lifting_explain(const Lifting *lifting) {
    Store *store = lifting->store;
    const Prenex *input = lifting->request.input;
    if (!store->options.explain)
        return;
    for (int level = input->levels.len - 1; level >= 0; level--) {
        const LevelState *state = &lifting->levels[level];
        const char *name = store_var_name(store, input->levels.at[level].var);
        const char *projection =
            level ? store_printf(store, "%s%s projection; ", restriction_text(lifting, level),
                                 lifting->projection->name)
                  : "";
        explain(store, "level %d (%s): %s; %sfactors %d, cells %lld", level + 1, name,
                pivot_text(lifting, &state->pivots), projection, state->factors.len, (long long)state->cells);
        for (int event = 0; event < EVENT_COUNT; event++)
            if (state->happened[event])
                explain(store, "level %d (%s): %s", level + 1, name, event_texts[event]);
    }
}
