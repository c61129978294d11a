/* Replaces vectors that occur only in inner products by their Gram matrix. A symmetric matrix holds the inner
 * products of vectors of k dimensions exactly if it is positive semidefinite and its rank is at most k. */
#include "common/base/partition.h"
#include "common/logic/criteria.h"
#include "common/logic/walk.h"
#include "strategy/step.h"

enum { MOST_VECTORS = 5, MOST_COORDINATES = 24, MOST_TERMS = 200 };

/* An axis is a set of variables that products link. It has one coordinate, up to its sign, of each vector. */
typedef struct {
    FormulaVec atoms;
    int axis_count, size;
    const Poly *coordinates[MOST_COORDINATES][MOST_VECTORS];
    const Poly *entries[MOST_VECTORS * MOST_VECTORS];
} Vectors;

/* False unless each term has degree 0 or 2 in the variables, and the axes are of one size. */
static bool find_axes(Store *store, Vectors *v, const VarVec *vars) {
    Partition *axes = partition_new(store, vars->len);
    bool fits = true;
    vec_each (atom, &v->atoms)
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
                v->coordinates[v->axis_count][size - 1] = poly_var(store, vars->at[i]);
        v->size = v->size ? v->size : size;
        v->axis_count += size > 0;
        fits = !size || size == v->size;
    }
    store_release(store, axes);
    return fits && v->axis_count > 1 && v->size > 1 && v->size <= MOST_VECTORS;
}

/* The coefficient in p of the product of two coordinates of an axis. */
static const Poly *weight_of(Store *store, const Poly *p, const Poly *const *axis, int a, int b) {
    Var x = axis[a]->vars[0], y = axis[b]->vars[0];
    p = a == b ? p : poly_derivative(store, p, x);
    if (poly_degree(p, y) != 1 + (a == b))
        return poly_int(store, 0);
    return poly_scale(store, poly_leading_coefficient(store, p, y),
                      (long)poly_leading_sign(axis[a]) * poly_leading_sign(axis[b]));
}

/* Orders and negates an axis's coordinates from `a` on, so that its products weigh as those of the first. */
static bool match_axis(Store *store, Vectors *v, const Poly **axis, int a) {
    for (int trial = 2 * a; trial < 2 * v->size; trial++) {
        const Poly *held = axis[a], *chosen = axis[trial / 2];
        axis[trial / 2] = held;
        axis[a] = trial % 2 ? poly_neg(store, chosen) : chosen;
        bool fits = true;
        vec_each (atom, &v->atoms)
            for (int b = a; b >= 0 && fits; b--)
                fits = weight_of(store, (*atom)->poly, axis, a, b) ==
                       weight_of(store, (*atom)->poly, v->coordinates[0], a, b);
        spend(store, 100 * (Ticks)v->atoms.len);
        if (fits && match_axis(store, v, axis, a + 1))
            return true;
        axis[a] = held;
        axis[trial / 2] = chosen;
    }
    return a == v->size;
}

static const Formula *in_entries(Store *store, const Formula *atom, void *data) {
    const Vectors *v = data;
    const Poly *p = atom->poly;
    for (int a = 0; a < v->size; a++)
        for (int b = a; b < v->size; b++) {
            const Poly *gap = v->entries[a * v->size + b];
            for (int k = 0; k < v->axis_count; k++)
                gap = poly_sub(store, gap, poly_mul(store, v->coordinates[k][a], v->coordinates[k][b]));
            p = poly_add(store, p,
                         poly_mul(store, weight_of(store, atom->poly, v->coordinates[0], a, b), gap));
        }
    return formula_atom(store, p, atom->relation);
}

/* The rank makes the lowest coefficients of the characteristic polynomial zero. */
static const Formula *is_gram_matrix(Store *store, SquareMatrix matrix, int rank) {
    const Formula *f = formula_semidefinite(store, matrix);
    const Poly *const *coefficients = matrix.size > rank ? characteristic_coefficients(store, matrix) : NULL;
    for (int k = 0; coefficients && k < matrix.size - rank; k++)
        f = formula_and(store, f, formula_atom(store, coefficients[k], REL_EQ));
    return f;
}

static bool reduce_to_gram_matrix(Goal *goal) {
    Store *store = goal->store;
    const Formula *f = goal->formula;
    if (goal->vars.len < 4 || goal->vars.len > MOST_COORDINATES || f->kind != FORMULA_AND || f->quantified ||
        f->extended)
        return false;
    int equations = 0;
    vec_each (conjunct, f)
        equations += (*conjunct)->relation == REL_EQ;
    Vectors v = {0};
    formula_collect_atoms(store, f, &v.atoms);
    bool fits = find_axes(store, &v, &goal->vars) && v.size * (v.size + 1) / 2 <= equations + 1;
    for (int k = 1; fits && k < v.axis_count; k++)
        fits = match_axis(store, &v, v.coordinates[k], 0);
    vec_free(store, &v.atoms);
    if (!fits)
        return false;
    explain(store, "%s: only their inner products matter", var_list(store, &goal->vars));
    for (int a = 0; a < v.size; a++)
        for (int b = a; b < v.size; b++) {
            vec_push(store, &goal->vars, store_new_var(store, "product"));
            v.entries[a * v.size + b] = v.entries[b * v.size + a] =
                poly_var(store, goal->vars.at[goal->vars.len - 1]);
        }
    f = formula_map_atoms(store, f, NO_VAR, in_entries, &v);
    goal->formula =
        formula_and(store, f, is_gram_matrix(store, (SquareMatrix){v.size, v.entries}, v.axis_count));
    return true;
}

const StepKind GRAM_MATRIX = {AT_REDUCTION, .reduce = reduce_to_gram_matrix};
