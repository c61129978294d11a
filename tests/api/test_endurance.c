/* Failure and cancellation leave nothing behind. Under AddressSanitizer, its leak check is the judge. */
#include "api/context/handles.h"
#include "support/library.h"

#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

/* A call takes ten times as long under a sanitizer, where one round is enough to show a leak. */
#ifdef QELIM_SANITIZED
enum { ROUNDS = 120 };
#else
enum { ROUNDS = 2000 };
#endif

static size_t allocated_bytes(void) {
    struct mallinfo2 info = mallinfo2();
    return info.uordblks + info.hblkhd;
}

/* Five calls: one fails, one is declined and one is cancelled. Numbers are too large for a word. */
static void make_five_calls(qe_context *c, const qe_problem *sextic, int round) {
    qe_problem *problem = NULL;
    qe_result *result = NULL;
    ck_assert_int_eq(qe_parse(c, "bad", "1e30*x > ", 9, &problem), QE_BAD_INPUT);
    char text[80];
    snprintf(text, sizeof text, "exists x. x^2 + %de30*a*x + b = 0", round + 1);
    problem = parsed(c, text);
    qe_set_option(c, "method", "vs");
    ck_assert_int_eq(qe_eliminate(c, sextic, &result), QE_DECLINED);
    qe_set_option(c, "method", round % 2 ? "cad" : "auto");
    c->job.cancel_at = 1 + round % 100;
    ck_assert_int_eq(qe_eliminate(c, problem, &result), QE_CANCELLED);
    c->job.cancel_at = 0;
    assert_ok(c, qe_eliminate(c, problem, &result));
    qe_result_free(result);
    qe_problem_free(problem);
}

START_TEST(ten_thousand_calls_do_not_grow) {
    enum { WARM_UP = 100 };
    qe_context *c = qe_context_new();
    qe_set_option(c, "simplify", "fast");
    qe_problem *sextic = parsed(c, "exists x. x^6 + a*x + b = 0");
    size_t settled = 0;
    for (int round = 0; round < ROUNDS; round++) {
        make_five_calls(c, sextic, round);
        if (round == WARM_UP) {
            worker_stop(&c->worker);
            settled = allocated_bytes();
        }
    }
    /* FLINT's pools of integers, which the worker keeps, fill and drain within this. */
    ck_assert_uint_le(allocated_bytes(), settled + (1 << 20));
    worker_stop(&c->worker);
    /* The smallest block lost in each round would come to nearly four times this. */
    ck_assert_uint_le(allocated_bytes(), settled + 16384);
    qe_problem_free(sextic);
    qe_context_free(c);
}

static qe_status solve(qe_context *c, const qe_problem *problem, qe_result **result) {
    return qe_solve(c, problem, "a", NULL, "a=sqrt(2)", result);
}

static const struct {
    qe_status (*compute)(qe_context *, const qe_problem *, qe_result **);
    const char *option, *value, *formula;
} interrupted[] = {
    {qe_eliminate, "method", "auto", "exists x, y. x^2 + y^2 = 1 and x^5*y + 1e20*y^3 > a"},
    {qe_eliminate, "method", "vs", "exists x. x^3 + p*x + q = 0 and 1e20*x^2 > q"},
    {qe_eliminate, "method", "cad", "forall x. x^4 + p*x^2 + 1e20*q*x + 1 >= 0"},
    {qe_eliminate, "witness", "true", "exists x. 1e20*x^2 + a*x < 1"},
    {qe_decide, "witness", "true", "x^3 + x = 1e20*y and y^2 = 2"},
    {qe_decompose, "output", "json", "x^2 + y^2 < 1e20"},
    {solve, "output", "text", "x^2 + a*x = 1e20"},
};

/* Computes and prints, with each call cancelled at so many ticks of its store, or at none for 0. */
static qe_status attempt(qe_context *c, int row, const qe_problem *problem, Ticks ticks, char **answer) {
    qe_result *result = NULL;
    const char *text = NULL;
    c->job.cancel_at = ticks;
    qe_status status = interrupted[row].compute(c, problem, &result);
    if (status == QE_OK)
        status = qe_print(c, result, &text);
    c->job.cancel_at = 0;
    /* A route that had already lost may have reached the count. */
    if (status == QE_OK)
        qe_withdraw_cancel(c);
    free(*answer);
    *answer = text ? strdup(text) : NULL;
    qe_result_free(result);
    return status;
}

/* The point of cancellation grows by a fifth each time, until the work ends before it. */
START_TEST(a_context_works_after_cancelling_at_any_point) {
    qe_context *c = qe_context_new();
    qe_set_option(c, interrupted[_i].option, interrupted[_i].value);
    qe_problem *problem = parsed(c, interrupted[_i].formula), *small = parsed(c, "exists x. x^2 = a");
    char *expected = NULL, *answer = NULL, *small_answer = eliminated(c, small);
    assert_ok(c, attempt(c, _i, problem, 0, &expected));
    int cancellations = 0;
    for (Ticks ticks = 1; attempt(c, _i, problem, ticks, &answer) == QE_CANCELLED; ticks += ticks / 5 + 1) {
        cancellations++;
        assert_answer(c, small, small_answer);
    }
    ck_assert_int_ge(cancellations, 40);
    ck_assert_pstr_eq(answer, expected);
    free(answer);
    free(expected);
    free(small_answer);
    qe_problem_free(problem);
    qe_problem_free(small);
    qe_context_free(c);
}

static qe_status plot(qe_context *c, qe_result *result, const char **svg) {
    return qe_plot(c, result, NULL, svg);
}

/* Unlike a computation, these work in the store of a handle that lives on. */
START_TEST(a_result_works_after_cancelling_its_output_at_any_point) {
    qe_status (*write)(qe_context *, qe_result *, const char **) = _i ? plot : qe_print;
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "x^2 + a*x + 3 = 0");
    qe_result *fresh = NULL, *result = NULL;
    const char *expected = NULL, *text = NULL;
    assert_ok(c, qe_solve(c, problem, "a", NULL, NULL, &fresh));
    assert_ok(c, qe_solve(c, problem, "a", NULL, NULL, &result));
    assert_ok(c, write(c, fresh, &expected));
    int attempts = 0;
    for (Ticks ticks = 1; !text; ticks += ticks / 2 + 1, attempts++) {
        c->job.cancel_at = result->store->ticks + ticks;
        qe_status status = write(c, result, &text);
        ck_assert_int_eq(status, text ? QE_OK : QE_CANCELLED);
    }
    ck_assert_int_ge(attempts, 10);
    ck_assert_int_eq(strcmp(text, expected), 0);
    qe_result_free(fresh);
    qe_result_free(result);
    qe_problem_free(problem);
    qe_context_free(c);
}

START_TEST(large_integers_from_separate_calls_take_little_room) {
    enum { COUNT = 500 };
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "x > 1e30");
    size_t before = allocated_bytes();
    for (int i = 0; i < COUNT; i++) {
        char digits[40];
        snprintf(digits, sizeof digits, "1%030d", i);
        ck_assert_ptr_nonnull(qe_integer(c, problem, digits));
    }
    /* One of FLINT's pools for each would be over 64 KB. */
    ck_assert_uint_le(allocated_bytes(), before + COUNT * (size_t)16384);
    qe_problem_free(problem);
    qe_context_free(c);
}

START_TEST(a_context_works_in_a_forked_child) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "exists x. x^2 = a");
    pid_t child = fork();
    if (child == 0) {
        qe_result *result = NULL;
        _exit((int)qe_eliminate(c, problem, &result));
    }
    int status = -1;
    waitpid(child, &status, 0);
    ck_assert_int_eq(status, 0);
    qe_problem_free(problem);
    qe_context_free(c);
}

void test_suite(TCase *tests) {
    tcase_add_test(tests, ten_thousand_calls_do_not_grow);
    tcase_add_loop_test(tests, a_result_works_after_cancelling_its_output_at_any_point, 0, 2);
    tcase_add_test(tests, large_integers_from_separate_calls_take_little_room);
    tcase_add_test(tests, a_context_works_in_a_forked_child);
    tcase_add_loop_test(tests, a_context_works_after_cancelling_at_any_point, 0, LENGTH(interrupted));
}
