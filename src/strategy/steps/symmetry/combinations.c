#include "strategy/steps/symmetry/combinations.h"

#include "common/base/map.h"
#include "common/logic/length.h"
#include "common/logic/simplify/facts.h"
#include "common/logic/walk.h"
#include "common/poly/term_list.h"
#include "strategy/goal.h"

#include <flint/fmpz_mat.h>

enum { MOST_VARS = 24, MOST_TURNING_VARS = 8, MOST_TERMS = 600, LEAST_SCALED_VARS = 4 };

/* The vector field `factor` d/d`var`. */
typedef struct {
    const Poly *factor;
    Var var;
} VectorField;

typedef struct {
    Store *store;
    Combinations *found;
    PolyVec polys;
    VarVec bound, free;
    VEC(VectorField) fields;
} Finder;

static void clear_matrix(void *matrix) {
    fmpz_mat_clear(matrix);
}

static fmpz_mat_struct *matrix_in(Store *store, int rows, int columns) {
    fmpz_mat_struct *matrix = store_object(store, sizeof *matrix, clear_matrix);
    fmpz_mat_init(matrix, rows, columns);
    return matrix;
}

static const Poly *apply_field(Store *store, VectorField field, const Poly *p) {
    return poly_mul(store, field.factor, poly_derivative(store, p, field.var));
}

/* The image of p under a field. With `scaling`, less the multiple of p that makes its first term vanish. */
static const Poly *image_of(Store *store, VectorField field, const Poly *p, bool scaling) {
    int position = poly_var_position(p, field.var);
    const Poly *image = apply_field(store, field, p);
    return scaling && position >= 0
               ? poly_sub(store, image, poly_scale(store, p, poly_exponent(p, 0, position)))
               : image;
}

static int row_of(Store *store, Map *rows, int poly, const Poly *image, int t) {
    TermList monomial = terms_begin(store);
    fmpz_one(terms_push_copy(&monomial, image, t, NO_VAR));
    int id = terms_finish(&monomial)->id;
    if (!map_get(rows, poly, id))
        map_put(store, rows, poly, id, (void *)(intptr_t)(rows->len + 1));
    return (int)(intptr_t)map_get(rows, poly, id) - 1;
}

/* The combinations of the fields that leave every polynomial as it is, or with `scaling` a multiple of
 * itself: the first `*count` columns. In each, the last entry that is not zero is zero in the others. */
static fmpz_mat_struct *symmetries(const Finder *f, bool scaling, int *count) {
    Store *store = f->store;
    int columns = f->fields.len;
    Map rows = {0};
    fmpz_mat_struct *system = NULL;
    for (int pass = 0; pass < 2; pass++) {
        system = pass ? matrix_in(store, (int)rows.len + 1, columns) : NULL;
        for (int k = 0; k < f->polys.len * columns; k++) {
            const Poly *image = image_of(store, f->fields.at[k % columns], f->polys.at[k / columns], scaling);
            for (int t = 0; t < image->term_count; t++) {
                int row = row_of(store, &rows, k / columns, image, t);
                if (system)
                    fmpz_set(fmpz_mat_entry(system, row, k % columns), image->raw->coeffs + t);
            }
        }
    }
    spend(store, 10 * (Ticks)rows.len * columns * columns);
    fmpz_mat_struct *kernel = matrix_in(store, columns, columns);
    *count = (int)fmpz_mat_nullspace(kernel, system);
    store_release(store, system);
    map_free(store, &rows);
    return kernel;
}

/* Keeps the conjuncts of the context on which the symmetry in this column acts as it does on the part. */
static void restrict_context(Finder *f, const fmpz_mat_t kernel, int column, bool scaling) {
    Store *store = f->store;
    FormulaVec conjuncts = formula_operands(store, f->found->context, FORMULA_AND);
    vec_each (conjunct, &conjuncts) {
        const Poly *sum = poly_int(store, !(*conjunct)->poly);
        for (int k = 0; k < f->fields.len && (*conjunct)->poly; k++)
            sum = poly_add(store, sum,
                           poly_mul(store, poly_fmpz(store, fmpz_mat_entry(kernel, k, column)),
                                    image_of(store, f->fields.at[k], (*conjunct)->poly, scaling)));
        *conjunct = poly_is_zero(sum) ? *conjunct : formula_bool(store, true);
    }
    f->found->context = formula_join_vec(store, FORMULA_AND, &conjuncts);
}

static void fix_variable(Finder *f, Var var, long value, const char *how) {
    const Poly *one = poly_int(f->store, 1);
    f->found->part = formula_substitute(f->store, f->found->part, var, poly_int(f->store, value), one);
    f->found->context = formula_substitute(f->store, f->found->context, var, poly_int(f->store, value), one);
    explain(f->store, "%s: the answer depends on it only through %s", store_var_name(f->store, var), how);
}

static void add_field_for_each_variable(Finder *f, bool scaling) {
    f->fields.len = 0;
    for (int i = 0; i < f->bound.len + f->free.len; i++) {
        Var var = i < f->bound.len ? f->bound.at[i] : f->free.at[i - f->bound.len];
        vec_push(f->store, &f->fields,
                 (VectorField){scaling ? poly_var(f->store, var) : poly_int(f->store, 1), var});
    }
}

static bool use_translation(Finder *f) {
    Store *store = f->store;
    int count;
    add_field_for_each_variable(f, false);
    fmpz_mat_struct *kernel = symmetries(f, false, &count);
    int last = f->fields.len - 1;
    while (count && fmpz_is_zero(fmpz_mat_entry(kernel, last, count - 1)))
        last--;
    bool moves = count && last >= f->bound.len;
    if (moves) {
        const Poly *step = poly_fmpz(store, fmpz_mat_entry(kernel, last, count - 1));
        const Poly *fixed = poly_var(store, f->fields.at[last].var);
        for (int k = f->bound.len; k < last; k++) {
            const Poly *own = poly_fmpz(store, fmpz_mat_entry(kernel, k, count - 1));
            Var var = f->fields.at[k].var;
            if (!poly_is_zero(own))
                vec_push(store, &f->found->meanings,
                         (Combination){var,
                                       poly_sub(store, poly_mul(store, step, poly_var(store, var)),
                                                poly_mul(store, own, fixed)),
                                       step, NULL});
        }
        restrict_context(f, kernel, count - 1, false);
        fix_variable(f, f->fields.at[last].var, 0, "differences");
    }
    store_release(store, kernel);
    return moves;
}

/* Sets a variable that is known to be positive to 1, if its weight divides those of the other free variables.
 */
static bool use_scaling(Finder *f) {
    Store *store = f->store;
    int count;
    add_field_for_each_variable(f, true);
    fmpz_mat_struct *kernel = symmetries(f, true, &count);
    Facts *facts = facts_new(store);
    facts_assume(facts, f->found->context);
    bool done = false;
    for (int trial = 0; trial < count * f->free.len && !done; trial++) {
        int column = trial / f->free.len;
        int own = f->bound.len + trial % f->free.len;
        const fmpz *weight = fmpz_mat_entry(kernel, own, column);
        const Poly *unit = f->fields.at[own].factor;
        done = !fmpz_is_zero(weight) && facts_signs(facts, unit) == REL_GT;
        for (int k = f->bound.len; k < f->fields.len && done; k++)
            done = fmpz_divisible(fmpz_mat_entry(kernel, k, column), weight) &&
                   fmpz_bits(fmpz_mat_entry(kernel, k, column)) < 12;
        for (int k = f->bound.len; k < f->fields.len && done; k++) {
            int power = (int)(fmpz_get_si(fmpz_mat_entry(kernel, k, column)) / fmpz_get_si(weight));
            if (k != own && power)
                vec_push(store, &f->found->meanings,
                         (Combination){f->fields.at[k].var,
                                       poly_mul(store, f->fields.at[k].factor,
                                                poly_pow(store, unit, FLINT_MAX(-power, 0))),
                                       poly_pow(store, unit, FLINT_MAX(power, 0)), NULL});
        }
        if (done) {
            restrict_context(f, kernel, column, true);
            fix_variable(f, unit->vars[0], 1, "quotients");
        }
    }
    facts_free(facts);
    store_release(store, kernel);
    return done;
}

/* Whether turning the plane of a and b, along with some linear flow of the bound variables, keeps every
 * polynomial. */
static bool turns(Finder *f, Var a, Var b) {
    Store *store = f->store;
    int excess = 0;
    vec_each (p, &f->polys)
        excess += poly_degree(*p, a) - poly_degree(*p, b);
    if (excess)
        return false;
    f->fields.len = 0;
    vec_each (x, &f->bound)
        vec_each (y, &f->bound)
            if (x != y)
                vec_push(store, &f->fields, (VectorField){poly_var(store, *x), *y});
    vec_push(store, &f->fields, (VectorField){poly_var(store, a), b});
    vec_push(store, &f->fields, (VectorField){poly_var(store, b), a});
    int count;
    int last = f->fields.len - 1;
    fmpz_mat_struct *kernel = symmetries(f, false, &count);
    fmpz *forth = count ? fmpz_mat_entry(kernel, last, count - 1) : NULL;
    fmpz *back = count ? fmpz_mat_entry(kernel, last - 1, count - 1) : NULL;
    bool turning = count && !fmpz_is_zero(forth) && fmpz_cmpabs(forth, back) == 0 && !fmpz_equal(forth, back);
    if (turning)
        restrict_context(f, kernel, count - 1, false);
    store_release(store, kernel);
    return turning;
}

/* The polynomials of the part, with the equations of an existential conjunction that have free variables as
 * one sum of squares, since a rotation may mix them. */
static void merge_equations(Finder *f, const Formula *body) {
    Store *store = f->store;
    FormulaVec conjuncts = formula_operands(store, body, FORMULA_AND);
    const Poly *sum = poly_int(store, 0);
    vec_each (conjunct, &conjuncts) {
        const Poly *p = (*conjunct)->relation == REL_EQ ? (*conjunct)->poly : NULL;
        bool linear = false;
        vec_each (var, &f->free)
            linear |= p && poly_degree(p, *var) == 1 && p->term_count < MOST_VARS;
        sum = linear ? poly_add(store, sum, poly_mul(store, p, p)) : sum;
        *conjunct = linear ? formula_bool(store, true) : *conjunct;
    }
    FormulaVec atoms = {0};
    formula_collect_atoms(store, formula_join_vec(store, FORMULA_AND, &conjuncts), &atoms);
    f->polys.len = 0;
    vec_each (atom, &atoms)
        polys_add(store, &f->polys, (*atom)->poly);
    if (!poly_is_zero(sum))
        polys_add(store, &f->polys, sum);
    vec_free(store, &atoms);
}

/* Turns the variables that can be turned into one of them onto its axis. It then stands for their distance
 * from 0. */
static bool use_rotation(Finder *f) {
    Store *store = f->store;
    const Formula *part = f->found->part;
    VarVec block = {0};
    const Formula *body = formula_is_quantifier(part) ? formula_strip(store, part, part->kind, &block) : part;
    vec_free(store, &block);
    if (body->quantified || f->bound.len > MOST_TURNING_VARS)
        return false;
    merge_equations(f, part->kind == FORMULA_FORALL ? formula_not(store, body) : body);
    for (int i = 0; i < f->free.len; i++) {
        Var axis = f->free.at[i];
        const Poly *sum = poly_pow(store, poly_var(store, axis), 2);
        for (int k = i + 1; k < f->free.len; k++)
            sum = turns(f, axis, f->free.at[k])
                      ? poly_add(store, sum, poly_pow(store, poly_var(store, f->free.at[k]), 2))
                      : sum;
        if (sum->var_count == 1)
            continue;
        for (int k = 0; k < sum->var_count; k++)
            if (sum->vars[k] != axis)
                fix_variable(f, sum->vars[k], 0, "a sum of squares");
        FormulaVec context = formula_operands(store, f->found->context, FORMULA_AND);
        vec_each (conjunct, &context)
            *conjunct = formula_has_var(*conjunct, axis) ? formula_bool(store, true) : *conjunct;
        vec_push(store, &context, formula_atom(store, poly_var(store, axis), REL_GE));
        f->found->context = formula_join_vec(store, FORMULA_AND, &context);
        vec_push(store, &f->found->meanings, (Combination){axis, sum, poly_int(store, 1), f->found->context});
        return true;
    }
    return false;
}

/* False if the part is too large to examine. */
static bool survey(Finder *f) {
    Store *store = f->store;
    const Formula *part = f->found->part;
    if (part->var_count < 2 || part->var_count > MOST_VARS || part->atoms > MOST_TERMS)
        return false;
    FormulaVec atoms = {0};
    formula_collect_atoms(store, part, &atoms);
    f->polys.len = f->bound.len = f->free.len = 0;
    int terms = 0;
    for (int i = 0; i < part->var_count; i++)
        vec_push(store, &f->free, part->vars[i]);
    vec_each (atom, &atoms) {
        terms += polys_add(store, &f->polys, (*atom)->poly) ? (*atom)->poly->term_count : 0;
        for (int i = 0; i < (*atom)->var_count && terms <= MOST_TERMS; i++)
            if (!formula_has_var(part, (*atom)->vars[i]))
                vars_add(store, &f->bound, (*atom)->vars[i]);
    }
    vec_free(store, &atoms);
    return terms <= MOST_TERMS && f->bound.len <= MOST_VARS;
}

Combinations find_combinations(Store *store, const Formula *part, const Formula *context) {
    Combinations found = {part, context, {0}};
    Finder f = {store, &found, .polys = {0}};
    while (survey(&f) && use_translation(&f))
        continue;
    bool curved = !formula_is_linear(store, found.part);
    while (curved && survey(&f) && f.free.len > 2 && use_rotation(&f))
        continue;
    while (curved && survey(&f) && f.free.len >= LEAST_SCALED_VARS && use_scaling(&f))
        continue;
    vec_free(store, &f.polys);
    vec_free(store, &f.bound);
    vec_free(store, &f.free);
    vec_free(store, &f.fields);
    return found;
}

/* `f` at the square root of `var`. */
static const Formula *at_square_root(Store *store, const Formula *f, Var var) {
    Var new = store_new_var(store, store_var_name(store, var));
    const Poly *root = poly_var(store, new);
    const Formula *parts[] = {
        formula_substitute(store, f, var, root, poly_int(store, 1)), formula_atom(store, root, REL_GE),
        formula_atom(store, poly_sub(store, poly_mul(store, root, root), poly_var(store, var)), REL_EQ)};
    return formula_quantify(store, FORMULA_EXISTS, new, formula_join(store, FORMULA_AND, parts, 3));
}

const Formula *restore_variables(Store *store, Combinations *combinations, const Formula *f,
                                 Eliminator eliminate, void *data) {
    for (int i = combinations->meanings.len - 1; i >= 0; i--) {
        const Combination *own = &combinations->meanings.at[i];
        if (own->root_context)
            f = eliminate(data, at_square_root(store, f, own->var), own->root_context);
        f = formula_substitute(store, f, own->var, own->numerator, own->denominator);
        note_natural_sum(store, own->numerator);
    }
    vec_free(store, &combinations->meanings);
    return f;
}
