#include "common/base/vec.h"

#include <limits.h>

void *vec_grow(Store *store, void *items, int *cap, size_t item_size) {
    if (*cap > INT_MAX / 2)
        store_fail(store, STATUS_LIMIT, "out of memory");
    int larger = *cap ? 2 * *cap : 8;
    items = store_resize(store, items, (size_t)larger * item_size);
    *cap = larger;
    return items;
}

int vars_find(const VarVec *vars, Var var) {
    for (int i = 0; i < vars->len; i++)
        if (vars->at[i] == var)
            return i;
    return -1;
}

void vars_add(Store *store, VarVec *vars, Var var) {
    if (vars_find(vars, var) < 0)
        vec_push(store, vars, var);
}

static int compare_vars(const void *a, const void *b) {
    return *(const Var *)a - *(const Var *)b;
}

void vars_sort(VarVec *vars) {
    vec_sort(vars, compare_vars);
}

VarVec vars_copy(Store *store, const VarVec *vars) {
    VarVec copy = {0};
    vec_each (var, vars)
        vec_push(store, &copy, *var);
    return copy;
}

VarSet var_set_of(Store *store, const VarVec *vars) {
    Var lowest = vars->len ? vars->at[0] : 0;
    Var highest = lowest;
    vec_each (var, vars) {
        lowest = *var < lowest ? *var : lowest;
        highest = *var > highest ? *var : highest;
    }
    VarSet set = {lowest, highest - lowest + 1, store_array(store, int, highest - lowest + 1)};
    store->ticks += 30 + 2 * vars->len + set.span / 8;
    for (int i = vars->len - 1; i >= 0; i--)
        set.places[vars->at[i] - lowest] = i + 1;
    return set;
}

const char *var_list(Store *store, const VarVec *vars) {
    const char *text = "";
    for (int i = 0; i < vars->len && store_explains(store); i++)
        text = store_printf(store, "%s%s%s", text, i ? ", " : "", store_var_name(store, vars->at[i]));
    return text;
}
