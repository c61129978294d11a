/* An existential block: a depth-first search over subproblems, whose results are joined by `or`. */
#include "common/base/map.h"
#include "common/base/race.h"
#include "common/logic/simplify/propagate.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/branching.h"
#include "strategy/schedule/side_by_side.h"

typedef struct {
    Solver *solver;
    FormulaVec results;
    Map seen;
    bool holds; /* the results are known to cover everything */
} Walk;

static void visit(Walk *block, const VarVec *vars, const Formula *f);

/* Later subproblems matter only where this result is false. */
static void add_result(Walk *block, const Formula *result) {
    Solver *s = block->solver;
    vec_push(s->store, &block->results, result);
    block->holds |= !facts_assume(s->facts, formula_not(s->store, result));
}

static int compare_sizes(const void *a, const void *b) {
    const Formula *f = *(const Formula *const *)a;
    const Formula *g = *(const Formula *const *)b;
    return f->var_count != g->var_count ? f->var_count - g->var_count : formula_compare(f, g);
}

/* Visits `common and case` for each case of a disjunction, the small ones first. Once a case has proved
 * costly, the rest go to a team. */
static void visit_cases(Walk *block, const VarVec *vars, const Formula *common, const Formula *disjunction) {
    Store *store = block->solver->store;
    FormulaVec cases = formula_operands(store, disjunction, FORMULA_OR);
    vec_sort(&cases, compare_sizes);
    int done = 0;
    for (Ticks last = 0; done < cases.len && (done + 1 == cases.len || !team_pays(store, last)); done++) {
        Ticks before = store->ticks;
        visit(block, vars, formula_and(store, common, cases.at[done]));
        last = store->ticks - before;
    }
    if (done < cases.len && !block->holds) {
        for (int i = done; i < cases.len; i++)
            cases.at[i] =
                formula_quantify_all(store, FORMULA_EXISTS, vars, formula_and(store, common, cases.at[i]));
        add_result(block,
                   eliminate_side_by_side(block->solver, FORMULA_OR, cases.at + done, cases.len - done));
    }
    vec_free(store, &cases);
}

static bool shift_degree(Solver *s, Subproblem *problem) {
    vec_each (var, &problem->vars) {
        int power;
        const Formula *shifted = vs_degree_shift(s->store, problem->formula, *var, &power);
        if (shifted) {
            explain(s->store, "%s: degrees divided by %d", store_var_name(s->store, *var), power);
            problem->formula = shifted;
            return true;
        }
    }
    return false;
}

/* With a prescribed order or CAD, the problem is decomposed as it was given. */
static bool may_rewrite(const Solver *s) {
    const Options *options = &s->store->options;
    return options->method != METHOD_CAD ||
           (!s->order->len && options->constraints == EC_AUTO && options->projection == PROJECTION_AUTO);
}

static bool reduce(Solver *s, Subproblem *problem) {
    if (reduce_nested_block(s, problem) || reduce_independent_parts(s, problem))
        return true;
    if (!may_rewrite(s))
        return false;
    if (!s->order->len && (reduce_linear_sweep(s, problem) || reduce_to_few_values(s, problem) ||
                           reduce_linear_equation(s, problem) || reduce_to_gram_matrix(s, problem) ||
                           reduce_monotone(s, problem) || reduce_to_vertices(s, problem) ||
                           reduce_sphere(s, problem) || reduce_symmetry(s, problem)))
        return true;
    return !problem->formula->quantified && shift_degree(s, problem);
}

static bool substitute(Walk *block, const Subproblem *problem) {
    Solver *s = block->solver;
    Store *store = s->store;
    Var x;
    EliminationSet *set = choose_substitution(s, problem, &x);
    if (!set)
        return false;
    SetSummary summary = vs_summary(set);
    explain(store, "%s: virtual substitution of degree %d, %d test point%s%s", store_var_name(store, x),
            summary.degree, summary.test_points, summary.test_points == 1 ? "" : "s",
            summary.by_equation ? " from an equation" : "");
    /* A branch is built under the facts of the plan, to which the results add. */
    FormulaVec branches = {0};
    bool lazy = problem->formula->var_count == problem->vars.len;
    bool backwards = lazy && s->backwards;
    for (int i = 0; i < summary.test_points && !block->holds; i++) {
        Ticks before = store->ticks;
        const Formula *branch = vs_branch(set, backwards ? summary.test_points - 1 - i : i);
        store->stats.counts[COUNT_TEST_POINTS]++;
        if (lazy || branch->kind == FORMULA_TRUE)
            visit(block, &problem->vars, branch);
        else
            vec_push(store, &branches, branch);
        lazy &= !team_pays(store, store->ticks - before);
    }
    if (s->generic)
        vs_assumptions(set, s->nonzero);
    vs_free(set);
    visit_cases(block, &problem->vars, formula_bool(store, true),
                formula_join_vec(store, FORMULA_OR, &branches));
    return true;
}

static _Noreturn void decline(Solver *s, const Subproblem *problem) {
    PolyVec factors = {0};
    formula_collect_factors(s->store, problem->formula, &factors);
    Var best = NO_VAR;
    int lowest = INT32_MAX;
    vec_each (var, &problem->vars) {
        int degree = 0;
        vec_each (factor, &factors)
            degree = FLINT_MAX(degree, poly_degree(*factor, *var));
        best = degree > s->vs_degree && degree < lowest ? *var : best;
        lowest = best == *var ? degree : lowest;
    }
    store_fail(s->store, STATUS_DECLINED, "%s has degree %d, above the limit of %d for virtual substitution",
               store_var_name(s->store, best), lowest, s->vs_degree);
}

/* Eliminates inner quantifiers, or the whole rest, under the conjuncts that have no bound variable. */
static void hand_over(Walk *block, const Subproblem *problem, bool only_inner) {
    Solver *s = block->solver;
    Store *store = s->store;
    const Formula *outside = conjuncts_of(store, problem, false);
    const Formula *inside = conjuncts_of(store, problem, true);
    outside = eliminate_all(s, outside);
    int mark = facts_mark(s->facts);
    const Formula *result = formula_bool(store, false);
    if (facts_assume(s->facts, outside))
        result = only_inner ? eliminate_all(s, inside)
                            : eliminate_by_race(s, &problem->vars, inside, s->policy != POLICY_RACE);
    facts_undo(s->facts, mark);
    visit(block, &problem->vars, formula_and(store, outside, result));
}

static void solve_conjunction(Walk *block, const Subproblem *problem) {
    Solver *s = block->solver;
    const Formula *f = problem->formula;
    bool substitutes = s->policy == POLICY_SUBSTITUTE || s->policy == POLICY_EQUATIONS;
    if (f->extended || (f->quantified && (substitutes || formula_is_tangled(s->store, f)))) {
        hand_over(block, problem, true);
        return;
    }
    if (substitutes && substitute(block, problem))
        return;
    if (s->store->options.method == METHOD_VS)
        decline(s, problem);
    if (may_rewrite(s) && intervals_refute(s->store, f)) {
        explain(s->store, "%s: no solution, by interval propagation", var_list(s->store, &problem->vars));
        return;
    }
    const Formula *cases =
        s->split_cases ? disjunction_to_split(conjuncts_of(s->store, problem, true)) : NULL;
    if (!cases) {
        hand_over(block, problem, false);
        return;
    }
    FormulaVec others = formula_operands(s->store, f, FORMULA_AND);
    vec_each (other, &others)
        *other = *other == cases ? formula_bool(s->store, true) : *other;
    visit_cases(block, &problem->vars, formula_join_vec(s->store, FORMULA_AND, &others), cases);
}

static void visit(Walk *block, const VarVec *vars, const Formula *f) {
    Solver *s = block->solver;
    Store *store = s->store;
    if (block->holds)
        return;
    f = simplify_under(s->facts, f);
    if (f->kind == FORMULA_FALSE || map_get(&block->seen, f->id, 0))
        return;
    Subproblem problem = {.formula = f};
    vec_each (var, vars)
        if (formula_has_var(f, *var))
            vec_push(store, &problem.vars, *var);
    store->stats.counts[COUNT_SUBPROBLEMS]++;
    const Formula *inside = conjuncts_of(store, &problem, true);
    if (!problem.vars.len)
        add_result(block, eliminate_all(s, f));
    else if (inside->kind == FORMULA_OR)
        visit_cases(block, &problem.vars, conjuncts_of(store, &problem, false), inside);
    else if (reduce(s, &problem))
        visit(block, &problem.vars, problem.formula);
    else
        solve_conjunction(block, &problem);
    map_put(store, &block->seen, f->id, 0, f);
    vec_free(store, &problem.vars);
}

const Formula *eliminate_by_reducing(Solver *s, const VarVec *vars, const Formula *body) {
    Store *store = s->store;
    Walk block = {.solver = s};
    int mark = facts_mark(s->facts);
    visit(&block, vars, body);
    facts_undo(s->facts, mark);
    map_free(store, &block.seen);
    if (block.holds)
        vec_push(store, &block.results, formula_bool(store, true));
    return simplify_under(s->facts, formula_join_vec(store, FORMULA_OR, &block.results));
}

const Formula *eliminate_block(Solver *s, const VarVec *vars, const Formula *body) {
    const Formula *truth = decide_by_race(s, vars, body, NULL);
    return truth ? truth : eliminate_by_reducing(s, vars, body);
}
