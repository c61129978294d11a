/* The loop that answers a goal: a depth-first search over subgoals, whose answers are joined by `or`. */
#include "common/base/map.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/schedule/side_by_side.h"
#include "strategy/schedule/table.h"

typedef struct {
    const Goal *goal;
    FormulaVec results;
    Map seen;
    bool holds; /* the results are known to cover everything */
} Walk;

struct Cases {
    Walk *walk;
    const VarVec *vars;
    FormulaVec waiting;
    Ticks since;    /* the last case was added */
    bool is_costly; /* one took so long that the rest go to a team */
};

static void visit(Walk *walk, const VarVec *vars, const Formula *f);

/* Later subgoals matter only where this result is false. */
static void add_result(Walk *walk, const Formula *result) {
    Store *store = walk->goal->store;
    vec_push(store, &walk->results, result);
    walk->holds |= !facts_assume(walk->goal->facts, formula_not(store, result));
}

static int compare_sizes(const void *a, const void *b) {
    const Formula *f = *(const Formula *const *)a;
    const Formula *g = *(const Formula *const *)b;
    return f->var_count != g->var_count ? f->var_count - g->var_count : formula_compare(f, g);
}

/* Visits `common and case` for each case of a disjunction, the small ones first. Once a case has proved
 * costly, the rest go to a team. */
static void visit_cases(Walk *walk, const VarVec *vars, const Formula *common, const Formula *disjunction) {
    Store *store = walk->goal->store;
    FormulaVec cases = formula_operands(store, disjunction, FORMULA_OR);
    vec_sort(&cases, compare_sizes);
    int done = 0;
    for (Ticks last = 0; done < cases.len && (done + 1 == cases.len || !team_pays(store, last)); done++) {
        Ticks before = store->ticks;
        visit(walk, vars, formula_and(store, common, cases.at[done]));
        last = store->ticks - before;
    }
    if (done < cases.len && !walk->holds) {
        for (int i = done; i < cases.len; i++)
            cases.at[i] =
                formula_quantify_all(store, FORMULA_EXISTS, vars, formula_and(store, common, cases.at[i]));
        add_result(walk, eliminate_side_by_side(walk->goal, FORMULA_OR, cases.at + done, cases.len - done));
    }
    vec_free(store, &cases);
}

bool cases_add(Cases *cases, const Formula *common, const Formula *some, bool urgent) {
    Store *store = cases->walk->goal->store;
    if (common->kind != FORMULA_TRUE)
        visit_cases(cases->walk, cases->vars, common, some);
    else if ((urgent && !cases->is_costly) || some->kind == FORMULA_TRUE)
        visit(cases->walk, cases->vars, some);
    else
        vec_push(store, &cases->waiting, some);
    cases->is_costly |= team_pays(store, store->ticks - cases->since);
    cases->since = store->ticks;
    return !cases->walk->holds;
}

static bool follow_leader(Walk *walk, const Goal *goal, const Step *leader) {
    Store *store = goal->store;
    Cases cases = {walk, &goal->vars, .since = store->ticks};
    if (!leader->kind->lead(goal, *leader, &cases))
        return false;
    visit_cases(walk, &goal->vars, formula_bool(store, true),
                formula_join_vec(store, FORMULA_OR, &cases.waiting));
    return true;
}

/* With a prescribed order or CAD, the goal is decomposed as it was given. */
static unsigned allowed_moments(const Goal *goal) {
    const Options *options = goal->options;
    if (options->method == METHOD_CAD &&
        (goal->order->len || options->constraints != EC_AUTO || options->projection != PROJECTION_AUTO))
        return AT_STRUCTURE;
    return AT_STRUCTURE | AT_SHIFT | AT_REFUTATION | (goal->order->len ? 0 : AT_REDUCTION);
}

static bool take_safe_step(Goal *goal, unsigned moments) {
    moments &= allowed_moments(goal);
    for (const Step *step = STEPS; step < STEPS + STEP_COUNT; step++)
        if (step->kind->moments & moments && step->kind->reduce(goal))
            return true;
    return false;
}

/* Eliminates inner quantifiers, or the whole rest, under the conjuncts that have no bound variable. */
static const Formula *handed_over(const Goal *goal, bool only_inner) {
    Store *store = goal->store;
    const Formula *outside = eliminate_all(goal, conjuncts_of(goal, false));
    Goal inside = subgoal(goal, &goal->vars, conjuncts_of(goal, true));
    int mark = facts_mark(goal->facts);
    const Formula *result = formula_bool(store, false);
    if (facts_assume(goal->facts, outside))
        result = only_inner ? eliminate_all(goal, inside.formula) : answer_by_race(&inside);
    facts_undo(goal->facts, mark);
    return formula_and(store, outside, result);
}

static void visit_conjunction(Walk *walk, Goal *goal) {
    const Step *leader = leader_of(goal);
    if (!take_safe_step(goal, AT_STRUCTURE | AT_REDUCTION | AT_SHIFT)) {
        const Formula *f = goal->formula;
        bool only_inner = f->extended || (f->quantified && (leader || formula_is_tangled(goal->store, f)));
        if (!only_inner && leader && follow_leader(walk, goal, leader))
            return;
        if (only_inner || !take_safe_step(goal, AT_REFUTATION))
            goal->formula = handed_over(goal, only_inner);
    }
    visit(walk, &goal->vars, goal->formula);
}

static void visit(Walk *walk, const VarVec *vars, const Formula *f) {
    Store *store = walk->goal->store;
    if (walk->holds)
        return;
    f = simplify_under(walk->goal->facts, f);
    if (f->kind == FORMULA_FALSE || map_get(&walk->seen, f->id, 0))
        return;
    Goal goal = subgoal(walk->goal, &(VarVec){0}, f);
    vec_each (var, vars)
        if (formula_has_var(f, *var))
            vec_push(store, &goal.vars, *var);
    store->stats.counts[COUNT_SUBPROBLEMS]++;
    const Formula *inside = conjuncts_of(&goal, true);
    if (!goal.vars.len)
        add_result(walk, eliminate_all(&goal, f));
    else if (inside->kind == FORMULA_OR)
        visit_cases(walk, &goal.vars, conjuncts_of(&goal, false), inside);
    else
        visit_conjunction(walk, &goal);
    map_put(store, &walk->seen, f->id, 0, f);
    vec_free(store, &goal.vars);
}

const Formula *goal_answer(const Goal *goal) {
    Store *store = goal->store;
    const Formula *truth = answer_by_opening_race(goal);
    if (truth)
        return truth;
    Walk walk = {.goal = goal};
    int mark = facts_mark(goal->facts);
    visit(&walk, &goal->vars, goal->formula);
    facts_undo(goal->facts, mark);
    map_free(store, &walk.seen);
    if (walk.holds)
        vec_push(store, &walk.results, formula_bool(store, true));
    return simplify_under(goal->facts, formula_join_vec(store, FORMULA_OR, &walk.results));
}

const Formula *eliminate_block(const Goal *goal, const VarVec *vars, const Formula *body) {
    Goal block = subgoal(goal, vars, body);
    return goal_answer(&block);
}
