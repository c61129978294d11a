/* Failure and cancellation leave nothing behind. Under AddressSanitizer, its leak check is the judge. */
#include "api/context.h"
#include "support/library.h"

#include <malloc.h>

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
        if (round == WARM_UP)
            settled = allocated_bytes();
    }
    /* The smallest block lost in each round would come to nearly four times this. */
    ck_assert_uint_le(allocated_bytes(), settled + 16384);
    qe_problem_free(sextic);
    qe_context_free(c);
}

static const struct {
    const char *method, *formula;
} interrupted[] = {
    {"auto", "exists x, y. x^2 + y^2 = 1 and x^5*y + 1e20*y^3 > a"},
    {"vs", "exists x. x^3 + p*x + q = 0 and 1e20*x^2 > q"},
    {"cad", "forall x. x^4 + p*x^2 + 1e20*q*x + 1 >= 0"},
};

/* The point of cancellation grows by a fifth each time, until the work ends before it. */
START_TEST(a_context_works_after_cancelling_at_any_point) {
    qe_context *c = qe_context_new();
    qe_set_option(c, "method", interrupted[_i].method);
    qe_problem *problem = parsed(c, interrupted[_i].formula), *small = parsed(c, "exists x. x^2 = a");
    char *expected = eliminated(c, problem);
    int cancellations = 0;
    qe_status status = QE_CANCELLED;
    for (Ticks ticks = 1; status == QE_CANCELLED; ticks += ticks / 5 + 1) {
        qe_result *result = NULL;
        c->job.cancel_at = ticks;
        status = qe_eliminate(c, problem, &result);
        c->job.cancel_at = 0;
        qe_result_free(result);
        cancellations += status == QE_CANCELLED;
        assert_answer(c, small, "a >= 0");
    }
    assert_ok(c, status);
    ck_assert_int_ge(cancellations, 40);
    assert_answer(c, problem, expected);
    free(expected);
    qe_problem_free(problem);
    qe_problem_free(small);
    qe_context_free(c);
}

void test_suite(TCase *tests) {
    tcase_add_test(tests, ten_thousand_calls_do_not_grow);
    tcase_add_loop_test(tests, a_context_works_after_cancelling_at_any_point, 0, LENGTH(interrupted));
}
