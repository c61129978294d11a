/* A formula that is right off the walls of a projection, from samples of their complement alone. */
#ifndef QELIM_COUNT_WALLS_OPEN_ANSWER_H
#define QELIM_COUNT_WALLS_OPEN_ANSWER_H

#include "cad/project/prenex.h"
#include "common/roots/point.h"
#include "count/walls/critical_values.h"

/* In the free levels. */
typedef struct {
    /* Right in the domain, wherever none of its own polynomials vanishes and no critical value lies. */
    const Formula *formula;
    Point *samples[2]; /* a rational point outside the set and one inside, off all those; NULL if there is
                          none */
} OpenAnswer;

/* The input's assumption is the domain: a conjunction of strict inequalities. The critical values are in its
 * levels too. Declines if no polynomial that it knows tells two regions apart. */
OpenAnswer open_answer(Store *store, const Prenex *input, const CriticalLocus *critical, Satisfier find);

#endif
