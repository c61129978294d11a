/* A root under a negation is quantified universally, though it has at most one value. So not (exists r. D and
 * P) is (not exists r. D) or (exists r. D and not P), and the root joins the block, where its equation can be
 * used. */
#include "common/logic/walk.h"
#include "strategy/step.h"

/* Whether the equation is c x^k = e, with c not zero, and has none of the `open` variables but x. */
static bool is_radical(Facts *facts, const Formula *equation, Var x, const VarVec *open) {
    int degree = equation->relation == REL_EQ ? poly_degree(equation->poly, x) : 0;
    vec_each (other, open)
        degree = *other != x && formula_has_var(equation, *other) ? 0 : degree;
    const Poly *const *c = degree ? poly_coefficients(facts_store(facts), equation->poly, x) : NULL;
    for (int i = 1; i < degree; i++)
        if (!poly_is_zero(c[i]))
            return false;
    return degree && !(facts_signs(facts, c[degree]) & REL_EQ);
}

/* Conjuncts of `body` that leave x at most one value, given the variables that are not open; or NULL. */
static const Formula *definition_of(Store *store, const Formula *body, Var x, const VarVec *open) {
    FormulaVec conjuncts = formula_operands(store, body, FORMULA_AND);
    const Formula *given = formula_bool(store, true);
    bool has_sign = false;
    vec_each (own, &conjuncts) {
        bool is_sign = (*own)->poly == poly_var(store, x) && ((*own)->relation & REL_NE) != REL_NE;
        bool is_closed = !(*own)->quantified;
        vec_each (var, open)
            is_closed &= !formula_has_var(*own, *var);
        given = is_sign || is_closed ? formula_and(store, given, *own) : given;
        has_sign |= is_sign;
    }
    Facts *facts = facts_new(store);
    facts_assume(facts, given);
    const Formula *definition = NULL;
    vec_each (own, &conjuncts)
        if (!definition && is_radical(facts, *own, x, open) && (has_sign || poly_degree((*own)->poly, x) % 2))
            definition = formula_and(store, given, *own);
    facts_free(facts);
    vec_free(store, &conjuncts);
    return definition;
}

static const Formula *turned_block(const Goal *goal, const Formula *f) {
    Store *store = goal->store;
    VarVec vars = {0};
    const Formula *body = formula_not(store, formula_strip(store, f, FORMULA_FORALL, &vars));
    VarVec open = vars_copy(store, &vars);
    const Formula *defined = formula_bool(store, true);
    for (int i = 0; i < open.len; i++) {
        const Formula *own = definition_of(store, body, open.at[i], &open);
        if (!own)
            continue;
        defined = formula_and(store, defined, own);
        open.at[i] = open.at[--open.len];
        i = -1;
    }
    if (!open.len && defined != body) {
        const Formula *fails = formula_not(store, body);
        f = formula_or(
            store, formula_not(store, eliminate_block(goal, &vars, defined)),
            formula_quantify_all(store, FORMULA_EXISTS, &vars, formula_and(store, defined, fails)));
    }
    vec_free(store, &open);
    vec_free(store, &vars);
    return f;
}

static const Formula *turned(const Goal *goal, const Formula *f) {
    Store *store = goal->store;
    if (f->kind == FORMULA_FORALL)
        return turned_block(goal, f);
    if (!f->quantified || !formula_is_junction(f))
        return f;
    FormulaVec operands = {0};
    vec_each (operand, f)
        vec_push(store, &operands, turned(goal, *operand));
    return formula_join_vec(store, f->kind, &operands);
}

static bool turn_roots(Goal *goal) {
    const Formula *before = goal->formula;
    if (before->quantified && !before->extended && !formula_is_tangled(goal->store, before))
        goal->formula = turned(goal, before);
    if (goal->formula != before)
        explain(goal->store, "%s: joined by roots that have one value", var_list(goal->store, &goal->vars));
    return goal->formula != before;
}

const StepKind ROOTS_TURNED = {AT_REDUCTION, .reduce = turn_roots};
