/* A quadratic inequality somewhere on an ellipse, as the sign of a quartic in the tangent of half its angle.
 */
#ifndef QELIM_STRATEGY_STEPS_CRITERIA_ELLIPSE_H
#define QELIM_STRATEGY_STEPS_CRITERIA_ELLIPSE_H

#include "common/logic/formula.h"

/* Of `exists vars. curve and inequality`, for two variables; NULL unless `curve` is an ellipse along the axes
 * whose centre and half axes are polynomials, with or without its inside. The quantifiers remain where it
 * degenerates. */
const Formula *by_half_angle(Store *store, const VarVec *vars, const Formula *curve,
                             const Formula *inequality);

#endif
