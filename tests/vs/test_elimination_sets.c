/* Elimination sets against exact evaluation on the line, and the economies that keep them small. */
#include "common/logic/walk.h"
#include "support/formulas.h"
#include "vs/vs.h"

/* x lies between the parameters, so that it is not always the main variable. */
enum { A = 0, X = 1, C = 2 };

static const Formula *at_parameters(const Formula *f, int a, int c) {
    f = formula_substitute(store, f, A, poly_int(store, a), poly_int(store, 1));
    return formula_substitute(store, f, C, poly_int(store, c), poly_int(store, 1));
}

/* Whether a formula in x alone holds at a root of its polynomials or between two. */
static bool has_solution(const Formula *f) {
    if (formula_is_constant(f))
        return f->kind == FORMULA_TRUE;
    PolyVec factors = {0};
    formula_collect_factors(store, f, &factors);
    const Poly *product = poly_int(store, 1);
    vec_each (factor, &factors)
        product = poly_mul(store, product, *factor);
    Point *point = point_new(store);
    point_push_int(point, 0);
    const Roots *roots = point_roots(point, product);
    bool found = false;
    for (int cell = 0; cell <= 2 * roots->len && !found; cell++) {
        int i = cell / 2;
        if (cell % 2)
            point_push(point, roots->at[i]);
        else
            point_push_between(point, i ? roots->at[i - 1] : NULL, i < roots->len ? roots->at[i] : NULL);
        found = formula_holds_at(store, f, point);
        point_pop(point);
    }
    point_free(point);
    return found;
}

static const Poly *random_coefficient(void) {
    const Poly *number = poly_int(store, random_int(-2, 2));
    int kind = random_int(0, 5);
    if (kind > 2)
        return number;
    const Poly *parameter = poly_var(store, random_int(0, 1) ? A : C);
    return kind ? poly_add(store, parameter, number) : poly_mul(store, parameter, number);
}

static const Poly *random_in_x(int degree, int step) {
    const Poly *p = poly_int(store, 0), *power = poly_pow(store, poly_var(store, X), step);
    for (int i = 0; i <= degree; i++)
        p = poly_add(store, poly_mul(store, p, power), random_coefficient());
    return p;
}

/* Its atoms are products over a small pool, so that factors and subformulas recur. */
static const Formula *random_formula(const PolyVec *pool, int depth, FormulaKind kind) {
    if (depth == 0 || (depth == 1 && random_int(0, 1))) {
        const Poly *p = pool->at[random_int(0, pool->len - 1)];
        while (!random_int(0, 3))
            p = poly_mul(store, p, pool->at[random_int(0, pool->len - 1)]);
        return formula_atom(store, p, random_int(0, 7) ? (Relation)random_int(REL_LT, REL_GE) : REL_EQ);
    }
    FormulaVec operands = {0};
    for (int i = random_int(2, 3); i > 0; i--)
        vec_push(store, &operands, random_formula(pool, depth - 1, formula_dual(kind)));
    return formula_join_vec(store, kind, &operands);
}

static PlanOptions up_to(int degree) {
    return (PlanOptions){.max_degree = degree};
}

static const Formula *all_branches(EliminationSet *set) {
    SetSummary summary = vs_summary(set);
    FormulaVec branches = {0};
    for (int i = 0; i < summary.test_points; i++) {
        vec_push(store, &branches, vs_branch(set, i));
        ck_assert(!formula_has_var(branches.at[i], X) || (summary.keeps_x && i == summary.test_points - 1));
    }
    return formula_join_vec(store, FORMULA_OR, &branches);
}

static void check_equivalent(const Formula *f, const Formula *g, const Formula *where) {
    for (int a = -2; a <= 2; a++)
        for (int c = -2; c <= 2; c++)
            if (at_parameters(where, a, c)->kind == FORMULA_TRUE)
                ck_assert_msg(has_solution(at_parameters(f, a, c)) == has_solution(at_parameters(g, a, c)),
                              "differs at %d, %d", a, c);
}

static void check_random_formula(int degree) {
    PolyVec pool = {0};
    for (int i = 0; i < 5; i++)
        vec_push(store, &pool, random_in_x(i == 0 ? degree : random_int(i < 4, degree - (degree > 2)), 1));
    const Formula *f = random_formula(&pool, random_int(1, degree > 2 ? 2 : 3), FORMULA_AND);
    const Formula *where = random_int(0, 2)
                               ? formula_bool(store, true)
                               : formula_atom(store, random_coefficient(), (Relation)random_int(1, 6));
    Facts *facts = facts_new(store);
    VarVec generic = {0};
    vars_add(store, &generic, A);
    PlanOptions options = {
        degree, random_int(0, 3) ? NULL : &generic, !random_int(0, 2),
        random_int(0, 1) ? ROOTS_CLUSTERED : (RootNaming)random_int(ROOTS_AS_SURDS, ROOTS_BY_INDEX), false};
    if (!facts_assume(facts, where))
        return;
    EliminationSet *set = vs_plan(facts, f, X, options);
    ck_assert_ptr_nonnull(set);
    PolyVec nonzero = {0};
    vs_assumptions(set, &nonzero);
    vec_each (p, &nonzero) {
        ck_assert(options.generic && poly_main_var(*p) == A);
        where = formula_and(store, where, formula_atom(store, *p, REL_NE));
    }
    check_equivalent(f, all_branches(set), where);
    vs_free(set);
    facts_free(facts);
}

START_TEST(branches_are_equivalent_to_the_quantifier) {
    static const int rounds[] = {0, 400, 300, 80, 15, 3};
    for (int round = 0; round < rounds[_i]; round++) {
        random_seed(1000000 * _i + round);
        check_random_formula(_i);
    }
}
END_TEST

START_TEST(counting_roots_is_equivalent_to_the_quantifier) {
    int counted = 0;
    for (int round = 0; round < 40; round++) {
        PolyVec pool = {0};
        vec_push(store, &pool, random_in_x(random_int(3, 5), 1));
        vec_push(store, &pool, random_in_x(random_int(1, 3), 1));
        vec_push(store, &pool, random_coefficient());
        /* Common and multiple roots where a parameter vanishes. */
        const Poly *special = poly_mul(store, poly_pow(store, random_in_x(1, 1), 2), pool.at[1]);
        if (round % 2)
            pool.at[0] = poly_add(store, special, poly_mul(store, poly_var(store, A), random_in_x(2, 2)));
        const Formula *f = formula_and(store, formula_atom(store, pool.at[0], REL_EQ),
                                       random_formula(&pool, random_int(0, 2) / 2, FORMULA_OR));
        EliminationSet *set = vs_plan(facts_new(store), f, X, up_to(6));
        if (!vs_summary(set).test_points || vs_summary(set).degree < 3 ||
            vs_test_point(set, 0)->root.slot != ANY_SLOT)
            continue;
        counted++;
        check_equivalent(f, all_branches(set), formula_bool(store, true));
    }
    ck_assert_int_gt(counted, 15);
}
END_TEST

START_TEST(a_degree_shift_keeps_the_truth) {
    int shifts = 0;
    for (int round = 0; round < 100; round++) {
        PolyVec pool = {0};
        int step = random_int(2, 6), power = 0;
        for (int i = 0; i < 3; i++)
            vec_push(store, &pool, random_in_x(1, step));
        vec_push(store, &pool, poly_pow(store, poly_var(store, X), random_int(1, 3)));
        const Formula *f = random_formula(&pool, random_int(1, 2), FORMULA_AND);
        const Formula *shifted = vs_degree_shift(store, f, X, &power);
        if (!shifted)
            continue;
        shifts++;
        ck_assert_int_eq(step % power, 0);
        check_equivalent(f, shifted, formula_bool(store, true));
    }
    ck_assert_int_gt(shifts, 30);
}
END_TEST

/* Has x as the variable X. */
static const Formula *parse(const char *text) {
    static const Var swap_b_and_x[] = {0, 3, 2, 1, 4, 5};
    return formula_import(store, formula_of(text), swap_b_and_x);
}

static const struct {
    const char *formula;
    int test_points, degree;
} sizes[] = {
    {"x > a and x > b and x > c and x < y", 1, 1},              /* the side with fewer bounds */
    {"x > a and x > b", 1, 0},                                  /* an infinity alone */
    {"x > a and x < b and x != c and x != y and x != z", 1, 1}, /* no excluded points */
    {"x > a and x < b and x^7 + c*x + y != 0", 1, 1},           /* ... whatever their degree */
    {"x = a and x^5 + b*x + c > 0", 1, 1},                      /* an equation */
    {"x^2 = a and x + b = c", 1, 1},                            /* ... of the lowest degree */
    {"(x = a or x = b) and x^5 + b*x + c > 0", 2, 1},           /* a disjunction of equations */
    {"(x - a)*(x - b)*(x - c) = 0", 3, 1},                      /* degrees per factor */
    {"(x = a and x^5 + b*x + c > 0 or x > y) and x < z", 2, 1}, /* a deep equation */
    {"a*x = b and x > c and x < y", 2, 1},                      /* a vanishing equation */
    {"a != 0 and a*x = b and x^3 > c*x + 1", 1, 1},             /* ... that the context excludes */
    {"a*x = a + 1 and x^3 > c*x + 1", 1, 1},                    /* ... that cannot vanish */
    {"x^2 + a*x + b <= 0 and x^2 < c", 2, 2},                   /* bound types */
    {"a > 0 and a*x^2 + b*x + c < 0", 1, 1},                    /* an extremum, and a known leading sign */
    {"x^4 + a*x + b < 0 and 0 < x < 1", 4, 3},                  /* extrema and both bounds */
    {"(x^2 + x + 1)*(x - a) = 0", 1, 1},                        /* a factor without roots */
    {"a*x^3 + b*x^2 + x + c = 0 and a != 0", 3, 3},             /* clustered root types */
    {"x^5 + a*x + b = 0 and x > 0", 1, 5},                      /* counted roots */
    {"x^4 + a*x + b < 0", 1, 3},                                /* counted extrema */
    {"a > 0 and a < 0 and x > 0", 0, 0},
};

START_TEST(sets_are_small) {
    const Formula *f = parse(sizes[_i].formula);
    Facts *facts = facts_new(store);
    EliminationSet *set = vs_plan(facts, f, X, up_to(sizes[_i].degree));
    ck_assert_ptr_nonnull(set);
    ck_assert_int_eq(vs_summary(set).test_points, sizes[_i].test_points);
    if (sizes[_i].degree)
        ck_assert_ptr_null(vs_plan(facts, f, X, up_to(sizes[_i].degree - 1)));
}
END_TEST

START_TEST(a_test_point_goes_only_where_it_can_matter) {
    EliminationSet *set =
        vs_plan(facts_new(store), parse("(x = a or x = b and c > 0) and x > y"), X, up_to(1));
    const Formula *first = vs_branch(set, 0), *second = vs_branch(set, 1);
    ck_assert_ptr_eq(formula_or(store, first, second), parse("a > y or b > y and c > 0"));
}
END_TEST

START_TEST(a_vanishing_equation_can_keep_x) {
    const Formula *f = parse("a*x = b and x^5 + c*x + 1 > 0");
    Facts *facts = facts_new(store);
    ck_assert_ptr_null(vs_plan(facts, f, X, up_to(2)));
    EliminationSet *set = vs_plan(facts, f, X, (PlanOptions){.max_degree = 2, .may_keep_x = true});
    ck_assert_int_eq(vs_summary(set).test_points, 2);
    ck_assert_ptr_eq(vs_branch(set, 1), parse("a = 0 and b = 0 and x^5 + c*x + 1 > 0"));
}
END_TEST

START_TEST(a_generic_set_reports_what_it_assumes) {
    VarVec generic = {0};
    vars_add(store, &generic, A);
    vars_add(store, &generic, C);
    PlanOptions options = {.max_degree = 2, .generic = &generic};
    EliminationSet *set = vs_plan(facts_new(store), parse("a*x = b and c*x^2 != 1"), X, options);
    PolyVec nonzero = {0};
    vs_assumptions(set, &nonzero);
    ck_assert_int_eq(vs_summary(set).test_points, 1);
    ck_assert(nonzero.len == 1 && nonzero.at[0] == poly_var(store, A));
}
END_TEST

static const struct {
    const char *formula, *shifted;
    int power;
} shifts[] = {
    {"a*x^2 > 0 and x^6 + b*x^3 + a < 0", "a*x^2 > 0 and x^2 + b*x + a < 0", 3},
    {"a*x^14 >= 0 and x^8 + b*x^4 + a <= 0", "x >= 0 and a*x >= 0 and x^2 + b*x + a <= 0", 4},
    {"x < 0 and x^6 = a", "x < 0 and x^2 = a", 3},
    {"x > 0 and x^4 = a", "x >= 0 and x > 0 and x = a", 4},
    {"x < 0 and x^4 = a", NULL, 0},
    {"x^2 + x = a", NULL, 0},
};

START_TEST(the_shift_takes_the_largest_power) {
    int power = 0;
    const Formula *shifted = vs_degree_shift(store, parse(shifts[_i].formula), X, &power);
    ck_assert_ptr_eq(shifted, shifts[_i].shifted ? parse(shifts[_i].shifted) : NULL);
    ck_assert_int_eq(power, shifts[_i].power);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, branches_are_equivalent_to_the_quantifier, 1, 6);
    tcase_add_test(tests, counting_roots_is_equivalent_to_the_quantifier);
    tcase_add_test(tests, a_degree_shift_keeps_the_truth);
    tcase_add_loop_test(tests, sets_are_small, 0, LENGTH(sizes));
    tcase_add_test(tests, a_test_point_goes_only_where_it_can_matter);
    tcase_add_test(tests, a_vanishing_equation_can_keep_x);
    tcase_add_test(tests, a_generic_set_reports_what_it_assumes);
    tcase_add_loop_test(tests, the_shift_takes_the_largest_power, 0, LENGTH(shifts));
}
