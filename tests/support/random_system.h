/* Random systems of equations that favour what equational constraints find hard. */
#ifndef QELIM_TESTS_RANDOM_SYSTEM_H
#define QELIM_TESTS_RANDOM_SYSTEM_H

#include "common/logic/formula.h"

/* A conjunction of equations, now and then of a disjunction, and of inequalities, in the variables below
 * `vars`. The equations have singular points, shared factors, contents and vanishing coefficients. */
const Formula *random_system(int vars, int equations, int inequalities);

#endif
