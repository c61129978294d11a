#include "common/poly/factor.h"
#include "common/resultant/ducos.h"
#include "common/resultant/modular.h"
#include "support/harness.h"

static const Poly *renamed(Store *own, const char *text, const Var *rename, long sign) {
    return poly_scale(own, poly_import(own, poly_of(text), rename), sign);
}

static const char *const FIRST = "(x + 30011*a - 50021*b + 7)^7 + a";
static const char *const SECOND = "x^7 + a^3*b^3*x + 2*b^7 - a^7";

START_TEST(shared_minors_are_right_under_any_names_signs_and_order) {
    const Var names[][4] = {{0, 1, 2, 3}, {3, 0, 2, 1}};
    for (int variant = 0; variant < 8; variant++) {
        const Var *rename = names[variant % 2];
        const Poly *p = renamed(store, variant & 2 ? SECOND : FIRST, rename, variant & 4 ? -1 : 1);
        const Poly *q = renamed(store, variant & 2 ? FIRST : SECOND, rename, 1);
        const Poly *chain[8] = {0};
        subresultant_sequence(store, p, q, rename[3], chain);
        ck_assert_ptr_eq(modular_minors(store, (Minors){p, q, rename[3], 1 + _i, false}), chain[1 + _i]);
    }
    ck_assert_ptr_nonnull(store->job->memo);
}
END_TEST

START_TEST(a_known_result_costs_the_same_ticks) {
    Ticks ticks[2];
    for (int i = 0; i < 2; i++) {
        Store *own = store_child(store);
        const Poly *p = renamed(own, FIRST, NULL, 1);
        const Poly *r = modular_minors(own, (Minors){p, renamed(own, SECOND, NULL, 1), 3, 0, false});
        ck_assert_int_eq(poly_factors(own, poly_mul(own, r, r))->at[0].exponent, 2);
        ticks[i] = own->ticks;
        store_free(own);
    }
    ck_assert_int_eq(ticks[0], ticks[1]);
}
END_TEST

START_TEST(binomials_are_factored_by_capellis_theorem) {
    static const struct {
        const char *text;
        int factors;
    } cases[] = {{"x^30000 - 2", 1}, {"x^4 + 4", 2},   {"4*x^4 + 81", 2}, {"8*x^6 - 27", 2},
                 {"x^6 - 1", 4},     {"9*x^2 - 2", 1}, {"x^8 + 324", 2},  {"2*x^4 + 8", 2}};
    for (int i = 0; i < LENGTH(cases); i++)
        ck_assert_int_eq(poly_factors(store, poly_of(cases[i].text))->len, cases[i].factors);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, shared_minors_are_right_under_any_names_signs_and_order, 0, 2);
    tcase_add_test(tests, a_known_result_costs_the_same_ticks);
    tcase_add_test(tests, binomials_are_factored_by_capellis_theorem);
}
