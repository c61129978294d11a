#include "common/logic/simplify/simplify.h"
#include "support/formulas.h"
#include "support/harness.h"
#include "support/random_formula.h"

static const char *const cases[][2] = {
    {"x > 0 and x > 1 and x != 0", "x > 1"},
    {"x >= 1 and x <= 1", "x = 1"},
    {"x > 0 or x = 0", "x >= 0"},
    {"a + b > 2 and 2*a + 2*b < 1", "false"},
    {"a > 0 and a*b > 0", "a > 0 and b > 0"},
    {"a^3*b > 0", "a*b > 0"},
    {"a^2*b >= 0", "a = 0 or b >= 0"},
    {"a^2 + b^2 + 1 > 0", "true"},
    {"(a - b)^2 + (c - 1)^2 <= 0", "a = b and c = 1"},
    {"a >= 1 and b >= 1 and a*b < 1", "false"},
    {"a = 2 and a*x > 6", "a = 2 and x > 3"},
    {"a > 0 and (a < 0 or b > 0)", "a > 0 and b > 0"},
    {"(a > 0 or b > 0) and (a > 0 or b > 0 or c > 0)", "a > 0 or b > 0"},
    {"(a > 0 or b > 0) and (a > 0 or b <= 0)", "a > 0"},
    {"(a > 0 and b > 0) or (a > 0 and c > 0)", "a > 0 and (b > 0 or c > 0)"},
    {"x^2 + y^2 = 1 and x^2 + y^2 + a > 1", "x^2 + y^2 = 1 and a > 0"},
    {"c != 0 and a != 1 and c + 2*a = 1", "c != 0 and a != 1 and c + 2*a = 1"},
};

START_TEST(simplifies_as_expected) {
    ck_assert_str_eq(text_of(simplify(store, formula_of(cases[_i][0]))), text_of(formula_of(cases[_i][1])));
}
END_TEST

START_TEST(simplifying_preserves_truth) {
    random_seed(_i);
    for (int round = 0; round < 40; round++) {
        int vars = random_int(1, 3);
        const Formula *f = random_formula(vars, random_int(1, 3), random_int(1, 14));
        check_agree_at_points(f, simplify(store, f), vars);
    }
}
END_TEST

START_TEST(long_conjunctions_merge_the_atoms_on_one_polynomial) {
    FormulaVec bounds = {0};
    FormulaVec equations = {0};
    for (int i = 0; i < 400; i++) {
        const Poly *p = poly_var(store, store_new_var(store, "v"));
        vec_push(store, &bounds, formula_atom(store, p, REL_GE));
        vec_push(store, &bounds, formula_atom(store, p, REL_LE));
        vec_push(store, &equations, formula_atom(store, p, REL_EQ));
    }
    ck_assert_ptr_eq(simplify(store, formula_join_vec(store, FORMULA_AND, &bounds)),
                     formula_join_vec(store, FORMULA_AND, &equations));
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_test(tests, long_conjunctions_merge_the_atoms_on_one_polynomial);
    tcase_add_loop_test(tests, simplifies_as_expected, 0, LENGTH(cases));
    tcase_add_loop_test(tests, simplifying_preserves_truth, 0, 40);
}
