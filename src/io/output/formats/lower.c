#include "io/output/formats/lower.h"

#include "io/rename.h"

static Var namesake(Store *store, Var var) {
    return store_new_var(store, store_var_name(store, var));
}

/* That there are ascending values of `var` at which `body` holds; with `gap`, it fails at the second. */
static const Formula *ascending(Store *store, int count, Var var, const Formula *body, bool gap) {
    VarVec values = {0};
    FormulaVec parts = {0};
    for (int i = 0; i < count; i++) {
        vec_push(store, &values, namesake(store, var));
        const Formula *there = formula_renamed(store, body, var, values.at[i]);
        vec_push(store, &parts, gap && i == 1 ? formula_not(store, there) : there);
        if (i)
            vec_push(store, &parts, formula_relating(store, values.at[i - 1], REL_LT, values.at[i]));
    }
    return formula_quantify_all(store, FORMULA_EXISTS, &values, formula_join_vec(store, FORMULA_AND, &parts));
}

/* An infinite semi-algebraic set of reals contains an interval. */
static const Formula *on_an_interval(Store *store, Var var, const Formula *body) {
    Var low = namesake(store, var);
    Var high = namesake(store, var);
    const Formula *above = formula_relating(store, low, REL_LT, var);
    const Formula *inside = formula_and(store, above, formula_relating(store, var, REL_LT, high));
    const Formula *f = formula_quantify(store, FORMULA_FORALL, var, formula_implies(store, inside, body));
    f = formula_and(store, f, formula_relating(store, low, REL_LT, high));
    return formula_quantify(store, FORMULA_EXISTS, low, formula_quantify(store, FORMULA_EXISTS, high, f));
}

/* The k-th root is one with k - 1 roots below it, and no more. */
static const Formula *lower_root(Store *store, const Formula *f) {
    Var root = namesake(store, f->var);
    const Formula *vanishes = formula_atom(store, f->poly, REL_EQ);
    const Formula *below = formula_and(store, vanishes, formula_relating(store, f->var, REL_LT, root));
    FormulaVec parts = {0};
    vec_push(store, &parts, formula_renamed(store, vanishes, f->var, root));
    vec_push(store, &parts, formula_relating(store, f->var, f->relation, root));
    vec_push(store, &parts, ascending(store, f->index - 1, f->var, below, false));
    vec_push(store, &parts, formula_not(store, ascending(store, f->index, f->var, below, false)));
    return formula_quantify(store, FORMULA_EXISTS, root, formula_join_vec(store, FORMULA_AND, &parts));
}

const Formula *lower_node(Store *store, const Formula *f) {
    const Formula *result = NULL;
    if (f->kind == FORMULA_ROOT)
        result = lower_root(store, f);
    else if (f->kind == FORMULA_CONNECTED)
        result = formula_not(store, ascending(store, 3, f->var, f->at[0], true));
    else if (f->index == INFINITELY_MANY)
        result = on_an_interval(store, f->var, f->at[0]);
    else
        result = ascending(store, f->index, f->var, f->at[0], false);
    return f->negated ? formula_not(store, result) : result;
}
