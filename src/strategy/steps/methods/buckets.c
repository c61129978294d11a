/* Bucket elimination for long conjunctions: a variable that meets few others is eliminated from its own
 * conjuncts, and the result stays one conjunct. Cases then multiply only within a bucket. */
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/shorten/shorten.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

/* A bucket is small if it has few variables, and at most half of all. NO_VAR if there is none. */
static Var variable_of_smallest_bucket(const Goal *goal) {
    Store *store = goal->store;
    const Formula *f = goal->formula;
    if (f->kind != FORMULA_AND || f->quantified || f->var_count < LEAST_BUCKET_VARS)
        return NO_VAR;
    Var *met_by = store_array(store, Var, f->vars[f->var_count - 1] + 1);
    Var best = NO_VAR;
    int fewest = FLINT_MIN(MOST_BUCKET_VARS, f->var_count / 2) + 1;
    spend(store, 8 * (Ticks)goal->vars.len * f->len);
    vec_each (x, &goal->vars) {
        int neighbours = 0;
        vec_each (conjunct, f)
            for (int i = formula_has_var(*conjunct, *x) ? (*conjunct)->var_count : 0; i-- > 0;) {
                neighbours += met_by[(*conjunct)->vars[i]] != *x + 1;
                met_by[(*conjunct)->vars[i]] = *x + 1;
            }
        if (neighbours > 0 && neighbours < fewest) {
            best = *x;
            fewest = neighbours;
        }
    }
    store_release(store, met_by);
    return best;
}

static bool prepare(Contest *contest, Entrant *entrant) {
    (void)entrant;
    return !contest->goal->order->len && variable_of_smallest_bucket(contest->goal) != NO_VAR;
}

static const Formula *eliminate_bucket(const Goal *goal, const Formula *f, Var x) {
    Store *store = goal->store;
    Goal part = subgoal(goal, &(VarVec){&x, 1, 1}, f);
    const Formula *rest = conjuncts_of(&part, false);
    int mark = facts_mark(goal->facts);
    const Formula *result = formula_bool(store, false);
    Ticks before = store->ticks;
    if (facts_assume(goal->facts, rest)) {
        result = eliminate_block(goal, &part.vars, conjuncts_of(&part, true));
        result = shorten_between_blocks(goal, result, store->ticks - before);
    }
    facts_undo(goal->facts, mark);
    return formula_and(store, rest, result);
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Goal rest = *goal;
    for (Var x; (x = variable_of_smallest_bucket(&rest)) != NO_VAR;) {
        const Formula *next = eliminate_bucket(goal, rest.formula, x);
        if (next->atoms > rest.formula->atoms + MOST_BUCKET_GROWTH)
            break;
        rest.formula = simplify_under(goal->facts, next);
    }
    return (Finding){.formula = goal_answer(&rest)};
}

const StepKind BUCKETS = {AT_RACE, .prepare = prepare, .follow = follow, .method = METHOD_AUTO};
