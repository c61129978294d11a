/* A race for each inner block, and then one for this block. */
#include "strategy/shorten/shorten.h"
#include "strategy/step.h"

static bool prepare(Contest *contest, Entrant *entrant) {
    (void)entrant;
    return contest->goal->formula->quantified;
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Ticks before = goal->store->ticks;
    const Formula *matrix = eliminate_all(goal, goal->formula);
    matrix = shorten_between_blocks(goal, matrix, goal->store->ticks - before);
    return (Finding){.formula = eliminate_block(goal, &goal->vars, matrix)};
}

const StepKind INNER_FIRST = {AT_RACE, .prepare = prepare, .follow = follow, .method = METHOD_AUTO};
