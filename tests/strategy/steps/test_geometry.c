/* The reductions that rest on convexity and symmetry, each against a plain decomposition. */
#include "common/logic/walk.h"
#include "strategy/steps/symmetry/symmetry.h"
#include "support/plain_cad.h"

extern const StepKind VERTICES, SPHERE, FEW_VALUES, GRAM_MATRIX;

typedef bool (*Reduction)(Goal *goal);

/* Whether it applied. */
static bool check_reduction(Reduction reduction, const Formula *f, int points) {
    Goal problem = goal_of(f);
    if (!reduction(&problem))
        return false;
    check_agree_by_plain_cad(f, formula_quantify_all(store, FORMULA_EXISTS, &problem.vars, problem.formula),
                             points);
    return true;
}

static void check_family(Reduction reduction, const char *pattern, int points) {
    for (int attempt = 0; attempt < 200; attempt++)
        if (check_reduction(reduction, formula_like(pattern), points))
            return;
    ck_abort_msg("the reduction never applies to %s", pattern);
}

START_TEST(the_ends_of_an_interval_suffice) {
    random_seed(_i);
    check_family(VERTICES.reduce,
                 "exists x. {a|0|-1} {<|<=} x and {|2*}x {<|<=} {b|1|a} and ({0|1|-1|c}*x^2 + {a|b|c}*x "
                 "{<|<=|>|>=|=|!=} "
                 "{c|0|1} {|or c*x > 1|or x^2 >= c|or x^2 < c|or c = 1})",
                 40);
}
END_TEST

START_TEST(a_linear_function_on_a_sphere_has_a_known_range) {
    random_seed(_i);
    check_family(
        SPHERE.reduce,
        "exists x, y. {x^2 + y^2|2*x^2 + 2*y^2|x^2 + 2*y^2|-x^2 - y^2} {=|=|<=|>=|<} {1|a|a - b} and "
        "{0|0|x^2 + y^2|b*(x^2 + y^2)|x*y} + {a|b|1}*x + {b|c|0}*y {<|<=|>|>=|=|!=} {c|0|a} {|and a > 0|and "
        "x > 0}",
        40);
}
END_TEST

START_TEST(symmetric_problems_of_low_degree_need_few_values) {
    random_seed(_i);
    check_family(
        FEW_VALUES.reduce,
        "exists x, y, z. {|x >= 0 and y >= 0 and z >= 0 and|x > 0 and y >= 0 and z > 0 and|x > 0 and} "
        "{x + y + z|x^2 + y^2 + z^2} {=|=|<|>=} {1|a|3} and "
        "{x*y*z|x*y + y*z + z*x|x^3 + y^3 + z^3} {<|<=|>|>=|=|!=} {b|0|1} {|and x*y + y*z + z*x = 1|and "
        "x*y*z < 1}",
        6);
}
END_TEST

/* Three given symmetric functions have a solution only with three distinct values. */
START_TEST(two_cubic_conditions_need_three_values) {
    ck_assert(!check_reduction(
        FEW_VALUES.reduce,
        formula_of(
            "exists x, y, z. x + y + z = 0 and x*y + y*z + z*x = -1 and 10*x*y*z > -1 and 10*x*y*z < 1"),
        1));
    ck_assert(!check_reduction(
        FEW_VALUES.reduce, formula_of("exists x, y, z. x + y + z = 0 and x*y + y*z + z*x = -1 and x*y*z = 0"),
        1));
}
END_TEST

START_TEST(vectors_give_way_to_their_gram_matrix) {
    random_seed(_i);
    check_family(GRAM_MATRIX.reduce,
                 "exists x, y, u, v. x^2 + y^2 = {a|1} and u^2 + v^2 {=|=|<=} {b|a|1} and "
                 "{x*u + y*v|(x - u)^2 + (y - v)^2|x*u - y*v|x*u + 2*y*v} {=|=|>} {c|0}",
                 8);
}
END_TEST

START_TEST(three_vectors_of_the_plane_are_dependent) {
    const Formula *f =
        formula_of("exists x, y, z, u, v, w. x^2 + u^2 = 1 and y^2 + v^2 = 1 and z^2 + w^2 = 1 and "
                   "x*y + u*v = a and x*z + u*w = b and y*z + v*w = c");
    Goal problem = goal_of(f);
    ck_assert(GRAM_MATRIX.reduce(&problem));
    check_agree_by_plain_cad(
        goal_answer(&problem),
        formula_of("a^2 + b^2 + c^2 = 1 + 2*a*b*c and a^2 <= 1 and b^2 <= 1 and c^2 <= 1"), 200);
}
END_TEST

static bool reduce_circles(Goal *problem) {
    problem->formula = on_rational_circles(store, problem);
    return problem->formula;
}

START_TEST(half_angles_miss_no_point_of_a_circle) {
    random_seed(_i);
    check_family(reduce_circles,
                 "exists x, y. x^2 + y^2 = 1 and {x|y|x*y|x + y|a*x + b*y} {<|<=|=|>=|!=} {-1|1|c} {|and y "
                 ">= a|and x < a}",
                 20);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, half_angles_miss_no_point_of_a_circle, 0, 40);
    tcase_add_loop_test(tests, the_ends_of_an_interval_suffice, 0, 60);
    tcase_add_loop_test(tests, a_linear_function_on_a_sphere_has_a_known_range, 0, 40);
    tcase_add_loop_test(tests, symmetric_problems_of_low_degree_need_few_values, 0, 30);
    tcase_add_test(tests, two_cubic_conditions_need_three_values);
    tcase_add_loop_test(tests, vectors_give_way_to_their_gram_matrix, 0, 10);
    tcase_add_test(tests, three_vectors_of_the_plane_are_dependent);
}
