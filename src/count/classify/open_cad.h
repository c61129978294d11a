/* The cells of full dimension of a cylindrical decomposition (McCallum 1993; Strzeboński 2000). They meet
 * every connected component of the complement of some hypersurfaces, and their samples are rational. Leading
 * coefficients, discriminants and resultants are all that must be projected. */
#ifndef QELIM_COUNT_CLASSIFY_OPEN_CAD_H
#define QELIM_COUNT_CLASSIFY_OPEN_CAD_H

#include "common/logic/solutions.h"

/* Everything is in the variables below `dimension`. */
typedef struct {
    int dimension;
    const PolyVec *walls;  /* irreducible */
    const Formula *domain; /* on factors among the walls; no cell is built over one where it fails */
    /* The sample is NULL where the domain fails, and the later variables are then not bounded. */
    void (*visit)(void *data, Point *sample, const Bounds *bounds);
    void *data;
    Slice *slice; /* NULL for all cells; during a visit, `next` is the cell's sector */
} OpenCad;

/* Visits the cells in ascending order. The polynomials of their bounds have a constant sign on each cell. */
void open_cad_run(Store *store, const OpenCad *cad);

/* For three or more variables: visits fewer samples, which still meet every component off the walls. The
 * bounds mean nothing. The shadow of a component along two variables has its boundary in the projection for
 * either order of them, so only their common factors must cut (Han, Dai and Xia 2016). */
void open_cad_sample(Store *store, const OpenCad *cad);

/* Adds the factors off which the roots of p and q in their common main variable do not meet; if p is q, off
 * which they neither meet nor escape. */
void open_cad_project(Store *store, const Poly *p, const Poly *q, PolyVec *factors);

typedef VEC(Algebraic) SampleVec;

/* A rational point in each sector of the first variable, ascending. The cells are not visited. */
SampleVec open_cad_base(Store *store, int dimension, const PolyVec *walls);
/* If only even powers of x occur in p, p with x for x^2; else p. */
const Poly *in_squares(Store *store, const Poly *p, Var x);

#endif
