/* Elimination by cylindrical algebraic coverings. Projection is local: a sample is widened to a cell by
 * projecting only the polynomials that decided its truth value. It holds on every input. */
#ifndef QELIM_CAD_LOCAL_COVER_H
#define QELIM_CAD_LOCAL_COVER_H

#include "cad/cad.h"
#include "common/roots/point.h"

/* As `cad_eliminate`, and follows the option `generic`. The matrix may have ROOT atoms on irreducible
 * polynomials in their main variables. The result's cells may overlap. */
CellFormula cover_eliminate(Store *store, const Prenex *input);

/* Is shown a sample, perhaps of fewer coordinates than there are levels, above which the matrix has this
 * value. Returning false ends the walk. */
typedef bool (*Visitor)(void *data, Point *sample, bool value);

/* Shows the visitor a sample of each cell of a covering of the space of the first `dimension` variables.
 * Unless `factors` is NULL, it receives the polynomials that were met. */
void cover_visit(Store *store, const Formula *matrix, int dimension, Visitor visit, void *data,
                 PolyVec *factors);

/* The truth of the input at a point that has a value for each free level. */
bool cover_holds_at(Store *store, const Prenex *input, Point *point);

/* Extends the point to `dimension` coordinates at which the matrix holds; false if there are none. */
bool cover_extend(Store *store, const Formula *matrix, int dimension, Point *point);

#endif
