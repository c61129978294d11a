#include "common/poly/factor.h"
#include "common/resultant/resultant.h"
#include "common/roots/estimate.h"
#include "support/harness.h"

enum { C = 2, PRECISION = 3000 };

/* A point with two coordinates, of very different sizes and kinds from seed to seed. */
static Point *random_tower(void) {
    static const char *const firsts[] = {"a^2 - 2", "3*a - 1", "10^40*a^2 - 3", "a^3 - 10^45 - 1",
                                         "a^7 - a - 1"};
    static const char *const seconds[] = {"b^3 - a", "b^2 - 2", "7*b - 2*a", "(b - a)^2*10^20 - 3",
                                          "b^5 - b - a"};
    Point *point = point_new(store);
    point_push(point, point_roots(point, poly_of(firsts[random_int(0, LENGTH(firsts) - 1)]))->at[0]);
    point_push(point, point_roots(point, poly_of(seconds[random_int(0, LENGTH(seconds) - 1)]))->at[0]);
    return point;
}

/* Nearly zero at the point, with terms of any size. */
static const Poly *cancelling_poly(Point *point) {
    const Poly *zero = point_coordinate(point, random_int(0, 1))->source;
    const Poly *scale =
        poly_pow(store, poly_int(store, 3), random_int(0, 1) ? random_int(0, 40) : random_int(0, 700));
    return poly_add(store, poly_mul(store, poly_mul(store, zero, scale), random_poly(2, 4, 3)),
                    random_poly(2, 2, 2));
}

START_TEST(signs_by_doubles_agree_with_balls) {
    random_seed(_i);
    Point *point = random_tower();
    Point *fine = point_copy(point);
    arb_ptr value = arb_in(store);
    ck_assert_int_ne(sign_by_doubles(point, poly_of("a*b")), SIGN_ZERO);
    for (int round = 0; round < 40; round++) {
        const Poly *p = cancelling_poly(point);
        Sign sign = sign_by_doubles(point, p);
        evaluate_ball(fine, NULL, p, value, PRECISION);
        ck_assert(sign == SIGN_ZERO || sign == arb_sgn_nonzero(value));
    }
}
END_TEST

/* The roots are chosen, so each interval can be checked: some are close, and some are equal. */
START_TEST(intervals_by_doubles_hold_their_roots) {
    random_seed(_i);
    Point *point = random_tower();
    Point *fine = point_copy(point);
    arb_ptr value = arb_in(store);
    arb_ptr interval = arb_in(store);
    for (int round = 0; round < 10; round++) {
        const Poly *scale = poly_pow(store, poly_int(store, 3), random_int(0, 3) * random_int(0, 9));
        const Poly *base = poly_mul(store, random_poly(2, 2, 2), scale);
        const Poly *product = poly_of(round % 2 ? "c^2 + a^2" : "1");
        const Poly *values[4];
        int count = random_int(1, LENGTH(values));
        for (int i = 0; i < count; i++) {
            values[i] = poly_add(store, base, random_poly(2, 1, 2));
            product =
                poly_mul(store, product, poly_sub(store, poly_mul(store, scale, poly_of("c")), values[i]));
        }
        Estimates estimates;
        RealVec roots = {0};
        if (!estimate_coefficients(point, product, &estimates) ||
            !isolate_by_doubles(point, C, &estimates, &roots))
            continue;
        ck_assert_int_eq(roots.len, count);
        vec_each (root, &roots) {
            narrow_by_doubles(store, *root, &estimates);
            arb_set_interval_arf(interval, (*root)->lower, (*root)->upper, PRECISION);
            arb_mul_fmpz(interval, interval, scale->raw->coeffs, PRECISION);
            int inside = 0;
            for (int i = 0; i < count; i++) {
                evaluate_ball(fine, NULL, values[i], value, PRECISION);
                inside += arb_contains(interval, value);
            }
            ck_assert_int_eq(inside, 1);
        }
    }
}
END_TEST

START_TEST(refined_roots_of_integer_polynomials_keep_their_change_of_sign) {
    static const char *const polys[] = {
        "a^2 - 2",
        "10^400*a^2 - 3",
        "a^3 - 10^1000 - 1",
        "10^400*a^3 - 10^400*2 + a",
        "a^20 - 2*(100*a - 1)^2",
        "(a - 1)*(a - 2)*(a - 3)*(a - 4)*(a - 5)*(a - 6)*(a - 7)*(a - 8)*(a - 9) + 1"};
    const Poly *p = poly_of(polys[_i]);
    Point *point = point_new(store);
    const Roots *roots = point_roots(point, p);
    ck_assert_int_gt(roots->len, 0);
    vec_each (root, roots) {
        real_refine(point, *root, 32);
        ck_assert_int_ne(nonzero_sign_over(point, p, 0, (*root)->lower),
                         nonzero_sign_over(point, p, 0, (*root)->upper));
    }
}
END_TEST

START_TEST(a_plain_tower_needs_no_balls) {
    Point *point = point_new(store);
    point_push(point, point_roots(point, poly_of("a^3 - a - 1"))->at[0]);
    point_push(point, point_roots(point, poly_of("b^3 - 5*a*b + 1"))->at[1]);
    ck_assert_int_eq(point_sign(point, poly_of("7*b - 1")), SIGN_POSITIVE);
    ck_assert_int_eq(point_sign(point, poly_of("6*b - a")), SIGN_NEGATIVE);
    ck_assert_int_eq(point_coordinate(point, 0)->precision, 0);
    ck_assert_int_eq(point_coordinate(point, 1)->precision, 0);
}
END_TEST

/* Over a = sqrt(2), the first has a double root. The second has two roots very near it, and the third none.
 */
START_TEST(a_double_root_is_told_from_near_misses) {
    static const struct {
        const char *poly;
        int roots;
    } cases[] = {{"(b - a)^2*(b^3 - 5) + (a^2 - 2)*b", 2},
                 {"10^120*(b - a)^2*(b^3 - 5) + (a^2 - 2)*b + 1", 3},
                 {"10^120*(b - a)^2*(b^3 - 5) + (a^2 - 2)*b - 1", 1},
                 {"(b - 1)^2*(b^3 - a) + (a^2 - 2)*b", 2},
                 {"(b - a)^2*(b + 1)^2*(b - 3) + (a^2 - 2)*b", 3},
                 {"(b - a)^3*(b^2 - 5) + (a^2 - 2)*b", 3}};
    Point *point = point_new(store);
    point_push(point, point_roots(point, poly_of("a^2 - 2"))->at[1]);
    const Poly *p = poly_of(cases[_i / 2].poly);
    if (_i % 2)
        poly_factors(store, poly_discriminant(store, p, 1));
    const Roots *roots = point_roots(point, p);
    ck_assert_int_eq(roots->len, cases[_i / 2].roots);
    for (int i = 1; i < roots->len; i++)
        ck_assert_int_eq(real_compare(point, roots->at[i - 1], roots->at[i]), SIGN_NEGATIVE);
    if (_i / 2 == 0) {
        ck_assert_ptr_eq(roots->at[0]->defining, poly_derivative(store, p, 1));
        ck_assert_int_eq(real_compare(point, roots->at[0], point_roots(point, poly_of("b - a"))->at[0]),
                         SIGN_ZERO);
        ck_assert_ptr_eq(real_algebraic(point, roots->at[0]).poly, poly_of("a^2 - 2"));
    }
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, signs_by_doubles_agree_with_balls, 0, 40);
    tcase_add_loop_test(tests, intervals_by_doubles_hold_their_roots, 0, 60);
    tcase_add_loop_test(tests, refined_roots_of_integer_polynomials_keep_their_change_of_sign, 0, 6);
    tcase_add_test(tests, a_plain_tower_needs_no_balls);
    tcase_add_loop_test(tests, a_double_root_is_told_from_near_misses, 0, 12);
}
