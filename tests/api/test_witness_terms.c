/* Walking the witnesses of an elimination. */
#include "support/library.h"
#include "support/walking.h"

enum { MOST_VARIABLES = 16 };

static bool is_negative_at(const qe_poly *poly, double *values, int variable, double x) {
    values[variable] = x;
    return poly_value(poly, values) < 0;
}

/* Finds only simple roots that are not close together. The steps avoid the integers. */
static double root_value(const qe_poly *poly, int root, double *values, int variable) {
    for (int step = -160; step < 160; step++) {
        double low = (step + 0.3) / 8, high = (step + 1.3) / 8;
        bool negative = is_negative_at(poly, values, variable, low);
        if (negative == is_negative_at(poly, values, variable, high) || --root)
            continue;
        for (int i = 0; i < 50; i++)
            *(is_negative_at(poly, values, variable, (low + high) / 2) == negative ? &low : &high) =
                (low + high) / 2;
        return low;
    }
    return NAN;
}

static double term_value(const qe_term *term, double *values, int variable) {
    int root = 0;
    const qe_poly *poly = qe_term_poly(term, &root);
    double a = qe_term_operand(term, 0) ? term_value(qe_term_operand(term, 0), values, variable) : NAN;
    double b = qe_term_operand(term, 1) ? term_value(qe_term_operand(term, 1), values, variable) : NAN;
    switch (qe_term_operation(term)) {
    case QE_TERM_POLY:
        return poly_value(poly, values);
    case QE_TERM_ROOT:
        return root_value(poly, root, values, variable);
    case QE_TERM_SUM:
        return a + b;
    case QE_TERM_PRODUCT:
        return a * b;
    case QE_TERM_QUOTIENT:
        return a / b;
    case QE_TERM_SQRT:
        return sqrt(a);
    case QE_TERM_ODD_ROOT:
        return copysign(pow(fabs(a), 1 / b), a);
    case QE_TERM_JUST_ABOVE:
        return a + 1e-4;
    case QE_TERM_JUST_BELOW:
        return a - 1e-4;
    case QE_TERM_FAR_ABOVE:
        return 1e4;
    case QE_TERM_FAR_BELOW:
        return -1e4;
    default:
        return NAN;
    }
}

static const char *const formulas[] = {
    "exists x. a*x = 1",           "exists x. 3*x^2 + a*x = 2 and x > 0", "exists x. x^4 = a and x > 0",
    "exists x. x^3 + x = a",       "exists x, y. x + y = a and x*y = -1", "exists x. a*x^2 > 1",
    "forall x. x^2 + a*x + 1 > 0", "exists x. x^2 = 2 and x > 0",
};

/* Returns whether the case applies. */
static bool check_case(const qe_result *result, size_t index, const qe_formula *body, double a) {
    double values[MOST_VARIABLES];
    for (int v = 0; v < MOST_VARIABLES; v++)
        values[v] =
            qe_result_variable_name(result, v) && *qe_result_variable_name(result, v) == 'a' ? a : NAN;
    bool refutes = false;
    if (!formula_value(qe_result_case(result, index, &refutes), values))
        return false;
    int variable = 0;
    const qe_term *term = NULL;
    for (size_t place = 0; (term = qe_result_case_value(result, index, place, &variable)); place++) {
        double value = term_value(term, values, variable);
        ck_assert(!isnan(value));
        values[variable] = value;
    }
    ck_assert(formula_value(body, values) != refutes);
    return true;
}

START_TEST(the_values_of_each_case_do_what_they_claim) {
    qe_context *c = qe_context_new();
    qe_set_option(c, "witness", "true");
    qe_problem *problem = parsed(c, formulas[_i]);
    qe_result *result = NULL;
    assert_ok(c, qe_eliminate(c, problem, &result));
    const qe_formula *body = qe_problem_formula(problem);
    while (qe_formula_kind(body) >= QE_EXISTS)
        body = qe_formula_operand(body, 0);
    int checked = 0;
    for (int a = -3; a <= 3; a++)
        for (size_t i = 0; qe_result_case(result, i, NULL); i++)
            checked += check_case(result, i, body, a);
    ck_assert_int_ge(checked, 3);
    qe_result_free(result);
    qe_problem_free(problem);
    qe_context_free(c);
}

START_TEST(an_odd_root_is_real_for_either_sign) {
    qe_context *c = qe_context_new();
    qe_set_option(c, "detail", "formulas");
    qe_problem *problem = parsed(c, "x^5 = a");
    qe_result *result = NULL;
    assert_ok(c, qe_solve(c, problem, "a", NULL, NULL, &result));
    int variable = 0;
    const qe_term *term = qe_result_branch_value(result, 0, 0, &variable);
    ck_assert_int_eq(qe_term_operation(term), QE_TERM_ODD_ROOT);
    for (int root = -2; root <= 3; root++) {
        double values[MOST_VARIABLES] = {0};
        values[qe_result_parameter(result, 0)] = pow(root, 5);
        ck_assert_double_eq_tol(term_value(term, values, variable), root, 1e-9);
    }
    qe_result_free(result);
    qe_problem_free(problem);
    qe_context_free(c);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_test(tests, an_odd_root_is_real_for_either_sign);
    tcase_add_loop_test(tests, the_values_of_each_case_do_what_they_claim, 0, LENGTH(formulas));
}
