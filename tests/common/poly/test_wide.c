#include "common/poly/factor.h"
#include "common/poly/term_list.h"
#include "support/harness.h"

enum { WIDTH = MOST_NARROW_VARS + 6 };

static const Poly *random_wide(void) {
    while (store->names.len < WIDTH)
        store_new_var(store, "w");
    TermList list = terms_begin(store);
    for (Var var = random_int(0, 8); var < WIDTH; var++) {
        terms_push(&list, &(fmpz){random_int(-3, 3) | 1});
        terms_times(&list, var, random_int(1, 2));
        terms_times(&list, random_int(0, WIDTH - 1), random_int(0, 1));
    }
    return terms_finish(&list);
}

/* The value where each variable is its number minus 20. */
static const Poly *value_of(const Poly *p) {
    while (!poly_is_constant(p))
        p = poly_substitute(store, p, p->vars[0], poly_int(store, p->vars[0] - 20), poly_int(store, 1));
    return p;
}

START_TEST(wide_arithmetic_agrees_with_flint_and_with_values) {
    random_seed(_i);
    const Poly *p = random_wide();
    const Poly *q = _i % 2 ? random_poly(3, 2, 3) : poly_add(store, poly_var(store, 7), poly_int(store, 2));
    const Poly *product = poly_mul(store, p, q);
    ck_assert_ptr_eq(value_of(product), poly_mul(store, value_of(p), value_of(q)));
    ck_assert_ptr_eq(poly_sub(store, poly_add(store, p, q), p), q);
    if (!poly_is_zero(q))
        ck_assert_ptr_eq(poly_divide(store, product, q), p);
    Var x = p->vars[5];
    ck_assert_ptr_eq(poly_from_coefficients(store, poly_coefficients(store, p, x), poly_degree(p, x) + 1, x),
                     p);
    ck_assert_ptr_eq(poly_derivative(store, poly_mul(store, p, poly_var(store, x)), x),
                     poly_add(store, p, poly_mul(store, poly_var(store, x), poly_derivative(store, p, x))));
    const Poly *shifted = poly_mul(store, p, poly_var(store, 9));
    ck_assert_int_eq(poly_factors(store, shifted)->len, 2);
    if (_i % 2 == 0)
        ck_assert_int_eq(poly_factors(store, product)->len, 2);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, wide_arithmetic_agrees_with_flint_and_with_values, 0, 12);
}
