/* A formula for each count, from the cells between the walls. */
#ifndef QELIM_COUNT_CLASSIFY_CONDITIONS_H
#define QELIM_COUNT_CLASSIFY_CONDITIONS_H

#include "common/logic/solutions.h"

/* Raises a result of `classify` to DETAIL_CONDITIONS; nothing changes if it is interrupted. Where the signs
 * of the walls do not tell the counts apart, the other polynomials that the formulas need are excluded too.
 */
void solutions_add_conditions(Store *store, Solutions *solutions, const Formula *domain);

#endif
