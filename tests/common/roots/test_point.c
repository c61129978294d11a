#include "common/poly/factor.h"
#include "common/roots/point.h"
#include "support/harness.h"

static void push_root(Point *point, const char *text, int index) {
    const Roots *roots = point_roots(point, poly_of(text));
    ck_assert_int_le(index, roots->len);
    point_push(point, roots->at[index - 1]);
}

START_TEST(signs_over_a_tower_are_exact) {
    Point *point = point_new(store);
    push_root(point, "a^2 - 2", 2);
    push_root(point, "b^2 - 3", 2);
    push_root(point, "c^2 - 5 - 2*a*b", 2);
    ck_assert_int_eq(point_sign(point, poly_of("c - a - b")), SIGN_ZERO);
    ck_assert_int_eq(point_sign(point, poly_of("10^200*(c - a - b) + 1")), SIGN_POSITIVE);
    ck_assert_int_eq(point_sign(point, poly_of("(c - a - b)*(c^9 + 7^90*a) - 1")), SIGN_NEGATIVE);
    ck_assert_int_eq(point_sign(point, poly_of("(c - a - b)*(c^9 + 7^90*a)")), SIGN_ZERO);
    ck_assert(point_roots(point, poly_of("(c - a - b)*x + a^2 - 2"))->nullified);
    ck_assert_int_eq(point_roots(point, poly_of("(c - a - b)*x^3 + x^2 - 2*a*x + 2"))->len, 1);
    Algebraic c = real_algebraic(point, point_coordinate(point, 2));
    ck_assert_ptr_eq(c.poly, poly_of("a^4 - 10*a^2 + 1"));
    ck_assert_int_eq(c.index, 4);
    ck_assert_str_eq(algebraic_decimal(store, c, 8), "3.1462644");
}
END_TEST

START_TEST(close_roots_are_separated) {
    Point *point = point_new(store);
    const Roots *roots = point_roots(point, poly_of("a^40 - 2*(1000*a - 1)^2"));
    ck_assert_int_eq(roots->len, 4);
    point_push_between(point, roots->at[1], roots->at[2]);
    ck_assert_int_eq(point_sign(point, poly_of("a^40 - 2*(1000*a - 1)^2")), SIGN_POSITIVE);
}
END_TEST

START_TEST(roots_at_the_points_of_subdivision_are_found) {
    static const char *const polys[] = {"(b - 3)*(b - 7)*(b - 8)*(b - 11) + (a^2 - 2)*b",
                                        "(16*b - 63)*(b - 7)*(b - 8)*(b - 11) + (a^2 - 2)*b"};
    Point *point = point_new(store);
    push_root(point, "a^2 - 2", 2);
    for (int i = 0; i < LENGTH(polys); i++)
        ck_assert_int_eq(point_roots(point, poly_of(polys[i]))->len, 4);
}
END_TEST

START_TEST(samples_are_simple) {
    Point *point = point_new(store);
    const Roots *roots = point_roots(point, poly_of("(a^2 - 2)*(a - 1)*(a + 7)"));
    const char *expected[] = {"a + 8", "a + 2", "a", "4*a - 5", "a - 2"};
    for (int i = 0; i <= roots->len; i++) {
        point_push_between(point, i ? roots->at[i - 1] : NULL, i < roots->len ? roots->at[i] : NULL);
        ck_assert_int_eq(point_sign(point, poly_of(expected[i])), SIGN_ZERO);
        point_pop(point);
    }
}
END_TEST

/* Builds a polynomial from chosen roots, some of them equal at the point only, and finds them again. */
START_TEST(chosen_roots_are_found_over_random_towers) {
    static const char *const firsts[] = {"a^2 - 2", "a^3 - a - 1", "3*a - 1", "a^4 - 2*a^2"};
    static const char *const seconds[] = {"b^2 - 2", "b^3 - a", "b^2 - a^2", "(b - a)^2*(b^2 - 3)",
                                          "a*b - 1 + b^3"};
    random_seed(_i);
    Point *point = point_new(store);
    push_root(point, firsts[random_int(0, LENGTH(firsts) - 1)], 1);
    const char *second = seconds[random_int(0, LENGTH(seconds) - 1)];
    push_root(point, second, 1);
    PolyVec values = {0};
    const Poly *product = poly_of(_i % 2 ? "c^2 + 1" : "1");
    int distinct = 0;
    for (int i = random_int(1, 4); i > 0; i--) {
        const Poly *value = random_poly(2, 2, 2);
        if (values.len && random_int(0, 2) == 0)
            value = poly_add(store, values.at[0], poly_of(second));
        bool repeated = false;
        vec_each (other, &values)
            repeated |= point_sign(point, poly_sub(store, *other, value)) == SIGN_ZERO;
        distinct += !repeated;
        vec_push(store, &values, value);
        product = poly_mul(store, product, poly_sub(store, poly_of("c"), value));
    }
    const Roots *roots = point_roots(point, product);
    ck_assert_int_eq(roots->len, distinct);
    for (int i = 1; i < roots->len; i++)
        ck_assert_int_eq(real_compare(point, roots->at[i - 1], roots->at[i]), SIGN_NEGATIVE);
    vec_each (value, &values) {
        const Poly *linear = poly_sub(store, poly_of("c"), *value);
        int matches = 0;
        vec_each (root, roots) {
            Sign order = real_compare(point, *root, point_roots(point, linear)->at[0]);
            matches += order == SIGN_ZERO;
            point_push(point, *root);
            ck_assert_int_eq(point_sign(point, linear), order);
            point_pop(point);
        }
        ck_assert_int_eq(matches, 1);
    }
    Algebraic last = real_algebraic(point, roots->at[roots->len - 1]);
    point_push_algebraic(point, last);
    ck_assert_int_eq(point_sign(point, product), SIGN_ZERO);
    point_free(point);
}
END_TEST

START_TEST(root_counts_agree_with_flint) {
    random_seed(_i);
    fmpz_poly_struct *univariate = fmpz_poly_in(store);
    for (int round = 0; round < 50; round++) {
        const Poly *p = poly_mul(store, random_poly(1, 9, 5), random_poly(1, 3, 3));
        if (poly_is_constant(p))
            continue;
        slong expected = 0;
        vec_each (factor, poly_factors(store, p)) {
            poly_to_univariate(univariate, factor->base);
            expected += fmpz_poly_num_real_roots(univariate);
        }
        Point *point = point_new(store);
        const Roots *roots = point_roots(point, p);
        ck_assert_int_eq(roots->len, expected);
        for (int i = 1; i < roots->len; i++)
            ck_assert(real_approximate(point, roots->at[i - 1]) < real_approximate(point, roots->at[i]));
        point_free(point);
    }
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_test(tests, signs_over_a_tower_are_exact);
    tcase_add_test(tests, close_roots_are_separated);
    tcase_add_test(tests, roots_at_the_points_of_subdivision_are_found);
    tcase_add_test(tests, samples_are_simple);
    tcase_add_loop_test(tests, chosen_roots_are_found_over_random_towers, 0, 150);
    tcase_add_loop_test(tests, root_counts_agree_with_flint, 0, 10);
}
