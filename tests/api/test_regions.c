/* Walking the results of `qe_solve` and `qe_decompose`. */
#include "support/library.h"
#include "support/walking.h"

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
    ck_assert(qe_region_index(region, 0) == -1 && qe_region_sign(region, 0) == QE_NO_RELATION);
    ck_assert(!qe_result_point(result, &number) && number == -1 && !qe_result_point_solution(result, 0, 0));
    finish(solving);
}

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

static void read_sample(Solving solving, const qe_region *cell, double *values) {
    for (size_t place = 0; qe_result_parameter(solving.result, place) >= 0; place++) {
        const char *text = NULL;
        assert_ok(solving.context, qe_number_decimal(solving.context, solving.result,
                                                     qe_region_sample(cell, place), 17, &text));
        values[qe_result_parameter(solving.result, place)] = strtod(text, NULL);
    }
}

/* Odd indices count towards the dimension, and an even one has its sample on its one bound. */
static void check_bounds(const qe_region *cell, const double *values) {
    int sectors = 0;
    for (size_t place = 0; qe_region_index(cell, place) > 0; place++) {
        int low = 0, high = 0, index = qe_region_index(cell, place);
        const qe_poly *lower = qe_region_lower(cell, place, &low),
                      *upper = qe_region_upper(cell, place, &high);
        ck_assert((lower && lower == upper && low == high) == (index % 2 == 0));
        ck_assert(!lower == (index == 1));
        ck_assert(index % 2 || rounded_sign(poly_value(lower, values)) == QE_EQ);
        sectors += index % 2;
    }
    ck_assert_int_eq(qe_region_dimension(cell), sectors);
}

START_TEST(each_cell_has_the_truth_of_its_sample) {
    Solving solving = {qe_context_new(), NULL};
    qe_problem *problem = parsed(solving.context, "x^2 + y^2 <= 2");
    assert_ok(solving.context, qe_decompose(solving.context, problem, &solving.result));
    size_t count = 0;
    for (const qe_region *cell; (cell = qe_result_region(solving.result, count)); count++) {
        double values[2] = {0};
        read_sample(solving, cell, values);
        check_bounds(cell, values);
        ck_assert_int_eq(qe_region_count(cell), formula_value(qe_problem_formula(problem), values));
        ck_assert(qe_region_sign(cell, 0) == QE_NO_RELATION && !qe_region_solution(cell, 0, 0, NULL));
    }
    ck_assert_uint_eq(count, 13);
    qe_problem_free(problem);
    finish(solving);
}

START_TEST(each_cell_has_the_signs_of_its_sample) {
    static const char list[] = "2 - x^2, -1, x/2";
    Solving solving = {qe_context_new(), NULL};
    qe_problem *problem = NULL;
    assert_ok(solving.context, qe_parse_polynomials(solving.context, NULL, list, strlen(list), &problem));
    assert_ok(solving.context, qe_decompose(solving.context, problem, &solving.result));
    qe_problem_free(problem);
    size_t count = 0;
    for (const qe_region *cell; (cell = qe_result_region(solving.result, count)); count++) {
        double values[8] = {0};
        read_sample(solving, cell, values);
        double x = values[qe_result_parameter(solving.result, 0)];
        const qe_relation expected[] = {rounded_sign(2 - x * x), QE_LT, rounded_sign(x), QE_NO_RELATION};
        for (int i = 0; i < LENGTH(expected); i++)
            ck_assert_int_eq(qe_region_sign(cell, (size_t)i), expected[i]);
        ck_assert_int_eq(qe_region_index(cell, 0), (int)count + 1);
    }
    ck_assert_uint_eq(count, 7);
    finish(solving);
}

void test_suite(TCase *tests) {
    tcase_add_test(tests, regions_can_be_walked);
    tcase_add_test(tests, a_point_has_a_region_and_exact_solutions);
    tcase_add_test(tests, each_cell_has_the_truth_of_its_sample);
    tcase_add_test(tests, each_cell_has_the_signs_of_its_sample);
}
