/* A block that comes down to one variable, which the signs of subresultants then eliminate.
 *
 * On the way, equations are solved for a variable, a conic is parametrised, and the inside of a region gives
 * way to its boundary and to critical points. What degenerates on the way is left to the scheduler. */
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"
#include "count/eliminate/sign_conditions.h"
#include "strategy/steps/criteria/criterion.h"
#include "strategy/tuning.h"

/* Each of the ways below answers a conjunction that has only conjuncts with a bound variable, or returns
 * NULL.
 */
static const Formula *by_some_way(const Goal *goal);

/* `exists vars. f`, or NULL unless one of its cases comes down to subresultants. */
static const Formula *answer_block(const Goal *goal, const VarVec *vars, const Formula *f) {
    Store *store = goal->store;
    f = simplify_under(goal->facts, f);
    Goal own = subgoal(goal, &(VarVec){0}, f);
    vec_each (var, vars)
        if (formula_has_var(f, *var))
            vec_push(store, &own.vars, *var);
    const Formula *outside = conjuncts_of(&own, false), *found = NULL;
    own.formula = conjuncts_of(&own, true);
    int mark = facts_mark(goal->facts);
    if (own.vars.len && facts_assume(goal->facts, outside))
        found = by_some_way(&own);
    facts_undo(goal->facts, mark);
    vec_free(store, &own.vars);
    return found ? formula_and(store, outside, found) : NULL;
}

/* `main`, or else the goal where `degenerate` holds. */
static const Formula *or_degenerate(const Goal *goal, const Formula *main, const Formula *degenerate) {
    if (!main)
        return NULL;
    const Formula *rest = formula_and(goal->store, degenerate, goal->formula);
    return formula_or(goal->store, main, eliminate_block(goal, &goal->vars, rest));
}

static const Formula *case_by_case(const Goal *goal) {
    Store *store = goal->store;
    FormulaVec answers = {0}, others = {0};
    vec_each (operand, goal->formula) {
        const Formula *found = answer_block(goal, &goal->vars, *operand);
        vec_push(store, found ? &answers : &others, found ? found : *operand);
    }
    const Formula *rest = formula_join_vec(store, FORMULA_OR, &others);
    if (!answers.len)
        return NULL;
    vec_push(store, &answers, eliminate_block(goal, &goal->vars, rest));
    return formula_join_vec(store, FORMULA_OR, &answers);
}

static const Formula *in_one_variable(const Goal *goal) {
    Store *store = goal->store;
    Var x = goal->vars.at[0];
    FormulaVec conjuncts = formula_operands(store, goal->formula, FORMULA_AND);
    const Formula *found = by_sign_conditions(goal->facts, &conjuncts, x, 0);
    for (int i = 0; i < conjuncts.len && !found; i++) {
        const Formula *equation = conjuncts.at[i];
        if (equation->relation != REL_EQ)
            continue;
        FormulaVec others =
            formula_operands(store, formula_without(store, goal->formula, equation), FORMULA_AND);
        found = by_signs_at_roots(goal->facts, equation->poly, &others, x);
        vec_free(store, &others);
        const Formula *proper =
            formula_atom(store, poly_leading_coefficient(store, equation->poly, x), REL_NE);
        found =
            or_degenerate(goal, found ? formula_and(store, proper, found) : NULL, formula_not(store, proper));
    }
    vec_free(store, &conjuncts);
    return found;
}

static const Formula *on_a_conic(const Goal *goal, const Formula *curve) {
    Store *store = goal->store;
    Var x = goal->vars.at[0], y = goal->vars.at[1];
    Conditional along = along_conic(store, curve->poly, x, y, formula_without(store, goal->formula, curve));
    if (!along.formula)
        return NULL;
    const Formula *found =
        answer_block(goal, &(VarVec){&y, 1, 1}, formula_and(store, along.proper, along.formula));
    return or_degenerate(goal, found, formula_not(store, along.proper));
}

/* On an ellipse with its inside, a polynomial is extreme on the boundary or at a critical point. */
static const Formula *in_an_ellipse(const Goal *goal, const Formula *region) {
    Store *store = goal->store;
    Var x = goal->vars.at[0], y = goal->vars.at[1];
    const Formula *other = formula_without(store, goal->formula, region);
    Relation side = region->relation & REL_NE;
    if (!other->poly || other->relation == REL_EQ || other->relation == REL_NE ||
        (other->relation & ~region->relation & REL_EQ))
        return NULL;
    const Formula *bounded = formula_and(
        store, formula_atom(store, conic_discriminant(store, region->poly, x, y), REL_GT),
        formula_atom(store, poly_leading_coefficient(store, region->poly, x), relation_mirror(side)));
    /* An open region is empty where its boundary is one point. */
    if (!(region->relation & REL_EQ))
        bounded = formula_and(store, bounded, eliminate_block(goal, &goal->vars, region));
    const Formula *boundary = formula_and(store, formula_atom(store, region->poly, REL_EQ), other);
    const Formula *critical =
        formula_and(store, formula_atom(store, poly_derivative(store, other->poly, x), REL_EQ),
                    formula_atom(store, poly_derivative(store, other->poly, y), REL_EQ));
    return or_degenerate(goal, answer_block(goal, &goal->vars, formula_and(store, bounded, boundary)),
                         formula_or(store, formula_not(store, bounded), critical));
}

/* A consequence of the equations that is linear in a variable. */
typedef struct {
    Var var;
    const Poly *linear;
    int cost;
} Pivot;

static bool has_bound_variable(const Goal *goal, const Poly *p) {
    vec_each (var, &goal->vars)
        if (poly_degree(p, *var))
            return true;
    return false;
}

/* The product of the factors of p that do not divide `nonzero`. */
static const Poly *without_factors_of(Store *store, const Poly *p, const Poly *nonzero) {
    const Poly *rest = poly_int(store, !poly_is_zero(p));
    vec_each (factor, poly_factors(store, p))
        if (!poly_divide(store, nonzero, factor->base))
            rest = poly_mul(store, rest, factor->base);
    return rest;
}

static void offer_pivot(const Goal *goal, Pivot *best, Var var, const Poly *linear, int cost) {
    if (poly_degree(linear, var) != 1)
        return;
    const Poly *lead = poly_leading_coefficient(goal->store, linear, var);
    cost += lead->total_degree + lead->term_count + 4 * has_bound_variable(goal, lead);
    if (!best->linear || cost < best->cost)
        *best = (Pivot){var, linear, cost};
}

/* An equation, or the first subresultant of two. A variable that few conjuncts have spoils the least. */
static Pivot choose_pivot(const Goal *goal) {
    const Formula *f = goal->formula;
    Pivot best = {0};
    vec_each (var, &goal->vars) {
        int cost = 0;
        vec_each (conjunct, f)
            cost += 8 * formula_has_var(*conjunct, *var);
        vec_each (one, f) {
            int degree = (*one)->relation == REL_EQ ? poly_degree((*one)->poly, *var) : 0;
            if (degree == 1)
                offer_pivot(goal, &best, *var, (*one)->poly, cost);
            vec_each (other, f)
                if (degree >= 2 && other != one && (*other)->relation == REL_EQ &&
                    poly_degree((*other)->poly, *var) == 2)
                    offer_pivot(goal, &best, *var,
                                poly_pseudo_remainder(goal->store, (*one)->poly, (*other)->poly, *var),
                                cost + 2);
        }
    }
    return best;
}

/* Solves for one variable after another, down to `left`. Returns a formula that is equivalent to the goal's
 * with those variables bound, wherever `*guard`, which has none of them, is not 0. NULL if that fails. */
static const Formula *solved(Goal *goal, int left, const Poly **guard) {
    Store *store = goal->store;
    while (goal->vars.len > left) {
        Pivot pivot = goal->formula->kind == FORMULA_AND ? choose_pivot(goal) : (Pivot){0};
        if (!pivot.linear || poly_degree(*guard, pivot.var))
            return NULL;
        const Poly *const *c = poly_coefficients(store, pivot.linear, pivot.var);
        *guard = poly_mul(store, *guard, without_factors_of(store, c[1], *guard));
        FormulaVec conjuncts = {0};
        vec_each (conjunct, goal->formula) {
            const Formula *own = formula_at_root(store, *conjunct, pivot.var, pivot.linear);
            vec_push(store, &conjuncts,
                     own->relation == REL_EQ
                         ? formula_atom(store, without_factors_of(store, own->poly, *guard), REL_EQ)
                         : own);
        }
        goal->formula = formula_join_vec(store, FORMULA_AND, &conjuncts);
        int place = vars_find(&goal->vars, pivot.var);
        goal->vars.at[place] = goal->vars.at[--goal->vars.len];
    }
    return goal->formula;
}

static void decide_satisfiable(Store *store, void *data) {
    const Formula **f = data;
    *f = formula_bool(store, is_satisfiable(store, *f));
}

static bool is_proved_impossible(const Goal *goal, const Formula *f) {
    Store *store = goal->store;
    f = formula_and(store, f, facts_about(goal->facts, f));
    Detour detour = store_begin_detour(store);
    bool decided = store_try(store, ms(HYPOTHESIS_MS), decide_satisfiable, (void *)&f);
    store_end_detour(store, &detour);
    return decided && f->kind == FORMULA_FALSE;
}

/* The guard is left out if the points that it excludes lift to solutions anyway. */
static const Formula *by_solving(const Goal *goal, int left) {
    Store *store = goal->store;
    Goal reduced = subgoal(goal, &(VarVec){0}, goal->formula);
    reduced.vars = vars_copy(store, &goal->vars);
    const Poly *guard = poly_int(store, 1);
    const Formula *f = solved(&reduced, left, &guard), *found = NULL;
    const Formula *degenerate = formula_atom(store, guard, REL_EQ);
    VarVec gone = {0};
    vec_each (var, &goal->vars)
        if (vars_find(&reduced.vars, *var) < 0)
            vec_push(store, &gone, *var);
    if (f) {
        const Formula *lifts = eliminate_block(goal, &gone, formula_and(store, degenerate, goal->formula));
        const Formula *on_guard = formula_and(store, degenerate, f);
        if (!is_proved_impossible(goal, formula_and(store, on_guard, formula_not(store, lifts))))
            f = formula_and(store, f, formula_not(store, degenerate));
        else if (is_proved_impossible(goal, formula_and(store, lifts, formula_not(store, f))))
            lifts = formula_bool(store, false);
        found = answer_block(goal, &reduced.vars, f);
        found = found ? formula_or(store, found, eliminate_block(goal, &reduced.vars, lifts)) : NULL;
    }
    vec_free(store, &gone);
    vec_free(store, &reduced.vars);
    return found;
}

static const Formula *by_some_way(const Goal *goal) {
    const Formula *f = goal->formula, *found = NULL;
    if (f->kind == FORMULA_OR)
        return case_by_case(goal);
    if (goal->vars.len == 1)
        return in_one_variable(goal);
    FormulaVec conjuncts = formula_operands(goal->store, f, FORMULA_AND);
    formulas_sort(&conjuncts); /* the simplest conic is likeliest to have a rational point */
    vec_each (own, &conjuncts)
        if (!found && goal->vars.len == 2 && (*own)->poly && (*own)->relation != REL_NE &&
            is_conic((*own)->poly, goal->vars.at[0], goal->vars.at[1]))
            found = ((*own)->relation == REL_EQ ? on_a_conic : in_an_ellipse)(goal, *own);
    vec_free(goal->store, &conjuncts);
    return found ? found : by_solving(goal, goal->vars.len == 2 ? 1 : 2);
}

static bool prepare(Contest *contest, Entrant *entrant) {
    (void)entrant;
    const Goal *goal = contest->goal;
    const Formula *f = goal->formula;
    int equations = 0;
    vec_each (conjunct, f)
        equations += (*conjunct)->relation == REL_EQ;
    return goal->options->method == METHOD_AUTO && !f->quantified && !f->extended &&
           contest->whole->var_count >= 2 && goal->vars.len <= equations + 2 &&
           !formula_is_linear(goal->store, f);
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    spend(goal->store, ms(SUBRESULTANTS_DELAY_MS));
    const Formula *found = answer_block(goal, &goal->vars, goal->formula);
    if (found)
        explain(goal->store, "%s: by the signs of subresultants", var_list(goal->store, &goal->vars));
    return (Finding){.formula = found ? simplify_under(goal->facts, found) : NULL};
}

const StepKind SUBRESULTANTS = {AT_RACE, .prepare = prepare, .follow = follow};
