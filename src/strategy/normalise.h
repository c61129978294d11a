/* What is done to a problem before any step looks at its structure. */
#ifndef QELIM_STRATEGY_NORMALISE_H
#define QELIM_STRATEGY_NORMALISE_H

#include "strategy/goal.h"

/* An equivalent that depends as little as can be on how `f` was worded; or `f`, if that is large, or if the
 * goal's options prescribe how it is to be taken apart. */
const Formula *normalised(const Goal *goal, const Formula *f);

#endif
