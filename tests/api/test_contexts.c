/* The library among a program's threads. */
#include "support/library.h"

#include <semaphore.h>

static void *answer_in_own_context(void *method) {
    qe_context *c = qe_context_new();
    qe_set_option(c, "method", method);
    qe_problem *problem = parsed(c, "exists x. x^3 + p*x + 1e20*q = 0 and x > 1");
    char *answer = eliminated(c, problem);
    qe_problem_free(problem);
    qe_context_free(c);
    return answer;
}

START_TEST(separate_contexts_work_in_separate_threads) {
    static char *const methods[] = {"auto", "vs", "cad", "auto", "vs", "cad"};
    pthread_t threads[LENGTH(methods)];
    for (int i = 0; i < LENGTH(methods); i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, answer_in_own_context, methods[i]), 0);
    for (int i = 0; i < LENGTH(methods); i++) {
        void *together = NULL;
        pthread_join(threads[i], &together);
        char *alone = answer_in_own_context(methods[i]);
        ck_assert_str_eq(together, alone);
        free(together);
        free(alone);
    }
}

static sem_t working;

static bool announce(void *data, const char *phase, double seconds) {
    (void)data, (void)phase, (void)seconds;
    sem_post(&working);
    return true;
}

static void *cancel_when_working(void *context) {
    sem_wait(&working);
    ck_assert_str_ne(qe_phase(context), "");
    qe_cancel(context);
    return NULL;
}

static void assert_cancelled_and_usable(qe_context *c) {
    qe_problem *endless = parsed(c, ENDLESS), *small = parsed(c, "exists x. x^2 = a");
    qe_result *result = NULL;
    ck_assert_int_eq(qe_eliminate(c, endless, &result), QE_CANCELLED);
    qe_set_progress(c, NULL, NULL);
    assert_answer(c, small, "a >= 0");
    qe_problem_free(endless);
    qe_problem_free(small);
}

START_TEST(another_thread_can_cancel) {
    qe_context *c = qe_context_new();
    sem_init(&working, 0, 0);
    qe_set_progress(c, announce, NULL);
    pthread_t canceller;
    ck_assert_int_eq(pthread_create(&canceller, NULL, cancel_when_working, c), 0);
    assert_cancelled_and_usable(c);
    pthread_join(canceller, NULL);
    qe_context_free(c);
}

static bool refuse(void *data, const char *phase, double seconds) {
    (void)data, (void)seconds;
    return strncmp(phase, "reading", strlen("reading")) == 0;
}

START_TEST(the_progress_callback_can_cancel) {
    qe_context *c = qe_context_new();
    qe_set_progress(c, refuse, NULL);
    assert_cancelled_and_usable(c);
    qe_context_free(c);
}

START_TEST(a_cancellation_between_calls_is_not_lost) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "exists x. x^2 = a");
    qe_result *result = NULL;
    qe_cancel(c);
    ck_assert_int_eq(qe_eliminate(c, problem, &result), QE_CANCELLED);
    assert_answer(c, problem, "a >= 0");
    qe_cancel(c);
    qe_withdraw_cancel(c);
    assert_answer(c, problem, "a >= 0");
    qe_problem_free(problem);
    qe_context_free(c);
}

START_TEST(a_problem_outlives_its_context_and_works_in_another) {
    qe_context *first = qe_context_new(), *second = qe_context_new();
    qe_problem *problem = parsed(first, "exists x. 1e30*x^2 = a");
    qe_context_free(first);
    assert_answer(second, problem, "a >= 0");
    qe_problem_free(problem);
    qe_context_free(second);
}

void test_suite(TCase *tests) {
    tcase_add_test(tests, separate_contexts_work_in_separate_threads);
    tcase_add_test(tests, another_thread_can_cancel);
    tcase_add_test(tests, the_progress_callback_can_cancel);
    tcase_add_test(tests, a_cancellation_between_calls_is_not_lost);
    tcase_add_test(tests, a_problem_outlives_its_context_and_works_in_another);
}
