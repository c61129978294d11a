#include "tasks/cells/levels.h"

#include "common/logic/simplify/simplify.h"
#include "tasks/eliminate/eliminate.h"

static const Formula *plain_formula(Store *store, const Formula *f) {
    if (!f->quantified && !f->extended)
        return simplify(store, f);
    Problem part = {.formula = f};
    for (int i = 0; i < f->var_count; i++)
        vec_push(store, &part.free, f->vars[i]);
    Detour detour = store_begin_detour(store);
    f = plain_answer(store, &part);
    store_end_detour(store, &detour);
    vec_free(store, &part.free);
    return f;
}

static bool is_block(const Formula *f) {
    return f->kind == FORMULA_EXISTS || f->kind == FORMULA_FORALL;
}

const Formula *levels_formula(Store *store, const Formula *f, const Formula *assumption) {
    if (is_block(f))
        return formula_quantify(store, f->kind, f->var, levels_formula(store, f->at[0], assumption));
    return plain_formula(store, assumption ? formula_and(store, f, assumption) : f);
}

Prenex levels_of_problem(Store *store, const Problem *problem, const VarVec *free, const VarVec *counted,
                         OrderHeuristic heuristic) {
    VEC(Level) levels = {0};
    vec_each (var, free)
        vec_push(store, &levels, (Level){*var, LEVEL_FREE, 0});
    vec_each (var, counted)
        vec_push(store, &levels, (Level){*var, LEVEL_AT_LEAST, INFINITELY_MANY});
    const Formula *matrix = levels_formula(store, problem->formula, problem->assumption);
    for (; is_block(matrix); matrix = matrix->at[0])
        vec_push(store, &levels,
                 (Level){matrix->var, matrix->kind == FORMULA_EXISTS ? LEVEL_EXISTS : LEVEL_FORALL, 0});
    order_levels(store, levels.at, levels.len, matrix, heuristic, &problem->order);
    Prenex prenex = prenex_new(store, levels.at, levels.len, matrix, formula_bool(store, true));
    prenex.choices = chosen_by_user(store);
    vec_free(store, &levels);
    return prenex;
}

VarVec levels_variables(Store *store, const Prenex *prenex, int first, int end) {
    VarVec vars = {0};
    for (int level = first; level < end; level++)
        vec_push(store, &vars, prenex->levels.at[level].var);
    return vars;
}
