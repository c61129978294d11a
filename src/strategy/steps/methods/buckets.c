/* Bucket elimination for long conjunctions: a variable that meets few others is eliminated from its own
 * conjuncts, and the result stays one conjunct. Cases then multiply only within a bucket. */
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/shorten/shorten.h"
#include "strategy/step.h"

enum { LEAST_VARS = 8, MOST_NEIGHBOURS = 24, MOST_GROWTH = 150 };

/* A bucket is small if it has few variables, and at most half of all. NO_VAR if there is none. */
static Var variable_of_smallest_bucket(Store *store, const Subproblem *problem) {
    const Formula *f = problem->formula;
    if (f->kind != FORMULA_AND || f->quantified || f->var_count < LEAST_VARS)
        return NO_VAR;
    Var *met_by = store_array(store, Var, f->vars[f->var_count - 1] + 1);
    Var best = NO_VAR;
    int fewest = FLINT_MIN(MOST_NEIGHBOURS, f->var_count / 2) + 1;
    spend(store, 8 * (Ticks)problem->vars.len * f->len);
    vec_each (x, &problem->vars) {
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
    const Solver *s = contest->solver;
    return !s->after_buckets && !s->order->len &&
           variable_of_smallest_bucket(s->store, &contest->problem) != NO_VAR;
}

static const Formula *eliminate_bucket(Solver *s, const Formula *f, Var x) {
    Store *store = s->store;
    Subproblem part = {{&x, 1, 1}, f};
    const Formula *rest = conjuncts_of(store, &part, false);
    int mark = facts_mark(s->facts);
    const Formula *result = formula_bool(store, false);
    Ticks before = store->ticks;
    if (facts_assume(s->facts, rest)) {
        result = eliminate_block(s, &part.vars, conjuncts_of(store, &part, true));
        result = shorten_between_blocks(s, result, store->ticks - before);
    }
    facts_undo(s->facts, mark);
    return formula_and(store, rest, result);
}

static Finding follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    (void)entrant;
    s->after_buckets = true;
    Subproblem rest = {*vars, input};
    for (Var x; (x = variable_of_smallest_bucket(s->store, &rest)) != NO_VAR;) {
        const Formula *next = eliminate_bucket(s, rest.formula, x);
        if (next->atoms > rest.formula->atoms + MOST_GROWTH)
            break;
        rest.formula = simplify_under(s->facts, next);
    }
    return (Finding){.formula = eliminate_block(s, vars, rest.formula)};
}

const RouteKind BUCKETS = {prepare, follow, .method = METHOD_AUTO};
