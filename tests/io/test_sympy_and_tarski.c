/* Each word of SymPy's and Tarski's has its own meaning, or is refused. Formats are told from the content. */
#include "support/reading.h"

#include <string.h>

static const struct {
    const char *input, *plain;
} meanings[] = {
    {"(1 < x) & (x < oo)", "x > 1"},
    {"y > -oo", "true"},
    {"(x < 0) | (x > 1)", "x < 0 or x > 1"},
    {"ForAll([x, y], x**2 + y**2 > a)", "a < 0"},
    {"~Exists(x, x**2 < a)", "a <= 0"},
    {"Implies(x > 0, Xor(y > 0, x > 0))", "x <= 0 or y <= 0"},
    {"Eq(x, Rational(-0.25) + Rational(1, 3) + Integer(6/2))", "12*x = 37"},
    {"Eq(x, Float('0.10000000000000001', precision=53) + Float('2.500', 2))", "x = 2.60000000000000001"},
    {"Eq(2*Matrix([x, y]), Matrix([2, 4]))", "x = 1 and y = 2"},
    {"solve(p) := p > 0; solve(x)", "x > 0"},
    {"(def F [x > 0]) (qepcad-api-call F 'T) (quit) (t-neg F)", "x > 0"},
};

START_TEST(words_mean_what_they_do_at_home) {
    assert_same_meaning(formula_in(FORMAT_AUTO, meanings[_i].input), formula_of(meanings[_i].plain));
}

static const struct {
    const char *input;
    InputGoal goal;
    int unknowns;
    const char *plain;
} calls[] = {
    {"solve(x**2 - a, x)", GOAL_SOLVE, 1, "x^2 = a"},
    {"solve([x*y - 2, Eq(x, y)], [x, y], dict=True)", GOAL_SOLVE, 2, "x*y = 2 and x = y"},
    {"solve(x**2 - 3)", GOAL_SOLVE, 0, "x^2 = 3"},
    {"nonlinsolve((x*y - 2, x + y), x, y)", GOAL_SOLVE, 2, "x*y = 2 and x + y = 0"},
    {"linsolve([x + y - 1, x - y], (x, y))", GOAL_SOLVE, 2, "2*x = 1 and 2*y = 1"},
    {"solveset(Piecewise((x, x > 0), (x + 1, True)), x, domain=S.Reals)", GOAL_SOLVE, 1, "x = -1"},
    {"solveset(x**2 < 4, x, Reals)", GOAL_NONE, 1, "-2 < x < 2"},
    {"solve([x > 1, x**2 - 4], x)", GOAL_NONE, 1, "x = 2"},
    {"reduce_inequalities([x > 1, x < a], [x])", GOAL_NONE, 1, "1 < x < a"},
};

START_TEST(a_solver_states_its_goal) {
    Intent intent = {0};
    DiagnosticVec diagnostics = {0};
    read_with_intent(store, &(Input){"s", calls[_i].input, strlen(calls[_i].input), FORMAT_AUTO}, &intent,
                     &diagnostics);
    ck_assert_int_eq(intent.goal, calls[_i].goal);
    ck_assert_int_eq(intent.unknowns.len, calls[_i].unknowns);
    const char *text = calls[_i].input;
    VarVec free = {0};
    const Formula *f =
        read_formula(store, &(Input){"s", text, strlen(text), FORMAT_AUTO}, &free, &diagnostics);
    text = calls[_i].plain;
    assert_same_meaning(
        f, read_formula(store, &(Input){"s", text, strlen(text), FORMAT_TEXT}, &free, &diagnostics));
}

static const struct {
    const char *input, *place, *part;
} errors[] = {
    {"Eq(x, Integer(2.5))", "1:15", "would round"},
    {"Eq(x, Rational(0.3))", "1:16", "would round"},
    {"Eq(x, Float('0.12345', 2))", "1:24", "would round"},
    {"Eq(x, TribonacciConstant)", "1:7", "constant of SymPy"},
    {"Eq([x] + [y], [1])", "1:4", "a list is not read"},
    {"Or([x > 0, y > 0])", "1:4", "a list is not read"},
    {"Lt((x, y), (1, 2))", "1:4", "a list is not read"},
    {"Eq(Matrix([x, y]), 0)", "1:1", "only be compared with a matrix"},
    {"solve((a + b)*x - b + 2, a, b)", NULL, "compare coefficients"},
    {"solve(x - 1, x, exclude=[x])", "1:17", "not supported"},
    {"solveset(x - 1, x, S.Integers)", "1:22", "only domain"},
    {"linsolve(Matrix([[1, 2, 3], [4, 5, 6]]), x, y)", NULL, "flat list"},
    {"Eq(x, 2j)", "1:8", "expected"},
    {"Eq(x % 2, 0)", "1:6", "expected"},
    {"Eq(x << 1, 0)", "1:7", "expected"},
    {"(qepcad-qe [x > 0] [x > 1])", NULL, "expected 'T"},
};

START_TEST(the_rest_is_refused) {
    Outcome outcome = outcome_in(FORMAT_AUTO, errors[_i].input);
    assert_message(&outcome, SEVERITY_ERROR, errors[_i].place, errors[_i].part);
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, words_mean_what_they_do_at_home, 0, LENGTH(meanings));
    tcase_add_loop_test(tests, a_solver_states_its_goal, 0, LENGTH(calls));
    tcase_add_loop_test(tests, the_rest_is_refused, 0, LENGTH(errors));
}
