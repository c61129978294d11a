/* A problem's normal form keeps its meaning, and forgets its wording. */
#include "common/logic/walk.h"
#include "strategy/normalise.h"
#include "support/plain_cad.h"
#include "support/random_formula.h"

extern const StepKind ROOTS_TURNED, BY_OPTIMUM;

static const Formula *normal_form(const Formula *f) {
    Goal goal = goal_of(f);
    return normalised(&goal, f);
}

/* With the bound variables x, y, z in the order of their quantifiers. */
static const Formula *comparable(const Formula *f) {
    VarVec vars = {0};
    f = formula_strip(store, f, FORMULA_EXISTS, &vars);
    Var *rename = store_array(store, Var, store->names.len);
    for (Var var = 0; var < store->names.len; var++)
        rename[var] = vars_find(&vars, var) < 0 ? var : 3 + vars_find(&vars, var);
    return formula_import(store, f, rename);
}

START_TEST(the_order_of_bound_variables_does_not_matter) {
    random_seed(_i);
    const Formula *body = random_formula(6, 2, 4);
    Var rename[] = {0, 1, 2, 3 + (_i + 1) % 3, 3 + (_i + 2) % 3, 3 + _i % 3};
    VarVec vars = {(Var[]){3, 4, 5}, 3, 0};
    const Formula *f = formula_quantify_all(store, FORMULA_EXISTS, &vars, body);
    const Formula *g =
        formula_quantify_all(store, FORMULA_EXISTS, &vars, formula_import(store, body, rename));
    ck_assert_ptr_eq(comparable(normal_form(f)), comparable(normal_form(g)));
}
END_TEST

static const char *const wordings[] = {
    "exists u, v. u >= 0 and u^2 + v^2 = 1 and u^3 + a*v > b",
    "exists v, u. b < a*v + u^3 and v^2 = 1 - u^2 and 0 <= u",
    "exists u, v. 1 - 2*u >= 0 and (1 - 2*u)^2 + (3*v + 1)^2 = 1 and (1 - 2*u)^3 + a*(3*v + 1) > b",
    "exists u, v. u >= 0 and u^2 + v^2 = 1 and exists t. t = u^3 + a*v - b and t > 0",
    "exists u, v. u >= 0 and u^2 + v^2 = 1 and u^2 + v^2 < 2 and u^3 + a*v > b and u^3 + a*v + 1 > b",
};

START_TEST(shifts_names_and_padding_do_not_matter) {
    ck_assert_ptr_eq(comparable(normal_form(formula_of(wordings[_i]))),
                     comparable(normal_form(formula_of(wordings[0]))));
}
END_TEST

START_TEST(the_meaning_is_kept) {
    random_seed(_i);
    const Formula *f = formula_like(
        "{exists|forall} u. {u < 1|2*u + 1 >= 0|u != 0} {and|or|->} {exists|forall} t. "
        "{2*t = u^2 - a|t*u = a|t + 1 = 4*u^2 + 4*u} {and|->} (t {>|<=|=} {0|b} {and|or} t {<|>=} 1)");
    check_agree_by_plain_cad(f, normal_form(f), 6);
}
END_TEST

static const struct {
    const char *formula;
    bool turns;
} roots[] = {
    {"exists u. u < 2 and not sqrt(u - a) + sqrt(u) > b", true},
    {"exists u. u > 0 and not sqrt(sqrt(u) - a) <= b*u", true},
    {"exists u. u < 0 and forall r. r^3 = u + a -> r < b", true},
    {"exists u. u > 0 and forall r. r^2 = u + a -> r < b", false},
    {"exists u. u > 0 and forall r. r >= 0 and a*r^2 = u - 1 -> r < b", false},
    {"exists u. u > 0 and forall r. r >= 0 and r^2 - a*r + u = 0 -> r < b", false},
};

START_TEST(only_a_root_with_one_value_is_turned) {
    const Formula *f = formula_of(roots[_i].formula);
    Goal goal = goal_of(f);
    ck_assert_int_eq(ROOTS_TURNED.reduce(&goal), roots[_i].turns);
    check_agree_by_plain_cad(f, goal_whole(&goal), 12);
}
END_TEST

START_TEST(a_level_is_compared_with_the_optimum) {
    random_seed(_i);
    const Formula *f =
        formula_like("exists u, v. u^2 + v^2 {<=|=} 2 and u + v^{1|2|3} {>|>=|<|<=} {a|-a|a*(u + 3)}");
    Goal goal = goal_of(f);
    Finding found = BY_OPTIMUM.follow(&goal, NULL);
    check_agree_by_plain_cad(f, finding_describe(store, &found), 12);
}
END_TEST

START_TEST(roots_of_one_radicand_are_compared) {
    extern const StepKind DIFFERENCES;
    const Formula *f =
        formula_of("exists u, v, w. u^2 = w^2 + a and 4*v^2 = w^2 + a and u + v = b*w and w > 1");
    Goal goal = goal_of(f);
    ck_assert(DIFFERENCES.reduce(&goal));
    check_agree_by_plain_cad(f, goal_whole(&goal), 12);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_test(tests, roots_of_one_radicand_are_compared);
    tcase_add_loop_test(tests, the_order_of_bound_variables_does_not_matter, 0, 60);
    tcase_add_loop_test(tests, shifts_names_and_padding_do_not_matter, 1, LENGTH(wordings));
    tcase_add_loop_test(tests, the_meaning_is_kept, 0, 40);
    tcase_add_loop_test(tests, only_a_root_with_one_value_is_turned, 0, LENGTH(roots));
    tcase_add_loop_test(tests, a_level_is_compared_with_the_optimum, 0, 16);
}
