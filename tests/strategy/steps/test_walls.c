#include "common/logic/walk.h"
#include "strategy/step.h"
#include "support/plain_cad.h"
#include "support/random_formula.h"
#include "support/reading.h"

extern const StepKind WALLS;

typedef struct {
    Goal goal;
    const Formula *answer;
} Attempt;

static void follow(Store *own, void *data) {
    (void)own;
    Attempt *attempt = data;
    attempt->answer = WALLS.follow(&attempt->goal, NULL).formula;
}

/* NULL if the step declines. With `nonzero`, the answer is generic. */
static const Formula *by_walls(const Formula *f, PolyVec *nonzero) {
    static Options forced;
    forced = DEFAULT_OPTIONS;
    forced.method = METHOD_WALLS;
    VarVec free = formula_vars(f);
    Attempt attempt = {goal_of(f), NULL};
    attempt.goal.options = &forced;
    attempt.goal.generic = nonzero ? &free : NULL;
    attempt.goal.nonzero = nonzero;
    store_try(store, 2000000000, follow, &attempt);
    return attempt.answer;
}

static const char *const KNOWN[][2] = {
    /* The only wall is where solutions escape. */
    {"exists x, y. y^2*(a - x^2) = 1", "a > 0"},
    {"exists x, y. (x*y - 1)^2 + x^2 < a", "a > 0"},
    {"exists x. a*x = 1", "a != 0"},
    /* Closed atoms give no closed set without a bound. */
    {"exists x. a*x^2 >= 1", "a > 0"},
    /* Sets of lower dimension, which no drift leads into. */
    {"exists x, y. x^2 + y^2 <= 1 and x^2 + y^2 + a^2 + b^2 <= 0", "a = 0 and b = 0"},
    {"exists x, y. x^2 + y^2 = 1 and x = a and y = b", "a^2 + b^2 = 1"},
    {"exists x, y. x^2 + y^2 <= 1 and x^2 + y^2 <= a^2*(a - 1)", "a = 0 or a >= 1"},
    {"exists x, y. x^2 + y^2 <= 1 and a*x + b*y > 0", "a != 0 or b != 0"},
    /* Critical values that divide nothing, at the simplest sample. */
    {"exists x, y. x = a and y = b and x = 2*y and x^2 + y^2 = x^3 + y", "a = 2*b and 5*b^2 = 8*b^3 + b"},
    {"exists x, y. x = a and y = b and x*y = a and x + y = 2*b and x^3 = y^2", "a = b and a^2 = a"},
    /* Three curves meet in every fibre. */
    {"exists x, y. x > 0 and y > 0 and a*x + b*y + x*y < 0", "a < 0 or b < 0"},
    /* The walls' signs do not tell the regions apart. */
    {"exists x, y. x^2 + y^2 = 1 and (x - a)^2 + (y - b)^2 <= 4 and x >= 0 and y = 0",
     "(a - 1)^2 + b^2 <= 4"},
    {"exists x, y. x^2 + y^2 <= 1 and a*x + y >= b", "b <= 0 or b^2 <= a^2 + 1"},
    {"exists x, y. x^2 + y^2 <= 1 and a*x + y > b", "b <= 0 or b^2 < a^2 + 1"},
    {"exists x, y. x^2 + y^2 <= 1 and (x >= a or y^2 >= b)", "a <= 1 or b <= 1"},
};

START_TEST(known_sets_are_exact) {
    const Formula *answer = by_walls(formula_of(KNOWN[_i][0]), NULL);
    ck_assert_ptr_nonnull(answer);
    assert_same_meaning(answer, formula_of(KNOWN[_i][1]));
}
END_TEST

/* The cusp has no critical value, and whether it is in the disc changes all the same. */
START_TEST(a_stratum_that_is_singular_everywhere_is_declined) {
    ck_assert_ptr_null(by_walls(formula_of("exists x, y. x^2 + y^4 = y^3 and x^2 + (y - a)^2 < 1"), NULL));
}
END_TEST

static const Formula *random_problem(void) {
    return formula_like(
        "exists x, y. {x^2 + y^2 - 1|x*y - 1|x*y - a|x^2 - y + a|x^2 + y^2 - b|x^2*y - b} {=|<=|<} 0 "
        "{and|and|and|or} {x + a*y - b|x - a|x*y - b|a*x^2 - y|y - a*b|b*y - a} {=|>=|>|!=} 0 "
        "and {x|y|x - y|y - 1|1} {>|>=} 0 and a + b != 7");
}

START_TEST(exact_answers_agree_with_a_decomposition) {
    random_seed(_i);
    const Formula *f = random_problem();
    const Formula *answer = NULL;
    while (f->kind != FORMULA_EXISTS || !(answer = by_walls(f, NULL)))
        f = random_problem();
    check_agree_by_plain_cad(f, answer, 40);
}
END_TEST

START_TEST(generic_answers_agree_off_their_polynomials) {
    random_seed(100 + _i);
    PolyVec nonzero = {0};
    const Formula *f = random_problem();
    const Formula *answer = NULL;
    while (f->kind != FORMULA_EXISTS || !(answer = by_walls(f, &nonzero)))
        f = random_problem();
    const Formula *off = formula_bool(store, true);
    vec_each (p, &nonzero)
        off = formula_and(store, off, formula_atom(store, *p, REL_NE));
    check_agree_by_plain_cad(formula_and(store, off, f), formula_and(store, off, answer), 40);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, known_sets_are_exact, 0, sizeof KNOWN / sizeof *KNOWN);
    tcase_add_test(tests, a_stratum_that_is_singular_everywhere_is_declined);
    tcase_add_loop_test(tests, exact_answers_agree_with_a_decomposition, 0, 40);
    tcase_add_loop_test(tests, generic_answers_agree_off_their_polynomials, 0, 40);
}
