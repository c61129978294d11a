/* Polynomials are made from their roots, and matrices from their eigenvalues' signs, so the truth is known.
 */
#include "common/logic/criteria.h"
#include "common/logic/walk.h"
#include "support/harness.h"

enum { ROUNDS = 150, MOST = 6 };

/* Each root is (re +- i im)/5, so that many lie on the axis or the circle. The leading coefficients are
 * multiples of a variable, which is then set to 0. */
START_TEST(stability_agrees_with_the_roots) {
    random_seed(1);
    for (int round = 0; round < ROUNDS; round++) {
        const Poly *s = poly_var(store, 0);
        const Poly *p = poly_int(store, random_int(0, 1) ? 2 : -1);
        bool left = true;
        bool inside = true;
        for (long factors = random_int(0, 3); factors > 0; factors--) {
            long re = random_int(-5, 1);
            long im = random_int(0, 1) * random_int(0, 4);
            const Poly *factor = poly_sub(store, poly_scale(store, s, 5), poly_int(store, re));
            p = poly_mul(store, p,
                         im ? poly_add(store, poly_pow(store, factor, 2), poly_int(store, im * im)) : factor);
            left &= re < 0;
            inside &= re * re + im * im < 25;
        }
        int degree = poly_degree(p, 0) + random_int(1, 2);
        p = poly_add(store, p, poly_mul(store, poly_var(store, 1), poly_pow(store, s, degree)));
        for (int schur = 0; schur < 2; schur++) {
            const Formula *f =
                (schur ? formula_schur : formula_hurwitz)(store, poly_coefficients(store, p, 0), degree + 1);
            f = formula_substitute(store, f, 1, poly_int(store, 0), poly_int(store, 1));
            ck_assert_msg(f == formula_bool(store, schur ? inside : left), "%s", poly_text(store, p));
        }
    }
}

/* By Sylvester's law of inertia, B D B^T has the signs of the diagonal D. */
START_TEST(definiteness_agrees_with_the_inertia) {
    random_seed(1);
    for (int round = 0; round < ROUNDS; round++) {
        int n = random_int(1, MOST);
        long b[MOST][MOST] = {{0}};
        long d[MOST];
        long least = 1;
        long product = 1;
        int shift = random_int(0, n - 1);
        for (int i = 0; i < n; i++) {
            d[i] = random_int(0, 3) ? random_int(1, 2) : random_int(-1, 0);
            least = FLINT_MIN(least, d[i]);
            product *= d[i];
            for (int j = 0; j <= i; j++)
                b[(i + shift) % n][j] = j == i ? 1 : random_int(-1, 1);
        }
        const Poly *entries[MOST * MOST];
        for (int i = 0; i < n * n; i++) {
            long sum = 0;
            for (int k = 0; k < n; k++)
                sum += b[i / n][k] * d[k] * b[i % n][k];
            entries[i] = poly_int(store, sum);
        }
        SquareMatrix matrix = {n, entries};
        ck_assert_ptr_eq(poly_determinant(store, matrix), poly_int(store, product));
        ck_assert_ptr_eq(formula_definite(store, matrix), formula_bool(store, least > 0));
        ck_assert_ptr_eq(formula_semidefinite(store, matrix), formula_bool(store, least >= 0));
    }
}

START_TEST(the_zero_polynomial_is_not_stable) {
    const Poly *zero = poly_int(store, 0);
    ck_assert_int_eq(formula_hurwitz(store, &zero, 1)->kind, FORMULA_FALSE);
    ck_assert_int_eq(formula_schur(store, &zero, 1)->kind, FORMULA_FALSE);
}

void test_suite(TCase *tests) {
    tcase_add_test(tests, stability_agrees_with_the_roots);
    tcase_add_test(tests, definiteness_agrees_with_the_inertia);
    tcase_add_test(tests, the_zero_polynomial_is_not_stable);
}
