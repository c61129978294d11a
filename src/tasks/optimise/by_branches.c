/* `add_cases_by_branches` of casework.h. Each set of active constraints gives the system of Karush, Kuhn and
 * Tucker, whose branches are candidates. Nothing rests on their being all: each is proved optimal by itself.
 *
 * If the Lagrangian, with multipliers of the right signs, is a convex quadratic, then the candidate minimises
 * it everywhere, and so minimises the cost under the constraints. Otherwise elimination says where no point
 * is better. */
#include "common/logic/criteria.h"
#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "count/branches/branches.h"
#include "count/pieces.h"
#include "strategy/tuning.h"
#include "tasks/optimise/casework.h"

typedef struct {
    Casework *work;
    FlatTarget flat;
    const Formula *conjunction; /* one case of the constraint */
    bool is_only;               /* and there is no other */
    FormulaVec optional;        /* its closed inequalities that have an unknown */
    FormulaVec active;          /* its equations, and some of those */
    int systems;
    OptimumCases thin; /* cases on a hypersurface, which a later one may well cover */
} Critical;

static bool has_any(const Poly *p, const VarVec *vars) {
    bool found = false;
    for (int i = 0; p && i < p->var_count; i++)
        found |= vars_find(vars, p->vars[i]) >= 0;
    return found;
}

/* False unless the user's unknowns have terms that need no others. */
static bool find_own_terms(const Critical *c, const SolutionBranch *branch, const VarVec *all,
                           WitnessTerms *at) {
    Store *store = c->work->store;
    VarVec hidden = {0};
    vec_each (var, all)
        if (vars_find(&c->work->unknowns, *var) < 0)
            vec_push(store, &hidden, *var);
    bool fits = !branch->free.len;
    for (int i = 0; i < branch->terms.len && fits; i++)
        if (vars_find(&hidden, branch->terms.at[i].var) < 0) {
            fits = !has_any(branch->equations.at[i], &hidden);
            vec_push(store, at, branch->terms.at[i]);
        }
    vec_free(store, &hidden);
    return fits;
}

/* Where the Lagrangian is a convex quadratic in the unknowns. */
static const Formula *is_convex(const Critical *c, const Poly *lagrangian) {
    Store *store = c->work->store;
    const VarVec *vars = &c->flat.unknowns;
    for (int t = 0; t < lagrangian->term_count; t++)
        if (!c->is_only || poly_term_degree_in(lagrangian, t, vars) > 2)
            return formula_bool(store, false);
    PolyVec entries = {0};
    vec_each (x, vars)
        vec_each (y, vars)
            vec_push(store, &entries, poly_derivative(store, poly_derivative(store, lagrangian, *x), *y));
    const Formula *f = formula_semidefinite(store, (SquareMatrix){vars->len, entries.at});
    vec_free(store, &entries);
    return f;
}

/* That some point is better than this value. */
static const Formula *is_surpassed(const Casework *work, const WitnessTerm *value) {
    Store *store = work->store;
    const Formula *f = formula_quantify_all(store, FORMULA_EXISTS, &work->unknowns,
                                            target_passes(store, work->target, better_than(work->target)));
    if (value->kind == WITNESS_QUOTIENT && !value->radical)
        return formula_substitute(store, f, work->value, value->numerator, value->denominator);
    return formula_quantify(store, FORMULA_EXISTS, work->value,
                            formula_and(store, f, formula_is_term(store, value)));
}

static void accept(Casework *work, OptimumCase one) {
    const Formula *own = one.when;
    one.when = formula_and(work->store, work->assumed, own);
    work->assumed = formula_and(work->store, work->assumed, formula_not(work->store, own));
    vec_push(work->store, &work->cases, one);
}

/* Takes the parts of the candidates that are optimal. */
static void settle(Critical *c, const OptimumCases *candidates, const Formula *certain, WitnessTerms at) {
    Casework *work = c->work;
    Store *store = work->store;
    vec_each (candidate, candidates) {
        OptimumCase one = *candidate;
        Casework doubtful = *work;
        doubtful.assumed =
            formula_and(store, work->assumed, formula_and(store, one.when, formula_not(store, certain)));
        if (is_satisfiable(store, doubtful.assumed)) {
            const Formula *beaten = casework_answer(&doubtful, is_surpassed(work, &one.value));
            one.when = formula_and(store, one.when, formula_or(store, certain, formula_not(store, beaten)));
        }
        if (!casework_allows(work, one.when))
            continue;
        one.when = casework_answer(work, one.when);
        one.at = at;
        if (implies_an_equation(one.when))
            vec_push(store, &c->thin, one);
        else
            accept(work, one);
    }
}

static void consider(Critical *c, const SolutionBranch *branch, const Formula *system, const VarVec *all,
                     const Poly *lagrangian) {
    Casework *work = c->work;
    Store *store = work->store;
    WitnessTerms at = {0};
    if (!find_own_terms(c, branch, all, &at))
        return;
    const Formula *point = formula_join(store, FORMULA_AND, branch->definitions.at, branch->definitions.len);
    point = formula_and(store, formula_and(store, point, branch->condition), system);
    /* On the excluded hypersurfaces too, the terms are to be one point. */
    vec_each (term, &branch->terms)
        point = formula_and(
            store, point,
            formula_atom(store, term->kind == WITNESS_ROOT ? poly_int(store, 1) : term->denominator, REL_NE));
    point = formula_without_roots(store, point);
    VarVec others = {0};
    vec_each (var, all)
        if (*var != work->value)
            vec_push(store, &others, *var);
    const Poly *value = poly_mul(store, c->flat.denominator, poly_var(store, work->value));
    const Formula *graph = formula_atom(store, poly_sub(store, value, c->flat.numerator), REL_EQ);
    const Formula *is_value =
        formula_quantify_all(store, FORMULA_EXISTS, &others, formula_and(store, point, graph));
    Goal goal = goal_new(store, &DEFAULT_OPTIONS);
    facts_assume(goal.facts, work->assumed);
    is_value = eliminate_all(&goal, is_value);
    Casework own = *work;
    own.cases = (OptimumCases){0};
    add_ends(&own, is_value, OPTIMUM_ATTAINED, is_value);
    if (own.cases.len)
        settle(c, &own.cases,
               eliminate_block(&goal, all, formula_and(store, point, is_convex(c, lagrangian))), at);
    vec_free(store, &own.cases);
    goal_free(&goal);
    vec_free(store, &others);
}

static void solve_system(Critical *c) {
    Casework *work = c->work;
    Store *store = work->store;
    if (++c->systems > MOST_CRITICAL_SYSTEMS)
        store_fail(store, STATUS_DECLINED, "there are too many sets of active constraints");
    VarVec all = vars_copy(store, &c->flat.unknowns);
    const Poly *lagrangian = poly_scale(store, c->flat.numerator, work->target->objective.maximises ? -1 : 1);
    const Formula *system = c->conjunction;
    vec_each (atom, &c->active) {
        vec_push(store, &all, store_new_var(store, "multiplier"));
        const Poly *multiplier = poly_var(store, all.at[all.len - 1]);
        lagrangian = poly_sub(store, lagrangian, poly_mul(store, multiplier, (*atom)->poly));
        system = formula_and(store, system, formula_atom(store, (*atom)->poly, REL_EQ));
        if ((*atom)->relation != REL_EQ)
            system = formula_and(store, system, formula_atom(store, multiplier, (*atom)->relation));
    }
    vec_each (x, &c->flat.unknowns)
        system =
            formula_and(store, system, formula_atom(store, poly_derivative(store, lagrangian, *x), REL_EQ));
    SolutionBranches branches = branches_find(store, system, &all);
    for (int i = branches.list.len - 1; i >= 0; i--) /* of two signs, the positive one reads better */
        consider(c, branches.list.at + i, system, &all, lagrangian);
    vec_free(store, &all);
}

/* Solves the systems with `more` further active inequalities, from `next` on. */
static void visit(Critical *c, int more, int next) {
    if (!more && is_satisfiable(c->work->store, c->work->assumed))
        solve_system(c);
    for (; more && next + more <= c->optional.len; next++) {
        vec_push(c->work->store, &c->active, c->optional.at[next]);
        visit(c, more - 1, next + 1);
        c->active.len--;
    }
}

void add_cases_by_branches(Casework *work) {
    Store *store = work->store;
    Critical c = {work, target_flattened(store, work->target), .systems = 0};
    VarVec unknowns = vars_copy(store, &work->unknowns);
    vec_each (var, &c.flat.unknowns)
        if (vars_find(&work->parameters, *var) < 0)
            vars_add(store, &unknowns, *var);
    c.flat.unknowns = unknowns;
    FormulaVec cases = formula_operands(store, formula_dnf(store, c.flat.constraint), FORMULA_OR);
    c.is_only = cases.len == 1;
    vec_each (conjunction, &cases) {
        FormulaVec atoms = formula_operands(store, c.conjunction = *conjunction, FORMULA_AND);
        c.optional.len = c.active.len = 0;
        vec_each (atom, &atoms)
            if ((*atom)->relation & REL_EQ && has_any((*atom)->poly, &unknowns))
                vec_push(store, (*atom)->relation == REL_EQ ? &c.active : &c.optional, *atom);
        for (int more = FLINT_MAX(unknowns.len - c.active.len, 0); more >= 0; more--)
            visit(&c, more, 0);
    }
    vec_each (one, &c.thin)
        if (casework_allows(work, one->when))
            accept(work, *one);
}
