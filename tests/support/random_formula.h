/* Random formulas, and comparing formulas exactly at sample points. */
#ifndef QELIM_TESTS_RANDOM_FORMULA_H
#define QELIM_TESTS_RANDOM_FORMULA_H

#include "common/logic/formula.h"

/* Quantifier-free, in the variables below `vars`. Polynomials recur, and some are products or squares. */
const Formula *random_formula(int vars, int degree, int atoms);
/* Fails unless two quantifier-free formulas in the variables below `vars` agree at many points, most of them
 * on roots of their polynomials. */
void check_agree_at_points(const Formula *f, const Formula *g, int vars);

#endif
