/* The race of routes for one subproblem: `eliminate_by_race` of solver.h. */
#ifndef QELIM_STRATEGY_CONTEST_H
#define QELIM_STRATEGY_CONTEST_H

#include "common/base/race.h"
#include "strategy/routes.h"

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
