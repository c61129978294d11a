#include "strategy/step.h"
#include "support/random_formula.h"
#include "support/reading.h"

/* A chain of random links from a to b, with a few short cuts. */
extern const StepKind LINEAR_SWEEP;

START_TEST(a_sweep_agrees_with_substitution) {
    enum { LINKS = 26 };
    static const Relation relations[] = {REL_LT, REL_LE, REL_LE, REL_EQ, REL_EQ};
    random_seed(_i);
    Goal problem = goal_new(store, &DEFAULT_OPTIONS);
    FormulaVec links = {0};
    const Poly *nodes[LINKS + 2] = {poly_of("a")};
    for (int i = 1; i <= LINKS + 1; i++) {
        if (i <= LINKS)
            vec_push(store, &problem.vars, store_new_var(store, "t"));
        nodes[i] = i <= LINKS ? poly_var(store, problem.vars.at[i - 1]) : poly_of("b");
        for (int from = i - 1; from >= 0; from -= random_int(0, 8) ? i : 2) {
            const Poly *p = poly_sub(store, poly_scale(store, nodes[from], random_int(1, 2)), nodes[i]);
            p = poly_add(store, p, poly_int(store, random_int(-1, 1)));
            vec_push(store, &links,
                     formula_atom(store, p, relations[random_int(_i % 3 == 0, from < i - 1 ? 1 : 4)]));
        }
    }
    const Formula *body = problem.formula = formula_join_vec(store, FORMULA_AND, &links);
    Goal s = goal_new(store, &store->job->options);
    ck_assert(LINEAR_SWEEP.reduce(&problem));
    const Formula *swept = eliminate_block(&s, &problem.vars, problem.formula);
    vec_each (var, &problem.vars)
        body = eliminate_block(&s, &(VarVec){var, 1, 1}, body);
    check_agree_at_points(swept, body, 2);
}
END_TEST

START_TEST(shared_quantified_parts_are_eliminated_once) {
    const Formula *f = formula_of("x > 900");
    for (int i = 1; i <= 40; i++)
        f = formula_iff(store, f,
                        formula_of(store_printf(store, "exists r. r >= 0 and r^2 = x and r > %d", i)));
    Goal s = goal_new(store, &store->job->options);
    const Formula *answer = eliminate_all(&s, formula_and(store, formula_of("x = 2000"), f));
    assert_same_meaning(answer, formula_of("x = 2000"));
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_sweep_agrees_with_substitution, 0, 30);
    tcase_add_test(tests, shared_quantified_parts_are_eliminated_once);
}
