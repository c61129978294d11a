/* One bound variable and many parameters, on the line or along a conic: signs of subresultants. */
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "count/eliminate/sign_conditions.h"
#include "strategy/steps/criteria/criterion.h"
#include "strategy/tuning.h"

extern const StepKind ONE_VARIABLE;

/* NULL unless each case that has x is one for `by_sign_conditions`. */
static const Formula *for_some(Facts *facts, const Formula *f, Var x) {
    Store *store = facts_store(facts);
    if (!formula_has_var(f, x))
        return f;
    FormulaVec parts = formula_operands(store, f, f->kind == FORMULA_OR ? FORMULA_OR : FORMULA_AND);
    const Formula *result = formula_bool(store, false);
    if (f->kind != FORMULA_OR)
        result = by_sign_conditions(facts, &parts, x, LEAST_CRITERION_PARAMETERS);
    for (int i = 0; f->kind == FORMULA_OR && i < parts.len && result; i++) {
        const Formula *part = for_some(facts, parts.at[i], x);
        result = part ? formula_or(store, result, part) : NULL;
    }
    vec_free(store, &parts);
    return result;
}

/* If so, along each line in one direction it holds somewhere on a segment only if it holds at an end. */
static bool is_extreme_at_ends(const Goal *goal, const Formula *inequality) {
    Relation side = inequality->relation & REL_NE;
    for (int i = 0; i < 2 && side != relation_mirror(side); i++) {
        const Poly *slope = poly_derivative(goal->store, inequality->poly, goal->vars.at[i]);
        const Poly *bend = poly_derivative(goal->store, slope, goal->vars.at[i]);
        if (!(facts_signs(goal->facts, bend) & relation_mirror(side)))
            return true;
    }
    return false;
}

/* The curve's inside counts if it is an ellipse, and its boundary serves as well. */
static Conditional on_conic(const Goal *goal, const Formula *curve, const Formula *rest) {
    Store *store = goal->store;
    Var x = goal->vars.at[0], y = goal->vars.at[1];
    bool solid = curve->relation != REL_EQ;
    if (!curve->poly || curve->relation == REL_NE || !is_conic(curve->poly, x, y) || !rest->poly ||
        (solid && ((rest->relation & ~curve->relation & REL_EQ) || !is_extreme_at_ends(goal, rest))))
        return (Conditional){0};
    Conditional found = along_conic(store, curve->poly, x, y, rest);
    if (found.formula && solid) {
        const Formula *bounded[] = {found.proper,
                                    formula_atom(store, conic_discriminant(store, curve->poly, x, y), REL_GT),
                                    formula_atom(store, poly_leading_coefficient(store, curve->poly, x),
                                                 relation_mirror(curve->relation & REL_NE))};
        found.proper = formula_join(store, FORMULA_AND, bounded, 3);
    }
    Facts *facts = facts_new(store);
    bool possible = found.formula && facts_assume(facts, simplify(store, found.proper));
    found.formula = possible ? for_some(facts, simplify_under(facts, found.formula), y) : NULL;
    facts_free(facts);
    return found;
}

static Conditional by_subresultants(const Goal *goal) {
    const Formula *f = goal->formula;
    Conditional found = {0};
    if (goal->vars.len == 1) {
        /* A copy, since declining leaves the facts changed. */
        Facts *facts = facts_new(goal->store);
        facts_assume(facts, facts_about(goal->facts, goal_whole(goal)));
        found.formula = for_some(facts, f, goal->vars.at[0]);
        facts_free(facts);
        return found;
    }
    for (int i = 0; i < f->len && f->kind == FORMULA_AND && !found.formula; i++)
        found = on_conic(goal, f->at[i], formula_without(goal->store, f, f->at[i]));
    return found;
}

static bool reduce_one_variable(Goal *goal) {
    return goal->vars.len <= 2 && goal->formula->var_count >= goal->vars.len + LEAST_CRITERION_PARAMETERS &&
           take_criterion(goal, &ONE_VARIABLE, by_subresultants, "by the signs of subresultants");
}

const StepKind ONE_VARIABLE = {AT_REDUCTION, .reduce = reduce_one_variable};
