/* Symmetries are found whatever the order and the signs of the variables, and their steps keep the truth. */
#include "common/logic/symmetry/exchanges.h"
#include "common/logic/symmetry/flows.h"
#include "common/logic/walk.h"
#include "strategy/steps/symmetry/symmetry.h"
#include "support/plain_cad.h"

extern const StepKind FEW_VALUES, GRAM_MATRIX, CONTINUOUS_SYMMETRY, COMBINATIONS;

/* The same goal, with its bound variables listed in any order and negated at random. */
static Goal disguised(const Formula *f) {
    Goal goal = goal_of(f);
    for (int i = 0; i < goal.vars.len; i++) {
        int j = random_int(i, goal.vars.len - 1);
        Var chosen = goal.vars.at[j];
        goal.vars.at[j] = goal.vars.at[i];
        goal.vars.at[i] = chosen;
        goal.formula = random_int(0, 1) ? formula_reflect(store, goal.formula, chosen) : goal.formula;
    }
    return goal;
}

static const struct {
    const StepKind *kind;
    const char *pattern;
} REDUCIBLE[] = {
    {&FEW_VALUES,
     "exists x, y, z. {|x >= 0 and y >= 0 and z >= 0 and} {x + y + z|x^2 + y^2 + z^2} = {1|a} and "
     "{x*y*z|x*y + y*z + z*x} {<|>=} b"},
    {&GRAM_MATRIX,
     "exists x, y, u, v. x^2 + y^2 = a and u^2 + v^2 = {b|1} and {x*u + y*v|(x - u)^2 + (y - v)^2} {=|>} c"},
    {&GRAM_MATRIX, "exists x, y, u, v. (x + 1)^2 + (y - 2)^2 = a and (u + 1)^2 + v^2 = {b|1} and "
                   "(x - u)^2 + (y - v - 2)^2 {=|>} c"},
    {&CONTINUOUS_SYMMETRY, "exists x, y. (x - 2*y)^2 {<|=} a and b*(x - 2*y) {>|=} 1"},
    {&CONTINUOUS_SYMMETRY, "exists x, y. x^2 {<|=} a*y and x*y {>|=} b*x^3"},
    {&CONTINUOUS_SYMMETRY, "exists x, y, u, v. x^2 + y^2 = 1 and u^2 + v^2 = 4 and x*v - y*u {=|>} a"},
};

START_TEST(a_disguised_symmetry_is_used) {
    random_seed(_i);
    const Formula *f = formula_like(REDUCIBLE[_i % LENGTH(REDUCIBLE)].pattern);
    Goal goal = disguised(f);
    ck_assert_msg(REDUCIBLE[_i % LENGTH(REDUCIBLE)].kind->reduce(&goal), "%s", text_of(goal.formula));
    check_agree_by_plain_cad(f, goal_whole(&goal), 5);
}
END_TEST

START_TEST(signed_exchanges_give_symmetric_functions) {
    random_seed(_i);
    const Formula *f = formula_like(
        "exists x, y. {x^2 + y^2|x^3 + y^3} {=|<} a and {x*y|x + y} {>|=} b {|and x < 2 and y < 2}");
    Goal goal = disguised(f);
    goal.formula = in_symmetric_functions(store, &goal);
    ck_assert_ptr_nonnull(goal.formula);
    check_agree_by_plain_cad(f, goal_whole(&goal), 10);
}
END_TEST

START_TEST(three_shuffled_vectors_of_the_plane_are_dependent) {
    random_seed(_i);
    Goal goal =
        disguised(formula_of("exists x, y, z, u, v, w. x^2 + u^2 = 1 and y^2 + v^2 = 1 and z^2 + w^2 = 1 and "
                             "x*y + u*v = a and x*z + u*w = b and y*z + v*w = c"));
    ck_assert(GRAM_MATRIX.reduce(&goal));
    check_agree_by_plain_cad(
        goal_answer(&goal),
        formula_of("a^2 + b^2 + c^2 = 1 + 2*a*b*c and a^2 <= 1 and b^2 <= 1 and c^2 <= 1"), 100);
}
END_TEST

static const char *const COMBINABLE[] = {
    "exists x, y. (x - {0|1})^2 + y^2 {<=|=} 1 and {1|2}*a*x + {1|-3}*b*y {>|=} {1|a^2 + b^2} + c",
    "exists x, y. x^2 + y^2 {<|=} c and {|2*}a = x + y and {|3*}b = x - y",
    "exists x, y. (x - 1)^2 + y^2 = 1 and (x - 1 - a)^2 + (y + {1|2}*b)^2 {<|=|>} c",
    "exists x. (x - a)^2 {<|=} c and (2*x + b)^2 {>|=} 1",
    "exists x. a*x^2 + b*x + c {=|>} 0 and a*x {<|>=} z",
};

/* Facts hold of the variables in their old meanings. */
START_TEST(a_subgoal_is_answered_in_combinations) {
    random_seed(_i);
    const Formula *f = formula_like(COMBINABLE[_i % LENGTH(COMBINABLE)]);
    const Formula *known = formula_like("{a > 0|a > 0 and b > 1|a^2 + b^2 > 1|b < 0 and c > 0}");
    Goal goal = disguised(f);
    ck_assert(facts_assume(goal.facts, known));
    History entry;
    goal = goal_after(&goal, (Step){.kind = &COMBINATIONS}, &entry);
    const Formula *answer = COMBINATIONS.follow(&goal, NULL).formula;
    check_agree_by_plain_cad(formula_and(store, known, f), formula_and(store, known, answer), 25);
}
END_TEST

START_TEST(equations_may_be_mixed_by_a_rotation) {
    const Poly *equations[] = {poly_of("a - x"), poly_of("b - y")};
    MotionVec planes = {(Motion[]){{3, 4, true}, {0, 1, true}}, 2, 0};
    ck_assert_ptr_null(find_flows(store, &planes, &(PolyVec){equations, 2, 0}, 0));
    const Flows *flows = find_flows(store, &planes, &(PolyVec){equations, 2, 0}, 2);
    ck_assert(flows && flows->count == 1 && fmpz_equal(flow_weight(flows, 0, 0), flow_weight(flows, 0, 1)));
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_disguised_symmetry_is_used, 0, 30);
    tcase_add_loop_test(tests, signed_exchanges_give_symmetric_functions, 0, 16);
    tcase_add_loop_test(tests, three_shuffled_vectors_of_the_plane_are_dependent, 0, 8);
    tcase_add_loop_test(tests, a_subgoal_is_answered_in_combinations, 0, 30);
    tcase_add_test(tests, equations_may_be_mixed_by_a_rotation);
}
