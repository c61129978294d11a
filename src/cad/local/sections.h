/* Lifting over several sections of the first level at once. Nothing is projected onto a point, so these
 * liftings are independent. */
#ifndef QELIM_CAD_LOCAL_SECTIONS_H
#define QELIM_CAD_LOCAL_SECTIONS_H

#include "cad/cad.h"
#include "common/roots/point.h"

typedef struct {
    Algebraic value;
    const Formula *result; /* NULL until it is known */
} Section;

typedef VEC(Section) SectionVec;

typedef struct {
    const Formula *matrix;
    /* Runs in a child store, which has `matrix` and the point. `cells` is the result over the point. */
    CellFormula (*lift)(Store *store, const void *data, const Formula *matrix, Point *point);
    const void *data;
    const Formula *deciding;    /* a constant result that makes the others needless, or NULL */
    PolyVec *factors, *nonzero; /* receive those of the liftings */
} SectionWork;

/* Fills in the results: all, or at least one that decides. */
void sections_lift(Store *store, const SectionWork *work, SectionVec *sections);

#endif
