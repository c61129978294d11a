/* From terms to polynomials of the same sign. */
#ifndef QELIM_TASKS_PROVE_CLEARING_H
#define QELIM_TASKS_PROVE_CLEARING_H

#include "tasks/prove/situation.h"

/* What keeps a term from being cleared. */
typedef struct {
    Premise fact;     /* that could not be established; its polynomial is NULL if nothing is in the way */
    bool is_optional; /* its negation would serve too. Else the term is undefined where it fails */
} Obstacle;

/* Adds the steps that deal with the term's divisors and functions, up to the first obstacle. */
Obstacle prepare_term(Situation *situation, const Expr *term);
/* Multiplies a prepared term by its least denominator; by a factor of unknown sign, an even number of times.
 * The polynomial has no content. */
Clearing clear_term(Situation *situation, const Expr *term);

#endif
