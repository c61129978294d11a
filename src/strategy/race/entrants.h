/* The race of routes for one subproblem: `eliminate_by_race` of elimination.h. */
#ifndef QELIM_STRATEGY_RACE_ENTRANTS_H
#define QELIM_STRATEGY_RACE_ENTRANTS_H

#include "common/base/race.h"
#include "strategy/race/routes.h"

typedef struct {
    Solver *solver;
    Subproblem problem;
    const Formula *whole, *facts;
    LevelVec levels; /* of the prenex form, not yet ordered */
    const Formula *matrix;
    Entrant entrants[MAX_ROUTES];
    Race race;
    const Formula *result;
} Contest;

#endif
