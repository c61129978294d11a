/* Splits a system into disjoint pieces, whose equations have finitely many complex solutions for generic
 * values of the other variables. */
#ifndef QELIM_COUNT_PIECES_H
#define QELIM_COUNT_PIECES_H

#include "common/ideal/groebner.h"
#include "common/logic/formula.h"

/* A conjunction. To saturate by a polynomial g, it gets one more unknown t and the equation t * g = 1. */
typedef struct {
    VarVec unknowns;
    PolyVec equations;
    const Formula *rest;
    int inverses; /* so many of the first unknowns are such */
} System;

/* Whether `f` says that some polynomial vanishes, in each of its cases. */
bool implies_an_equation(const Formula *f);

/* `f` has no quantifier and no ROOT. */
System system_of(Store *store, const Formula *f, const VarVec *unknowns);
/* A copy with one more conjunct. Equations lose their repeated factors. */
System system_with(Store *store, const System *system, const Formula *f);
/* A copy in which `g`, which has an unknown, is inverted. */
System system_inverting(Store *store, const System *system, const Poly *g);
/* The same for the polynomials with an unknown that `rest` says are not zero. False if there is none. */
bool system_invert_all(Store *store, System *system);
void system_free(Store *store, System *system);
bool has_unknown(const System *system, const Poly *p);

typedef struct {
    System system;
    GenericBasis basis;
    const Poly
        *eliminant; /* if not NULL, it has no unknown, and there are solutions only where it vanishes */
} SystemPiece;

typedef VEC(SystemPiece) SystemPieceVec;

/* Appends the pieces, and takes over the system. False if a piece is not finite. */
bool pieces_add(Store *store, SystemPieceVec *pieces, System system);
void piece_free(Store *store, SystemPiece *piece);

#endif
