#include "common/logic/walk.h"
#include "strategy/strategy.h"
#include "support/formulas.h"
#include "support/harness.h"

/* Each is too hard for a quick try, so routes race for it. */
static const char *const problems[] = {
    "exists x, y. x^3 + y^3 = a and x^2*y + y^4 = 1 + a*x and x^2 + y^2 < a^2",
    "forall x. exists y. y^5 + a*x*y^2 + x^2 = 1 and y^2 < x^2 + a",
};

START_TEST(the_answer_and_the_work_do_not_depend_on_the_threads) {
    const Formula *problem = formula_of(problems[_i]);
    const char *first = NULL;
    Ticks first_ticks = 0;
    for (int threads = 1; threads <= 4; threads += 3) {
        store->job->options.threads = threads;
        job_start(store->job);
        Store *own = store_child(store);
        own->options.simplify = SIMPLIFY_FAST;
        Problem copy = {.formula = formula_import(own, problem, NULL)};
        const char *text = text_of(formula_import(store, strategy_eliminate(own, &copy).formula, NULL));
        first_ticks = first ? first_ticks : own->ticks;
        first = first ? first : text;
        ck_assert_str_eq(text, first);
        ck_assert_int_eq(own->ticks, first_ticks);
        ck_assert_int_gt(own->ticks, 10 * TICKS_PER_MS);
        store_free(own);
    }
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_answer_and_the_work_do_not_depend_on_the_threads, 0, LENGTH(problems));
}
