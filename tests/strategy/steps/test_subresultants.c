/* Elimination by the signs of subresultants, against a plain decomposition where much degenerates. */
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "count/eliminate/sign_conditions.h"
#include "support/plain_cad.h"

extern const StepKind SUBRESULTANTS;

static void check_step(const char *pattern) {
    Goal goal = goal_of(formula_like(pattern));
    const Formula *answer = SUBRESULTANTS.follow(&goal, NULL).formula;
    ck_assert_msg(answer && !answer->quantified, "declined: %s", text_of(goal_whole(&goal)));
    check_agree_by_plain_cad(goal_whole(&goal), answer, 60);
}

#define RANGES                                                                                               \
    "{|x > 0 and|x >= 0 and|2*x < 1 and|x <= a and|-1 <= x <= 1 and|0 < x < 1 and|0 < 2*x <= 3 and|"         \
    "0 <= x <= c and|a < x <= 1 and}"

START_TEST(one_polynomial_has_a_root_or_a_sign_in_any_range) {
    random_seed(_i);
    check_step("exists x. " RANGES " {x^3|-x^3|c*x^3|x^4|c*x^4|x^4 + c*x^3|x^5} + a*x^2 + b*x + {1|c|b + 1} "
               "{=|<|<=|>|>=} 0");
}
END_TEST

START_TEST(a_root_meets_side_conditions) {
    random_seed(_i);
    check_step("exists x. {1|1|-1|c}*x^3 + a*x + b = 0 and "
               "{x^2 + x >= c|x^2 + x > 1|x^2 + c*x != 1|c*x <= 1|x >= 0 and x^2 + x >= 1|x != c}");
}
END_TEST

static const char *const BLOCKS[] = {
    "exists x, y. {x^2 + y^2 = 1|x^2 - y^2 = 1|x^2 + 4*y^2 = 4} and (x - a)^2 + 2*(y - b)^2 {=|<|<=} c",
    "exists x, y. x^2 + y^2 {<=|<} {1|c^2} and (x - a)^2 + 2*(y - b)^2 < {1|2}",
    "exists x, y. x^2 + y^2 <= 1 and x^2 + a*x*y + b*y + x {<=|>=} c",
    "exists x, y. x^2 + y^2 = 3 and {x*y + a*y|a*y + x^2} + x = b",
    "exists x, y. x^2 + y^2 = 3 and 2*y^2 + a*x*y + x = b",
    "exists x, y, u, v. x^2 + y^2 = 1 and u^2 + v^2 = 1 and a = y*(1 + u) and b = x*(1 + u) + v{| + u}",
    "exists x, y. a*x*y = 1 + b*x^3 and y = x^3 + b",
};

START_TEST(a_block_comes_down_to_one_variable) {
    random_seed(_i);
    check_step(BLOCKS[_i % LENGTH(BLOCKS)]);
}
END_TEST

/* A monic polynomial of this degree with small roots, many of them multiple, and some not real. */
static const Poly *with_multiple_roots(int degree) {
    const Poly *p = poly_int(store, 1);
    while (poly_degree(p, 3) < degree) {
        const Poly *factor = poly_of(one_of("x|x - 1|x - 1|x - 2|x - 3|x + 1|x^2 + 1|x^2 - 3*x + 1"));
        const Poly *product = poly_mul(store, p, poly_pow(store, factor, random_int(1, 3)));
        p = poly_degree(product, 3) <= degree ? product : p;
    }
    return p;
}

START_TEST(a_strict_inequality_tells_odd_multiplicities_from_even_ones) {
    static const struct {
        int degree;
        const char *range;
    } cases[] = {{4, "true"}, {6, "true"}, {4, "x > 0"}, {5, "x > 0"}, {4, "0 < x < 3"}};
    random_seed(_i);
    int degree = cases[_i].degree;
    Var x = 3, first = store->names.len;
    const Poly *generic = poly_pow(store, poly_var(store, x), degree);
    for (int k = 0; k < degree; k++)
        generic = poly_add(store, generic,
                           poly_mul(store, poly_var(store, store_new_var(store, "k")),
                                    poly_pow(store, poly_var(store, x), k)));
    const Formula *f = formula_and(store, formula_of(cases[_i].range), formula_atom(store, generic, REL_LT));
    FormulaVec conjuncts = formula_operands(store, f, FORMULA_AND);
    const Formula *answer = by_sign_conditions(facts_new(store), &conjuncts, x, 0);
    for (int round = 0; round < 200; round++) {
        const Poly *const *c = poly_coefficients(store, with_multiple_roots(degree), x);
        const Formula *both[] = {f, answer};
        for (int k = 0; k < 2 * degree; k++)
            both[k % 2] = formula_substitute(store, both[k % 2], first + k / 2, c[k / 2], poly_int(store, 1));
        check_agree_by_plain_cad(formula_quantify(store, FORMULA_EXISTS, x, both[0]), both[1], 1);
    }
}
END_TEST

START_TEST(a_high_degree_is_perturbed) {
    check_step("exists x. x > 0 and x^6 + a*x^3 + b < 0");
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, one_polynomial_has_a_root_or_a_sign_in_any_range, 0, 40);
    tcase_add_loop_test(tests, a_root_meets_side_conditions, 0, 12);
    tcase_add_loop_test(tests, a_block_comes_down_to_one_variable, 0, 2 * LENGTH(BLOCKS));
    tcase_add_loop_test(tests, a_strict_inequality_tells_odd_multiplicities_from_even_ones, 0, 5);
    tcase_add_test(tests, a_high_degree_is_perturbed);
}
