#include "common/logic/criteria/quadratic.h"

#include "common/logic/walk.h"

int degrees_in(const Poly *p, const VarVec *vars) {
    int degrees = 0;
    for (int t = 0; t < p->term_count; t++) {
        int degree = poly_term_degree_in(p, t, vars);
        degrees |= 1 << FLINT_MIN(degree, 3);
    }
    return degrees;
}

const Poly *poly_at_origin(Store *store, const Poly *p, const VarVec *vars) {
    vec_each (x, vars)
        p = poly_coefficients(store, p, *x)[0];
    return p;
}

/* The derivative by the i-th variable; past the last, p itself. */
static const Poly *along(Store *store, const Poly *p, const VarVec *vars, int i) {
    return i < vars->len ? poly_derivative(store, p, vars->at[i]) : p;
}

SquareMatrix quadratic_matrix(Store *store, const Poly *q, const VarVec *vars, bool bordered) {
    int n = vars->len + bordered;
    const Poly **entries = store_array(store, const Poly *, n *n);
    for (int i = 0; i < n * n; i++)
        entries[i] = poly_at_origin(store, along(store, along(store, q, vars, i / n), vars, i % n), vars);
    if (bordered)
        entries[n * n - 1] = poly_scale(store, entries[n * n - 1], 2);
    return (SquareMatrix){n, entries};
}

/* Of the rows and columns whose bits are set, which are equally many. */
static const Poly *minor_of(Store *store, SquareMatrix matrix, int rows, int columns) {
    int n = __builtin_popcount((unsigned)rows), count = 0;
    const Poly **entries = store_array(store, const Poly *, n *n + 1);
    for (int i = 0; i < matrix.size * matrix.size; i++)
        if (rows >> i / matrix.size & columns >> i % matrix.size & 1)
            entries[count++] = matrix.entries[i];
    const Poly *minor = n ? poly_determinant(store, (SquareMatrix){n, entries}) : poly_int(store, 1);
    store_release(store, (const void *)entries);
    return minor;
}

/* Within the principal submatrix of these rows. */
static const Poly *cofactor(Store *store, SquareMatrix matrix, int rows, int i, int j) {
    int before = __builtin_popcount((unsigned)(rows & (((1 << i) - 1) ^ ((1 << j) - 1))));
    return poly_scale(store, minor_of(store, matrix, rows ^ 1 << i, rows ^ 1 << j), before % 2 ? -1 : 1);
}

/* By Cramer's rule, the centre's coordinates are quotients of the cofactors of the last row. */
const Formula *centred_on(Store *store, const Poly **q, const VarVec *vars, const Formula *f) {
    if (!(degrees_in(*q, vars) & HAS_LINEAR))
        return f;
    int n = vars->len, all = (2 << n) - 1;
    SquareMatrix matrix = quadratic_matrix(store, *q, vars, true);
    const Poly *determinant = cofactor(store, matrix, all, n, n);
    f = poly_is_zero(determinant) ? NULL : f;
    for (int i = 0; i < n && f; i++) {
        const Poly *above = cofactor(store, matrix, all, n, i);
        const Poly *common =
            poly_scale(store, poly_gcd(store, above, determinant), poly_leading_sign(determinant));
        const Poly *below = poly_divide(store, determinant, common);
        if (!poly_is_constant(below)) {
            f = NULL;
            break;
        }
        above = poly_add(store, poly_divide(store, above, common),
                         poly_mul(store, below, poly_var(store, vars->at[i])));
        *q = poly_substitute(store, *q, vars->at[i], above, below);
        f = formula_substitute(store, f, vars->at[i], above, below);
    }
    store_release(store, (const void *)matrix.entries);
    return f;
}

/* Cottle, Habetler and Lemke (1970), Theorems 3.1 and 3.2: it fails exactly if some principal submatrix has a
 * negative determinant and no negative cofactor; strictly, no positive determinant and positive cofactors. */
const Formula *formula_copositive(Store *store, SquareMatrix matrix, bool strictly) {
    FormulaVec clauses = {0};
    for (int rows = 1; rows < 1 << matrix.size; rows++) {
        const Formula *clause =
            formula_atom(store, minor_of(store, matrix, rows, rows), strictly ? REL_GT : REL_GE);
        for (int i = 0; i < matrix.size; i++)
            for (int j = 0; j <= i && clause->kind != FORMULA_TRUE; j++)
                if (rows >> i & rows >> j & 1)
                    clause = formula_or(
                        store, clause,
                        formula_atom(store, cofactor(store, matrix, rows, i, j), strictly ? REL_LE : REL_LT));
        vec_push(store, &clauses, clause);
    }
    return formula_join_vec(store, FORMULA_AND, &clauses);
}

/* The rows are the inequalities in homogeneous coordinates; a cone's last one is the plane at infinity. */
static bool find_faces(Store *store, const Formula *domain, bool weak, const VarVec *vars,
                       const Poly **faces) {
    int n = vars->len + 1;
    for (int i = 0; i < n; i++) {
        const Poly *face = poly_int(store, 1);
        if (i < domain->len) {
            const Formula *atom = domain->at[i];
            if (!atom->poly || atom->poly->total_degree != 1 ||
                atom->relation == relation_mirror(atom->relation) || (weak && !(atom->relation & REL_EQ)) ||
                !poly_is_constant(poly_at_origin(store, atom->poly, vars)))
                return false;
            face = poly_scale(store, atom->poly, atom->relation & REL_GT ? 1 : -1);
        }
        for (int j = 0; j < n; j++)
            faces[i * n + j] = poly_at_origin(store, along(store, face, vars, j), vars);
    }
    return true;
}

/* The rows of the result are the corners, each opposite its face. False if one lies beyond infinity, or if
 * `bounded` at infinity. */
static bool find_corners(Store *store, SquareMatrix faces, bool bounded, const Poly **corners) {
    int n = faces.size;
    Sign sign = poly_leading_sign(poly_determinant(store, faces));
    for (int i = 0; i < n * n && sign; i++) {
        corners[i] = poly_scale(store, cofactor(store, faces, (1 << n) - 1, i / n, i % n), sign);
        if (i % n == n - 1 && (int)poly_leading_sign(corners[i]) < (int)bounded)
            return false;
    }
    return sign;
}

const Formula *formula_negative_on_simplex(Store *store, const Poly *q, bool weak, const VarVec *vars,
                                           const Formula *domain) {
    int n = vars->len + 1;
    if (domain->kind != FORMULA_AND || domain->len < n - 1 || domain->len > n)
        return NULL;
    const Poly **entries = store_array(store, const Poly *, 2 * n * n),
               **corners = &entries[(ptrdiff_t)n * n];
    const Formula *result = NULL;
    if (find_faces(store, domain, weak, vars, entries) &&
        find_corners(store, (SquareMatrix){n, entries}, weak, corners)) {
        SquareMatrix form = quadratic_matrix(store, q, vars, true);
        for (int i = 0; i < n * n; i++) {
            entries[i] = poly_int(store, 0);
            for (int k = 0; k < n * n; k++) {
                const Poly *weight = poly_mul(store, corners[i / n * n + k / n], corners[i % n * n + k % n]);
                entries[i] = poly_add(store, entries[i], poly_mul(store, weight, form.entries[k]));
            }
        }
        result = formula_not(store, formula_copositive(store, (SquareMatrix){n, entries}, weak));
        store_release(store, (const void *)form.entries);
    }
    store_release(store, (const void *)entries);
    return result;
}
