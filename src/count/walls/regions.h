/* Rational samples of the regions between the walls, each with the truth of the fibre over it. */
#ifndef QELIM_COUNT_WALLS_REGIONS_H
#define QELIM_COUNT_WALLS_REGIONS_H

#include "cad/describe/fit.h"
#include "cad/project/prenex.h"
#include "common/base/map.h"
#include "count/walls/critical_values.h"

typedef struct {
    Store *store;
    const Prenex *input;
    const CriticalLocus *critical;
    VEC(Sample) samples;
    Map alike;        /* the samples' numbers, as IntVecs, by a hash of the walls' signs */
    PolyVec boundary; /* the walls across which the truth may change */
    PolyVec ends;     /* the projected polynomials that bound a cell */
} Regions;

/* At least one sample of each region of the input's assumption, which is a conjunction of strict
 * inequalities. */
Regions regions_sample(Store *store, const Prenex *input, const CriticalLocus *critical);
/* Appends a copy of a dyadic point; false if it is a critical value. */
bool regions_add_sample(Regions *regions, Point *point);

#endif
