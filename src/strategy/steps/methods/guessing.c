/* A short answer that is guessed from instances of the body and proved, where there are too many free
 * variables to decompose. */
#include "strategy/shorten/conjecture.h"
#include "strategy/step.h"

enum { LEAST_PARAMETERS = 4 };

static bool prepare(Contest *contest, Entrant *entrant) {
    entrant->claim = 0.04;
    return contest->whole->var_count >= LEAST_PARAMETERS && !contest->problem.formula->quantified;
}

static Finding follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    (void)entrant;
    const Formula *whole = formula_quantify_all(s->store, FORMULA_EXISTS, vars, input);
    explain(s->store, "%s: an answer was guessed from instances, and proved", var_list(s->store, vars));
    return (Finding){.formula =
                         guess_and_prove(s->store, &(Conjecture){whole, NULL, facts_about(s->facts, whole)})};
}

const RouteKind GUESSING = {prepare, follow, .method = METHOD_SEARCH};
