/* Elimination by counting and by symmetry, against CAD. */
#include "common/logic/walk.h"
#include "count/eliminate/comprehensive.h"
#include "strategy/step.h"
#include "strategy/steps/symmetry/symmetry.h"
#include "support/formulas.h"
#include "support/plain_cad.h"
#include "support/random_system.h"

extern const StepKind COUNTING, CONTINUOUS_SYMMETRY, COMBINATIONS;

static Goal block_of(const char *text) {
    return goal_of(formula_of(text));
}

/* A prescribed projection turns the reductions off. */
static const Formula *by_cad(const VarVec *vars, const Formula *body) {
    store->job->options = (Options){.method = METHOD_CAD, .projection = PROJECTION_MCCALLUM, .threads = 1};
    Goal s = goal_new(store, &store->job->options);
    const Formula *result = eliminate_block(&s, vars, body);
    store->job->options = (Options){.threads = 1};
    return result;
}

static void assert_equivalent(const Formula *f, const Formula *g, const Formula *input) {
    ck_assert_msg(!is_satisfiable(store, formula_not(store, formula_iff(store, f, g))), "%s", text_of(input));
}

static const Formula *follow(const StepKind *kind, const Goal *problem) {
    History entry;
    Goal goal = goal_after(problem, (Step){.kind = kind}, &entry);
    Finding found = kind->follow(&goal, NULL);
    return found.formula ? finding_describe(store, &found) : NULL;
}

static const struct {
    const StepKind *kind;
    const char *block, *answer;
} routed[] = {
    {&COUNTING, "exists u, v. u + v = a and u*v = b", "a^2 >= 4*b"},
    {&COUNTING, "exists u, v. a*u = 1 and b*v = u", "a != 0 and b != 0"},
    {&COUNTING, "exists u, v. a*u = b and v = u^2", "a != 0 or b = 0"},
    {&COUNTING, "exists u, v. u^2 = a and v = u + b and v > 0", "a >= 0 and (b > 0 or a > b^2)"},
    {&COUNTING, "exists u, v. u^2 = a and v = u + b and v >= 0", "a >= 0 and (b >= 0 or a >= b^2)"},
    {&COUNTING, "exists u, v. u^2 = a and u^3 = b and v = u", "a^3 = b^2"},
    {&COUNTING, "exists u, v. u^2 + a^2 = 0 and v^2 = u + 2", "a = 0"},
    {&COUNTING, "exists u, v. a*u^2 + b*u = 1 and v = u", "b^2 + 4*a >= 0 and (a != 0 or b != 0)"},
    {&COUNTING, "exists u, v. u^9 = a and u^9 = b and v = u and v > 1", "a = b and a > 1"},
    {&COUNTING, "exists u, v, w. u*v = 1 and v*w = 1 and u != w", "false"},
    {&COMBINATIONS, "exists u, v. u^2 + v^2 = 1 and (x - u)^2 + (y - v)^2 = 4", "1 <= x^2 + y^2 <= 9"},
    {&COMBINATIONS, "exists u, v. u^2 + v^2 < 1 and x*v - y*u > a", "a < 0 or a^2 < x^2 + y^2"},
};

START_TEST(a_route_gives_the_known_answer) {
    Goal problem = block_of(routed[_i].block);
    const Formula *answer = follow(routed[_i].kind, &problem);
    ck_assert_ptr_nonnull(answer);
    assert_equivalent(answer, formula_of(routed[_i].answer), problem.formula);
}

static void check_random_block(Store *in, void *data) {
    (void)data;
    int free = random_int(0, 2), end = free + random_int(1, 2);
    Goal problem = goal_of(random_system(end, random_int(1, 2), random_int(0, 1)));
    for (Var var = free; var < end; var++)
        vec_push(in, &problem.vars, var);
    const Formula *answer = follow(&COUNTING, &problem);
    if (!answer)
        store_fail(in, STATUS_DECLINED, "the route declined");
    assert_equivalent(answer, by_cad(&problem.vars, problem.formula), problem.formula);
}

START_TEST(counting_agrees_with_cad_on_random_blocks) {
    enum { ROUNDS = 40 };
    int checked = 0;
    for (int round = 0; round < ROUNDS; round++) {
        random_seed(_i * ROUNDS + round);
        checked += store_try(store, 50 * TICKS_PER_MS, check_random_block, NULL);
    }
    ck_assert_int_ge(checked, ROUNDS / 2);
}

START_TEST(an_atom_is_reduced_modulo_the_equations) {
    Goal problem = block_of("exists u, v, w. u*v = w and u*w = v and v^2 - w^2 + a > 0");
    const Formula *reduced = reduce_modulo_equations(store, &problem.vars, problem.formula);
    ck_assert_ptr_eq(conjuncts_of((Goal[]){subgoal(&problem, &problem.vars, reduced)}, false),
                     formula_of("a > 0"));
}

static const Formula *by_rotation(Store *in, const Goal *problem) {
    (void)in;
    Goal fixed = *problem;
    return CONTINUOUS_SYMMETRY.reduce(&fixed) ? fixed.formula : NULL;
}

static const struct {
    const Formula *(*rewrite)(Store *, const Goal *);
    bool applies;
    const char *block;
} rewritings[] = {
    {by_rotation, true, "exists u, v. u^2 + v^2 = a and u^2 + v^2 < 2"},
    {by_rotation, true, "exists u, v, w, t. u^2 + v^2 = 1 and w^2 + t^2 = 4 and u*t - v*w = a"},
    {by_rotation, true, "exists u, v, w. u^2 + v^2 + w^2 = a + 1"},
    {by_rotation, false, "exists u, v. u^2 + 2*v^2 = a and u^2 + v^2 < 2"},
    {by_rotation, false, "exists u, v. u^2 + v^2 = 1 and u + v > a"},
    {without_normalisation, true, "exists u, v. u^2 + 2*v^2 = 3 and u*v > a"},
    {without_normalisation, true, "exists u, v. u*v - u^2 = -2 and u^2 < a and u + v > 0"},
    {without_normalisation, false, "exists u, v. u^2 + v^2 = 1 and u > a"},
    {without_normalisation, false, "exists u, v. u^2 + a*v^2 = 1 and u*v > 1"},
    {in_symmetric_functions, true, "exists u, v. u^2 + v^2 = a and u*v > 1 and u < 2 and v < 2"},
    {in_symmetric_functions, true,
     "exists u, v, w. u + v + w = 1 and u*v*w = a and u >= 0 and v >= 0 and w >= 0"},
    {in_symmetric_functions, false, "exists u, v. u^2 + v^2 = a and u < 2"},
    {in_symmetric_functions, false, "exists u, v. u^2 + v^2 = a and (u < 2 or v < 2)"},
};

START_TEST(a_symmetry_is_used_just_where_it_holds) {
    Goal problem = block_of(rewritings[_i].block);
    const Formula *rewritten = rewritings[_i].rewrite(store, &problem);
    ck_assert_int_eq(rewritten != NULL, rewritings[_i].applies);
    if (rewritten)
        assert_equivalent(by_cad(&problem.vars, rewritten), by_cad(&problem.vars, problem.formula),
                          problem.formula);
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_route_gives_the_known_answer, 0, LENGTH(routed));
    tcase_add_loop_test(tests, counting_agrees_with_cad_on_random_blocks, 0, 6);
    tcase_add_test(tests, an_atom_is_reduced_modulo_the_equations);
    tcase_add_loop_test(tests, a_symmetry_is_used_just_where_it_holds, 0, LENGTH(rewritings));
}
