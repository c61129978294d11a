/* A race of its own for the block as a symmetry lets it be rewritten. */
#include "common/logic/walk.h"
#include "strategy/step.h"
#include "strategy/steps/symmetry/symmetry.h"

static bool may_rewrite(const Contest *contest) {
    const Formula *f = contest->goal->formula;
    return !f->quantified && !f->extended && !contest->goal->order->len &&
           contest->goal->options->method == METHOD_AUTO;
}

/* By a row's variant. */
static const struct {
    const Formula *(*rewrite)(Store *store, const Goal *goal);
    const char *how;
} REWRITINGS[] = {{without_normalisation, "without the equation that fixes their scale"},
                  {in_symmetric_functions, "in symmetric functions"},
                  {on_rational_circles, "in tangents of half angles"}};

static Finding follow_rewritten(const Goal *goal, const Entrant *entrant) {
    explain(goal->store, "%s: rewritten %s", var_list(goal->store, &goal->vars),
            REWRITINGS[entrant->step->variant].how);
    return (Finding){.formula = eliminate_block(goal, &goal->vars, goal->formula)};
}

static bool prepare_invariants(Contest *contest, Entrant *entrant) {
    if (!may_rewrite(contest))
        return false;
    entrant->input = REWRITINGS[entrant->step->variant].rewrite(contest->goal->store, contest->goal);
    entrant->claim = 0.2;
    return entrant->input;
}

static bool prepare_rotation(Contest *contest, Entrant *entrant) {
    Var x, y;
    entrant->claim = 0.5;
    return may_rewrite(contest) && find_free_rotation(contest->goal->store, contest->goal, &x, &y);
}

/* The answer depends on x and y only through their distance from the origin. */
static Finding follow_rotation(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Store *store = goal->store;
    Var x, y;
    if (!find_free_rotation(store, goal, &x, &y))
        return (Finding){0};
    explain(store, "%s, %s: only their distance from the origin matters", store_var_name(store, x),
            store_var_name(store, y));
    Var distance = store_new_var(store, "distance");
    const Poly *r = poly_var(store, distance), *one = poly_int(store, 1);
    const Formula *on_axis = formula_substitute(store, formula_substitute(store, goal->formula, x, r, one), y,
                                                poly_int(store, 0), one);
    const Formula *outward = formula_atom(store, r, REL_GE);
    const Formula *answer = eliminate_block(goal, &goal->vars, formula_and(store, outward, on_axis));
    const Poly *square =
        poly_add(store, poly_pow(store, poly_var(store, x), 2), poly_pow(store, poly_var(store, y), 2));
    /* The square goes in last, so that the substitution for the root keeps it in one piece. */
    Var area = store_new_var(store, "square");
    const Formula *defined =
        formula_atom(store, poly_sub(store, poly_pow(store, r, 2), poly_var(store, area)), REL_EQ);
    answer = formula_and(store, formula_and(store, outward, defined), answer);
    answer = eliminate_block(goal, &(VarVec){&distance, 1, 1}, answer);
    return (Finding){.formula = formula_substitute(store, answer, area, square, one)};
}

const StepKind INVARIANTS = {AT_RACE, .prepare = prepare_invariants, .follow = follow_rewritten,
                             .method = METHOD_AUTO};
const StepKind FREE_ROTATION = {AT_RACE, .prepare = prepare_rotation, .follow = follow_rotation,
                                .method = METHOD_AUTO};
