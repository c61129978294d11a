/* The ways to a short answer, each against a plain decomposition of the question. */
#include "common/logic/length.h"
#include "common/logic/walk.h"
#include "strategy/shorten/conjecture.h"
#include "strategy/shorten/finish.h"
#include "strategy/steps/symmetry/combinations.h"
#include "support/plain_cad.h"
#include "support/random_formula.h"
#include "tasks/eliminate/eliminate.h"

static const char *const SYMMETRIC[] = {
    "exists x. (x - a)^2 {<|<=|=} c and (x - b)^2 {<|<=|>} {z|1}",
    "exists x, y. x^2 + y^2 {<|<=|=} {1|c} and (x - a)^2 + (y - b)^2 {<|<=|=|>} {z|4}",
    "{exists|forall} x. a*x^2 + b*x + c {=|>|>=} 0 {or|and} a*x {<|=|>=} z",
};

START_TEST(answers_in_combinations_are_right) {
    random_seed(_i);
    const Formula *f = formula_like(SYMMETRIC[_i % LENGTH(SYMMETRIC)]);
    const Formula *side = formula_like("{true|a > 0|a > 0 and b > 0|c >= 0 and z > 0}");
    f = formula_and(store, f, side);
    check_agree_by_plain_cad(f, strategy_eliminate(store, &(Problem){.formula = f}).formula, 40);
}
END_TEST

START_TEST(two_balls_meet_by_their_distance) {
    const Formula *f = formula_of("exists u, v, w. (u - a)^2 + (v - b)^2 + (w - c)^2 <= r^2 and "
                                  "(u - x)^2 + (v - y)^2 + (w - z)^2 <= s^2");
    ck_assert_int_le(find_combinations(store, f, formula_bool(store, true)).part->var_count, 3);
    ck_assert_int_lt(formula_length(store, strategy_eliminate(store, &(Problem){.formula = f}).formula), 400);
}
END_TEST

START_TEST(a_conjecture_is_proved_before_it_is_given) {
    random_seed(_i);
    const Formula *assumption = formula_like("{true|true|a > 0|a*b >= c}");
    const Formula *known = NULL;
    const Formula *guess = NULL;
    for (int attempt = 0; attempt < 10 && !guess; attempt++) {
        known = random_formula(3, 2, 6);
        guess = guess_and_prove(store, &(Conjecture){.known = known, .assumption = assumption});
    }
    ck_assert_ptr_nonnull(guess);
    check_agree_at_points(formula_and(store, assumption, guess), formula_and(store, assumption, known), 3);
}
END_TEST

START_TEST(finishing_keeps_the_meaning) {
    random_seed(_i);
    const Formula *f = _i % 2 ? random_formula(1, 3, 4) : random_formula(2, 1, 6);
    const Formula *assumption = formula_like("{true|a > 0|a + b < 1}");
    check_agree_at_points(formula_and(store, assumption, finish_answer(store, f, assumption)),
                          formula_and(store, assumption, f), 2);
}
END_TEST

START_TEST(simple_answers_get_the_expected_form) {
    const Formula *anywhere = formula_bool(store, true);
    ck_assert_ptr_eq(finish_answer(store, formula_of("x^2 - 3*x + 2 < 0"), anywhere),
                     formula_of("1 < x < 2"));
    ck_assert_int_eq(
        finish_answer(store, formula_of("x > 0 and y > 0 and x + y > 0 and x + y < 1"), anywhere)->atoms, 3);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, answers_in_combinations_are_right, 0, 18);
    tcase_add_test(tests, two_balls_meet_by_their_distance);
    tcase_add_loop_test(tests, a_conjecture_is_proved_before_it_is_given, 0, 20);
    tcase_add_loop_test(tests, finishing_keeps_the_meaning, 0, 60);
    tcase_add_test(tests, simple_answers_get_the_expected_form);
}
