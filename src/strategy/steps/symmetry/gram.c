/* Replaces vectors that occur only in inner products by their Gram matrix. A symmetric matrix holds the inner
 * products of vectors of k dimensions exactly if it is positive semidefinite and its rank is at most k. */
#include "common/logic/criteria.h"
#include "common/logic/walk.h"
#include "strategy/step.h"

enum { MOST_VECTORS = 5, MOST_COORDINATES = 24, MOST_TERMS = 200 };

/* An axis is a set of variables that products link. Its i-th variable is taken to belong to vector i. */
typedef struct {
    Store *store;
    const VarVec *vars;
    int axis[MOST_COORDINATES], vector[MOST_COORDINATES];
    int axis_count, size;
    const Poly *entries[MOST_VECTORS * MOST_VECTORS];
    bool fails;
} Vectors;

/* The positions of the two bound variables of a term, or -1 for none; false if their degree is not 0 or 2. */
static bool pair_of(const Vectors *frame, const Poly *p, int t, int pair[2]) {
    int degree = 0;
    pair[0] = pair[1] = -1;
    term_each (power, p, t)
        for (int i = vars_find(frame->vars, power.var), k = 0; i >= 0 && k < power.exponent; k++) {
            if (degree == 2)
                return false;
            pair[degree++] = i;
        }
    return degree != 1;
}

static bool find_axes(Vectors *frame, const FormulaVec *atoms) {
    int count = frame->vars->len;
    for (int i = 0; i < count; i++)
        frame->axis[i] = i;
    vec_each (atom, atoms)
        for (int t = 0, pair[2]; t < (*atom)->poly->term_count; t++) {
            if (t == MOST_TERMS || !pair_of(frame, (*atom)->poly, t, pair))
                return false;
            int old = pair[0] < 0 ? -1 : FLINT_MAX(frame->axis[pair[0]], frame->axis[pair[1]]);
            int joined = pair[0] < 0 ? -1 : FLINT_MIN(frame->axis[pair[0]], frame->axis[pair[1]]);
            for (int i = 0; i < count; i++)
                frame->axis[i] = frame->axis[i] == old ? joined : frame->axis[i];
        }
    int sizes[MOST_COORDINATES] = {0};
    for (int i = 0; i < count; i++)
        frame->vector[i] = sizes[frame->axis[i]]++;
    frame->size = sizes[0];
    for (int i = 0; i < count; i++) {
        if (sizes[i] && sizes[i] != frame->size)
            return false;
        frame->axis_count += sizes[i] > 0;
    }
    return frame->axis_count > 1 && frame->size > 1 && frame->size <= MOST_VECTORS;
}

static const Poly *inner_product(const Vectors *frame, int a, int b) {
    Store *store = frame->store;
    const Poly *sum = poly_int(store, 0);
    for (int i = 0; i < frame->vars->len; i++)
        for (int j = 0; j < frame->vars->len && frame->vector[i] == a; j++)
            if (frame->vector[j] == b && frame->axis[j] == frame->axis[i])
                sum = poly_add(store, sum,
                               poly_mul(store, poly_var(store, frame->vars->at[i]),
                                        poly_var(store, frame->vars->at[j])));
    return sum;
}

/* The first axis says which multiples of the inner products to take out. No coordinate may be left. */
static const Formula *in_entries(Store *store, const Formula *atom, void *data) {
    Vectors *frame = data;
    const Poly *p = atom->poly;
    for (int i = 0; i < frame->vars->len; i++)
        for (int j = i; j < frame->vars->len && !frame->axis[i]; j++) {
            const Poly *weight = poly_derivative(store, p, frame->vars->at[i]);
            if (frame->axis[j] || !poly_degree(weight, frame->vars->at[j]))
                continue;
            weight = poly_leading_coefficient(store, i == j ? p : weight, frame->vars->at[j]);
            int a = frame->vector[i];
            int b = frame->vector[j];
            const Poly *gap =
                poly_sub(store, frame->entries[a * frame->size + b], inner_product(frame, a, b));
            p = poly_add(store, p, poly_mul(store, weight, gap));
        }
    vec_each (x, frame->vars)
        frame->fails |= poly_degree(p, *x) > 0;
    return formula_atom(store, p, atom->relation);
}

/* The coefficients of the characteristic polynomial that the rank makes zero. */
static const Formula *is_gram_matrix(const Vectors *frame) {
    Store *store = frame->store;
    SquareMatrix matrix = {frame->size, frame->entries};
    const Formula *f = formula_semidefinite(store, matrix);
    if (frame->size <= frame->axis_count)
        return f;
    const Poly *const *coefficients = characteristic_coefficients(store, matrix);
    for (int k = 0; k < frame->size - frame->axis_count; k++)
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
    Vectors frame = {store, &goal->vars, .fails = false};
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    bool framed = find_axes(&frame, &atoms);
    vec_free(store, &atoms);
    if (!framed || frame.size * (frame.size + 1) / 2 > equations + 1)
        return false;
    VarVec entries = {0};
    for (int a = 0; a < frame.size; a++)
        for (int b = a; b < frame.size; b++) {
            vec_push(store, &entries, store_new_var(store, "product"));
            frame.entries[a * frame.size + b] = frame.entries[b * frame.size + a] =
                poly_var(store, entries.at[entries.len - 1]);
        }
    f = formula_map_atoms(store, f, NO_VAR, in_entries, &frame);
    if (!frame.fails) {
        explain(store, "%s: only their inner products matter", var_list(store, &goal->vars));
        goal->formula = formula_and(store, f, is_gram_matrix(&frame));
        vec_each (entry, &entries)
            vec_push(store, &goal->vars, *entry);
    }
    vec_free(store, &entries);
    return !frame.fails;
}

const StepKind GRAM_MATRIX = {AT_REDUCTION, .reduce = reduce_to_gram_matrix};
