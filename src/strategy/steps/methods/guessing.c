/* A short answer that is guessed from instances of the body and proved, where there are too many free
 * variables to decompose. */
#include "strategy/shorten/conjecture.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

static bool prepare(Contest *contest, Entrant *entrant) {
    (void)entrant;
    return contest->whole->var_count >= LEAST_GUESSED_PARAMETERS && !contest->goal->formula->quantified;
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    const Formula *whole = goal_whole(goal);
    explain(goal->store, "%s: an answer was guessed from instances, and proved",
            var_list(goal->store, &goal->vars));
    return (Finding){
        .formula = guess_and_prove(goal->store, &(Conjecture){whole, NULL, facts_about(goal->facts, whole)})};
}

const StepKind GUESSING = {AT_RACE, .prepare = prepare, .follow = follow, .method = METHOD_SEARCH};
