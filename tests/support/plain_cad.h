/* A second route for the tests of short cuts: a decomposition of the formula as it stands. */
#ifndef QELIM_TESTS_PLAIN_CAD_H
#define QELIM_TESTS_PLAIN_CAD_H

#include "strategy/step.h"
#include "support/formulas.h"

/* Fails unless two formulas, which may have quantifiers, agree at random small values of the free variables.
 */
void check_agree_by_plain_cad(const Formula *f, const Formula *g, int points);
/* The goal of a formula's leading existential block, under the job's options. */
Goal goal_of(const Formula *f);
/* One of the texts that `|` separates, at random. */
const char *one_of(const char *choices);
/* The formula of a pattern in which each `{...}` stands for `one_of` its content. */
const Formula *formula_like(const char *pattern);

#endif
