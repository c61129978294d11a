#include "io/meaning/derived.h"

#include "io/rename.h"

/* `f` with a new variable, which is appended to `copies`, for `var`. */
static const Formula *moved(Builder *builder, const Formula *f, Var var, VarVec *copies) {
    Store *store = builder->store;
    builder_charge(builder, 500.0 * ((double)f->atoms + f->depth) + store->names.len);
    vec_push(store, copies, builder_new_var(builder, store_var_name(store, var)));
    return formula_renamed(store, f, var, copies->at[copies->len - 1]);
}

const Formula *derive_closure(Builder *builder, FormulaKind kind, const Formula *f, const VarVec *kept) {
    VarVec copies = {0};
    const Formula *copy = f;
    for (int i = 0; i < f->var_count; i++)
        if (vars_find(kept, f->vars[i]) < 0)
            copy = moved(builder, copy, f->vars[i], &copies);
    return build_quantified(builder, kind, &copies, copy);
}

const Formula *all_positive(Store *store, const Formula *f) {
    FormulaVec signs = {0};
    for (int i = 0; i < f->var_count; i++)
        vec_push(store, &signs, formula_atom(store, poly_var(store, f->vars[i]), REL_GT));
    return formula_join_vec(store, FORMULA_AND, &signs);
}

/* That a exceeds b by less than `margin`. */
static const Formula *within(Store *store, Var a, Var b, Var margin) {
    const Poly *excess = poly_sub(store, poly_var(store, a), poly_var(store, b));
    return formula_atom(store, poly_sub(store, excess, poly_var(store, margin)), REL_LT);
}

/* That `f` holds at points arbitrarily near, which differ in the given variables only. */
static const Formula *approached(Builder *builder, const Formula *f, const Var *vars, int count) {
    Store *store = builder->store;
    Var margin = builder_new_var(builder, "epsilon");
    VarVec copies = {0};
    for (int i = 0; i < count; i++) {
        f = moved(builder, f, vars[i], &copies);
        f = build_and(builder, f, within(store, vars[i], copies.at[i], margin));
        f = build_and(builder, f, within(store, copies.at[i], vars[i], margin));
    }
    f = formula_quantify_all(store, FORMULA_EXISTS, &copies, f);
    f = build_or(builder, formula_atom(store, poly_var(store, margin), REL_LE), f);
    return formula_quantify(store, FORMULA_FORALL, margin, f);
}

/* That `f` holds at some value which stands in this relation to `var`. */
static const Formula *holds_beside(Builder *builder, const Formula *f, Relation relation, Var var) {
    VarVec copy = {0};
    f = moved(builder, f, var, &copy);
    f = build_and(builder, f, formula_relating(builder->store, copy.at[0], relation, var));
    return formula_quantify(builder->store, FORMULA_EXISTS, copy.at[0], f);
}

const Formula *derive(Builder *builder, Derivation derivation, const Formula *f, Var last) {
    Store *store = builder->store;
    const Formula *part = NULL;
    switch (derivation) {
    case DERIVE_CLOSURE:
        return approached(builder, f, f->vars, f->var_count);
    case DERIVE_BOUNDARY:
        part = approached(builder, f, f->vars, f->var_count);
        return build_and(builder, part, approached(builder, formula_not(store, f), f->vars, f->var_count));
    case DERIVE_FILLING:
        part = holds_beside(builder, f, REL_LE, last);
        return build_and(builder, part, holds_beside(builder, f, REL_GE, last));
    default:
        part = formula_not(store,
                           holds_beside(builder, f, derivation == DERIVE_INFIMUM ? REL_LT : REL_GT, last));
        return build_and(builder, part, approached(builder, f, &last, 1));
    }
}
