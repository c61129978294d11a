/* From a point of doubles that nearly satisfies a formula to exact values that do. */
#ifndef QELIM_SEARCH_LOCAL_ROUNDING_H
#define QELIM_SEARCH_LOCAL_ROUNDING_H

#include "common/logic/problem.h"
#include "search/local/penalty.h"

/* The penalty has just been evaluated at the point. False proves nothing. */
bool round_to_model(const Penalty *penalty, const double *point, Model *model);

#endif
