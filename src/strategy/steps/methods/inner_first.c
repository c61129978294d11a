/* A race for each inner block, and then one for this block. */
#include "strategy/shorten/shorten.h"
#include "strategy/step.h"

static bool prepare(Contest *contest, Entrant *entrant) {
    (void)entrant;
    return contest->problem.formula->quantified;
}

static Finding follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    (void)entrant;
    Ticks before = s->store->ticks;
    const Formula *matrix = eliminate_all(s, input);
    matrix = shorten_between_blocks(s, matrix, s->store->ticks - before);
    return (Finding){.formula = eliminate_block(s, vars, matrix)};
}

const RouteKind INNER_FIRST = {prepare, follow, .method = METHOD_AUTO};
