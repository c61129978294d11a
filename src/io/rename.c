#include "io/rename.h"

#include "common/logic/walk.h"

const Formula *formula_renamed(Store *store, const Formula *f, Var from, Var to) {
    Var *rename = store_array(store, Var, store->names.len);
    for (Var var = 0; var < store->names.len; var++)
        rename[var] = var == from ? to : var;
    f = formula_import(store, f, rename);
    store_release(store, rename);
    return f;
}

const Formula *formula_relating(Store *store, Var a, Relation relation, Var b) {
    return formula_atom(store, poly_sub(store, poly_var(store, a), poly_var(store, b)), relation);
}
