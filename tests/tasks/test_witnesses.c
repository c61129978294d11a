/* Witnesses with parameters, checked by substituting them back at a grid of parameter values. */
#include "common/logic/walk.h"
#include "io/read.h"
#include "support/harness.h"
#include "tasks/eliminate/eliminate.h"
#include "tasks/eliminate/witnesses.h"

#include <string.h>

enum { GRID = 2, EPSILON_BITS = 16 };

/* A point whose coordinates stand for the problem's variables in the order in which they get values. */
typedef struct {
    Point *point;
    Var *rename;
} Values;

static const Poly *renamed(const Values *values, const Poly *p) {
    return poly_import(store, p, values->rename);
}

static const Poly *next_var(const Values *values) {
    return poly_var(store, point_dimension(values->point));
}

/* `index` counts from 1, or back from -1. */
static void push_root(Values *values, const Poly *p, int index) {
    const Roots *roots = point_roots(values->point, p);
    ck_assert_int_ge(roots->len, abs(index));
    point_push(values->point, roots->at[index > 0 ? index - 1 : roots->len + index]);
}

static void push_quotient(Values *values, const Poly *numerator, const Poly *denominator) {
    push_root(values, poly_sub(store, poly_mul(store, denominator, next_var(values)), numerator), 1);
}

/* Returns the new coordinate. */
static const Poly *push_square_root(Values *values, const Poly *radicand) {
    const Poly *root = next_var(values);
    push_root(values, poly_sub(store, poly_mul(store, root, root), radicand), -1);
    return root;
}

static void push_term(Values *values, const WitnessTerm *term, int bits) {
    const Poly *large = poly_pow(store, poly_int(store, 2), bits), *side = poly_int(store, term->side);
    if (term->kind == WITNESS_INFINITY) {
        push_quotient(values, poly_mul(store, side, large), poly_int(store, 1));
    } else if (term->kind == WITNESS_ROOT) {
        values->rename[term->var] = point_dimension(values->point);
        push_root(values, renamed(values, term->poly), term->index);
    } else {
        const Poly *numerator = renamed(values, term->numerator);
        if (term->kind == WITNESS_SURD) {
            const Poly *root = push_square_root(values, renamed(values, term->radicand));
            numerator = poly_add(store, numerator, poly_mul(store, term->coefficient, root));
        }
        push_quotient(values, numerator, renamed(values, term->denominator));
    }
    const Poly *value = poly_var(store, point_dimension(values->point) - 1);
    for (int degree = term->radical; degree > 1; degree /= 2)
        value = push_square_root(values, value);
    if (term->side)
        push_quotient(values, poly_add(store, poly_mul(store, value, large), side), large);
    values->rename[term->var] = point_dimension(values->point) - 1;
}

/* The parameters at the given position of the grid. */
static Values grid_point(const Problem *problem, int position) {
    Values values = {point_new(store), store_array(store, Var, store->names.len)};
    vec_each (var, &problem->free) {
        values.rename[*var] = point_dimension(values.point);
        point_push_int(values.point, position % (2 * GRID + 1) - GRID);
        position /= 2 * GRID + 1;
    }
    return values;
}

static bool holds(const Formula *f, const Values *values) {
    return formula_holds_at(store, formula_import(store, f, values->rename), values->point);
}

/* Returns whether the case applies. */
static bool check_case(const Problem *problem, const Formula *body, const WitnessCase *found, int position) {
    Values values = grid_point(problem, position);
    bool applies = holds(found->condition, &values);
    ck_assert_int_eq(found->terms.len, problem->block.len);
    for (int i = 0; applies && i < found->terms.len; i++)
        push_term(&values, &found->terms.at[i], EPSILON_BITS << 2 * i);
    if (applies)
        ck_assert(holds(body, &values) != problem->block_is_universal);
    point_free(values.point);
    return applies;
}

static void check_cases(const Problem *problem, const WitnessCases *cases) {
    store->job->options.simplify = SIMPLIFY_FAST;
    const Formula *answer = strategy_eliminate(store, problem).formula;
    Problem inner = {.formula = problem->block_body, .free = vars_copy(store, &problem->free)};
    vec_each (var, &problem->block)
        vars_add(store, &inner.free, *var);
    const Formula *body = strategy_eliminate(store, &inner).formula;
    int positions = 1;
    for (int i = 0; i < problem->free.len; i++)
        positions *= 2 * GRID + 1;
    for (int position = 0; position < positions; position++) {
        bool covered = false;
        vec_each (found, cases)
            covered |= check_case(problem, body, found, position);
        Values values = grid_point(problem, position);
        ck_assert(covered == (holds(answer, &values) != problem->block_is_universal));
        point_free(values.point);
    }
}

static const struct {
    const char *problem;
    int most_cases;
    bool real; /* no epsilon and no infinity */
} examples[] = {
    {"exists x. a*x = b", 2, true},
    {"exists x. a < x < b", 1, true},
    {"exists x. x > a and x > b", 2, true},
    {"exists x. x^2 + a*x + b = 0 and x > 0", 2, true},
    {"exists x. a*x^2 + b*x + c = 0", 3, true},
    {"exists x. a*x^2 + b*x + c > 0", 5, true},
    {"forall x. x^2 + a*x + b >= 0", 1, true},
    {"exists x, y. x^2 + y^2 = a and x + y > b", 3, true},
    {"exists x, y. x + y = a and x*y = b", 1, true},
    {"exists x, y. x > a", 1, true},
    {"exists x. x^3 + a*x + b = 0 and x > 0", 5, true},
    {"exists x. x^8 + a*x^4 + b = 0", 2, true},
    {"exists x. x^6 + a*x^3 + b = 0 and x > 1", 2, true},
    {"exists x. a*x^6 + b*x^3 + 1 >= 0 and a*x^6 + x^3 + c >= 0 and a != 0", 8, true},
    {"exists x. x^6 = a", 1, true},
    {"exists x. a < x^3 < b", 1, true},
    {"exists x. x > a and forall y. y^2 + x*y + b > 0", 3, true},
    {"exists x. x^2 + a^2 < 0", 0, true},
    {"exists x. x^4 + a*x + 1 < 0 and x^4 + x > b and x < 2", 12, false},
};

START_TEST(cases_cover_the_answer_and_satisfy_the_body) {
    Input input = {.name = "test.qe", .bytes = examples[_i].problem, .size = strlen(examples[_i].problem)};
    Problem problem = read_problem(store, &input, &(DiagnosticVec){0});
    WitnessCases cases = strategy_cases(store, &problem);
    ck_assert_int_le(cases.len, examples[_i].most_cases);
    vec_each (found, &cases)
        vec_each (term, &found->terms)
            ck_assert(!term->side || !examples[_i].real);
    check_cases(&problem, &cases);
}

/* A polynomial in the power of variable 2, with coefficients in the parameters 0 and 1. */
static const Poly *random_in_power(int power) {
    const Poly *p = poly_int(store, 0);
    for (int degree = random_int(1, 2); degree >= 0; degree--) {
        const Poly *coefficient =
            random_int(0, 1) ? random_poly(2, 1, 1) : poly_int(store, random_int(-1, 1));
        p = poly_add(store, poly_mul(store, p, poly_pow(store, poly_var(store, 2), power)), coefficient);
    }
    return p;
}

static void check_random_problem(Store *in, void *data) {
    (void)data;
    int power = random_int(1, 3);
    Problem problem = {.block_body = formula_bool(in, true)};
    for (int atoms = random_int(1, 3); atoms > 0; atoms--) {
        const Poly *p = random_in_power(power);
        const Formula *atom = formula_atom(in, p, (Relation)random_int(REL_LT, REL_GE));
        problem.block_body = formula_and(in, problem.block_body, atom);
    }
    vec_push(in, &problem.free, 0);
    vec_push(in, &problem.free, 1);
    vec_push(in, &problem.block, 2);
    problem.formula = formula_quantify(in, FORMULA_EXISTS, 2, problem.block_body);
    in->job->options.simplify = SIMPLIFY_FAST;
    WitnessCases cases = strategy_cases(in, &problem);
    check_cases(&problem, &cases);
}

START_TEST(random_witnesses_satisfy_the_body) {
    enum { ROUNDS = 25 };
    int checked = 0;
    for (int round = 0; round < ROUNDS; round++) {
        random_seed(_i * ROUNDS + round);
        checked += store_try(store, 100 * TICKS_PER_MS, check_random_problem, NULL);
    }
    ck_assert_int_ge(checked, ROUNDS / 2);
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, cases_cover_the_answer_and_satisfy_the_body, 0, LENGTH(examples));
    tcase_add_loop_test(tests, random_witnesses_satisfy_the_body, 0, 2);
}
