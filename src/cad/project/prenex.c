#include "cad/project/prenex.h"

#include "common/logic/walk.h"

static Var *levels_by_var(Store *store, const Prenex *prenex) {
    Var highest = 0;
    vec_each (level, &prenex->levels)
        highest = FLINT_MAX(highest, level->var);
    Var *rename = store_array(store, Var, highest + 1);
    for (int k = 0; k < prenex->levels.len; k++)
        rename[prenex->levels.at[k].var] = k;
    return rename;
}

Prenex prenex_new(Store *store, const Level *levels, int count, const Formula *matrix,
                  const Formula *assumption) {
    Prenex prenex = {0};
    for (int k = 0; k < count; k++) {
        vec_push(store, &prenex.levels, levels[k]);
        prenex.free_count += levels[k].kind == LEVEL_FREE;
    }
    Var *rename = levels_by_var(store, &prenex);
    prenex.matrix = formula_import(store, matrix, rename);
    prenex.assumption = assumption ? formula_import(store, assumption, rename) : formula_bool(store, true);
    store_release(store, rename);
    return prenex;
}

const Poly *prenex_import_poly(Store *store, const Prenex *prenex, const Poly *p) {
    Var *rename = levels_by_var(store, prenex);
    p = poly_import(store, p, rename);
    store_release(store, rename);
    return p;
}

static Var *original_vars(Store *store, const Prenex *prenex) {
    Var *vars = store_array(store, Var, prenex->levels.len);
    for (int k = 0; k < prenex->levels.len; k++)
        vars[k] = prenex->levels.at[k].var;
    return vars;
}

const Formula *prenex_restore(Store *store, const Prenex *prenex, const Formula *f) {
    Var *rename = original_vars(store, prenex);
    f = formula_import(store, f, rename);
    store_release(store, rename);
    return f;
}

const Poly *prenex_restore_poly(Store *store, const Prenex *prenex, const Poly *p) {
    Var *rename = original_vars(store, prenex);
    p = poly_import(store, p, rename);
    store_release(store, rename);
    return p;
}
