/* Optima, solved answers and closed forms through the public library. */
#include "support/library.h"

#include <math.h>

/* With `value` for every variable. */
static double poly_at(const qe_poly *poly, double value) {
    double sum = 0;
    for (size_t t = 0; t < qe_poly_terms(poly); t++) {
        char digits[40];
        qe_poly_coefficient(poly, t, digits, sizeof digits);
        double term = strtod(digits, NULL);
        for (size_t i = 0; qe_poly_variable(poly, i) >= 0; i++)
            term *= pow(value, qe_poly_exponent(poly, t, qe_poly_variable(poly, i)));
        sum += term;
    }
    return sum;
}

static double term_at(const qe_term *term, double value) {
    qe_operation operation = qe_term_operation(term);
    ck_assert(operation >= QE_TERM_POLY && operation <= QE_TERM_SQRT && operation != QE_TERM_ROOT);
    if (operation == QE_TERM_POLY)
        return poly_at(qe_term_poly(term, NULL), value);
    double first = term_at(qe_term_operand(term, 0), value);
    if (operation == QE_TERM_SQRT)
        return sqrt(first);
    double second = term_at(qe_term_operand(term, 1), value);
    return operation == QE_TERM_SUM       ? first + second
           : operation == QE_TERM_PRODUCT ? first * second
                                          : first / second;
}

START_TEST(an_objective_from_parts_has_its_optimum_and_point) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "x^2 + x <= 1");
    qe_result *result = NULL;
    ck_assert_int_eq(qe_minimize(c, problem, NULL, &result), QE_BAD_INPUT);
    assert_ok(c,
              qe_problem_objective(c, problem, qe_variable(c, problem, "x"), qe_integer(c, problem, "-2")));
    assert_ok(c, qe_maximize(c, problem, NULL, &result));
    const qe_number *value = NULL;
    const qe_term *term = NULL;
    ck_assert_int_eq(qe_result_optimum(result, &value), QE_ATTAINED);
    assert_ok(c, qe_number_term(c, result, value, &term));
    ck_assert_double_eq_tol(term_at(term, 0), (1 + sqrt(5)) / 4, 1e-12);
    assert_ok(c, qe_number_term(c, result, qe_result_witness(result, 0, NULL), &term));
    ck_assert_double_eq_tol(term_at(term, 0), -(1 + sqrt(5)) / 2, 1e-12);
    ck_assert_ptr_null(qe_result_optimum_case(result, 0, NULL, NULL));
    qe_result_free(result);
    qe_problem_free(problem);
    qe_context_free(c);
}

START_TEST(the_cases_of_an_optimum_can_be_walked) {
    static const char text[] = "x subject to x^2 <= a";
    qe_context *c = qe_context_new();
    qe_problem *problem = NULL;
    qe_result *result = NULL;
    assert_ok(c, qe_parse_optimisation(c, NULL, text, strlen(text), &problem));
    assert_ok(c, qe_minimize(c, problem, "a", &result));
    qe_optimum status = QE_NO_OPTIMUM;
    const qe_term *value = NULL;
    ck_assert_int_eq(qe_result_optimum(result, NULL), QE_NO_OPTIMUM);
    ck_assert_int_eq(qe_formula_relation(qe_result_optimum_case(result, 0, &status, &value)), QE_LT);
    ck_assert(status == QE_INFEASIBLE && !value);
    ck_assert_int_eq(qe_formula_relation(qe_result_optimum_case(result, 1, &status, &value)), QE_GE);
    ck_assert_int_eq(status, QE_ATTAINED);
    ck_assert_double_eq_tol(term_at(value, 9), -3, 1e-12);
    ck_assert_str_eq(qe_result_variable_name(result, qe_result_objective(result)), "value");
    qe_result_free(result);
    qe_problem_free(problem);
    qe_context_free(c);
}

START_TEST(solutions_and_bounds_have_closed_forms) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "Solve[a x^2 == a - 2 && a > 0, x, Reals]");
    const char *parameters = NULL;
    const char *unknowns = NULL;
    qe_result *result = NULL;
    ck_assert_int_eq(qe_problem_goal(problem, &parameters, &unknowns), QE_GOAL_SOLVE);
    assert_ok(c, qe_solve(c, problem, parameters, unknowns, NULL, &result));
    const qe_region *region = NULL;
    for (size_t i = 0; qe_region_count(region) != 2; i++)
        ck_assert_ptr_nonnull(region = qe_result_region(result, i));
    const qe_term *term = NULL;
    assert_ok(c, qe_region_bound_term(c, result, region, 0, false, &term));
    ck_assert_double_eq(term_at(term, 0), 2);
    assert_ok(c, qe_region_bound_term(c, result, region, 0, true, &term));
    ck_assert_ptr_null(term);
    for (size_t solution = 0; solution < 2; solution++) {
        assert_ok(c, qe_region_solution_term(c, result, region, solution, 0, &term));
        ck_assert_double_eq_tol(term_at(term, 4), solution ? sqrt(0.5) : -sqrt(0.5), 1e-12);
    }
    ck_assert_int_eq(qe_region_solution_term(c, result, NULL, 0, 0, &term), QE_BAD_INPUT);
    qe_result_free(result);
    qe_problem_free(problem);
    qe_context_free(c);
}

START_TEST(a_solved_answer_can_be_walked) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "x^2 <= a and y = 2*x");
    qe_result *result = NULL;
    ck_assert_int_eq(qe_eliminate_for(c, problem, "w", &result), QE_BAD_INPUT);
    assert_ok(c, qe_eliminate_for(c, problem, "x, y", &result));
    ck_assert_str_eq(qe_result_variable_name(result, qe_result_unknown(result, 1)), "y");
    ck_assert_int_eq(qe_formula_relation(qe_result_band(result, 0)), QE_GE);
    ck_assert_ptr_null(qe_result_band(result, 1));
    const qe_term *term = NULL;
    for (int upper = 0; upper < 2; upper++) {
        ck_assert_int_eq(qe_result_band_bound(result, 0, 0, upper, &term), upper ? QE_LE : QE_GE);
        ck_assert_double_eq_tol(term_at(term, 9), upper ? 3 : -3, 1e-12);
    }
    ck_assert_int_eq(qe_result_band_bound(result, 0, 1, false, &term), QE_EQ);
    ck_assert_double_eq_tol(term_at(term, 5), 10, 1e-12);
    ck_assert_int_eq(qe_result_band_bound(result, 0, 1, true, &term), QE_NO_RELATION);
    ck_assert_ptr_null(term);
    ck_assert_int_eq(qe_result_band_bound(result, 0, 2, false, NULL), QE_NO_RELATION);
    ck_assert_int_eq(qe_result_band_bound(NULL, 0, 0, false, NULL), QE_NO_RELATION);
    qe_result_free(result);
    qe_problem_free(problem);
    qe_context_free(c);
}

START_TEST(a_solved_answer_can_be_printed_in_another_format) {
    static const char *const formats[] = {"mathematica", "redlog"};
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "x^3 + p*x + q = 0");
    qe_result *before = NULL, *after = NULL;
    const char *late = NULL, *early = NULL;
    assert_ok(c, qe_eliminate_for(c, problem, "x", &before));
    assert_ok(c, qe_set_option(c, "output", formats[_i]));
    assert_ok(c, qe_eliminate_for(c, problem, "x", &after));
    assert_ok(c, qe_print(c, before, &late));
    assert_ok(c, qe_print(c, after, &early));
    ck_assert_str_eq(late, early);
    qe_result_free(before);
    qe_result_free(after);
    qe_problem_free(problem);
    qe_context_free(c);
}

void test_suite(TCase *tests) {
    tcase_add_test(tests, a_solved_answer_can_be_walked);
    tcase_add_loop_test(tests, a_solved_answer_can_be_printed_in_another_format, 0, 2);
    tcase_add_test(tests, an_objective_from_parts_has_its_optimum_and_point);
    tcase_add_test(tests, the_cases_of_an_optimum_can_be_walked);
    tcase_add_test(tests, solutions_and_bounds_have_closed_forms);
}
