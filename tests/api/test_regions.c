/* Walking the result of `qe_solve`. */
#include "support/library.h"

typedef struct {
    qe_context *context;
    qe_result *result;
} Solving;

/* The problem goes first, since a result must not depend on it. */
static Solving square_roots(const char *point) {
    Solving solving = {qe_context_new(), NULL};
    qe_problem *problem = parsed(solving.context, "x^2 = a");
    assert_ok(solving.context, qe_solve(solving.context, problem, "a", NULL, point, &solving.result));
    qe_problem_free(problem);
    return solving;
}

static void finish(Solving solving) {
    qe_result_free(solving.result);
    qe_context_free(solving.context);
}

START_TEST(regions_can_be_walked) {
    Solving solving = square_roots(NULL);
    const qe_result *result = solving.result;
    int number = 0;
    ck_assert_str_eq(qe_result_variable_name(result, qe_result_parameter(result, 0)), "a");
    ck_assert_str_eq(qe_result_variable_name(result, qe_result_unknown(result, 0)), "x");
    ck_assert_int_eq(qe_result_unknown(result, 1), -1);
    ck_assert_int_eq(qe_formula_relation(qe_result_condition(result, 1, &number)), QE_GT);
    ck_assert_int_eq(number, 2);
    ck_assert(!qe_result_condition(result, 2, &number) && !qe_result_region(result, 2));

    const qe_region *region = qe_result_region(result, 1);
    ck_assert(qe_region_count(region) == 2 && qe_region_dimension(region) == 1);
    ck_assert_ptr_eq(qe_region_lower(region, 0, &number), qe_result_excluded(result, 0));
    ck_assert_ptr_null(qe_region_upper(region, 0, &number));
    ck_assert(qe_region_sample(region, 0) && !qe_region_sample(region, 1));
    ck_assert_uint_eq(qe_poly_terms(qe_region_solution(region, 1, 0, &number)), 2);
    ck_assert_int_eq(number, 2);
    ck_assert(!qe_region_solution(region, 2, 0, &number) && !qe_region_solution(region, 0, 1, &number));
    finish(solving);
}
END_TEST

START_TEST(a_point_has_a_region_and_exact_solutions) {
    Solving solving = square_roots("a=2");
    int count = 0;
    const char *text = NULL;
    ck_assert_ptr_eq(qe_result_point(solving.result, &count), qe_result_region(solving.result, 1));
    ck_assert_int_eq(count, 2);
    const qe_number *lower = qe_result_point_solution(solving.result, 0, 0);
    assert_ok(solving.context, qe_number_decimal(solving.context, solving.result, lower, 4, &text));
    ck_assert_str_eq(text, "-1.414");
    ck_assert_ptr_null(qe_result_point_solution(solving.result, 2, 0));
    assert_ok(solving.context, qe_plot(solving.context, solving.result, "x=-3:3", &text));
    ck_assert_ptr_nonnull(strstr(text, "2 solutions"));
    finish(solving);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_test(tests, regions_can_be_walked);
    tcase_add_test(tests, a_point_has_a_region_and_exact_solutions);
}
