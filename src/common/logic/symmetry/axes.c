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
            fits = degree != 1;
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

/* Whether the atoms are small, and their highest degree in the variables is 2. */
static bool is_quadratic(const FormulaVec *atoms, const VarVec *vars) {
    int highest = 0;
    vec_each (atom, atoms)
        for (int t = 0; t < (*atom)->poly->term_count && highest <= 2; t++)
            highest = FLINT_MAX(highest, t < MOST_TERMS ? poly_term_degree_in((*atom)->poly, t, vars) : 3);
    return highest == 2;
}

/* Where an atom has x only in a square of its own, that square's centre is the origin. */
static const Formula *centred(Store *store, const Formula *f, const FormulaVec *atoms, Var x) {
    vec_each (atom, atoms) {
        if (poly_degree((*atom)->poly, x) != 2)
            continue;
        const Poly *const *c = poly_coefficients(store, (*atom)->poly, x);
        if (poly_is_zero(c[1]))
            return f;
        if (poly_is_constant(c[1]) && poly_is_constant(c[2])) {
            const Poly *slope = poly_scale(store, c[2], 2);
            return formula_substitute(
                store, f, x, poly_sub(store, poly_mul(store, slope, poly_var(store, x)), c[1]), slope);
        }
    }
    return f;
}

bool find_axes(Store *store, Axes *axes, const Formula **f, const VarVec *vars) {
    if (vars->len > MOST_COORDINATES)
        return false;
    FormulaVec atoms = {0};
    formula_collect_atoms(store, *f, &atoms);
    bool fits = is_quadratic(&atoms, vars);
    for (int i = 0; fits && i < vars->len; i++)
        *f = centred(store, *f, &atoms, vars->at[i]);
    atoms.len = 0;
    if (fits)
        formula_collect_atoms(store, *f, &atoms);
    axes->count = axes->size = 0;
    fits = fits && group_into_axes(store, axes, &atoms, vars);
    for (int k = 1; fits && k < axes->count; k++)
        fits = match_axis(store, axes, &atoms, axes->coordinates[k], 0);
    vec_free(store, &atoms);
    return fits;
}
