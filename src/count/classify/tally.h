/* The exact number of real solutions at rational points off the walls. */
#ifndef QELIM_COUNT_CLASSIFY_TALLY_H
#define QELIM_COUNT_CLASSIFY_TALLY_H

#include "cad/project/prenex.h"
#include "common/roots/point.h"
#include "count/classify/walls.h"

typedef struct Tally Tally;

/* The levels are the parameters. Both arguments outlive the tally. */
Tally *tally_new(Store *store, const Walls *walls, const Prenex *levels);
void tally_free(Tally *tally);
int tally_at(const Tally *tally, Point *sample);

#endif
