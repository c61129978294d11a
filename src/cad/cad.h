/* Elimination by cylindrical algebraic decomposition, with one projection for the whole space. */
#ifndef QELIM_CAD_CAD_H
#define QELIM_CAD_CAD_H

#include "cad/project/prenex.h"

typedef struct {
    /* In the free levels, with ROOT atoms on irreducible polynomials in their main variables. It is
     * equivalent to the input wherever the assumption holds and no polynomial of `nonzero` vanishes. */
    const Formula *cells;
    PolyVec factors; /* projection factors of the free levels: candidates for a plain formula */
    PolyVec nonzero; /* empty unless the choice is `generic` */
} CellFormula;

/* Follows the input's choices. The input is not extended, and has no
 * counting level. */
CellFormula cad_eliminate(Store *store, const Prenex *input);

#endif
