/* Solved answers, written in each format and read back, against the plain answer. */
#include "io/report/report.h"
#include "support/random_formula.h"
#include "support/reading.h"
#include "tasks/for/solve_for.h"

enum { A = 0, B = 1, X = 3, Y = 4, ROUNDS = 60 };

static const Format FORMATS[] = {FORMAT_TEXT,   FORMAT_MATHEMATICA, FORMAT_SYMPY,
                                 FORMAT_REDLOG, FORMAT_QEPCAD,      FORMAT_SMTLIB};

static const char *solved_text(Format format, const Problem *problem, const VarVec *variables,
                               Answer *answer) {
    *answer = strategy_eliminate(store, problem);
    Bands solved = strategy_solve_for(store, problem, answer, variables, format == FORMAT_MATHEMATICA);
    if (format == FORMAT_SYMPY || format == FORMAT_REDLOG || format == FORMAT_SMTLIB)
        bands_describe_roots(store, &solved);
    return report_bands(writer_new(store, format, 0), &solved, &answer->nonzero);
}

static Problem problem_of(const Formula *f, const Formula *assumption) {
    Problem problem = {.formula = f, .assumption = assumption};
    for (Var var = 0; var <= Y; var++)
        vec_push(store, &problem.free, var);
    return problem;
}

static void check_reads_back(const Formula *f, const Formula *assumption, const VarVec *variables,
                             int formats) {
    Problem problem = problem_of(f, assumption);
    for (int i = 0; i < formats; i++) {
        Answer answer;
        const Formula *back = formula_in(FORMATS[i], solved_text(FORMATS[i], &problem, variables, &answer));
        const Formula *where = assumption ? assumption : formula_bool(store, true);
        vec_each (p, &answer.nonzero)
            where = formula_and(store, where, formula_atom(store, *p, REL_NE));
        assert_same_meaning(formula_and(store, where, back), formula_and(store, where, f));
    }
}

static const struct {
    const char *formula;
    bool for_both;
    const char *solved;
} EXAMPLES[] = {
    {"a*x > 1", false, "(a > 0 and x > 1/a) or (a < 0 and x < 1/a)"},
    {"a*x = b", false, "(a != 0 and x = b/a) or (a = 0 and b = 0)"},
    {"x^2 != 2*x", false, "x < 0 or 0 < x < 2 or x > 2"},
    {"x != a", false, "x != a"},
    {"x^5 > a", false, "x > root(1, x^5 - a, x)"},
    {"x^2 < 0", false, "false"},
    {"a > 0", false, "a > 0"},
    {"x^3 > 2", false, "x > 2^(1/3)\n# 2^(1/3) is about 1.259921050"},
    {"x^2 + y^2 < 1 and y > 0", true, "-1 < x < 1 and 0 < y < sqrt(1 - x^2)"},
    {"x + y = 3 and x*y = 2", true, "(x = 1 and y = 2) or (x = 2 and y = 1)"},
    {"x + y = a and x - y = b", true, "x = (a + b)/2 and y = (a - b)/2"},
};

START_TEST(answers_are_solved_as_by_hand) {
    const Formula *f = formula_of(EXAMPLES[_i].formula);
    const VarVec variables = {(Var[]){X, Y}, 1 + EXAMPLES[_i].for_both, 2};
    Answer answer;
    Problem problem = problem_of(f, NULL);
    ck_assert_str_eq(solved_text(FORMAT_TEXT, &problem, &variables, &answer), EXAMPLES[_i].solved);
    check_reads_back(f, NULL, &variables, LENGTH(FORMATS));
}

/* Leading coefficients that vanish, and roots that meet, so that their places differ between the formats. */
static const char *const DEGENERATE[] = {"a*x^2 + x + 1 > 0", "a*x^2 + b*x + 1 = 0", "x^3 - 3*x + a > 0",
                                         "x^3 - 3*x + a = 0", "a*x^3 + x + 1 <= 0",  "x^3 + a*x^2 + a = 0",
                                         "x^2 = a or x = a"};

START_TEST(degenerate_cases_keep_their_meaning) {
    check_reads_back(formula_of(DEGENERATE[_i]), NULL, &(VarVec){(Var[]){X}, 1, 1}, LENGTH(FORMATS));
}

START_TEST(random_formulas_keep_their_meaning) {
    random_seed(_i);
    bool is_linear = _i % 3 == 0;
    const Formula *f = random_formula(is_linear ? 3 : 2, 1 + _i % 3, random_int(1, 3));
    const Formula *assumption = _i % 4 ? NULL : formula_of(_i % 8 ? "a > 0" : "b >= a");
    store->job->options.generic = _i % 5 == 0;
    const VarVec variables = {_i % 2 ? (Var[]){A, B} : (Var[]){B, A}, random_int(1, 2), 2};
    check_reads_back(f, assumption, &variables, store->job->options.generic ? 1 : LENGTH(FORMATS));
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, answers_are_solved_as_by_hand, 0, LENGTH(EXAMPLES));
    tcase_add_loop_test(tests, degenerate_cases_keep_their_meaning, 0, LENGTH(DEGENERATE));
    tcase_add_loop_test(tests, random_formulas_keep_their_meaning, 0, ROUNDS);
}
