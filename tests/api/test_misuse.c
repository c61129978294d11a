/* A caller's mistake gets a status, and never a crash or a wrong answer. */
#include "support/library.h"

static qe_context *c;
static qe_problem *p;
static qe_result *result;

static void set_up(void) {
    c = qe_context_new();
    qe_set_option(c, "witness", "true");
    p = parsed(c, "exists x. x^2 = a and a = 2");
    assert_ok(c, qe_decide(c, p, &result));
}

static void tear_down(void) {
    qe_result_free(result);
    qe_problem_free(p);
    qe_context_free(c);
}

static void assert_refused(const qe_status *statuses, int count) {
    for (int i = 0; i < count; i++)
        ck_assert_msg(statuses[i] == QE_BAD_INPUT, "call %d gave %d", i, statuses[i]);
}

static void ignore(void *data, const char *response) {
    (void)data, (void)response;
}

/* Each round leaves out one kind of argument: the context, the handles and texts, or the outputs. */
START_TEST(a_call_refuses_null) {
    qe_context *context = _i == 0 ? NULL : c;
    qe_problem *problem = _i == 1 ? NULL : p, *new_problem = p, **problem_out = _i == 2 ? NULL : &new_problem;
    qe_result *given = _i == 1 ? NULL : result, *new_result = result,
              **result_out = _i == 2 ? NULL : &new_result;
    const char *input = _i == 1 ? NULL : "a", *text = "", **text_out = _i == 2 ? NULL : &text;
    qe_session *session = NULL;
    const qe_status statuses[] = {
        qe_parse(context, NULL, input, 1, problem_out),
        qe_parse_polynomials(context, NULL, input, 1, problem_out),
        qe_eliminate(context, problem, result_out),
        qe_decide(context, problem, result_out),
        qe_solve(context, problem, NULL, NULL, NULL, result_out),
        qe_decompose(context, problem, result_out),
        qe_print(context, given, text_out),
        qe_print_formula(context, problem, qe_problem_formula(p), text_out),
        qe_plot(context, given, NULL, text_out),
        qe_plot_problem(context, problem, NULL, text_out),
        qe_slice(context, problem, "a=1", problem_out),
        qe_number_decimal(context, result, qe_result_witness(given, 0, NULL), 5, text_out),
        qe_session_new(context, NULL, _i == 1 ? NULL : ignore, NULL, _i == 2 ? NULL : &session),
        qe_session_feed(context, session, input, 1, true),
    };
    assert_refused(statuses, LENGTH(statuses));
    ck_assert(_i == 2 || (!new_problem && !new_result && !text));
    ck_assert_ptr_nonnull(strstr(qe_error_message(context), "NULL"));
}

START_TEST(a_change_refuses_null) {
    qe_context *context = _i == 0 ? NULL : c;
    qe_problem *problem = _i == 1 ? NULL : p;
    const char *text = _i == 2 ? NULL : "a";
    const qe_status statuses[] = {
        qe_set_option(context, _i == 1 ? NULL : "width", _i == 2 ? NULL : "1"),
        qe_set_order(context, problem, text),
        qe_parse_assumption(context, problem, NULL, _i == 2 ? NULL : "a > 0", 5),
        qe_problem_assume(context, problem,
                          qe_parse_formula(context, problem, NULL, _i == 2 ? NULL : "a > 0", 5)),
        qe_problem_set(context, problem, qe_exists(context, problem, text, qe_problem_formula(p))),
    };
    assert_refused(statuses, LENGTH(statuses));
    ck_assert(qe_formula_kind(qe_problem_formula(p)) == QE_EXISTS && !qe_problem_assumption(p));
}

START_TEST(a_missing_context_has_no_settings) {
    double value = 0;
    qe_set_timeout(NULL, 1);
    qe_set_memory_limit(NULL, 1);
    qe_set_progress(NULL, NULL, NULL);
    qe_set_listener(NULL, NULL, NULL);
    qe_cancel(NULL);
    qe_withdraw_cancel(NULL);
    ck_assert(!*qe_phase(NULL) && !qe_error_line(NULL) && !qe_error_column(NULL));
    ck_assert(!qe_statistic(NULL, 0, &value) && !qe_statistic(c, 0, NULL) && !qe_option_choice(NULL, 0));
}

START_TEST(walking_null_finds_nothing) {
    const void *pointers[] = {qe_problem_formula(NULL),
                              qe_problem_assumption(NULL),
                              qe_problem_variable_name(NULL, 0),
                              qe_result_formula(NULL),
                              qe_result_nonzero(NULL, 0),
                              qe_result_witness(NULL, 0, NULL),
                              qe_result_variable_name(NULL, 0),
                              qe_result_excluded(NULL, 0),
                              qe_result_condition(NULL, 0, NULL),
                              qe_result_region(NULL, 0),
                              qe_result_point(NULL, NULL),
                              qe_result_point_solution(NULL, 0, 0),
                              qe_result_case(NULL, 0, NULL),
                              qe_result_case_value(NULL, 0, 0, NULL),
                              qe_region_sample(NULL, 0),
                              qe_region_lower(NULL, 0, NULL),
                              qe_region_upper(NULL, 0, NULL),
                              qe_region_solution(NULL, 0, 0, NULL),
                              qe_term_operand(NULL, 0),
                              qe_term_poly(NULL, NULL),
                              qe_formula_operand(NULL, 0),
                              qe_formula_poly(NULL),
                              qe_number_poly(NULL)};
    for (int i = 0; i < LENGTH(pointers); i++)
        ck_assert_ptr_null(pointers[i]);
    const int absent[] = {qe_result_parameter(NULL, 0), qe_result_unknown(NULL, 0), qe_region_count(NULL),
                          qe_region_dimension(NULL),    qe_region_index(NULL, 0),   qe_term_operation(NULL),
                          qe_formula_kind(NULL),        qe_formula_variable(NULL),  qe_poly_variable(NULL, 0),
                          qe_poly_exponent(NULL, 0, 0)};
    for (int i = 0; i < LENGTH(absent); i++)
        ck_assert_int_eq(absent[i], -1);
    ck_assert(!qe_result_cut_short(NULL) && !qe_result_verification(NULL, NULL) && !qe_region_sign(NULL, 0));
    ck_assert(!qe_formula_relation(NULL) && !qe_formula_index(NULL) && !qe_formula_negated(NULL));
    ck_assert(!qe_formula_atoms(NULL) && !qe_poly_terms(NULL) && !qe_number_index(NULL));
    ck_assert(qe_session_finished(NULL));
}

START_TEST(there_is_no_term_past_the_last) {
    const qe_poly *a = qe_variable(c, p, "a");
    char buffer[8] = "";
    ck_assert_int_eq(qe_poly_exponent(a, 1, qe_poly_variable(a, 0)), -1);
    ck_assert_uint_eq(qe_poly_coefficient(a, 1, buffer, sizeof buffer), 0);
}

/* The other problem is the same text, so only the addresses of its parts differ. */
START_TEST(parts_of_other_handles_are_refused) {
    qe_problem *other = parsed(c, "exists x. x^2 = a and a = 2");
    qe_result *second = NULL;
    assert_ok(c, qe_decide(c, other, &second));
    const char *text = NULL;
    const qe_formula *own = qe_problem_formula(p), *foreign = qe_problem_formula(other);
    const qe_status statuses[] = {
        qe_problem_set(c, p, qe_compare(c, p, qe_variable(c, p, "a"), QE_LT, qe_variable(c, other, "a"))),
        qe_problem_set(c, p, qe_and(c, p, own, foreign)),
        qe_problem_set(c, p, qe_result_formula(result)),
        qe_print_formula(c, p, foreign, &text),
        qe_number_decimal(c, result, qe_result_witness(second, 0, NULL), 5, &text),
    };
    assert_refused(statuses, LENGTH(statuses));
    ck_assert_str_eq(qe_error_message(c), "a part belongs to another problem or result");
    qe_result_free(second);
    qe_problem_free(other);
    ck_assert_ptr_eq(qe_problem_formula(p), own);
}

START_TEST(a_bound_variable_stays_under_its_quantifier) {
    ck_assert_int_eq(qe_problem_set(c, p, qe_formula_operand(qe_problem_formula(p), 0)), QE_BAD_INPUT);
    ck_assert_str_eq(qe_error_message(c), "'x' stands outside its quantifier");
}

static void call_back_in(void *status, qe_message_kind kind, const char *text) {
    (void)kind, (void)text;
    *(qe_status *)status = qe_set_order(c, p, "a");
}

START_TEST(a_callback_cannot_start_a_call) {
    qe_status status = QE_OK;
    qe_set_listener(c, call_back_in, &status);
    qe_problem_free(parsed(c, "exists x. ax > 0"));
    ck_assert_int_eq(status, QE_BAD_INPUT);
}

/* Without the lost assertion, the check would say sat. */
START_TEST(a_cancelled_session_answers_nothing_more) {
    qe_session *session = NULL;
    assert_ok(c, qe_session_new(c, NULL, ignore, NULL, &session));
    qe_cancel(c);
    ck_assert_int_eq(qe_session_feed(c, session, "(assert false)", 14, false), QE_CANCELLED);
    ck_assert(qe_session_finished(session));
    ck_assert_int_eq(qe_session_feed(c, session, "(check-sat)", 11, true), QE_CANCELLED);
    qe_session_free(session);
}

void test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_call_refuses_null, 0, 3);
    tcase_add_loop_test(tests, a_change_refuses_null, 0, 3);
    tcase_add_test(tests, a_missing_context_has_no_settings);
    tcase_add_test(tests, walking_null_finds_nothing);
    tcase_add_test(tests, there_is_no_term_past_the_last);
    tcase_add_test(tests, parts_of_other_handles_are_refused);
    tcase_add_test(tests, a_bound_variable_stays_under_its_quantifier);
    tcase_add_test(tests, a_callback_cannot_start_a_call);
    tcase_add_test(tests, a_cancelled_session_answers_nothing_more);
}
