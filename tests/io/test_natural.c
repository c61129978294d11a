#include "io/output/natural.h"
#include "support/formulas.h"

#include <string.h>

static const Poly *multiplied_out(const Form *form) {
    const Poly *sum = poly_int(store, 0);
    vec_each (summand, &form->summands) {
        const Poly *product = summand->plain;
        vec_each (factor, &summand->factors)
            product =
                poly_mul(store, product, poly_pow(store, multiplied_out(factor->base), factor->exponent));
        sum = poly_add(store, sum, product);
    }
    return sum;
}

START_TEST(a_natural_form_is_its_polynomial) {
    random_seed(_i);
    const Form *form = NULL;
    const Poly *p = NULL;
    while (!form) {
        p = random_poly(6, 2, random_int(0, 2));
        for (int i = random_int(1, 3); i > 0; i--)
            p = poly_add(store, p,
                         poly_mul(store, random_poly(6, 1, random_int(1, 2)),
                                  poly_pow(store, random_poly(6, random_int(1, 2), 3), random_int(1, 3))));
        form =
            natural_form(store, p, &(VarVec){(Var *)p->vars, p->var_count, p->var_count}, 50 * TICKS_PER_MS);
    }
    ck_assert_ptr_eq(multiplied_out(form), p);
    const Formula *atom = formula_atom(store, p, REL_LE);
    ck_assert_ptr_eq(formula_of(text_of(atom)), atom);
}
END_TEST

START_TEST(squares_of_differences_are_found_again) {
    const Poly *p = poly_of("(a - x)^2 + (b - y)^2 + (c - z)^2 - 1");
    ck_assert_str_eq(text_of(formula_atom(store, p, REL_LE)), "(a - x)^2 + (b - y)^2 + (c - z)^2 <= 1");
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_natural_form_is_its_polynomial, 0, 100);
    tcase_add_test(tests, squares_of_differences_are_found_again);
}
