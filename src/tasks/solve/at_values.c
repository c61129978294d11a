#include "tasks/solve/at_values.h"

#include "cad/lift/cell_tree.h"
#include "common/base/race.h"
#include "common/logic/walk.h"
#include "count/finite.h"
#include "count/pieces.h"
#include "tasks/cells/levels.h"

typedef struct {
    const Formula *f;
    const VarVec *unknowns;
    Model irrational;
    bool listed;
    PointSolutions found;
} FibreAtValues;

static PointSolutions *new_solutions(Store *store, const FibreAtValues *fibre, int count) {
    PointSolutions *solutions = store_array(store, PointSolutions, 1);
    *solutions = (PointSolutions){.region = -1, .count = count};
    /* One spare row keeps the last step of `read_values` inside the block. */
    if (fibre->listed && count != INFINITELY_MANY)
        solutions->values = store_array(store, Algebraic, (count + 1) * fibre->unknowns->len);
    return solutions;
}

static Algebraic imported(Store *store, Algebraic value) {
    return (Algebraic){poly_import(store, value.poly, NULL), value.index};
}

/* An irrational value is one more unknown, and the solutions at its conjugates are dropped. */
static const PointSolutions *by_counting(Store *store, const FibreAtValues *fibre) {
    const Formula *f = formula_import(store, fibre->f, NULL);
    VarVec unknowns = vars_copy(store, fibre->unknowns);
    vec_each (given, &fibre->irrational) {
        vec_push(store, &unknowns, given->var);
        f = formula_and(store, f,
                        formula_atom(store, poly_import(store, given->value.poly, &given->var), REL_EQ));
    }
    FiniteSet *set = finite_solve(store, f, &unknowns);
    if (!set)
        return NULL;
    PointSolutions *solutions = new_solutions(store, fibre, finite_count(set));
    Algebraic *value = solutions->values;
    for (int i = 0; i < finite_count(set); i++) {
        bool wanted = true;
        vec_each (given, &fibre->irrational)
            wanted = wanted && finite_value(set, i, poly_var(store, given->var)).index == given->value.index;
        solutions->count -= !wanted;
        for (int j = 0; wanted && value && j < fibre->unknowns->len; j++)
            *value++ = finite_value(set, i, poly_var(store, unknowns.at[j]));
    }
    explain(store, "counting: the equations have finitely many complex solutions");
    return solutions;
}

/* Writes the later coordinates of the solutions above `base` into their rows. */
static void read_values(Point *point, const Prenex *prenex, const VarVec *unknowns, const Cell *base,
                        Algebraic *rows) {
    int level = point_dimension(point);
    vec_each (section, &base->above) {
        bounds_push_sample(point, &section->bounds);
        Algebraic value = real_algebraic(point, point_coordinate(point, level));
        read_values(point, prenex, unknowns, section, rows);
        point_pop(point);
        for (int row = 0; row < section->count; row++, rows += unknowns->len)
            rows[vars_find(unknowns, prenex->levels.at[level].var)] = value;
    }
}

static const PointSolutions *by_lifting(Store *store, const FibreAtValues *fibre) {
    Problem problem = {.formula = formula_import(store, fibre->f, NULL)};
    Point *point = point_new(store);
    vec_each (given, &fibre->irrational) {
        vec_push(store, &problem.order, given->var);
        point_push_algebraic(point, imported(store, given->value));
    }
    Prenex prenex = levels_of_problem(store, &problem, &problem.order, fibre->unknowns, ORDER_BY_PROJECTION);
    Lifting *lifting = lifting_new(store, &(Request){.input = &prenex, .goal = GOAL_CELLS});
    Cell cell = lifting_run(lifting, point);
    lifting_explain(lifting);
    PointSolutions *solutions = new_solutions(store, fibre, cell.count);
    if (solutions->values)
        read_values(point, &prenex, fibre->unknowns, &cell, solutions->values);
    return solutions;
}

static const void *run(Store *child, int index, const void *data) {
    return index ? by_counting(child, data) : by_lifting(child, data);
}

static void collect(Store *store, int index, const void *result, void *data) {
    (void)index;
    FibreAtValues *fibre = data;
    const PointSolutions *found = result;
    fibre->found = *new_solutions(store, fibre, found->count);
    for (int i = 0; fibre->found.values && i < found->count * fibre->unknowns->len; i++)
        fibre->found.values[i] = imported(store, found->values[i]);
}

static Sign compare_rows(Point *line, const Algebraic *a, const Algebraic *b, int width) {
    spend(point_store(line), 20);
    for (int j = 0; j < width; j++)
        if (a[j].poly == b[j].poly && a[j].index != b[j].index)
            return sign_of(a[j].index - b[j].index);
        else if (a[j].poly != b[j].poly)
            return real_compare(line, point_roots(line, a[j].poly)->at[a[j].index - 1],
                                point_roots(line, b[j].poly)->at[b[j].index - 1]);
    return SIGN_ZERO;
}

static void sort_rows(Store *store, Algebraic *values, int count, int width) {
    Point *line = point_new(store);
    for (int i = 1; i < count; i++)
        for (Algebraic *row = values + i * width;
             row > values && compare_rows(line, row - width, row, width) > 0; row -= width)
            for (int j = 0; j < width; j++) {
                Algebraic earlier = row[j - width];
                row[j - width] = row[j];
                row[j] = earlier;
            }
    point_free(line);
}

void point_solutions_reorder(Store *store, PointSolutions *point, const VarVec *from, const VarVec *to) {
    if (!point->values)
        return;
    Algebraic *values = store_array(store, Algebraic, point->count * to->len);
    for (int i = 0; i < point->count; i++)
        for (int j = 0; j < to->len; j++)
            values[i * to->len + j] = point->values[i * to->len + vars_find(from, to->at[j])];
    store_release(store, point->values);
    point->values = values;
    sort_rows(store, values, point->count, to->len);
}

const Formula *formula_at_values(Store *store, const Formula *f, const Model *values, Model *irrational) {
    fmpq *rational = fmpq_in(store);
    vec_each (given, values)
        if (algebraic_to_rational(rational, given->value))
            f = formula_assign(store, f, given->var, rational);
        else
            vec_push(store, irrational, *given);
    store_release(store, rational);
    return f;
}

PointSolutions solve_at_values(Store *store, const Formula *f, const VarVec *unknowns, const Model *values,
                               bool listed) {
    store->job->phase = "solving at the point";
    FibreAtValues fibre = {.unknowns = unknowns, .listed = listed};
    fibre.f = levels_formula(store, formula_at_values(store, f, values, &fibre.irrational), NULL);
    bool countable = unknowns->len && implies_an_equation(fibre.f);
    if (race_run(store, &(Race){1 + countable, {0.5, 1}, run, NULL, collect, &fibre}) < 0)
        store_fail(store, STATUS_LIMIT, "the system is too large for every method");
    if (fibre.found.values)
        sort_rows(store, fibre.found.values, fibre.found.count, unknowns->len);
    vec_free(store, &fibre.irrational);
    return fibre.found;
}
