/* Branches, against systems that are built from chosen ones and against substituting the parameters first. */
#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "strategy/goal.h"
#include "support/formulas.h"
#include "tasks/cells/levels.h"
#include "tasks/solve/at_values.h"
#include "tasks/solve/solve.h"

enum { A, B, C, X, Y, Z };

static Solutions formulas_of(const Formula *f, Var end) {
    Problem problem = {.formula = f};
    SolveQuery query = {.detail = DETAIL_FORMULAS};
    for (Var var = 0; var < end; var++) {
        vec_push(store, &problem.free, var);
        if (var < X)
            vec_push(store, &query.parameters, var);
    }
    return strategy_solve(store, &problem, &query);
}

/* Stated from the term alone: the variable, or its power, is a quotient, a surd or a root. */
static const Formula *term_holds(const WitnessTerm *term) {
    if (term->kind == WITNESS_ROOT)
        return formula_root(store, term->var, REL_EQ, term->index, term->poly);
    const Poly *x = poly_scale(store, poly_var(store, term->var), term->negated ? -1 : 1);
    const Poly *power = poly_pow(store, x, term->radical ? term->radical : 1);
    const Poly *gap = poly_sub(store, poly_mul(store, term->denominator, power), term->numerator);
    const Formula *f = formula_atom(store, term->denominator, REL_NE);
    if (term->radical && term->radical % 2 == 0)
        f = formula_and(store, f, formula_atom(store, x, REL_GE));
    if (term->kind == WITNESS_QUOTIENT)
        return formula_and(store, f, formula_atom(store, gap, REL_EQ));
    f = formula_and(store, f, formula_atom(store, poly_mul(store, gap, term->coefficient), REL_GE));
    return formula_and(
        store, f, formula_atom(store, poly_sub(store, poly_mul(store, gap, gap), term->radicand), REL_EQ));
}

static const Formula *at_values(const Formula *f, const int *values) {
    for (Var var = A; var < X; var++)
        f = formula_substitute(store, f, var, poly_int(store, values[var]), poly_int(store, 1));
    return f;
}

static int count_of(const Formula *f, const VarVec *unknowns) {
    return solve_at_values(store, levels_formula(store, f, NULL), unknowns, &(Model){0}, false).count;
}

/* The branches that hold are real, disjoint, and together the solutions. */
static void compare_at(const Formula *f, const Solutions *solutions, const int *values) {
    vec_each (p, &solutions->excluded)
        if (at_values(formula_atom(store, *p, REL_EQ), values)->kind == FORMULA_TRUE)
            return;
    const Formula *left = at_values(f, values);
    int expected = count_of(left, &solutions->unknowns), found = 0;
    bool has_family = false;
    vec_each (branch, &solutions->branches->list) {
        const Formula *set = at_values(branch->when, values);
        if (!branch->free.len && !is_satisfiable(store, set))
            continue;
        vec_each (term, &branch->terms)
            set = formula_and(store, set, at_values(formula_without_roots(store, term_holds(term)), values));
        ck_assert_msg(branch->free.len || is_satisfiable(store, set), "not real: %s", text_of(f));
        ck_assert_msg(!is_satisfiable(store, formula_and(store, set, formula_not(store, left))),
                      "no solution, or a repeated one: %s", text_of(f));
        left = formula_and(store, left, formula_not(store, set));
        found++;
        has_family |= branch->free.len > 0;
    }
    ck_assert_msg(!is_satisfiable(store, left) && (has_family || found == expected),
                  "a solution is missing: %s", text_of(f));
}

static void compare_at_random(const Formula *f, const Solutions *solutions) {
    for (int i = 0; i < 3; i++)
        compare_at(f, solutions, (int[]){random_int(-7, 7), random_int(-7, 7), random_int(-7, 7)});
}

static const struct {
    const char *formula;
    Var end;
    int branches;
} systems[] = {
    {"a - b x y - c x = 0 and b x y = (c + 1) y", Z, 2},
    {"x^2 = a and y^2 - 2 x y + a = 0", Z, 2},
    {"x^2 = a and y^2 = a and x != y", Z, 2},
    {"x^2 = 0 and x y = 0", Z, 1},
    {"x y = 0", Z, 2},
    {"x y = a and z = x + x y and z != 0", Z + 1, 1},
    {"x = a and y = b and x y = a b", Z, 1},
    {"x = a and x = b", Y, 0},
    {"x^2 + a^2 + 1 = 0", Y, 0},
    {"x^4 + a x^2 = b", Y, 4},
    {"a x^5 = b", Y, 1},
    {"x^6 + a x^3 = b", Y, 2},
    {"x^3 + a x = b", Y, 3},
    {"y^2 = a x", Z, 1},
    {"x = a or x^2 = a^2 or (x = b and x > c)", Y, 3},
    {"x + y + z = a and x y + y z + z x = b and x y z = c", Z + 1, 6},
};

START_TEST(known_systems_have_their_branches) {
    random_seed(_i);
    const Formula *f = formula_of(systems[_i].formula);
    Solutions solutions = formulas_of(f, systems[_i].end);
    ck_assert_int_eq(solutions.branches->list.len, systems[_i].branches);
    compare_at_random(f, &solutions);
}
END_TEST

/* A product of the ideals of two chosen branches, which may coincide, meet or lie in one another. */
START_TEST(products_of_branches_are_taken_apart) {
    static const char *const firsts[] = {"x - a",     "b*x - 1", "x^2 - a",      "x",
                                         "(x - a)^2", "0",       "x^2 + b*x - c"};
    static const char *const seconds[] = {"y - x", "y^2 - a", "x*y - b", "y", "y^2 - x", "c*y - x - a"};
    static const char *const sides[] = {"true", "true", "x > 0", "y != x", "y >= b or x = a"};
    random_seed(_i);
    const Poly *ideals[2][2];
    for (int i = 0; i < 2; i++) {
        ideals[i][0] = poly_of(firsts[random_int(0, LENGTH(firsts) - 1)]);
        ideals[i][1] = poly_of(seconds[random_int(0, LENGTH(seconds) - 1)]);
        ideals[i][0] = poly_add(store, ideals[i][0], poly_scale(store, ideals[i][1], random_int(0, 1)));
    }
    const Formula *f = formula_of(sides[random_int(0, LENGTH(sides) - 1)]);
    for (int i = 0; i < 4; i++)
        f = formula_and(store, f,
                        formula_atom(store, poly_mul(store, ideals[0][i / 2], ideals[1][i % 2]), REL_EQ));
    Solutions solutions = formulas_of(f, Z);
    compare_at_random(f, &solutions);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, known_systems_have_their_branches, 0, LENGTH(systems));
    tcase_add_loop_test(tests, products_of_branches_are_taken_apart, 0, 60);
}
