#include "tasks/for/along.h"

#include "cad/describe/describe.h"
#include "cad/local/cover.h"
#include "strategy/by_cad.h"
#include "strategy/find_values.h"

static Prenex with_last(Store *store, Level last, const Formula *f, const Formula *assumption) {
    const Formula *both = assumption ? formula_and(store, f, assumption) : f;
    LevelVec levels = {0};
    for (int i = 0; i < both->var_count; i++)
        if (both->vars[i] != last.var)
            vec_push(store, &levels, (Level){.var = both->vars[i], .kind = LEVEL_FREE});
    vec_push(store, &levels, (Level){.var = last.var, .kind = LEVEL_EXISTS});
    order_levels(store, levels.at, levels.len, both, ORDER_BY_DEGREE, NULL);
    levels.at[levels.len - 1] = last;
    Prenex prenex = prenex_new(store, levels.at, levels.len, f, assumption);
    vec_free(store, &levels);
    return prenex;
}

static const Formula *described(Store *store, Level last, const Formula *f, const Formula *assumption) {
    Prenex prenex = with_last(store, last, f, assumption);
    CellFormula cells = cover_eliminate(store, &prenex);
    Description wanted = {cells.cells, prenex.assumption, prenex.free_count, &cells.factors, false};
    f = formula_is_constant(cells.cells) ? cells.cells
                                         : prenex_restore(store, &prenex, describe(store, &wanted));
    vec_free(store, &cells.factors);
    vec_free(store, &prenex.levels);
    return f;
}

const Formula *quantified_along(Store *store, FormulaKind kind, Var var, const Formula *f) {
    Level last = {.var = var, .kind = kind == FORMULA_EXISTS ? LEVEL_EXISTS : LEVEL_FORALL};
    return f->extended ? described(store, last, f, NULL) : formula_quantify(store, kind, var, f);
}

const Formula *described_along(Store *store, Var var, const Formula *f, const Formula *assumption) {
    return f->extended ? described(store, (Level){.var = var, .kind = LEVEL_FREE}, f, assumption) : f;
}

bool satisfiable_along(Store *store, Var var, const Formula *f, Model *model) {
    if (!f->extended)
        return model ? find_point(store, f, model) : is_satisfiable(store, f);
    Prenex prenex = with_last(store, (Level){.var = var, .kind = LEVEL_FREE}, f, NULL);
    Point *point = point_new(store);
    bool found = cover_extend(store, prenex.matrix, prenex.levels.len, point);
    for (int k = 0; found && model && k < prenex.levels.len; k++)
        vec_push(store, model,
                 (Assignment){prenex.levels.at[k].var, real_algebraic(point, point_coordinate(point, k))});
    point_free(point);
    vec_free(store, &prenex.levels);
    return found;
}
