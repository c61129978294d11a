#include "common/linear/shadow.h"
#include "support/random_formula.h"
#include "support/reading.h"
#include "tasks/decide/decide.h"
#include "tasks/eliminate/eliminate.h"

static const Poly *random_row(void) {
    const Poly *p = poly_int(store, random_int(-3, 1));
    for (Var var = 0; var < 6; var++)
        p = poly_add(store, p, poly_scale(store, poly_var(store, var), random_int(0, 1) * random_int(-2, 2)));
    return p;
}

/* Opposite and repeated rows make it degenerate. */
static Polyhedron random_polyhedron(void) {
    static const Relation relations[] = {REL_LT, REL_LE, REL_LE, REL_LE, REL_LT, REL_EQ};
    Polyhedron polyhedron = {0};
    for (int i = random_int(2, 12); i > 0; i--) {
        const Poly *p = polyhedron.len && !random_int(0, 5)
                            ? poly_scale(store, polyhedron.at[0].poly, random_int(-1, 1))
                            : random_row();
        polyhedron_add(store, &polyhedron, p, relations[random_int(0, 5)]);
    }
    return polyhedron;
}

static const Formula *conjunction(const Polyhedron *polyhedron, int without) {
    FormulaVec atoms = {0};
    for (int i = 0; i < polyhedron->len; i++)
        if (i != without)
            vec_push(store, &atoms, formula_atom(store, polyhedron->at[i].poly, polyhedron->at[i].relation));
    return formula_join_vec(store, FORMULA_AND, &atoms);
}

static bool satisfiable(const Formula *f) {
    return strategy_decide(store, &(Problem){.formula = f}, NULL);
}

START_TEST(projections_agree_with_substitution_and_have_no_redundant_row) {
    random_seed(_i / 2);
    store->job->options = (Options){.method = METHOD_VS, .simplify = SIMPLIFY_FAST};
    Polyhedron polyhedron = random_polyhedron();
    Var all[] = {0, 1, 2, 3, 4, 5};
    int kept = random_int(1, 3);
    const VarVec bound = {all + kept, 6 - kept, 0};
    const Formula *f = formula_quantify_all(store, FORMULA_EXISTS, &bound, conjunction(&polyhedron, -1));
    const Formula *expected = strategy_eliminate(store, &(Problem){.formula = f}).formula;
    bool possible = _i % 2 ? polyhedron_shadow(store, &polyhedron, &(VarVec){all, kept, 0})
                           : polyhedron_eliminate(store, &polyhedron, &bound);
    const Formula *result = possible ? conjunction(&polyhedron, -1) : formula_bool(store, false);
    ck_assert(!satisfiable(formula_not(store, formula_iff(store, result, expected))));
    for (int i = 0; possible && i < polyhedron.len; i++)
        ck_assert(satisfiable(formula_and(store, conjunction(&polyhedron, i), formula_not(store, result))));
}
END_TEST

START_TEST(an_optimum_is_the_end_of_the_projection) {
    random_seed(1000 + _i);
    Polyhedron polyhedron = random_polyhedron();
    const Poly *objective = poly_of("a + 2*x - y");
    Program program = program_new(store);
    bool possible = true;
    for (int i = 0; i < polyhedron.len && possible; i++)
        possible = program_require(&program, polyhedron.at[i].poly, polyhedron.at[i].relation, i);
    store->job->options.method = METHOD_VS;
    const Formula *f = conjunction(&polyhedron, -1);
    possible = possible && simplex_check(program.simplex);
    ck_assert(possible == satisfiable(f));
    if (!possible)
        return;
    Column column = program_column(&program, objective);
    if (!simplex_optimise(program.simplex, column, SIDE_UPPER)) {
        ck_assert(satisfiable(formula_and(
            store, f, formula_atom(store, poly_sub(store, objective, poly_int(store, 1000000)), REL_GT))));
        return;
    }
    const Nearby *best = simplex_value(program.simplex, column);
    const Poly *gap = poly_sub(store, poly_mul(store, objective, poly_fmpz(store, fmpq_denref(best->real))),
                               poly_fmpz(store, fmpq_numref(best->real)));
    ck_assert(!satisfiable(formula_and(store, f, formula_atom(store, gap, REL_GT))));
    ck_assert(satisfiable(formula_and(store, f, formula_atom(store, gap, REL_EQ))) ==
              (bool)fmpq_is_zero(best->delta));
    ck_assert(satisfiable(formula_and(
        store, f,
        formula_atom(store, poly_add(store, poly_scale(store, gap, 1000), poly_int(store, 1)), REL_GT))));
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, projections_agree_with_substitution_and_have_no_redundant_row, 0, 160);
    tcase_add_loop_test(tests, an_optimum_is_the_end_of_the_projection, 0, 80);
}
