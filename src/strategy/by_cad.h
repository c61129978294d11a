/* Elimination by one CAD, and the way from its cells to a plain formula. */
#ifndef QELIM_STRATEGY_BY_CAD_H
#define QELIM_STRATEGY_BY_CAD_H

#include "cad/project/order.h"
#include "strategy/goal.h"

typedef VEC(Level) LevelVec;

/* A level for each free variable of `f`, and then, from its prenex form, for each bound one. Returns the
 * matrix. `f` is not extended. */
const Formula *levels_of(Store *store, const Formula *f, LevelVec *levels);
/* Orders the levels by the heuristic, within the user's order. */
void arrange_levels(const Goal *goal, LevelVec *levels, const Formula *matrix, OrderHeuristic heuristic);

/* A result in the form in which a route has it. */
typedef struct {
    const Formula *formula;
    /* If there are levels, the formula is in these, and is cells that have yet to be described. */
    LevelVec levels;
    const Formula *assumption;
    PolyVec hints;
    Model values; /* of a true sentence's variables, if the route has them */
} Finding;

/* By the partial CAD of cad.h with these choices; for NULL, by coverings. */
Finding find_by_cad(const Goal *goal, const LevelVec *levels, const Formula *matrix,
                    const CadChoices *global);
Finding finding_import(Store *store, const Finding *finding);
/* A plain formula in the problem's variables. */
const Formula *finding_describe(Store *store, const Finding *finding);
void finding_free(Store *store, Finding *finding);

/* `f` is an AT_LEAST or CONNECTED that is not negated. */
const Formula *eliminate_counting(const Goal *goal, const Formula *f);

#endif
