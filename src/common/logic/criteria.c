#include "common/logic/criteria.h"

#include "common/ideal/determinant.h"
#include "common/poly/term_list.h"

/* Up to this size the principal minors are few, and of lower degree than their sums. */
enum { MOST_FOR_MINORS = 4 };

static PolyMatrix *matrix_copy(Store *store, SquareMatrix matrix) {
    PolyMatrix *copy = poly_matrix_new(store, matrix.size);
    for (int i = 0; i < matrix.size * matrix.size; i++)
        copy->at[i] = matrix.entries[i];
    return copy;
}

const Poly *poly_determinant(Store *store, SquareMatrix matrix) {
    PolyMatrix *copy = matrix_copy(store, matrix);
    const Poly *determinant = matrix_determinant(store, copy);
    store_release(store, copy);
    return determinant;
}

const Poly *const *characteristic_coefficients(Store *store, SquareMatrix matrix) {
    Var s = store_new_var(store, "s");
    int n = matrix.size;
    PolyMatrix *a = matrix_copy(store, matrix);
    for (int i = 0; i < n * n; i++)
        a->at[i] = i % (n + 1) ? poly_neg(store, a->at[i]) : poly_sub(store, poly_var(store, s), a->at[i]);
    const Poly *p = matrix_determinant(store, a);
    store_release(store, a);
    return poly_coefficients(store, p, s);
}

/* Liénard and Chipart (1914): a polynomial of degree n with a positive leading coefficient is stable exactly
 * if all its coefficients are positive, and so are the Hurwitz determinants n - 1, n - 3, ... . All of these
 * determinants are then positive. `lead` has the sign of the leading coefficient wherever it is stable. */
static const Formula *stable_at_degree(Store *store, const Poly *const *c, int degree, const Poly *lead) {
    int n = degree > 0 ? degree - 1 : 0;
    PolyMatrix *a = poly_matrix_new(store, n);
    for (int i = 0; i < n * n; i++) {
        int power = degree - (2 * (i % n) + 1 - i / n);
        a->at[i] = power >= 0 && power <= degree ? c[power] : poly_int(store, 0);
    }
    FormulaVec signs = {0};
    PolyVec minors = matrix_leading_minors(store, a);
    for (Relation sign = REL_LT; minors.len == n && sign <= REL_GT; sign += REL_GT - REL_LT) {
        FormulaVec parts = {0};
        vec_push(store, &parts, formula_atom(store, lead, sign));
        for (int i = 0; i <= degree; i++)
            vec_push(store, &parts, formula_atom(store, c[i], sign));
        for (int order = n; order > 1; order -= 2)
            vec_push(store, &parts, formula_atom(store, minors.at[order - 1], order % 2 ? sign : REL_GT));
        vec_push(store, &signs, formula_join_vec(store, FORMULA_AND, &parts));
    }
    vec_free(store, &minors);
    store_release(store, a);
    return formula_join_vec(store, FORMULA_OR, &signs);
}

static const Formula *hurwitz_at_degree(Store *store, const Poly *const *c, int degree) {
    return stable_at_degree(store, c, degree, c[degree]);
}

/* z = (1 + s)/(1 - s) takes the left half plane to the disc. q(s) = (1 - s)^n p(z) loses its degree where
 * p(-1) = 0, and q(1) is 2^n times the leading coefficient of p. */
static const Formula *schur_at_degree(Store *store, const Poly *const *c, int degree) {
    const Poly **q = store_array(store, const Poly *, degree + 1);
    fmpz *binomial = fmpz_in(store);
    /* Horner's rule: after step k, q is the image of the k + 1 leading coefficients. */
    for (int k = 0; k <= degree; k++) {
        q[k] = poly_int(store, 0);
        for (int i = k; i >= 0; i--) {
            fmpz_bin_uiui(binomial, (ulong)k, (ulong)i);
            const Poly *term = poly_mul(store, poly_fmpz(store, binomial), c[degree - k]);
            q[i] = i % 2 ? poly_sub(store, q[i], term) : poly_add(store, q[i], term);
            q[i] = i ? poly_add(store, q[i], q[i - 1]) : q[i];
        }
    }
    const Formula *f = stable_at_degree(store, q, degree, c[degree]);
    store_release(store, binomial);
    store_release(store, (const void *)q);
    return f;
}

static const Formula *at_any_degree(Store *store, const Poly *const *c, int count,
                                    const Formula *(*at_degree)(Store *, const Poly *const *, int)) {
    FormulaVec cases = {0};
    const Formula *vanished = formula_bool(store, true);
    for (int degree = count - 1; degree >= 0 && vanished->kind != FORMULA_FALSE; degree--) {
        if (!poly_is_zero(c[degree]))
            vec_push(store, &cases, formula_and(store, vanished, at_degree(store, c, degree)));
        vanished = formula_and(store, vanished, formula_atom(store, c[degree], REL_EQ));
    }
    return formula_join_vec(store, FORMULA_OR, &cases);
}

const Formula *formula_hurwitz(Store *store, const Poly *const *coefficients, int count) {
    return at_any_degree(store, coefficients, count, hurwitz_at_degree);
}

const Formula *formula_schur(Store *store, const Poly *const *coefficients, int count) {
    return at_any_degree(store, coefficients, count, schur_at_degree);
}

/* Sylvester's criterion. */
const Formula *formula_definite(Store *store, SquareMatrix matrix) {
    PolyMatrix *a = matrix_copy(store, matrix);
    PolyVec minors = matrix_leading_minors(store, a);
    FormulaVec parts = {0};
    vec_push(store, &parts, formula_bool(store, minors.len == matrix.size));
    vec_each (minor, &minors)
        vec_push(store, &parts, formula_atom(store, *minor, REL_GT));
    vec_free(store, &minors);
    store_release(store, a);
    return formula_join_vec(store, FORMULA_AND, &parts);
}

static const Poly *principal_minor(Store *store, SquareMatrix matrix, int rows) {
    int n = __builtin_popcount((unsigned)rows), count = 0;
    const Poly **entries = store_array(store, const Poly *, n *n);
    for (int i = 0; i < matrix.size * matrix.size; i++)
        if (rows >> i / matrix.size & rows >> i % matrix.size & 1)
            entries[count++] = matrix.entries[i];
    const Poly *minor = poly_determinant(store, (SquareMatrix){n, entries});
    store_release(store, (const void *)entries);
    return minor;
}

/* No principal minor is negative. Or, as the eigenvalues are real, by Descartes' rule: the characteristic
 * polynomial's coefficients alternate in sign. */
const Formula *formula_semidefinite(Store *store, SquareMatrix matrix) {
    FormulaVec parts = {0};
    if (matrix.size <= MOST_FOR_MINORS) {
        for (int rows = 1; rows < 1 << matrix.size; rows++)
            vec_push(store, &parts, formula_atom(store, principal_minor(store, matrix, rows), REL_GE));
    } else {
        const Poly *const *c = characteristic_coefficients(store, matrix);
        for (int i = 0; i < matrix.size; i++)
            vec_push(store, &parts, formula_atom(store, c[i], (matrix.size - i) % 2 ? REL_LE : REL_GE));
    }
    return formula_join_vec(store, FORMULA_AND, &parts);
}

/* Completes one square after another (Lagrange): for q = a x^2 + ..., 4 a q - (dq/dx)^2 is free of x. */
Definiteness quadratic_definiteness(Store *store, const Poly *p) {
    TermList terms = terms_begin(store);
    for (int t = 0; t < p->term_count; t++)
        if (poly_term_degree(p, t) == 2)
            terms_push_copy(&terms, p, t, NO_VAR);
    const Poly *form = terms_finish(&terms);
    int rank = 0;
    for (; !poly_is_zero(form); rank++) {
        Var x = poly_main_var(form);
        if (form->degrees[0] != 2 || poly_leading_sign(form) != SIGN_POSITIVE)
            return FORM_INDEFINITE;
        const Poly *const *c = poly_coefficients(store, form, x);
        form = poly_is_zero(c[1]) ? c[0]
                                  : poly_sub(store, poly_mul(store, poly_scale(store, c[2], 4), c[0]),
                                             poly_mul(store, c[1], c[1]));
        if (poly_leading_sign(form) == SIGN_POSITIVE)
            form = poly_primitive(store, form);
    }
    return rank == p->var_count ? FORM_DEFINITE : FORM_SEMIDEFINITE;
}
