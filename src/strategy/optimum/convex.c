/* A convex quadratic objective on a closed polyhedron. The conditions of Karush, Kuhn and Tucker are then
 * linear but for their case distinctions, and hold exactly at the optimal points. If there is none, the
 * problem is infeasible or unbounded (Frank and Wolfe 1956). */
#include "common/logic/criteria.h"
#include "common/logic/walk.h"
#include "strategy/optimum/ways.h"

bool has_convex_cost(Store *store, const Target *target, const FlatTarget *flat, bool strictly) {
    if (flat->numerator->total_degree != 2 || (strictly && flat->numerator->var_count < flat->unknowns.len))
        return false;
    const Poly *cost = poly_scale(store, flat->numerator, target->objective.maximises ? -1 : 1);
    return quadratic_definiteness(store, cost) >= (strictly ? FORM_DEFINITE : FORM_SEMIDEFINITE);
}

static Algebraic value_at(Store *store, const Formula *graph, const Model *point) {
    fmpq *rational = fmpq_in(store);
    vec_each (coordinate, point) {
        if (!algebraic_to_rational(rational, coordinate->value))
            store_fail(store, STATUS_DECLINED, "a point of a linear problem is not rational");
        graph = formula_assign(store, graph, coordinate->var, rational);
    }
    store_release(store, rational);
    Model value = {0};
    if (graph->var_count != 1 || !find_point(store, graph, &value))
        store_fail(store, STATUS_DECLINED, "the point leaves the objective open");
    return value.at->value;
}

Optimum optimum_by_multipliers(Store *store, const Target *target) {
    FlatTarget flat = target_flattened(store, target);
    FormulaVec atoms = formula_operands(store, flat.constraint, FORMULA_AND);
    vec_each (atom, &atoms)
        if ((*atom)->kind != FORMULA_ATOM || (*atom)->poly->total_degree != 1 ||
            !((*atom)->relation & REL_EQ))
            store_fail(store, STATUS_DECLINED, "the constraint is not a closed polyhedron");
    if (!has_convex_cost(store, target, &flat, false))
        store_fail(store, STATUS_DECLINED, "the objective is not a convex quadratic");
    const Poly *lagrangian = poly_scale(store, flat.numerator, target->objective.maximises ? -1 : 1);
    FormulaVec conditions = {0};
    vec_push(store, &conditions, flat.constraint);
    vec_each (atom, &atoms) {
        const Poly *multiplier = poly_var(store, store_new_var(store, "multiplier"));
        lagrangian = poly_sub(store, lagrangian, poly_mul(store, multiplier, (*atom)->poly));
        if ((*atom)->relation == REL_EQ)
            continue;
        vec_push(store, &conditions, formula_atom(store, multiplier, (*atom)->relation));
        vec_push(store, &conditions,
                 formula_or(store, formula_atom(store, multiplier, REL_EQ),
                            formula_atom(store, (*atom)->poly, REL_EQ)));
    }
    vec_each (var, &flat.unknowns)
        vec_push(store, &conditions, formula_atom(store, poly_derivative(store, lagrangian, *var), REL_EQ));
    Model point = {0};
    if (!find_point(store, formula_join_vec(store, FORMULA_AND, &conditions), &point))
        return (Optimum){.status = find_point(store, flat.constraint, NULL) ? OPTIMUM_UNBOUNDED
                                                                            : OPTIMUM_INFEASIBLE};
    Optimum optimum = {OPTIMUM_ATTAINED, value_at(store, target->objective.graph, &point), {0}};
    vec_each (coordinate, &point)
        if (target_has_var(target, coordinate->var))
            vec_push(store, &optimum.at, *coordinate);
    return optimum;
}
