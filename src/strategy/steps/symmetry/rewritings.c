/* A race of its own for the block as a symmetry lets it be rewritten. */
#include "strategy/steps/symmetry/symmetry.h"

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

const StepKind INVARIANTS = {AT_RACE, .prepare = prepare_invariants, .follow = follow_rewritten,
                             .method = METHOD_AUTO};
