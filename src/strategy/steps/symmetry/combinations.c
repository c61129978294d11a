#include "strategy/steps/symmetry/combinations.h"

#include "common/logic/length.h"
#include "common/logic/symmetry/flows.h"
#include "common/logic/walk.h"
#include "common/logic/wording/written.h"
#include "strategy/steps/symmetry/symmetry.h"
#include "strategy/tuning.h"

typedef struct {
    Store *store;
    Combinations found;
    PolyVec polys;
    VarVec bound, free;
    MotionVec motions; /* those of the free variables come last */
} Combiner;

/* Keeps the conjuncts of the context that the flow keeps. */
static void restrict_context(Combiner *c, const Flows *flows, int flow) {
    FormulaVec conjuncts = formula_operands(c->store, c->found.context, FORMULA_AND);
    vec_each (conjunct, &conjuncts)
        if ((*conjunct)->kind != FORMULA_ATOM ||
            !poly_is_zero(flow_change(c->store, flows, flow, (*conjunct)->poly)))
            *conjunct = formula_bool(c->store, true);
    c->found.context = formula_join_vec(c->store, FORMULA_AND, &conjuncts);
}

static void fix_variable(Combiner *c, Var var, long value, const char *how) {
    const Poly *number = poly_int(c->store, value), *one = poly_int(c->store, 1);
    c->found.part = formula_substitute(c->store, c->found.part, var, number, one);
    c->found.context = formula_substitute(c->store, c->found.context, var, number, one);
    explain(c->store, "%s: the answer depends on it only through %s", store_var_name(c->store, var), how);
}

static Flows *flows_of_each_variable(Combiner *c, bool scalings) {
    add_motions(c->store, &c->motions, &c->bound, scalings);
    add_motions(c->store, &c->motions, &c->free, scalings);
    return find_flows(c->store, &c->motions, &c->polys, 0);
}

static bool use_translation(Combiner *c) {
    Store *store = c->store;
    Flows *flows = flows_of_each_variable(c, false);
    if (!flows)
        return false;
    int last = c->motions.len - 1, flow = flows->count - 1;
    while (fmpz_is_zero(flow_weight(flows, flow, last)))
        last--;
    for (int k = c->bound.len; k < last; k++) {
        const Poly *step = poly_fmpz(store, flow_weight(flows, flow, last));
        const Poly *gap = poly_mul(store, poly_fmpz(store, flow_weight(flows, flow, k)),
                                   poly_var(store, c->motions.at[last].var));
        Var var = c->motions.at[k].var;
        if (!poly_is_zero(gap))
            vec_push(store, &c->found.meanings,
                     (Combination){var, poly_sub(store, poly_mul(store, step, poly_var(store, var)), gap),
                                   step, NULL});
    }
    if (last >= c->bound.len) {
        restrict_context(c, flows, flow);
        fix_variable(c, c->motions.at[last].var, 0, "differences");
    }
    store_release(store, flows);
    return last >= c->bound.len;
}

/* Sets a variable that is known to be positive to 1, if its weight divides those of the other free ones. */
static bool use_scaling(Combiner *c) {
    Store *store = c->store;
    Flows *flows = flows_of_each_variable(c, true);
    Facts *facts = facts_new(store);
    bool possible = flows && facts_assume(facts, c->found.context), done = false;
    for (int trial = 0; possible && trial < flows->count * c->free.len && !done; trial++) {
        int flow = trial / c->free.len, own = trial % c->free.len;
        const fmpz *weights = flow_weight(flows, flow, c->bound.len);
        const Poly *unit = poly_var(store, c->free.at[own]);
        done = !fmpz_is_zero(weights + own) && facts_signs(facts, unit) == REL_GT;
        for (int k = 0; k < c->free.len && done; k++)
            done = fmpz_divisible(weights + k, weights + own) && fmpz_bits(weights + k) < 12;
        for (int k = 0; k < c->free.len && done; k++) {
            int power = (int)(fmpz_get_si(weights + k) / fmpz_get_si(weights + own));
            const Poly *above =
                poly_mul(store, poly_var(store, c->free.at[k]), poly_pow(store, unit, FLINT_MAX(-power, 0)));
            if (k != own && power)
                vec_push(
                    store, &c->found.meanings,
                    (Combination){c->free.at[k], above, poly_pow(store, unit, FLINT_MAX(power, 0)), NULL});
        }
        if (done) {
            restrict_context(c, flows, flow);
            fix_variable(c, c->free.at[own], 1, "quotients");
        }
    }
    facts_free(facts);
    store_release(store, flows);
    return done;
}

/* If an affine flow of the bound variables goes with one of a and b along the ellipses a^2 + w b^2 =
 * constant, adds w b^2 to the sum of squares that a stands for. */
static void add_if_turning(Combiner *c, int mixed, Combination *sum, Var b) {
    Store *store = c->store;
    int excess = 0;
    vec_each (p, &c->polys)
        excess += poly_degree(*p, sum->var) - poly_degree(*p, b);
    int last = c->motions.len - 1;
    c->motions.at[last - 1] = (Motion){b, sum->var, false};
    c->motions.at[last] = (Motion){sum->var, b, false};
    Flows *flows = excess ? NULL : find_flows(store, &c->motions, &c->polys, mixed);
    const fmpz *speeds = flows ? flow_weight(flows, flows->count - 1, last - 1) : NULL;
    if (flows && fmpz_sgn(speeds) * fmpz_sgn(speeds + 1) < 0) {
        restrict_context(c, flows, flows->count - 1);
        const Poly *above = poly_mul(store, sum->denominator, poly_fmpz(store, speeds + 1));
        sum->numerator = poly_sub(store, poly_mul(store, sum->numerator, poly_fmpz(store, speeds)),
                                  poly_mul(store, above, poly_pow(store, poly_var(store, b), 2)));
        sum->numerator = poly_primitive(store, sum->numerator);
        sum->denominator = poly_leading_coefficient(store, sum->numerator, sum->var);
    }
    store_release(store, flows);
}

/* A rotation may mix the equations among the conjuncts. Puts those first, and returns their number. */
static int put_equations_first(Combiner *c, const Formula *body) {
    FormulaVec conjuncts = formula_operands(c->store, body, FORMULA_AND), atoms = {0};
    c->polys.len = 0;
    vec_each (conjunct, &conjuncts)
        if ((*conjunct)->relation == REL_EQ && c->polys.len < MOST_MIXED_EQUATIONS) {
            vec_push(c->store, &c->polys, (*conjunct)->poly);
            *conjunct = formula_bool(c->store, true);
        }
    int mixed = c->polys.len;
    formula_collect_atoms(c->store, formula_join_vec(c->store, FORMULA_AND, &conjuncts), &atoms);
    vec_each (atom, &atoms)
        vec_push(c->store, &c->polys, (*atom)->poly);
    vec_free(c->store, &atoms);
    return mixed;
}

/* Turns onto one variable's axis all those that can be. It then stands for their distance from 0. */
static bool use_rotation(Combiner *c) {
    Store *store = c->store;
    const Formula *part = c->found.part, *body = part;
    while (formula_is_quantifier(body) && body->kind == part->kind)
        body = body->at[0];
    if (body->quantified || c->bound.len > MOST_TURNING_VARS)
        return false;
    int mixed = put_equations_first(c, part->kind == FORMULA_FORALL ? formula_not(store, body) : body);
    vec_each (x, &c->bound)
        vec_each (y, &c->bound)
            vec_push(store, &c->motions, (Motion){*x, x == y ? NO_VAR : *y, false});
    add_motions(store, &c->motions, &(VarVec){c->free.at, 2, 0}, false); /* room for a plane's two shears */
    vec_each (axis, &c->free) {
        Combination sum = {*axis, poly_pow(store, poly_var(store, *axis), 2), poly_int(store, 1), NULL};
        for (const Var *other = axis + 1; other < c->free.at + c->free.len; other++)
            add_if_turning(c, mixed, &sum, *other);
        if (sum.numerator->var_count == 1)
            continue;
        /* The other variables are all higher than the axis. */
        for (int k = 0; k + 1 < sum.numerator->var_count; k++)
            fix_variable(c, sum.numerator->vars[k], 0, "a sum of squares");
        FormulaVec context = formula_operands(store, c->found.context, FORMULA_AND);
        vec_each (conjunct, &context)
            *conjunct = formula_has_var(*conjunct, *axis) ? formula_bool(store, true) : *conjunct;
        vec_push(store, &context, formula_atom(store, poly_var(store, *axis), REL_GE));
        sum.root_context = c->found.context = formula_join_vec(store, FORMULA_AND, &context);
        vec_push(store, &c->found.meanings, sum);
        return true;
    }
    return false;
}

/* False if the part has too few free variables, or is too large to examine. */
static bool survey(Combiner *c, int least_free) {
    const Formula *part = c->found.part;
    if (part->var_count < least_free || part->var_count > MOST_SYMMETRIC_VARS ||
        part->atoms > MOST_FLOW_TERMS)
        return false;
    FormulaVec atoms = {0};
    formula_collect_atoms(c->store, part, &atoms);
    c->polys.len = c->bound.len = c->motions.len = 0;
    c->free = formula_vars(part);
    int terms = 0;
    vec_each (atom, &atoms) {
        terms += polys_add(c->store, &c->polys, (*atom)->poly) ? (*atom)->poly->term_count : 0;
        for (int i = 0; i < (*atom)->var_count && terms <= MOST_FLOW_TERMS; i++)
            if (!formula_has_var(part, (*atom)->vars[i]))
                vars_add(c->store, &c->bound, (*atom)->vars[i]);
    }
    vec_free(c->store, &atoms);
    return terms <= MOST_FLOW_TERMS && c->bound.len <= MOST_SYMMETRIC_VARS;
}

Combinations find_combinations(Store *store, const Formula *part, const Formula *context) {
    Combiner c = {store, {part, context, {0}}, .polys = {0}};
    while (survey(&c, 2) && use_translation(&c))
        continue;
    bool curved = !formula_is_linear(store, c.found.part);
    while (curved && survey(&c, 2) && use_rotation(&c))
        continue;
    while (curved && survey(&c, LEAST_SCALED_VARS) && use_scaling(&c))
        continue;
    vec_free(store, &c.polys);
    vec_free(store, &c.bound);
    vec_free(store, &c.motions);
    return c.found;
}

/* `f` at the square root of `var`. */
static const Formula *at_square_root(Store *store, const Formula *f, Var var) {
    Var new = store_new_var(store, store_var_name(store, var));
    const Poly *root = poly_var(store, new);
    const Formula *parts[] = {
        formula_substitute(store, f, var, root, poly_int(store, 1)), formula_atom(store, root, REL_GE),
        formula_atom(store, poly_sub(store, poly_mul(store, root, root), poly_var(store, var)), REL_EQ)};
    return formula_quantify(store, FORMULA_EXISTS, new, formula_join(store, FORMULA_AND, parts, 3));
}

const Formula *restore_variables(Store *store, Combinations *combinations, const Formula *f,
                                 Eliminator eliminate, void *data) {
    for (int i = combinations->meanings.len - 1; i >= 0; i--) {
        const Combination *own = &combinations->meanings.at[i];
        if (own->root_context)
            f = eliminate(data, at_square_root(store, f, own->var), own->root_context);
        f = formula_substitute(store, f, own->var, own->numerator, own->denominator);
        note_natural_sum(store, own->numerator);
    }
    vec_free(store, &combinations->meanings);
    return f;
}

static bool prepare_combinations(Contest *contest, Entrant *entrant) {
    (void)entrant;
    const Goal *goal = contest->goal;
    Store *store = goal->store;
    if (!may_rewrite(contest) || contest->whole->var_count < 2 || formula_is_linear(store, goal->formula))
        return false;
    int notes = store->notes.len;
    Combinations found = find_combinations(store, contest->whole, facts_about(goal->facts, contest->whole));
    vec_free(store, &found.meanings);
    store->notes.len = notes;
    return found.part != contest->whole;
}

/* The variables have other meanings here, so the goal's facts and generic assumptions do not carry over. */
static const Formula *answer_in_context(void *data, const Formula *f, const Formula *context) {
    Goal goal = *(const Goal *)data;
    goal.facts = facts_new(goal.store);
    goal.generic = NULL;
    f = facts_assume(goal.facts, context) ? eliminate_all(&goal, f) : formula_bool(goal.store, false);
    goal_free(&goal);
    return f;
}

static Finding follow_combinations(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Goal own = *goal;
    const Formula *whole = goal_whole(goal);
    Combinations found = find_combinations(goal->store, whole, facts_about(goal->facts, whole));
    const Formula *f = answer_in_context(&own, found.part, found.context);
    return (Finding){.formula = restore_variables(goal->store, &found, f, answer_in_context, &own)};
}

const StepKind COMBINATIONS = {AT_RACE, .prepare = prepare_combinations, .follow = follow_combinations,
                               .method = METHOD_AUTO};
