/* Replaces vectors that occur only in inner products by their Gram matrix. A symmetric matrix holds the inner
 * products of vectors of k dimensions exactly if it is positive semidefinite and its rank is at most k. */
#include "common/logic/criteria.h"
#include "common/logic/symmetry/axes.h"
#include "common/logic/walk.h"
#include "strategy/step.h"

typedef struct {
    Axes axes;
    const Poly *entries[MOST_VECTORS * MOST_VECTORS];
} Gram;

static const Formula *in_entries(Store *store, const Formula *atom, void *data) {
    const Gram *gram = data;
    const Axes *axes = &gram->axes;
    const Poly *p = atom->poly;
    for (int a = 0; a < axes->size; a++)
        for (int b = a; b < axes->size; b++) {
            const Poly *gap = gram->entries[a * axes->size + b];
            for (int k = 0; k < axes->count; k++)
                gap = poly_sub(store, gap, poly_mul(store, axes->coordinates[k][a], axes->coordinates[k][b]));
            const Poly *weight = product_weight(store, atom->poly, axes->coordinates[0], a, b);
            p = poly_add(store, p, poly_mul(store, weight, gap));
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
    Gram gram;
    if (goal->vars.len < 4 || f->kind != FORMULA_AND || f->quantified || f->extended ||
        !find_axes(store, &gram.axes, &f, &goal->vars))
        return false;
    int size = gram.axes.size, equations = 0;
    vec_each (conjunct, goal->formula)
        equations += (*conjunct)->relation == REL_EQ;
    if (size * (size + 1) / 2 > equations + 1)
        return false;
    explain(store, "%s: only their inner products matter", var_list(store, &goal->vars));
    for (int a = 0; a < size; a++)
        for (int b = a; b < size; b++) {
            Var entry = store_new_var(store, "product");
            vec_push(store, &goal->vars, entry);
            gram.entries[a * size + b] = gram.entries[b * size + a] = poly_var(store, entry);
        }
    goal->formula = formula_and(store, formula_map_atoms(store, f, NO_VAR, in_entries, &gram),
                                is_gram_matrix(store, (SquareMatrix){size, gram.entries}, gram.axes.count));
    return true;
}

const StepKind GRAM_MATRIX = {AT_REDUCTION, .reduce = reduce_to_gram_matrix};
