#include "common/poly/images.h"
#include "common/poly/intern.h"
#include "common/resultant/ducos.h"
#include "common/resultant/modular.h"
#include "common/resultant/resultant.h"
#include "support/harness.h"

enum { X = 3 };

START_TEST(equal_polynomials_are_one_pointer) {
    const Poly *sum = poly_of("x + a");
    ck_assert_ptr_eq(poly_mul(store, sum, poly_of("x - a")), poly_of("x^2 - a^2"));
    ck_assert_ptr_eq(poly_sub(store, sum, poly_of("x")), poly_var(store, 0));
    ck_assert_ptr_eq(poly_sum(store, (const Poly *[]){sum, poly_of("1 - a"), poly_of("z")}, 3),
                     poly_of("x + z + 1"));
    ck_assert_ptr_eq(poly_pow(store, poly_of("x^100"), 7), poly_of("x^700"));
    ck_assert_ptr_eq(poly_primitive(store, poly_of("6 - 4*x")), poly_of("2*x - 3"));
    ck_assert_ptr_eq(poly_import(store, poly_of("a^2*b + c"), (Var[]){5, 3, 0}), poly_of("z^2*x + a"));
    ck_assert_ptr_eq(poly_substitute(store, poly_of("x^2 + c"), X, poly_of("a"), poly_of("b")),
                     poly_of("a^2 + c*b^2"));
}
END_TEST

START_TEST(the_pseudo_remainder_leaves_a_multiple_of_the_divisor) {
    random_seed(_i);
    const Poly *p = random_poly(3, 6, 6);
    const Poly *q = poly_add(store, random_poly(3, 3, 3), poly_of("5*b"));
    int steps = FLINT_MAX(poly_degree(p, 1) - poly_degree(q, 1) + 1, 0);
    const Poly *scaled = poly_mul(store, p, poly_pow(store, poly_leading_coefficient(store, q, 1), steps));
    const Poly *remainder = poly_pseudo_remainder(store, p, q, 1);
    ck_assert_int_lt(poly_degree(remainder, 1), poly_degree(q, 1));
    ck_assert_ptr_nonnull(poly_divide(store, poly_sub(store, scaled, remainder), q));
}
END_TEST

START_TEST(factors_agree_with_flint) {
    random_seed(_i);
    for (int round = 0; round < 20; round++) {
        const Poly *p = poly_int(store, -6);
        for (int i = random_int(1, 3); i > 0; i--)
            p = poly_mul(store, p, poly_pow(store, random_poly(random_int(1, 4), 3, 3), random_int(1, 2)));
        if (poly_is_zero(p))
            continue;
        const Factors *factors = poly_factors(store, p);
        const Poly *product = poly_int(store, 1);
        vec_each (factor, factors)
            product = poly_mul(store, product, poly_pow(store, factor->base, factor->exponent));
        ck_assert_ptr_eq(product, poly_primitive(store, p));
        fmpz_mpoly_factor_t expected;
        fmpz_mpoly_factor_init(expected, p->cache->context);
        ck_assert(fmpz_mpoly_factor(expected, p->raw, p->cache->context));
        ck_assert_int_eq(factors->len, expected->num);
        fmpz_mpoly_factor_clear(expected, p->cache->context);
    }
}
END_TEST

static const Poly *flint_resultant(const Poly *p, const Poly *q) {
    Frame frame = frame_of_polys(store, (const Poly *[]){p, q}, 2, NO_VAR);
    Draft *out = draft_new(store, &frame);
    ck_assert(fmpz_mpoly_resultant(out->raw, draft_view(store, p, &frame)->raw,
                                   draft_view(store, q, &frame)->raw, frame.count - 1, frame.context));
    return draft_finish(store, out, &frame);
}

START_TEST(both_resultant_methods_agree_with_flint) {
    random_seed(_i);
    for (int round = 0; round < 15; round++) {
        int vars = random_int(1, 4);
        const Poly *p = random_poly(vars, 7, 6);
        const Poly *q = poly_mul(store, random_poly(vars, 4, 4), poly_of(round % 3 ? "1" : "a*2^70 + 1"));
        if (poly_degree(q, 0) < 1 || poly_degree(p, 0) < 1)
            continue;
        const Poly *expected = flint_resultant(p, q);
        ck_assert_ptr_eq(modular_minors(store, (Minors){p, q, 0, 0, false}), expected);
        ck_assert_ptr_eq(poly_resultant(store, p, q, 0), expected);
        if (poly_degree(p, 0) >= poly_degree(q, 0))
            ck_assert_ptr_eq(subresultant_sequence(store, p, q, 0, NULL), expected);
    }
}
END_TEST

START_TEST(subresultants_and_discriminants_have_the_textbook_signs) {
    const Poly *p = poly_of("x^4 + a*x^2 + b*x + c");
    const Poly *q = poly_derivative(store, p, X);
    ck_assert_ptr_eq(poly_subresultant(store, p, q, X, 2), poly_of("8*a*x^2 + 12*b*x + 16*c"));
    ck_assert_ptr_eq(poly_subresultant(store, p, q, X, 1),
                     poly_of("(8*a^3 - 32*a*c + 36*b^2)*x + 4*a^2*b + 48*b*c"));
    ck_assert_ptr_eq(poly_subresultant(store, p, q, X, 0), poly_discriminant(store, p, X));
    ck_assert_ptr_eq(poly_discriminant(store, poly_of("x^3 + a*x + b"), X), poly_of("-4*a^3 - 27*b^2"));
}
END_TEST

/* Gaps in the chain, common factors, and leading coefficients that vanish on the grid or modulo a prime. */
START_TEST(modular_subresultants_agree_with_the_sequence) {
    static const char *const twists[] = {"1", "a^2 + 1", "a*b*(b - 1) + 1", "2305843009213693967*a + 1",
                                         "a^3"};
    random_seed(_i);
    for (int round = 0; round < 10; round++) {
        int vars = random_int(1, 3);
        const Poly *twist = poly_of(twists[random_int(0, LENGTH(twists) - 1)]);
        const Poly *p = poly_mul(store, random_poly(vars, 7, 5), round % 2 ? twist : poly_int(store, 1));
        const Poly *q = poly_mul(store, random_poly(vars, 5, 4), twist);
        const Poly *higher = poly_degree(p, 0) >= poly_degree(q, 0) ? p : q;
        const Poly *lower = higher == p ? q : p;
        const Poly *chain[16] = {0};
        if (poly_degree(lower, 0) > 0)
            subresultant_sequence(store, higher, lower, 0, chain);
        for (int j = 0; j < poly_degree(lower, 0); j++) {
            const Poly *whole = chain[j] ? chain[j] : poly_int(store, 0);
            const Poly *principal =
                poly_degree(whole, 0) == j ? poly_leading_coefficient(store, whole, 0) : poly_int(store, 0);
            ck_assert_ptr_eq(modular_minors(store, (Minors){higher, lower, 0, j, false}), whole);
            ck_assert_ptr_eq(modular_minors(store, (Minors){higher, lower, 0, j, true}), principal);
            ck_assert_ptr_eq(poly_principal_subresultant(store, higher, lower, 0, j), principal);
            ck_assert_ptr_eq(poly_subresultant(store, higher, lower, 0, j), whole);
        }
    }
}
END_TEST

START_TEST(subresultants_of_dense_polynomials_come_one_by_one) {
    const Poly *p = poly_of("(3*x + 5*a + 7*b + 11)^7 + (x - 2*a + 3*b - 5)^7 + (2*x + a - b)^6 + x^3");
    const Poly *q = poly_derivative(store, p, X);
    const Poly *chain[6];
    Ticks start = store->ticks;
    subresultant_sequence(store, p, q, X, chain);
    Ticks middle = store->ticks;
    ck_assert_ptr_eq(poly_subresultant(store, p, q, X, 1), chain[1]);
    ck_assert_int_lt(store->ticks - middle, middle - start);
    for (int j = 1; j < LENGTH(chain); j++)
        ck_assert_ptr_eq(poly_principal_subresultant(store, p, q, X, j),
                         poly_leading_coefficient(store, chain[j], X));
}
END_TEST

START_TEST(a_divisor_that_was_met_before_is_found_without_flint) {
    ck_assert_int_eq(poly_factors(store, poly_of("(a^2 + b^2 - 3)*(a^2*b^2 + 2)"))->len, 2);
    int64_t calls = store->stats.counts[COUNT_FACTORISATIONS];
    const Factors *factors = poly_factors(store, poly_of("(a^2 + b^2 - 3)^3*(a*b + 5)"));
    ck_assert_int_eq(store->stats.counts[COUNT_FACTORISATIONS], calls);
    ck_assert_int_eq(factors->len, 2);
    ck_assert_int_eq(factors->at[0].exponent * factors->at[1].exponent, 3);
}
END_TEST

/* 2147483647 is the prime of the images. */
START_TEST(factors_that_vanish_modulo_the_prime_are_not_missed) {
    ck_assert_int_eq(poly_factors(store, poly_of("(2147483647*a^2 + 1)*(a*b + 1)"))->len, 2);
    ck_assert_int_eq(poly_factors(store, poly_of("(2147483647*a*b + 1)^2*(a + b + 1)"))->len, 2);
    ck_assert_int_eq(poly_factors(store, poly_of("(a^200*b + 1)*(a + 2)"))->len, 2);
    fmpz_poly_struct *square = fmpz_poly_in(store);
    fmpz_poly_struct *other = fmpz_poly_in(store);
    poly_to_univariate(square, poly_of("(2147483647*a + 1)^2*(a + 2)"));
    poly_to_univariate(other, poly_of("(2147483647*a + 1)*(a + 3)"));
    ck_assert(!proved_squarefree(store, square));
    ck_assert(!proved_coprime(store, square, other));
    poly_to_univariate(other, poly_of("a^3 - 2"));
    ck_assert(proved_squarefree(store, other));
    ck_assert(proved_coprime(store, other, square));
}
END_TEST

START_TEST(more_divisors_than_are_remembered_do_no_harm) {
    for (int i = 0; i < 700; i++) {
        const Poly *first = poly_add(store, poly_of("a^2*c^2"), poly_int(store, 2 * (i % 600) + 1));
        const Poly *product = poly_mul(store, first, poly_add(store, poly_of("a*b"), poly_int(store, i + 1)));
        ck_assert_int_eq(poly_factors(store, product)->len, 2);
    }
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_test(tests, equal_polynomials_are_one_pointer);
    tcase_add_loop_test(tests, the_pseudo_remainder_leaves_a_multiple_of_the_divisor, 0, 20);
    tcase_add_loop_test(tests, factors_agree_with_flint, 0, 10);
    tcase_add_loop_test(tests, both_resultant_methods_agree_with_flint, 0, 20);
    tcase_add_loop_test(tests, modular_subresultants_agree_with_the_sequence, 0, 20);
    tcase_add_test(tests, subresultants_of_dense_polynomials_come_one_by_one);
    tcase_add_test(tests, a_divisor_that_was_met_before_is_found_without_flint);
    tcase_add_test(tests, factors_that_vanish_modulo_the_prime_are_not_missed);
    tcase_add_test(tests, more_divisors_than_are_remembered_do_no_harm);
    tcase_add_test(tests, subresultants_and_discriminants_have_the_textbook_signs);
}
