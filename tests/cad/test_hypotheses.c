/* Each check of a theorem's hypothesis, in both CAD engines, is needed by a problem here. The answers are
 * known by construction. docs/cad.md has the arguments. */
#include "cad/local/cover.h"
#include "cad/project/projection.h"
#include "support/decomposing.h"
#include "support/hidden_locus.h"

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
        ck_abort_msg("%s, constraints %d, is wrong: {\"%s\", \"%s\"}", engine, store->options.constraints,
                     trial->text.question, trial->text.answer);
}

static void check_every_engine(Store *in, void *data) {
    const Trial *trial = data;
    check_answer(trial, "local", cover_eliminate(in, &trial->input));
    for (int kind = PROJECTION_MCCALLUM; kind <= PROJECTION_HONG; kind++)
        for (int full = 1; full >= 0; full--) {
            in->options.projection = (ProjectionKind)kind;
            in->options.constraints = full ? EC_FULL : EC_OFF;
            check_answer(trial, projection_of(in->options.projection)->name,
                         cad_eliminate(in, &trial->input));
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
    store->options = (Options){.projection = PROJECTION_MCCALLUM, .constraints = EC_FULL, .explain = true};
    CellFormula answer = cad_eliminate(store, &input);
    ck_assert_int_eq(polys_contain(&answer.factors, poly_of("a - 3")), jumps[_i].failing != NULL);
    ck_assert(explained(jumps[_i].failing ? jumps[_i].failing : "Theorem 5 lets"));
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_hidden_locus_is_found, 0, 8);
    tcase_add_loop_test(tests, an_order_may_jump_only_under_the_hypotheses_of_theorem_5, 0, LENGTH(jumps));
}
