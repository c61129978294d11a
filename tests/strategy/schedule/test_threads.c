#include "common/logic/walk.h"
#include "common/resultant/ducos.h"
#include "common/resultant/modular.h"
#include "support/formulas.h"
#include "support/harness.h"
#include "tasks/eliminate/eliminate.h"

#include <string.h>

static const struct {
    const char *text;
    Method method;
    const char *note; /* shows that the work was shared out; NULL for a race of routes */
} problems[] = {
    {"exists x, y. x^3 + y^3 = a and x^2*y + y^4 = 1 + a*x and x^2 + y^2 < a^2", METHOD_AUTO, NULL},
    {"forall x. exists y. y^5 + a*x*y^2 + x^2 = 1 and y^2 < x^2 + a", METHOD_AUTO, NULL},
    {"exists x, y. x + a*y < 1 and x*y > b and x + y > c", METHOD_VS, "subproblems: side by side"},
    {"(forall x. x^2 + a*x > b) and (exists y. y^3 + b*y = 1 and y < a)", METHOD_AUTO,
     "subproblems: side by side"},
    {"exists x. x^3 + a*x = 1 and x^2 + a^2 = 3", METHOD_CAD, "sections: lifted side by side"},
};

static bool has_note(const Store *own, const char *note) {
    vec_each (line, &own->notes)
        if (strstr(*line, note))
            return true;
    return false;
}

START_TEST(the_answer_and_the_work_do_not_depend_on_the_threads) {
    const Formula *problem = formula_of(problems[_i].text);
    const char *note = problems[_i].note;
    const char *first = NULL;
    Ticks first_ticks = 0;
    store->job->eager_teams = note;
    for (int threads = 1; threads <= 4; threads += 3) {
        store->job->options.threads = threads;
        job_start(store->job);
        Store *own = store_child(store);
        own->job->options =
            (Options){.method = problems[_i].method, .simplify = SIMPLIFY_FAST, .explain = true};
        Problem copy = {.formula = formula_import(own, problem, NULL)};
        if (problems[_i].method == METHOD_CAD)
            copy.order = vars_copy(own, &(VarVec){(Var[]){0, 3}, 2, 2});
        const char *text = text_of(formula_import(store, strategy_eliminate(own, &copy).formula, NULL));
        first_ticks = first ? first_ticks : own->ticks;
        first = first ? first : text;
        ck_assert_str_eq(text, first);
        ck_assert_int_eq(own->ticks, first_ticks);
        /* More than the quick tries take. */
        ck_assert(note ? has_note(own, note) : own->ticks > 9 * TICKS_PER_MS);
        store_free(own);
    }
}
END_TEST

START_TEST(a_resultant_does_not_depend_on_the_threads) {
    const Poly *p = poly_pow(store, poly_of(_i ? "x + 3*a - 5*b + 7" : "x + 1000003*a + 7"), _i ? 7 : 16);
    const Poly *q = poly_of(_i ? "x^7 + a^3*b^3*x + b^7 - a^7" : "x^16 + a^15*x + a^16 - 3");
    const Poly *chain[16] = {0};
    const Poly *resultant = subresultant_sequence(store, p, q, 3, chain);
    ck_assert(modular_minors_cost(store, (Minors){p, q, 3, 0, false}) > 2 * TICKS_PER_MS);
    for (int threads = 1; threads <= 3; threads += 2) {
        store->job->options.threads = threads;
        job_start(store->job);
        ck_assert_ptr_eq(modular_minors(store, (Minors){p, q, 3, 0, false}), resultant);
        ck_assert_ptr_eq(modular_minors(store, (Minors){p, q, 3, 2, false}), chain[2]);
    }
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_resultant_does_not_depend_on_the_threads, 0, 2);
    tcase_add_loop_test(tests, the_answer_and_the_work_do_not_depend_on_the_threads, 0, LENGTH(problems));
}
