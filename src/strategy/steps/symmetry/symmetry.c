/* Symmetries that move the bound variables and fix the free ones.
 *
 * If x -> x + t v leaves every polynomial as it is, a variable with v != 0 can be 0. If x -> t^w x, t > 0,
 * multiplies each by a power of t, a variable with w != 0 can be -1, 0 or 1. Both act on each variable by
 * itself, so inner quantifiers range over the same values as before.
 *
 * If the rotations exp(t A), for skew matrices A, leave every polynomial as it is, so does the compact group
 * that they generate. A coordinate x has a maximum on each orbit, and there (A x) = 0 and (A^2 x) <= 0 for
 * each A. */
#include "strategy/steps/symmetry/symmetry.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"

#include <flint/fmpz_mat.h>

enum { MOST_VARS = 24, MOST_PLANES = 80 };

/* A basis of the integer vectors that satisfy all linear conditions so far, one in each row. */
typedef struct {
    fmpz_mat_t basis;
    int rank;
    fmpz *condition, *products; /* rows of the same matrix */
} Kernel;

static void clear_kernel(void *object) {
    fmpz_mat_clear(((Kernel *)object)->basis);
}

static Kernel *kernel_new(Store *store, int size) {
    Kernel *k = store_object(store, sizeof *k, clear_kernel);
    fmpz_mat_init(k->basis, size + 2, size);
    fmpz_mat_one(k->basis);
    k->rank = size;
    k->condition = fmpz_mat_entry(k->basis, size, 0);
    k->products = fmpz_mat_entry(k->basis, size + 1, 0);
    return k;
}

/* Imposes `k->condition`, and clears it. */
static void impose(Store *store, Kernel *k) {
    slong size = fmpz_mat_ncols(k->basis);
    spend(store, 50 + 6 * size * k->rank);
    int pivot = -1;
    for (int i = 0; i < k->rank; i++) {
        _fmpz_vec_dot(k->products + i, fmpz_mat_entry(k->basis, i, 0), k->condition, size);
        pivot = fmpz_is_zero(k->products + i) ? pivot : i;
    }
    for (int i = 0; i < pivot; i++) {
        fmpz *row = fmpz_mat_entry(k->basis, i, 0);
        _fmpz_vec_scalar_mul_fmpz(row, row, size, k->products + pivot);
        _fmpz_vec_scalar_submul_fmpz(row, fmpz_mat_entry(k->basis, pivot, 0), size, k->products + i);
        _fmpz_vec_content(k->condition, row, size);
        _fmpz_vec_scalar_divexact_fmpz(row, row, size, k->condition);
    }
    if (pivot >= 0 && pivot < --k->rank)
        _fmpz_vec_swap(fmpz_mat_entry(k->basis, pivot, 0), fmpz_mat_entry(k->basis, k->rank, 0), size);
    _fmpz_vec_zero(k->condition, size);
}

static void impose_homogeneity(Store *store, Kernel *k, const VarVec *moving, const Poly *p) {
    for (int t = 1; t < p->term_count && k->rank; t++) {
        for (int i = 0; i < p->var_count; i++) {
            int column = vars_find(moving, p->vars[i]);
            if (column >= 0)
                fmpz_set_si(k->condition + column, poly_exponent(p, t, i) - poly_exponent(p, 0, i));
        }
        impose(store, k);
    }
}

/* Whether term u of p is term t with one more variable i and one less variable j. */
static bool is_exchange(const Poly *p, int t, int i, int u, int j) {
    for (int v = 0; v < p->var_count; v++)
        if (poly_exponent(p, t, v) - (v == i) != poly_exponent(p, u, v) - (v == j))
            return false;
    return true;
}

/* Each monomial of the derivative along the direction must cancel. */
static void impose_invariance(Store *store, Kernel *k, const VarVec *moving, const Poly *p) {
    int n = p->var_count;
    for (int t = 0; t < p->term_count && k->rank; t++)
        for (int i = 0; i < n && k->rank; i++) {
            if (!poly_exponent(p, t, i) || vars_find(moving, p->vars[i]) < 0)
                continue;
            spend(store, 4 * (Ticks)p->term_count * n);
            for (int j = 0; j < n; j++)
                for (int u = 0, column = vars_find(moving, p->vars[j]); column >= 0 && u < p->term_count; u++)
                    if (poly_exponent(p, u, j) && is_exchange(p, t, i, u, j))
                        fmpz_mul_si(k->condition + column, p->raw->coeffs + u, poly_exponent(p, u, j));
            impose(store, k);
        }
}

/* The block's variable that the symmetry moves and that has the highest degrees, or NO_VAR. */
static Var variable_to_fix(Store *store, const Goal *goal, const VarVec *moving, const PolyVec *polys,
                           bool scaling) {
    Kernel *k = kernel_new(store, moving->len);
    vec_each (p, polys)
        (scaling ? impose_homogeneity : impose_invariance)(store, k, moving, *p);
    Var best = NO_VAR;
    int64_t most = 0;
    for (int column = 0; column < goal->vars.len; column++) {
        bool moves = false;
        for (int i = 0; i < k->rank; i++)
            moves |= !fmpz_is_zero(fmpz_mat_entry(k->basis, i, column));
        int64_t weight = 0;
        for (int i = 0; moves && i < polys->len; i++)
            weight += (int64_t)poly_degree(polys->at[i], moving->at[column]) * polys->at[i]->total_degree;
        best = weight > most ? moving->at[column] : best;
        most = FLINT_MAX(most, weight);
    }
    store_release(store, k);
    return best;
}

/* The rotation in this plane has the velocity (y, -x). */
typedef struct {
    Var x, y;
} Plane;

typedef VEC(Plane) PlaneVec;

/* Only variables with the same degree in each polynomial are tried together. */
static PlaneVec planes_among(Store *store, const VarVec *vars, const PolyVec *polys) {
    PlaneVec planes = {0};
    vec_each (x, vars)
        for (const Var *y = vars->at; y < x && planes.len < MOST_PLANES; y++) {
            int i = 0;
            while (i < polys->len && poly_degree(polys->at[i], *x) == poly_degree(polys->at[i], *y))
                i++;
            spend(store, 10 + 10 * (Ticks)i);
            if (i == polys->len)
                vec_push(store, &planes, (Plane){*y, *x});
        }
    return planes;
}

static const Poly *turned(Store *store, const Poly *p, Plane plane) {
    return poly_sub(store, poly_mul(store, poly_var(store, plane.y), poly_derivative(store, p, plane.x)),
                    poly_mul(store, poly_var(store, plane.x), poly_derivative(store, p, plane.y)));
}

/* The derivative of p along a row of the kernel. */
static const Poly *flow(Store *store, const Poly *p, const PlaneVec *planes, const Kernel *k, int row) {
    const Poly *sum = poly_int(store, 0);
    for (int c = 0; c < planes->len; c++)
        if (!fmpz_is_zero(fmpz_mat_entry(k->basis, row, c)))
            sum = poly_add(store, sum,
                           poly_mul(store, poly_fmpz(store, fmpz_mat_entry(k->basis, row, c)),
                                    turned(store, p, planes->at[c])));
    return sum;
}

/* The coefficient in p of the first monomial of `model`. */
static void coefficient_like(Store *store, fmpz_t out, const Poly *p, const Poly *model) {
    term_each (power, model, 0)
        p = poly_degree(p, power.var) < power.exponent
                ? poly_int(store, 0)
                : poly_coefficients(store, p, power.var)[power.exponent];
    if (!poly_is_zero(p) && poly_term_degree(p, p->term_count - 1) == 0)
        fmpz_set(out, p->raw->coeffs + p->term_count - 1);
}

/* The combinations of the planes' rotations along which every polynomial is constant. */
static Kernel *rotations_of(Store *store, const PlaneVec *planes, const PolyVec *polys) {
    Kernel *k = kernel_new(store, planes->len);
    vec_each (p, polys)
        for (int row = k->rank - 1; row >= 0; row--) {
            const Poly *change = flow(store, *p, planes, k, row);
            if (poly_is_zero(change))
                continue;
            for (int c = 0; c < planes->len; c++)
                coefficient_like(store, k->condition + c, turned(store, *p, planes->at[c]), change);
            impose(store, k);
            row = k->rank;
        }
    return k;
}

static bool fix_by_rotation(Store *store, Goal *goal, const PolyVec *polys) {
    PlaneVec planes = planes_among(store, &goal->vars, polys);
    Kernel *k = planes.len ? rotations_of(store, &planes, polys) : NULL;
    bool found = k && k->rank;
    int c = 0;
    while (found && fmpz_is_zero(fmpz_mat_entry(k->basis, 0, c)))
        c++;
    if (found)
        explain(store, "%s: made greatest by a rotation symmetry", store_var_name(store, planes.at[c].x));
    for (int row = 0; found && row < k->rank; row++) {
        const Poly *speed = flow(store, poly_var(store, planes.at[c].x), &planes, k, row);
        const Formula *greatest =
            formula_and(store, formula_atom(store, speed, REL_EQ),
                        formula_atom(store, flow(store, speed, &planes, k, row), REL_LE));
        goal->formula = formula_and(store, goal->formula, greatest);
    }
    store_release(store, k);
    vec_free(store, &planes);
    return found;
}

bool find_free_rotation(Store *store, const Goal *goal, Var *x, Var *y) {
    const Formula *f = goal->formula;
    if (f->var_count > MOST_VARS || f->var_count < goal->vars.len + 2)
        return false;
    PolyVec polys = {0};
    formula_collect_factors(store, f, &polys);
    polys_sort(&polys);
    VarVec free = {0};
    for (int i = 0; i < f->var_count; i++)
        if (vars_find(&goal->vars, f->vars[i]) < 0)
            vec_push(store, &free, f->vars[i]);
    PlaneVec candidates = planes_among(store, &free, &polys),
             planes = planes_among(store, &goal->vars, &polys);
    bool found = false;
    for (int i = 0; i < candidates.len && !found; i++, planes.len--) {
        vec_push(store, &planes, candidates.at[i]);
        Kernel *k = rotations_of(store, &planes, &polys);
        for (int row = 0; row < k->rank; row++)
            found |= !fmpz_is_zero(fmpz_mat_entry(k->basis, row, planes.len - 1));
        *x = candidates.at[i].x;
        *y = candidates.at[i].y;
        store_release(store, k);
    }
    vec_free(store, &candidates);
    vec_free(store, &planes);
    vec_free(store, &free);
    vec_free(store, &polys);
    return found;
}

static bool reduce_symmetry(Goal *goal) {
    Store *store = goal->store;
    const Formula *f = goal->formula;
    if (goal->vars.len > MOST_VARS || (goal->vars.len < 2 && !f->quantified))
        return false;
    PolyVec polys = {0};
    formula_collect_factors(store, f, &polys);
    polys_sort(&polys);
    VarVec moving = vars_copy(store, &goal->vars);
    vec_each (p, &polys)
        for (int i = 0; i < (*p)->var_count; i++)
            if (!formula_has_var(f, (*p)->vars[i]))
                vars_add(store, &moving, (*p)->vars[i]);
    Var shifted = variable_to_fix(store, goal, &moving, &polys, false);
    Var x = shifted != NO_VAR ? shifted : variable_to_fix(store, goal, &moving, &polys, true);
    vec_free(store, &moving);
    bool rotated = x == NO_VAR && !f->quantified && !f->extended && fix_by_rotation(store, goal, &polys);
    vec_free(store, &polys);
    if (x == NO_VAR)
        return rotated;
    explain(store, "%s: fixed by a %s symmetry", store_var_name(store, x),
            x == shifted ? "translation" : "scaling");
    FormulaVec cases = {0};
    for (int value = x == shifted ? 0 : -1; value <= (x != shifted); value++)
        vec_push(store, &cases, formula_substitute(store, f, x, poly_int(store, value), poly_int(store, 1)));
    goal->formula = formula_join_vec(store, FORMULA_OR, &cases);
    return true;
}

const StepKind CONTINUOUS_SYMMETRY = {AT_REDUCTION, .reduce = reduce_symmetry};
