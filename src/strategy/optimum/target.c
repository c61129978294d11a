#include "strategy/optimum/target.h"

#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/goal.h"

bool target_is_polynomial(Store *store, const Target *target, const Poly **numerator,
                          const Poly **denominator) {
    const Formula *graph = target->objective.graph;
    if (graph->kind != FORMULA_ATOM || poly_degree(graph->poly, target->objective.value) != 1)
        return false;
    const Poly *const *c = poly_coefficients(store, graph->poly, target->objective.value);
    bool is_positive = poly_leading_sign(c[1]) == SIGN_POSITIVE;
    *numerator = is_positive ? poly_neg(store, c[0]) : c[0];
    *denominator = is_positive ? c[1] : poly_neg(store, c[1]);
    return poly_is_constant(c[1]);
}

const Formula *projected(Store *store, const VarVec *vars, const Formula *f) {
    return eliminated(store, &store->job->options, formula_quantify_all(store, FORMULA_EXISTS, vars, f));
}

/* Existential quantifiers only add unknowns; the others are eliminated. */
static const Formula *without_quantifiers(Store *store, const Formula *f) {
    if (!f->quantified)
        return f;
    PrenexForm prenex = f->extended ? (PrenexForm){0} : formula_prenex(store, f);
    if (prenex.blocks.len == 1)
        return prenex.matrix;
    if (f->kind != FORMULA_AND)
        return projected(store, &(VarVec){0}, f);
    FormulaVec parts = formula_operands(store, f, FORMULA_AND);
    vec_each (part, &parts)
        *part = without_quantifiers(store, *part);
    return formula_join_vec(store, FORMULA_AND, &parts);
}

static VarVec vars_of_both(Store *store, const Formula *f, const Formula *g) {
    VarVec vars = vars_copy(store, &(VarVec){(Var *)f->vars, f->var_count, f->var_count});
    for (int i = 0; i < g->var_count; i++)
        if (!formula_has_var(f, g->vars[i]))
            vec_push(store, &vars, g->vars[i]);
    return vars;
}

FlatTarget target_flattened(Store *store, const Target *target) {
    FlatTarget flat = {.constraint = target->constraint};
    if (!target_is_polynomial(store, target, &flat.numerator, &flat.denominator)) {
        flat.numerator = poly_var(store, target->objective.value);
        flat.denominator = poly_int(store, 1);
        flat.constraint = formula_and(store, flat.constraint, target->objective.graph);
    }
    flat.constraint = without_quantifiers(store, flat.constraint);
    flat.unknowns = vars_of_both(store, flat.constraint, formula_atom(store, flat.numerator, REL_EQ));
    return flat;
}

VarVec target_unknowns(Store *store, const Target *target, const VarVec *kept) {
    VarVec all = vars_of_both(store, target->constraint, target->objective.graph);
    VarVec unknowns = {0};
    vec_each (var, &all)
        if (*var != target->objective.value && vars_find(kept, *var) < 0)
            vec_push(store, &unknowns, *var);
    vec_free(store, &all);
    return unknowns;
}

const Formula *target_passes(Store *store, const Target *target, Relation relation) {
    const Objective *objective = &target->objective;
    const Poly *level = poly_var(store, objective->value);
    const Poly *numerator = NULL;
    const Poly *denominator = NULL;
    if (target_is_polynomial(store, target, &numerator, &denominator))
        return formula_and(
            store, target->constraint,
            formula_atom(store, poly_sub(store, numerator, poly_mul(store, denominator, level)), relation));
    Var own = store_new_var(store, "value");
    const Formula *graph = formula_substitute(store, objective->graph, objective->value, poly_var(store, own),
                                              poly_int(store, 1));
    graph = formula_and(store, graph,
                        formula_atom(store, poly_sub(store, poly_var(store, own), level), relation));
    return formula_and(store, target->constraint, formula_quantify(store, FORMULA_EXISTS, own, graph));
}
