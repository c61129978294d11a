#include "common/logic/symmetry/axes.h"

#include "common/base/partition.h"
#include "common/logic/walk.h"

enum { MOST_TERMS = 200 };

/* False unless each term has degree 0 or 2 in the variables, and the axes are of one size. */
static bool group_into_axes(Store *store, Axes *v, const FormulaVec *atoms, const VarVec *vars) {
    Partition *axes = partition_new(store, vars->len);
    bool fits = true;
    vec_each (atom, atoms)
        for (int t = 0; fits && t < (*atom)->poly->term_count; t++) {
            int degree = poly_term_degree_in((*atom)->poly, t, vars), first = -1;
            fits = t < MOST_TERMS && (degree == 0 || degree == 2);
            term_each (power, (*atom)->poly, t) {
                int own = vars_find(vars, power.var);
                if (own >= 0)
                    partition_join(axes, first = first < 0 ? own : first, own);
            }
        }
    for (int leader = 0; fits && leader < vars->len; leader++) {
        int size = 0;
        for (int i = 0; i < vars->len; i++)
            if (partition_leader(axes, i) == leader && size++ < MOST_VECTORS)
                v->coordinates[v->count][size - 1] = poly_var(store, vars->at[i]);
        v->size = v->size ? v->size : size;
        v->count += size > 0;
        fits = !size || size == v->size;
    }
    store_release(store, axes);
    return fits && v->count > 1 && v->size > 1 && v->size <= MOST_VECTORS;
}

const Poly *product_weight(Store *store, const Poly *p, const Poly *const *axis, int a, int b) {
    Var x = axis[a]->vars[0], y = axis[b]->vars[0];
    p = a == b ? p : poly_derivative(store, p, x);
    if (poly_degree(p, y) != 1 + (a == b))
        return poly_int(store, 0);
    return poly_scale(store, poly_leading_coefficient(store, p, y),
                      (long)poly_leading_sign(axis[a]) * poly_leading_sign(axis[b]));
}

/* Orders and negates an axis's coordinates from `a` on, so that its products weigh as those of the first. */
static bool match_axis(Store *store, Axes *v, const FormulaVec *atoms, const Poly **axis, int a) {
    for (int trial = 2 * a; trial < 2 * v->size; trial++) {
        const Poly *held = axis[a], *chosen = axis[trial / 2];
        axis[trial / 2] = held;
        axis[a] = trial % 2 ? poly_neg(store, chosen) : chosen;
        bool fits = true;
        vec_each (atom, atoms)
            for (int b = a; b >= 0 && fits; b--)
                fits = product_weight(store, (*atom)->poly, axis, a, b) ==
                       product_weight(store, (*atom)->poly, v->coordinates[0], a, b);
        spend(store, 100 * (Ticks)atoms->len);
        if (fits && match_axis(store, v, atoms, axis, a + 1))
            return true;
        axis[a] = held;
        axis[trial / 2] = chosen;
    }
    return a == v->size;
}

bool find_axes(Store *store, Axes *axes, const Formula *f, const VarVec *vars) {
    if (vars->len > MOST_COORDINATES)
        return false;
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    axes->count = axes->size = 0;
    bool fits = group_into_axes(store, axes, &atoms, vars);
    for (int k = 1; fits && k < axes->count; k++)
        fits = match_axis(store, axes, &atoms, axes->coordinates[k], 0);
    vec_free(store, &atoms);
    return fits;
}
