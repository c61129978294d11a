/* Each check of a theorem's hypothesis, in both CAD engines, is needed by a problem here. The answers are
 * known by construction. docs/cad.md has the arguments. */
#include "cad/local/cover.h"
#include "cad/project/projection.h"
#include "support/decomposing.h"
#include "support/hidden_locus.h"
#include "support/plain_cad.h"

typedef struct {
    HiddenLocus text;
    Prenex input;
    const Formula *expected;
} Trial;

static Trial trial_of(HiddenLocus text) {
    Prenex input = prenex_of(text.question);
    return (Trial){
        text, input,
        prenex_new(store, input.levels.at, input.levels.len, formula_of(text.answer), NULL).matrix};
}

static void check_answer(const Trial *trial, const char *engine, CellFormula answer) {
    if (!answer_is(&trial->input, &answer, trial->expected))
        ck_abort_msg("%s, constraints %d, is wrong: {\"%s\", \"%s\"}", engine,
                     store->job->options.constraints, trial->text.question, trial->text.answer);
}

static void check_every_engine(Store *in, void *data) {
    const Trial *trial = data;
    check_answer(trial, "local", cover_eliminate(in, &trial->input));
    for (int kind = PROJECTION_MCCALLUM; kind <= PROJECTION_HONG; kind++)
        for (int full = 1; full >= 0; full--) {
            in->job->options.projection = (ProjectionKind)kind;
            in->job->options.constraints = full ? EC_FULL : EC_OFF;
            check_answer(trial, projection_of(in->job->options.projection)->name,
                         cad_as_chosen(&trial->input));
        }
}

START_TEST(a_hidden_locus_is_found) {
    enum { ROUNDS = 20 };
    int checked = 0;
    for (int round = 0; round < ROUNDS; round++) {
        random_seed(_i * ROUNDS + round);
        Trial trial = trial_of(random_hidden_locus());
        checked += store_try(store, 20 * TICKS_PER_MS, check_every_engine, &trial);
    }
    ck_assert_int_ge(checked, ROUNDS / 2);
}

/* Kinds that the generator reaches seldom or never. */
static const HiddenLocus rare[] = {
    /* A factor of the discriminant is not zero on the section, beside one that is. */
    {"exists z. c^2 = a and x^2 = 2 (c^2 - a) and a x z^3 + 2 x z^2 + (b + 5) z + 1 < 0",
     "c^2 = a and x = 0 and b != -5"},
    /* Only the discriminant's order shows the third root. */
    {"exists z. b = a and z^2 (z - c) + (b - a) z + b (b - a) < 0 and z > 0", "b = a and c > 0"},
    /* Neither branch holds for all z, but where their sections meet, both together do. */
    {"exists y. forall z. (y = a and z >= 0) or (y = b + 7 and z < 0)", "a = b + 7"},
};

START_TEST(a_rare_locus_is_found) {
    Trial trial = trial_of(rare[_i]);
    check_every_engine(store, &trial);
}

START_TEST(an_indexed_root_keeps_its_index_beside_a_section) {
    Trial trial = trial_of((HiddenLocus){"b = 5 and b > root(1, b^2 - a - 3, b)", "b = 5 and a >= -3"});
    check_answer(&trial, "local", cover_eliminate(store, &trial.input));
}

START_TEST(a_polynomial_that_vanishes_identically_at_a_sample_keeps_its_sign) {
    Prenex input = prenex_of("a + b + c > 0");
    input.matrix = formula_bool(store, true);
    Request request = {.input = &input, .goal = GOAL_CELLS};
    vec_push(store, &request.invariant, poly_of("a*c + b"));
    Lifting *lifting = lifting_new(store, &request);
    lifting_run(lifting, point_new(store));
    PolyVec factors = lifting_factors(lifting, 2);
    ck_assert(polys_contain(&factors, poly_of("a")) && polys_contain(&factors, poly_of("b")));
}

static void check_jump_is_found(const char *question, const char *locus) {
    Prenex input = prenex_of(question);
    store->job->options = (Options){.projection = PROJECTION_MCCALLUM, .constraints = EC_FULL};
    CellFormula local = cover_eliminate(store, &input);
    ck_assert_msg(polys_contain(&local.factors, poly_of(locus)), "local misses it: %s", question);
    CellFormula global = cad_as_chosen(&input);
    ck_assert_msg(polys_contain(&global.factors, poly_of(locus)), "McCallum misses it: %s", question);
}

START_TEST(a_jump_of_an_order_is_found) {
    random_seed(_i);
    const char *locus = one_of("a|a - 3");
    check_jump_is_found(random_order_jump(locus), locus);
}

/* The jump shows only in the derivative across the section x = 1, where the discriminant has a simple root or
 * vanishes identically. */
static const char *const rare_jumps[] = {
    "exists y, z. b = 0 and x = 1 and y^2 = (a - 3) (x - 1) + (x - 1)^3 + b^2 and z^2 <= y",
    "exists y, z. b = 0 and c = 0 and x = 1 and y^2 = ((a - 3) c + b^2) (x - 1) + b^3 and z^2 <= y",
};

START_TEST(a_rare_jump_is_found) {
    check_jump_is_found(rare_jumps[_i], "a - 3");
}

/* The discriminant's order jumps at a = 3, and its resultant with the pivot does not show it. Only Theorem 5
 * excuses a decomposition from finding that place. */
static const struct {
    const char *failing, *formula;
} jumps[] = {
    {NULL, "exists z. b = 0 and c = b^3 and z^2 <= b^2 + (a - 3) (c - b^3)"},
    {"codimension", "exists z. b = 0 and c = 0 and x^2 = c and z^2 <= x^2 + (a - 3) b"},
    {"singular", "exists z. b = 0 and c^2 = b^5 and z^2 <= b^2 + (a - 3) c"},
    {"not coprime", "exists z. b = 0 and c = b^3 and z^2 <= (c - b^3) (b^2 + (a - 3) (c - b^3))"},
    {"only the second", "exists y, z. b = 0 and c = b^3 and y^2 = b^2 + (a - 3) (c - b^3) and z^2 <= y"},
    {"only the second", "exists z. b = 0 and c = b^3 and x = 1 and z^2 <= b^2 + (a - 3) (c - b^3)"},
};

START_TEST(an_order_may_jump_only_under_the_hypotheses_of_theorem_5) {
    Prenex input = prenex_of(jumps[_i].formula);
    store->job->options =
        (Options){.projection = PROJECTION_MCCALLUM, .constraints = EC_FULL, .explain = true};
    CellFormula answer = cad_as_chosen(&input);
    ck_assert_int_eq(polys_contain(&answer.factors, poly_of("a - 3")), jumps[_i].failing != NULL);
    ck_assert(explained(jumps[_i].failing ? jumps[_i].failing : "Theorem 5 lets"));
}

START_TEST(lazards_valuation_may_not_jump_where_theorem_5_would_allow_it) {
    Prenex input = prenex_of(jumps[0].formula);
    store->job->options = (Options){.projection = PROJECTION_LAZARD, .constraints = EC_FULL};
    CellFormula answer = cad_as_chosen(&input);
    ck_assert(polys_contain(&answer.factors, poly_of("a - 3")));
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_hidden_locus_is_found, 0, 8);
    tcase_add_loop_test(tests, a_rare_locus_is_found, 0, LENGTH(rare));
    tcase_add_test(tests, an_indexed_root_keeps_its_index_beside_a_section);
    tcase_add_test(tests, a_polynomial_that_vanishes_identically_at_a_sample_keeps_its_sign);
    tcase_add_loop_test(tests, a_jump_of_an_order_is_found, 0, 40);
    tcase_add_loop_test(tests, a_rare_jump_is_found, 0, LENGTH(rare_jumps));
    tcase_add_loop_test(tests, an_order_may_jump_only_under_the_hypotheses_of_theorem_5, 0, LENGTH(jumps));
    tcase_add_test(tests, lazards_valuation_may_not_jump_where_theorem_5_would_allow_it);
}
