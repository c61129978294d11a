/* Symmetries that move the bound variables and fix the free ones: `reduce_symmetry` of reduce.h.
 *
 * If x -> x + t v leaves every polynomial as it is, a variable with v != 0 can be 0. If x -> t^w x, t > 0,
 * multiplies each by a power of t, a variable with w != 0 can be -1, 0 or 1. Both act on each variable by
 * itself, so inner quantifiers range over the same values as before. */
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "strategy/reduce/reduce.h"

#include <flint/fmpz_mat.h>

enum { MOST_VARS = 24 };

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
static Var variable_to_fix(Store *store, const Subproblem *problem, const VarVec *moving,
                           const PolyVec *polys, bool scaling) {
    Kernel *k = kernel_new(store, moving->len);
    vec_each (p, polys)
        (scaling ? impose_homogeneity : impose_invariance)(store, k, moving, *p);
    Var best = NO_VAR;
    int64_t most = 0;
    for (int column = 0; column < problem->vars.len; column++) {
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

bool reduce_symmetry(Solver *s, Subproblem *problem) {
    Store *store = s->store;
    const Formula *f = problem->formula;
    if (problem->vars.len > MOST_VARS || (problem->vars.len < 2 && !f->quantified))
        return false;
    PolyVec polys = {0};
    formula_collect_factors(store, f, &polys);
    polys_sort(&polys);
    VarVec moving = vars_copy(store, &problem->vars);
    vec_each (p, &polys)
        for (int i = 0; i < (*p)->var_count; i++)
            if (!formula_has_var(f, (*p)->vars[i]))
                vars_add(store, &moving, (*p)->vars[i]);
    Var shifted = variable_to_fix(store, problem, &moving, &polys, false);
    Var x = shifted != NO_VAR ? shifted : variable_to_fix(store, problem, &moving, &polys, true);
    vec_free(store, &moving);
    vec_free(store, &polys);
    if (x == NO_VAR)
        return false;
    explain(store, "%s: fixed by a %s symmetry", store_var_name(store, x),
            x == shifted ? "translation" : "scaling");
    FormulaVec cases = {0};
    for (int value = x == shifted ? 0 : -1; value <= (x != shifted); value++)
        vec_push(store, &cases, formula_substitute(store, f, x, poly_int(store, value), poly_int(store, 1)));
    problem->formula = formula_join_vec(store, FORMULA_OR, &cases);
    return true;
}
