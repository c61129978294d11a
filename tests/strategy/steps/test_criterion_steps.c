/* The steps that answer by a theorem, against a plain decomposition at small values of the parameters, where
 * much degenerates. Half of the problems have their bound variables shifted and scaled. */
#include "common/logic/criteria/conic.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "support/plain_cad.h"
#include "support/random_formula.h"

extern const StepKind ROOT_PLACES, DEFINITENESS, ONE_VARIABLE;

static Goal reworded(const char *pattern, bool moved) {
    Goal goal = goal_of(formula_like(pattern));
    for (int i = 0; i < goal.vars.len && moved; i++) {
        const Poly *x = poly_scale(store, poly_var(store, goal.vars.at[i]), random_int(0, 1) ? 2 : -3);
        x = poly_add(store, x, poly_int(store, random_int(-1, 1)));
        goal.formula = formula_substitute(store, goal.formula, goal.vars.at[i], x, poly_int(store, 1));
    }
    return goal;
}

/* The step must apply to the simplified formula. */
static void check_step(const StepKind *kind, const char *pattern, bool moved) {
    Goal goal = reworded(pattern, moved);
    const Formula *question = goal_whole(&goal);
    goal.formula = simplify(store, goal.formula);
    ck_assert_msg(kind->reduce(&goal), "declined: %s", text_of(goal_whole(&goal)));
    ck_assert(!goal_whole(&goal)->quantified);
    check_agree_by_plain_cad(question, goal.formula, 30);
}

#define REGIONS                                                                                              \
    "({x >= 0|x > 0|x < 0|2*x >= -1|x > z|x + y >= 1|y > -1|x + y >= 0 or x >= y|x >= 0 or y^2 >= x^2|"      \
    "x >= 0 or y^2 >= 3*x^2|x > 1 or 2*y^2 > (x - 1)^2|y <= z or 2*x^2 >= (y - z)^2|"                        \
    "x >= 0 or x < -2|x^2 + y^2 >= 1|x^2 + y^2 > 1|x^2 + y^2 >= 2|x^2 + y^2 <= 1|(x + 1)^2 + y^2 < 4|"       \
    "x^2 + y^2 >= z|x^2 + y^2 > z|x^2 + y^2 <= z^2|x^2 + (y - 1)^2 >= 1|x >= 0 or x^2 + y^2 >= 4})"

static const char *const ROOTS[] = {
    "exists x, y. a*(x^2 - y^2) + b*x + c = 0 and 2*a*x*y + b*y = 0 and " REGIONS,
    "exists x, y. x^2 - y^2 + b*x + c + 2*x*y + b*y = 0 and x^2 - y^2 + b*x + c = 4*x*y + 2*b*y and " REGIONS,
    "exists x, y. x^2 - y^2 + a = 0 and 2*x*y + b = 0 and {x >= 1|x + y > 1|x^2 + y^2 >= 1}",
    ("exists y, x. x^3 - 3*x*y^2 + a*(x^2 - y^2) + b*x + c = 0 and 3*x^2*y - y^3 + 2*a*x*y + b*y = 0 and "
     "{x >= 0|x > 0|x < 1|x^2 + y^2 >= 1}"),
};

START_TEST(roots_are_placed_in_any_union_of_sides) {
    random_seed(_i);
    check_step(&ROOT_PLACES, ROOTS[_i % LENGTH(ROOTS)], random_int(0, 1));
}
END_TEST

static const char *const FORMS[] = {
    ("exists x, y. {(x != 0 or y != 0)|x^2 + y^2 > 0|x^2 + y^2 = 2|x^2 + x*y + 3*y^2 = z|0 < x^2 + y^2 < 1|"
     "x^2 + y^2 <= z|x^2 + y^2 > 4|x^2 <= 1 and y^2 <= 1|x >= 0 and y <= 0 and x > y} and "
     "a*x^2 + b*x*y + {c|1}*y^2 {>|>=|<|<=} 0"),
    "exists x, y. {x^2 + y^2 = 2|2*x^2 + y^2 <= 1|x^2 + a*y^2 = z} and a*x^2 + b*x*y + y^2 {>|>=|<|<=} {c|1}",
    "exists x, y. (x - z)^2 + y^2 {=|<=} 1 and a*(x - z)^2 + b*(x - z)*y + y^2 {<|<=} 0",
    "exists x, y. a*x^2 + b*x*y + y^2 + {x|c|b*y + 1} {<|>} 0",
    "exists x, y. x >= 0 and y >= 0 and x + 2*y <= 1 and a*x^2 + b*x*y + y^2 + c*x {<|<=|>} {0|z}",
    "exists x, y. x {>|>=} 0 and y >= x and a*x^2 + b*x*y + y^2 + c*y {<|>} {0|-1}",
};

START_TEST(a_form_has_its_sign_on_any_set_that_meets_all_lines) {
    random_seed(_i);
    check_step(&DEFINITENESS, FORMS[_i % LENGTH(FORMS)], random_int(0, 1));
}
END_TEST

static const char *const ONE[] = {
    ("exists x. {|x > 0 and|x >= 0 and|x < 1 and|0 <= x <= 1 and|0 < x < 1 and|0 < x <= 1 and|a <= x <= 2 "
     "and|"
     "a <= x < b and|x^2 <= 1 and|x^2 < 1 and} {1|1|y}*x^3 + a*x^2 + b*x + c + {z|z*x} {=|<|<=|>|>=} 0"),
    "exists x. {|x >= 0 and|x > 0 and} {1|y}*x^4 + a*x^3 + b*x^2 + c*x + z {<|<=|=} 0",
    ("exists x, y. {x^2 + y^2 = 2|x^2 + x*y + y^2 <= 1|(x - 1)^2 + 4*y^2 <= 4|(x + y)^2 = x} and "
     "x^2 + a*x*y + b*x + c*y + z {>|>=} 0"),
    "exists x, y. {x^2 - y^2 = 1|x^2 + y^2 = a^2} and a*x^2 + b*x + c*y + z < 0",
};

START_TEST(one_variable_has_any_bounds_or_runs_along_a_conic) {
    random_seed(_i);
    check_step(&ONE_VARIABLE, ONE[_i % 8 < 5 ? 0 : _i % 8 - 4], random_int(0, 1));
}
END_TEST

START_TEST(slopes_reach_each_point_of_a_conic) {
    random_seed(_i);
    Goal curve = goal_of(formula_like(
        "exists x, y. {x^2 + y^2 - 5|x^2 - y^2 - a|2*x^2 - y^2 - 1|(x - y)^2 + a*x + y|x^2 + x*y + y^2 - 3|"
        "b^2*(x - 1)^2 + a^2*y^2 - a^2*b^2|a*x^2 + y^2 - 1} = 0 and "
        "{x|y|x + y|x*y|a*x + y} {=|=|<|>=} {c|1|-1}"));
    Var x = curve.vars.at[_i % 2], y = curve.vars.at[1 - _i % 2];
    const Formula *conic = curve.formula->at[!is_conic(curve.formula->at[0]->poly, x, y)];
    Conditional found = along_conic(store, conic->poly, x, y, formula_without(store, curve.formula, conic));
    ck_assert_msg(found.formula, "no point on %s", text_of(conic));
    const Formula *answer = formula_quantify(store, FORMULA_EXISTS, y, found.formula);
    check_agree_by_plain_cad(formula_and(store, found.proper, goal_whole(&curve)),
                             formula_and(store, found.proper, answer), 20);
}
END_TEST

START_TEST(a_step_declines_where_its_hypothesis_fails) {
    const struct {
        const StepKind *kind;
        const char *text;
    } cases[] = {
        {&ROOT_PLACES, "exists x, y. x^2 - y^2 + a*x + b = 0 and 2*x*y + 2*a*y = 0 and x >= 0"},
        {&ROOT_PLACES, "exists x, y. x^2 - y^2 + a*x + b = 0 and 2*x*y + a*y = 0 and x >= 0 and x <= 1"},
        {&ROOT_PLACES, "exists x, y. x^2 - y^2 + a*x + b = 0 and 2*x*y + a*y = 0 and x^2 + 2*y^2 >= 1"},
        {&DEFINITENESS, "exists x, y. (x - 3)^2 + y^2 <= 1 and a*x^2 + b*x*y + c*y^2 < 0"},
        {&DEFINITENESS, "exists x, y. x != 0 and a*x^2 + b*x*y + c*y^2 <= 0"},
        {&ONE_VARIABLE, "exists x, y. x^2 + y^2 <= 1 and x^2 + y^2 + a*x*y + b*x + c*y + z < 0"},
    };
    for (int i = 0; i < LENGTH(cases); i++) {
        Goal goal = goal_of(simplify(store, formula_of(cases[i].text)));
        ck_assert_msg(!cases[i].kind->reduce(&goal), "taken: %s", cases[i].text);
    }
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, roots_are_placed_in_any_union_of_sides, 0, 120);
    tcase_add_loop_test(tests, a_form_has_its_sign_on_any_set_that_meets_all_lines, 0, 60);
    tcase_add_loop_test(tests, one_variable_has_any_bounds_or_runs_along_a_conic, 0, 48);
    tcase_add_loop_test(tests, slopes_reach_each_point_of_a_conic, 0, 40);
    tcase_add_test(tests, a_step_declines_where_its_hypothesis_fails);
}
