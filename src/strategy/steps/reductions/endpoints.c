/* Tries only the two ends of a bounded variable. A convex function that reaches a level on an interval
 * reaches it at one of the ends. */
#include "common/logic/walk.h"
#include "strategy/step.h"

/* Whether the values of x at which `f` fails are an interval, and for `*strict` a closed one. */
static bool fails_on_interval(const Goal *goal, const Formula *f, Var x, bool *strict) {
    bool convex = f->kind == FORMULA_OR;
    for (int i = 0; i < f->len && convex; i++)
        convex = !formula_has_var(f->at[i], x) || fails_on_interval(goal, f->at[i], x, strict);
    if (!f->poly || f->relation == REL_EQ || f->relation == REL_NE || poly_degree(f->poly, x) > 2)
        return convex;
    *strict &= !(f->relation & REL_EQ);
    return poly_degree(f->poly, x) == 1 ||
           !(facts_signs(goal->facts, poly_leading_coefficient(goal->store, f->poly, x)) &
             relation_not(f->relation | REL_EQ));
}

/* NULL unless x occurs in just a lower bound, an upper bound and one conjunct of that kind. */
static const Formula *at_the_ends(const Goal *goal, const Formula *f, Var x) {
    Store *store = goal->store;
    const Formula *bounds[2] = {NULL, NULL};
    const Formula *rest = NULL;
    spend(store, 10 * (Ticks)f->len);
    vec_each (conjunct, f) {
        const Formula *own = *conjunct;
        if (!formula_has_var(own, x))
            continue;
        const Poly *p = own->poly;
        bool bound = p && p->total_degree == 1 && own->relation != REL_EQ && own->relation != REL_NE;
        const Formula **place = bound ? &bounds[(fmpz_sgn(p->raw->coeffs + poly_var_position(p, x)) > 0) ==
                                                ((own->relation & REL_LT) != 0)]
                                      : &rest;
        if (*place)
            return NULL;
        *place = own;
    }
    bool strict = true;
    if (!rest || !bounds[0] || !bounds[1] || !fails_on_interval(goal, rest, x, &strict))
        return NULL;
    bool closed = bounds[0]->relation & bounds[1]->relation & REL_EQ;
    if (!closed && !strict)
        return NULL;
    const Formula *order =
        formula_atom(store, bounds[1]->poly, closed ? bounds[1]->relation : bounds[1]->relation & REL_NE);
    FormulaVec conjuncts = {0};
    vec_each (conjunct, f)
        if (!formula_has_var(*conjunct, x))
            vec_push(store, &conjuncts, *conjunct);
    vec_push(store, &conjuncts, formula_at_root(store, order, x, bounds[0]->poly));
    vec_push(store, &conjuncts,
             formula_or(store, formula_at_root(store, rest, x, bounds[0]->poly),
                        formula_at_root(store, rest, x, bounds[1]->poly)));
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}

static bool reduce_to_vertices(Goal *goal) {
    const Formula *f = goal->formula;
    const Formula *result = NULL;
    for (int i = 0; i < goal->vars.len && f->kind == FORMULA_AND && !f->quantified && !f->extended && !result;
         i++)
        if ((result = at_the_ends(goal, f, goal->vars.at[i])))
            explain(goal->store, "%s: only the ends of its interval matter",
                    store_var_name(goal->store, goal->vars.at[i]));
    goal->formula = result ? result : f;
    return result;
}

const StepKind VERTICES = {AT_REDUCTION, .reduce = reduce_to_vertices};
