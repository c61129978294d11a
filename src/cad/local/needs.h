/* The reason for a truth value: polynomials that must be invariant on a cell around the sample. */
#ifndef QELIM_CAD_LOCAL_NEEDS_H
#define QELIM_CAD_LOCAL_NEEDS_H

#include "common/poly/poly.h"

/* Each asks for more than the one before. */
typedef enum {
    NEED_SIGN,
    NEED_ORDER,
    NEED_ROOTS /* order-invariant, and delineable over the cell below */
} NeedKind;

typedef struct {
    const Poly *poly; /* irreducible */
    NeedKind kind;
} Need;

typedef VEC(Need) NeedVec;

/* Adds a need for each factor of `p`. */
void needs_add(Store *store, NeedVec *needs, const Poly *p, NeedKind kind);
/* Leaves the strongest need for each polynomial, ascending by level. */
void needs_tidy(Store *store, NeedVec *needs);

#endif
