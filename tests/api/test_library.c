#include "support/library.h"
#include "support/walking.h"

static qe_context *c;
static qe_problem *p;
static qe_result *result;

static void set_up(void) {
    c = qe_context_new();
    p = NULL;
    result = NULL;
}

/* In the order that would break if a handle depended on an earlier one. */
static void tear_down(void) {
    qe_context_free(c);
    qe_problem_free(p);
    qe_result_free(result);
}

static const qe_formula *formula(const char *text) {
    return qe_parse_formula(c, p, "part", text, strlen(text));
}

START_TEST(a_syntax_error_has_its_position) {
    const char *text = "x > 0 and\n  y + * 1";
    ck_assert_int_eq(qe_parse(c, "input", text, strlen(text), &p), QE_BAD_INPUT);
    ck_assert_ptr_null(p);
    ck_assert_int_eq(qe_error_line(c), 2);
    ck_assert_int_eq(qe_error_column(c), 7);
    ck_assert_ptr_nonnull(strstr(qe_error_message(c), "input:2:7: error: "));
    ck_assert_int_eq(qe_set_option(c, "colour", "red"), QE_BAD_INPUT);
    ck_assert_int_eq(qe_error_line(c), 0);
}

START_TEST(every_listed_choice_is_accepted) {
    static const char *const names[] = {"method", "projection", "ec", "simplify", "form", "input", "output"};
    for (int n = 0; n < LENGTH(names); n++) {
        ck_assert_ptr_nonnull(qe_option_choice(names[n], 1));
        for (size_t i = 0; qe_option_choice(names[n], i); i++)
            assert_ok(c, qe_set_option(c, names[n], qe_option_choice(names[n], i)));
        ck_assert_int_eq(qe_set_option(c, names[n], "other"), QE_BAD_INPUT);
    }
    ck_assert_ptr_null(qe_option_choice("colour", 0));
}

START_TEST(parts_make_the_same_formula_as_text) {
    assert_ok(c, qe_problem_new(c, &p));
    const qe_poly *x = qe_variable(c, p, "x"), *big = qe_integer(c, p, "-100000000000000000000");
    const qe_poly *left = qe_add(c, p, qe_power(c, p, x, 3), qe_multiply(c, p, big, qe_variable(c, p, "y")));
    const qe_formula *atom = qe_compare(c, p, qe_subtract(c, p, left, x), QE_LE, qe_variable(c, p, "x"));
    const qe_formula *built = qe_or(c, p, qe_not(c, p, atom), qe_and(c, p, atom, formula("z = 0")));
    ck_assert_ptr_nonnull(built);
    ck_assert_ptr_eq(built, formula("x^3 - 1e20*y > 2*x or (x^3 - 1e20*y <= 2*x and z = 0)"));
}

START_TEST(a_quantifier_binds_only_inside_itself) {
    assert_ok(c, qe_problem_new(c, &p));
    const qe_formula *inner = qe_forall(c, p, "x", formula("x^2 >= a"));
    const qe_formula *outer = qe_exists(c, p, "a", qe_and(c, p, inner, formula("a = x")));
    assert_ok(c, qe_problem_set(c, p, outer));
    assert_answer(c, p, "x <= 0");
    assert_ok(c, qe_problem_assume(c, p, formula("x < 1")));
    assert_ok(c, qe_problem_assume(c, p, formula("x < -1")));
    assert_answer(c, p, "true");
}

START_TEST(a_bad_part_fails_the_whole_and_keeps_its_message) {
    assert_ok(c, qe_problem_new(c, &p));
    ck_assert_int_eq(qe_problem_set(c, p, NULL), QE_BAD_INPUT);
    const qe_poly *x = qe_variable(c, p, "x");
    ck_assert_ptr_null(qe_power(c, p, x, -1));
    ck_assert_ptr_null(qe_power(c, p, qe_integer(c, p, "10"), INT32_MAX));
    ck_assert_ptr_null(qe_variable(c, p, ""));
    ck_assert_ptr_null(qe_compare(c, p, x, (qe_relation)7, x));
    const qe_formula *f = qe_not(c, p, qe_compare(c, p, x, QE_LT, qe_integer(c, p, "1.5")));
    ck_assert_int_eq(qe_problem_set(c, p, f), QE_BAD_INPUT);
    ck_assert_str_eq(qe_error_message(c), "'1.5' is not an integer");
    assert_answer(c, p, "true");
}

START_TEST(a_bad_assumption_leaves_the_problem_as_it_was) {
    p = parsed(c, "a > 0");
    ck_assert_int_eq(qe_parse_assumption(c, p, "given", "a > 1 and", 9), QE_BAD_INPUT);
    ck_assert_ptr_null(qe_problem_assumption(p));
    assert_answer(c, p, "a > 0");
}

START_TEST(an_answer_can_be_evaluated_by_walking_it) {
    p = parsed(c, "exists x. x^2 + p*x + q = 0 and x > 0");
    assert_ok(c, qe_eliminate(c, p, &result));
    for (long pv = -3; pv <= 3; pv++) {
        for (long qv = -3; qv <= 3; qv++) {
            double values[16] = {0};
            for (int v = 0; v < LENGTH(values) && qe_result_variable_name(result, v); v++)
                values[v] = *qe_result_variable_name(result, v) == 'p' ? (double)pv : (double)qv;
            ck_assert(formula_value(qe_result_formula(result), values) ==
                      (qv < 0 || (pv < 0 && pv * pv >= 4 * qv)));
        }
    }
}

START_TEST(a_problem_can_be_walked_and_printed) {
    p = parsed(c, "forall x. not x < root(2, x^3 - a*x - 1, x)");
    const qe_formula *f = qe_problem_formula(p), *body = qe_formula_operand(f, 0);
    ck_assert_int_eq(qe_formula_kind(f), QE_FORALL);
    ck_assert_str_eq(qe_problem_variable_name(p, qe_formula_variable(f)), "x");
    ck_assert_int_eq(qe_formula_kind(body), QE_ROOT);
    ck_assert_int_eq(qe_formula_index(body), 2);
    ck_assert(qe_formula_negated(body));
    const char *text = NULL;
    assert_ok(c, qe_print_formula(c, p, formula("2*a > 0"), &text));
    ck_assert_str_eq(text, "a > 0");
}

START_TEST(an_answer_in_cells_has_roots) {
    p = parsed(c, "x^2 > 2 and x > 0");
    assert_ok(c, qe_set_option(c, "form", "cells"));
    assert_ok(c, qe_eliminate(c, p, &result));
    const qe_formula *f = qe_result_formula(result);
    ck_assert(qe_formula_kind(f) == QE_ROOT && qe_formula_index(f) == 2 && !qe_formula_negated(f));
    ck_assert_int_eq(qe_formula_relation(f), QE_GT);
    ck_assert_str_eq(qe_result_variable_name(result, qe_formula_variable(f)), "x");
    ck_assert_double_eq(poly_value(qe_formula_poly(f), (double[]){10}), 98);
}

START_TEST(a_short_buffer_is_left_alone) {
    assert_ok(c, qe_problem_new(c, &p));
    const qe_poly *number = qe_integer(c, p, "-123456789012345678901234567890");
    char buffer[40] = "untouched";
    size_t size = qe_poly_coefficient(number, 0, buffer, 31);
    ck_assert_str_eq(buffer, "untouched");
    ck_assert_uint_le(size, sizeof buffer);
    qe_poly_coefficient(number, 0, buffer, size);
    ck_assert_str_eq(buffer, "-123456789012345678901234567890");
}

START_TEST(a_witness_is_an_exact_number) {
    assert_ok(c, qe_problem_new(c, &p));
    assert_ok(c, qe_problem_set(c, p, qe_forall(c, p, "x", formula("x^2 != 2 or x < 0"))));
    assert_ok(c, qe_set_option(c, "witness", "true"));
    assert_ok(c, qe_decide(c, p, &result));
    ck_assert_int_eq(qe_formula_kind(qe_result_formula(result)), QE_FALSE);
    int variable = -1;
    const qe_number *value = qe_result_witness(result, 0, &variable);
    ck_assert_str_eq(qe_result_variable_name(result, variable), "x");
    ck_assert_ptr_null(qe_result_witness(result, 1, &variable));
    ck_assert_int_eq(qe_number_index(value), 2);
    ck_assert_double_eq(poly_value(qe_number_poly(value), (double[]){10}), 98);
    const char *text = NULL;
    ck_assert_int_eq(qe_number_decimal(c, result, value, 0, &text), QE_BAD_INPUT);
    assert_ok(c, qe_number_decimal(c, result, value, 25, &text));
    ck_assert_int_eq(strncmp(text, "1.41421356237309504880168", 25), 0);
}

START_TEST(a_result_says_what_was_assumed_and_verified) {
    p = parsed(c, "exists x. a*x = b");
    assert_ok(c, qe_set_option(c, "generic", "true"));
    assert_ok(c, qe_set_option(c, "verify", "true"));
    assert_ok(c, qe_eliminate(c, p, &result));
    ck_assert_str_eq(qe_result_variable_name(result, qe_poly_variable(qe_result_nonzero(result, 0), 0)), "a");
    ck_assert_ptr_null(qe_result_nonzero(result, 1));
    ck_assert_int_eq(qe_result_verification(result, NULL), QE_VERIFIED_BY_PROOF);
    ck_assert(!qe_result_cut_short(result));
}

static void count_message(void *data, qe_message_kind kind, const char *text) {
    ((int *)data)[kind] += *text != 0;
}

START_TEST(the_listener_hears_warnings_and_explanations) {
    int counts[3] = {0};
    qe_set_listener(c, count_message, counts);
    p = parsed(c, "exists x, y. ax > y^2");
    free(eliminated(c, p));
    ck_assert_int_eq(counts[QE_WARNING], 1);
    ck_assert_int_eq(counts[QE_EXPLANATION], 0);
    assert_ok(c, qe_set_option(c, "explain", "true"));
    free(eliminated(c, p));
    ck_assert_int_gt(counts[QE_EXPLANATION], 0);
}

static double statistic(const char *wanted) {
    double value = 0;
    const char *name = NULL;
    for (size_t i = 0; (name = qe_statistic(c, i, &value)); i++)
        if (strcmp(name, wanted) == 0)
            return value;
    return -1;
}

START_TEST(statistics_add_up_over_calls) {
    p = parsed(c, "forall x. x^4 + a*x + b > 0");
    assert_ok(c, qe_set_option(c, "method", "cad"));
    free(eliminated(c, p));
    double cells = statistic("level_1_cells");
    ck_assert_double_gt(cells, 0);
    ck_assert_double_gt(statistic("elimination_seconds"), 0);
    free(eliminated(c, p));
    ck_assert_double_eq(statistic("level_1_cells"), 2 * cells);
    ck_assert_double_eq(statistic("level_9_cells"), -1);
}

START_TEST(limits_stop_a_computation) {
    p = parsed(c, ENDLESS);
    qe_set_timeout(c, 0.02);
    ck_assert_int_eq(qe_eliminate(c, p, &result), QE_LIMIT);
    qe_set_timeout(c, -1);
    ck_assert_int_eq(qe_eliminate(c, p, &result), QE_LIMIT);
    qe_set_timeout(c, 0);
    qe_set_memory_limit(c, 1);
    ck_assert_int_eq(qe_eliminate(c, p, &result), QE_LIMIT);
    ck_assert_ptr_null(result);
}

void test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_syntax_error_has_its_position);
    tcase_add_test(tests, every_listed_choice_is_accepted);
    tcase_add_test(tests, parts_make_the_same_formula_as_text);
    tcase_add_test(tests, a_quantifier_binds_only_inside_itself);
    tcase_add_test(tests, a_bad_part_fails_the_whole_and_keeps_its_message);
    tcase_add_test(tests, a_bad_assumption_leaves_the_problem_as_it_was);
    tcase_add_test(tests, an_answer_can_be_evaluated_by_walking_it);
    tcase_add_test(tests, a_problem_can_be_walked_and_printed);
    tcase_add_test(tests, an_answer_in_cells_has_roots);
    tcase_add_test(tests, a_short_buffer_is_left_alone);
    tcase_add_test(tests, a_witness_is_an_exact_number);
    tcase_add_test(tests, a_result_says_what_was_assumed_and_verified);
    tcase_add_test(tests, the_listener_hears_warnings_and_explanations);
    tcase_add_test(tests, statistics_add_up_over_calls);
    tcase_add_test(tests, limits_stop_a_computation);
}
