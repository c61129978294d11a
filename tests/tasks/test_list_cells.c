/* Listings of cells. */
#include "cad/lift/cell_tree.h"
#include "common/logic/walk.h"
#include "support/formulas.h"
#include "support/random_system.h"
#include "tasks/cells/list_cells.h"

static VarVec first_variables(int count) {
    VarVec vars = {0};
    for (Var var = 0; var < count; var++)
        vec_push(store, &vars, var);
    return vars;
}

static CellList cells_of(const Formula *f, int count) {
    VarVec vars = first_variables(count);
    return strategy_cells(store, &(Problem){.formula = f, .free = vars, .order = vars});
}

static const struct {
    const char *polynomial;
    int variables, cells;
} decompositions[] = {
    {"a^2 + b^2 - 1", 2, 13}, {"a^2 + b^2 + c^2 - 1", 3, 25},
    {"a*b - 1", 2, 7},        {"a*b", 2, 9},
    {"a^2 - 2", 2, 5},        {"3", 1, 1},
};

START_TEST(a_polynomial_has_its_textbook_decomposition) {
    VarVec vars = first_variables(decompositions[_i].variables);
    PolyVec polynomials = {0};
    vec_push(store, &polynomials, poly_of(decompositions[_i].polynomial));
    ck_assert_int_eq(strategy_sign_cells(store, &polynomials, &vars, &vars).cells.len,
                     decompositions[_i].cells);
}

START_TEST(a_cell_has_its_index_dimension_bounds_and_sample) {
    CellList list = cells_of(formula_of("exists x. x^2 + a^2 <= 2"), 1);
    ck_assert_int_eq(list.cells.len, 5);
    const ListedCell *cell = &list.cells.at[3];
    ck_assert(cell->truth && !list.cells.at[4].truth && cell->bounds[0].section);
    ck_assert_int_eq(cell->index[0], 4);
    ck_assert_int_eq(cell->dimension, 0);
    ck_assert_ptr_eq(cell->bounds[0].lower.poly, poly_of("a^2 - 2"));
    ck_assert_ptr_eq(cell->sample[0].poly, poly_of("a^2 - 2"));
    ck_assert_int_eq(cell->sample[0].index, 2);
}

START_TEST(a_sentence_has_one_cell) {
    CellList list = cells_of(formula_of("exists x. x^2 = 2"), 0);
    ck_assert(list.cells.len == 1 && list.cells.at[0].truth);
}

static bool cell_holds(const ListedCell *cell, Point *point) {
    for (Var var = 0; var < point_dimension(point); var++) {
        const Bounds *bounds = &cell->bounds[var];
        Real *x = point_coordinate(point, var);
        if (bounds->lower.poly &&
            real_compare(point, x, root_value(point, bounds->lower)) != !bounds->section)
            return false;
        if (bounds->upper.poly &&
            real_compare(point, root_value(point, bounds->upper), x) != !bounds->section)
            return false;
    }
    return true;
}

static const ListedCell *only_cell(const CellList *list, Point *point) {
    const ListedCell *found = NULL;
    vec_each (cell, &list->cells)
        if (cell_holds(cell, point)) {
            ck_assert_ptr_null(found);
            found = cell;
        }
    ck_assert_ptr_nonnull(found);
    return found;
}

START_TEST(each_point_lies_in_one_cell_and_has_its_truth_and_signs) {
    random_seed(_i);
    store->job->options.projection = (ProjectionKind)(_i % 4);
    const Formula *f = random_system(3, 1, 1);
    VarVec vars = first_variables(3);
    PolyVec factors = {0};
    formula_collect_factors(store, f, &factors);
    factors.len = factors.len < 2 ? factors.len : 2;
    CellList by_truth = cells_of(f, 3);
    CellList by_sign = strategy_sign_cells(store, &factors, &vars, &vars);
    for (int round = 0; round < 40; round++) {
        Point *point = point_new(store);
        for (int i = 0; i < 3; i++)
            point_push_int(point, random_int(-2, 2));
        ck_assert(only_cell(&by_truth, point)->truth == formula_holds_at(store, f, point));
        for (int i = 0; i < factors.len; i++)
            ck_assert_int_eq(only_cell(&by_sign, point)->signs[i], point_sign(point, factors.at[i]));
        point_free(point);
    }
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_polynomial_has_its_textbook_decomposition, 0, LENGTH(decompositions));
    tcase_add_test(tests, a_cell_has_its_index_dimension_bounds_and_sample);
    tcase_add_test(tests, a_sentence_has_one_cell);
    tcase_add_loop_test(tests, each_point_lies_in_one_cell_and_has_its_truth_and_signs, 0, 16);
}
