/* The optimum as an end of a set of values, which elimination gives as a union of intervals. */
#include "cad/project/prenex.h"
#include "common/logic/walk.h"
#include "strategy/optimum/ways.h"

typedef VEC(Real *) ValueVec;

/* The roots of the polynomials of `values`, the best first. */
static ValueVec ends_of(Point *line, const Formula *values, bool maximises) {
    Store *store = point_store(line);
    PolyVec factors = {0};
    formula_collect_factors(store, values, &factors);
    ValueVec ends = {0};
    vec_each (p, &factors)
        vec_each (root, point_roots(line, *p)) {
            int place = ends.len;
            vec_push(store, &ends, *root);
            for (; place > 0 && (real_compare(line, ends.at[place - 1], *root) < 0) == maximises; place--)
                ends.at[place] = ends.at[place - 1];
            ends.at[place] = *root;
        }
    vec_free(store, &factors);
    return ends;
}

static bool holds_and_pop(Point *line, const Formula *values) {
    bool holds = formula_holds_at(point_store(line), values, line);
    point_pop(line);
    return holds;
}

static Optimum attained_at(Store *store, const Target *target, Algebraic value) {
    Optimum optimum = {OPTIMUM_ATTAINED, value, {0}};
    const Formula *there =
        formula_and(store, target->objective.graph, formula_is_number(store, target->objective.value, value));
    if (!find_point(store, formula_and(store, target->constraint, there), &optimum.at))
        store_fail(store, STATUS_INTERNAL, "no point has a value that the objective takes");
    return optimum;
}

static Optimum best_end(Store *store, const Target *target, const Formula *f) {
    bool maximises = target->objective.maximises;
    VarVec unknowns = target_unknowns(store, target, &(VarVec){0});
    Level level = {.var = target->objective.value, .kind = LEVEL_FREE};
    const Formula *values = prenex_new(store, &level, 1, projected(store, &unknowns, f), NULL).matrix;
    Point *line = point_new(store);
    ValueVec ends = ends_of(line, values, maximises);
    Real *better = NULL;
    for (int i = 0;; better = ends.at[i++]) {
        Real *next = i < ends.len ? ends.at[i] : NULL;
        point_push_between(line, maximises ? next : better, maximises ? better : next);
        if (holds_and_pop(line, values))
            return better ? (Optimum){OPTIMUM_UNATTAINED, real_algebraic(line, better), {0}}
                          : (Optimum){.status = OPTIMUM_UNBOUNDED};
        if (!next)
            return (Optimum){.status = OPTIMUM_INFEASIBLE};
        point_push(line, next);
        if (holds_and_pop(line, values))
            return attained_at(store, target, real_algebraic(line, next));
    }
}

Optimum optimum_by_values(Store *store, const Target *target) {
    return best_end(store, target, formula_and(store, target->constraint, target->objective.graph));
}

Optimum optimum_by_levels(Store *store, const Target *target) {
    return best_end(store, target, target_passes(store, target, better_than(target) | REL_EQ));
}
