#include "count/eliminate/on_a_line.h"

#include "count/classify/classify.h"
#include "count/finite.h"

static const Formula *beside(Store *store, Relation relation, RootOf root, const Var *rename) {
    return root.poly ? formula_root(store, 0, relation, root.index, poly_import(store, root.poly, rename))
                     : formula_bool(store, true);
}

static const Formula *points_of_wall(Store *store, const VarVec *all, const Formula *f, const Poly *wall) {
    FiniteSet *set = finite_solve(store, formula_and(store, f, formula_atom(store, wall, REL_EQ)), all);
    if (!set)
        store_fail(store, STATUS_DECLINED, "there are infinitely many complex solutions on a wall");
    const Formula *points = formula_bool(store, false);
    for (int i = 0; i < finite_count(set); i++) {
        Algebraic value = finite_value(set, i, poly_var(store, wall->vars[0]));
        points = formula_or(store, points, formula_root(store, 0, REL_EQ, value.index, value.poly));
    }
    finite_free(set);
    return points;
}

const Formula *eliminate_on_a_line(Store *store, Var parameter, const VarVec *vars, const Formula *f) {
    VarVec parameters = {&parameter, 1, 1}, all = vars_copy(store, vars);
    vec_push(store, &all, parameter);
    Walls walls = walls_find(store, f, &parameters, vars, false);
    Solutions solutions = classify(store, &walls, formula_bool(store, true), &parameters, vars, &parameters);
    walls_free(store, &walls);
    Var *rename = store_array(store, Var, parameter + 1);
    FormulaVec cases = {0};
    vec_each (region, &solutions.regions)
        if (region->count)
            vec_push(store, &cases,
                     formula_and(store, beside(store, REL_GT, region->bounds->lower, rename),
                                 beside(store, REL_LT, region->bounds->upper, rename)));
    vec_each (wall, &solutions.excluded)
        vec_push(store, &cases, points_of_wall(store, &all, f, *wall));
    store_release(store, rename);
    vec_free(store, &all);
    return formula_join_vec(store, FORMULA_OR, &cases);
}
