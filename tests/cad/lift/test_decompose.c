/* The partial CAD, under every operator and use of constraints, against the independent covering method. */
#include "cad/local/cover.h"
#include "support/decomposing.h"
#include "support/random_system.h"

static void check_every_setting(const Prenex *input) {
    const Formula *expected = cover_eliminate(store, input).cells;
    for (int projection = PROJECTION_MCCALLUM; projection <= PROJECTION_HONG; projection++)
        for (int use = EC_OFF; use <= EC_FULL; use++) {
            store->job->options.projection = (ProjectionKind)projection;
            store->job->options.constraints = (ConstraintUse)use;
            CellFormula answer = cad_as_chosen(input);
            if (!answer_is(input, &answer, expected))
                ck_abort_msg("projection %d, constraints %d: %s gives %s", projection, use,
                             text_of(input->matrix), text_of(answer.cells));
        }
}

static const char *const degenerate[] = {
    "exists y. x (y^5 - x) = 0 and y^4 > 1",
    "exists y, z. (y - z) (z^3 - x) = 0 and (y - z) (y^3 + x) = 0 and y^2 + z^2 < x",
    "exists w. x w + y z = 0 and w^3 + w > 2",
    "exists w. (a - b) w^4 + (c^2 - a) w + a - b = 0 and w^2 > 1",
    "forall y. exists z. a + z (y + z)^2 = 0 and a != 0 and z > 0",
    "forall y. a y = b",
    "forall y, z. y^2 != a or z^2 != y or z + y < b",
    "exists y. forall z. (y = a and z >= 0) or (y = b and z < 0)",
    "forall y. exists z. (y != a or z^2 = -1) and z y = b",
    "exists y. (y^2 = a and y > b) or (y^3 = b and y < a) or y^2 + a^2 < 1",
    "exists y. a^2 + b^2 = 1 and a y = b and y > 1",
    "exists x, y. x^2 = 2 and y^2 = x and x y > 1",
    "exists y. a y^2 + b y + c = 0",
    "forall y. y^4 + a y^2 + b >= 0",
    "exists y. a y^6 + b y^3 + a - 1 = 0 and y > 0",
    "exists y. a y^2 + b y + 1 < 0 and a b != 1",
    "exists y. (a^2 + b^2) y > 1",
};

START_TEST(degenerate_inputs_are_answered_under_every_setting) {
    Prenex input = prenex_of(degenerate[_i]);
    check_every_setting(&input);
}

static const struct {
    const char *formula;
    ProjectionKind projection;
    const char *words;
} repairs[] = {
    {"exists y, z. y^2 + a y = b and z^2 = y^3 + a and z > 1", PROJECTION_MCCALLUM, "Theorem 5 lets"},
    {"exists y, z. a = 0 and y^2 = b + c and z^2 = y^2 + y + c + a", PROJECTION_MCCALLUM, "codimension"},
    {"exists y, z. y^2 = a^2 b and z^2 = y^2 + y b + a and z > 1", PROJECTION_MCCALLUM, "singular"},
    {"exists y, z. y^2 = a + b and z^2 = (y^2 - a - b) (y^2 + y + a) and z + y > 0", PROJECTION_MCCALLUM,
     "not coprime"},
    {"exists y, z. a y = b and z^2 = y + c and z > y", PROJECTION_MCCALLUM, "no pivot there"},
    {"exists y, z. y^2 = a and (y - b) z = a - 1 and z^2 < b", PROJECTION_MCCALLUM, "no pivot there"},
    {"exists x, y, z. x^2 = a + b and y^2 = x^2 + x - b and z^2 = y and z < x", PROJECTION_MCCALLUM,
     "only the second"},
    {"exists y, z. z^2 = a y + b and z^2 + y^2 > c and z > y", PROJECTION_LAZARD, "Lazard evaluation"},
    {"exists y, z. z^2 <= a y + b and z^2 + y^2 < c", PROJECTION_MCCALLUM, "its derivatives"},
    {"exists y. y^2 = a and y^3 + y > b", PROJECTION_LAZARD, "semi-restricted operator is used"},
};

START_TEST(a_failed_hypothesis_is_reported_and_repaired) {
    Prenex input = prenex_of(repairs[_i].formula);
    store->job->options =
        (Options){.projection = repairs[_i].projection, .constraints = EC_FULL, .explain = true};
    CellFormula answer = cad_as_chosen(&input);
    ck_assert_msg(explained(repairs[_i].words), "no note says \"%s\"", repairs[_i].words);
    ck_assert(answer_is(&input, &answer, cover_eliminate(store, &input).cells));
}

static PolyVec factors_under(ConstraintUse use, const Prenex *input) {
    store->job->options.constraints = use;
    return cad_as_chosen(input).factors;
}

START_TEST(theorem_5_omits_a_discriminant_that_the_semi_restricted_operator_keeps) {
    Prenex input = prenex_of("exists y, z. y^2 + y + 1 = b^2 + a and z^2 = y^3 + a y + b");
    const Poly *discriminant = poly_primitive(store, poly_of("4*a^3 + 27*b^2"));
    store->job->options.explain = true;
    PolyVec semi = factors_under(EC_SEMI, &input);
    PolyVec full = factors_under(EC_FULL, &input);
    ck_assert(polys_contain(&semi, discriminant));
    ck_assert(!polys_contain(&full, discriminant));
    ck_assert(explained("Theorem 5 lets"));
    check_every_setting(&input);
}

START_TEST(each_use_of_constraints_builds_fewer_cells_than_the_last) {
    Prenex input = prenex_of("exists y, z. y^2 = a + b and z^2 = y^3 + a y + b and z^2 + z > 2");
    int64_t last = INT64_MAX;
    for (int use = EC_OFF; use <= EC_FULL; use++) {
        store->stats = (Stats){0};
        factors_under((ConstraintUse)use, &input);
        ck_assert_int_lt(store->stats.counts[COUNT_CELLS], last);
        last = store->stats.counts[COUNT_CELLS];
    }
}

START_TEST(a_branch_is_not_projected_with_the_equation_of_another) {
    Prenex input = prenex_of("exists y. (y^2 = a and y > 2) or (y^2 = b and y < -3)");
    const Poly *crossing = poly_primitive(store, poly_of("a - b"));
    PolyVec off = factors_under(EC_OFF, &input);
    PolyVec reduced = factors_under(EC_AUTO, &input);
    ck_assert(polys_contain(&off, crossing));
    ck_assert_int_lt(reduced.len, off.len);
    ck_assert(!polys_contain(&reduced, poly_of("b - 4")));
}

START_TEST(nothing_is_projected_over_points) {
    Prenex input = prenex_of("exists y, z. a^2 = 2 and y^2 = a and z^3 + y z = a and z^2 + y^3 > a z");
    store->job->options.constraints = EC_AUTO;
    CellFormula answer = cad_as_chosen(&input);
    ck_assert_int_eq(store->stats.counts[COUNT_RESULTANTS], 0);
    ck_assert_int_eq(answer.factors.len, 1);
}

START_TEST(a_generic_answer_names_the_sections_that_it_leaves_out) {
    Prenex input = prenex_of("exists x. a x = b");
    store->job->options.generic = true;
    CellFormula answer = cad_as_chosen(&input);
    ck_assert_int_eq(answer.cells->kind, FORMULA_TRUE);
    ck_assert_int_eq(answer.nonzero.len, 1);
    ck_assert_ptr_eq(answer.nonzero.at[0], poly_of("a"));
}

static Prenex random_problem(void) {
    int vars = random_int(3, 4);
    int free_count = random_int(vars - 3, vars - 1);
    int equations = random_int(0, 5) ? random_int(2, 3) - (vars == 3) : 0;
    const Formula *matrix = random_system(vars, equations, equations ? random_int(0, 1) : 2);
    bool universal = random_int(0, 3) == 0;
    Level levels[4];
    for (Var var = 0; var < vars; var++) {
        bool forall = universal != (random_int(0, 5) == 0);
        levels[var] = (Level){var, var < free_count ? LEVEL_FREE : forall ? LEVEL_FORALL : LEVEL_EXISTS, 0};
    }
    const Formula *assumption = formula_bool(store, true);
    if (free_count > 0 && random_int(0, 7) == 0)
        assumption = random_system(free_count, 0, 1);
    return prenex_new(store, levels, vars, universal ? formula_not(store, matrix) : matrix, assumption);
}

static void check_random_problem(Store *in, void *data) {
    in->job->options.generic = random_int(0, 7) == 0;
    check_every_setting(data);
}

START_TEST(random_systems_agree_with_a_covering) {
    enum { ROUNDS = 12 };
    int checked = 0;
    for (int round = 0; round < ROUNDS; round++) {
        random_seed(_i * ROUNDS + round);
        Prenex input = random_problem();
        checked += store_try(store, 60 * TICKS_PER_MS, check_random_problem, &input);
    }
    ck_assert_int_ge(checked, ROUNDS / 3);
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, degenerate_inputs_are_answered_under_every_setting, 0, LENGTH(degenerate));
    tcase_add_loop_test(tests, a_failed_hypothesis_is_reported_and_repaired, 0, LENGTH(repairs));
    tcase_add_test(tests, theorem_5_omits_a_discriminant_that_the_semi_restricted_operator_keeps);
    tcase_add_test(tests, each_use_of_constraints_builds_fewer_cells_than_the_last);
    tcase_add_test(tests, a_branch_is_not_projected_with_the_equation_of_another);
    tcase_add_test(tests, nothing_is_projected_over_points);
    tcase_add_test(tests, a_generic_answer_names_the_sections_that_it_leaves_out);
    tcase_add_loop_test(tests, random_systems_agree_with_a_covering, 0, 8);
}
