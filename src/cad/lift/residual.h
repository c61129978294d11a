/* Trial evaluation: what is left of the matrix on the current cell. */
#ifndef QELIM_CAD_LIFT_RESIDUAL_H
#define QELIM_CAD_LIFT_RESIDUAL_H

#include "cad/lift/lifting.h"

/* Replaces the atoms that have a value at the sample point by it, and requires those on which the result
 * depends to keep their signs. */
const Formula *residual_on_cell(Lifting *lifting, const Formula *f);

/* Replaces those of `equations`, atoms of the level after the sample's last, that vanish identically over
 * the sample by their values, and requires them to stay so. */
const Formula *residual_without_nullified(Lifting *lifting, const Formula *f, const FormulaVec *equations);

#endif
