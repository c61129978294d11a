/* Polyhedra as lists of linear constraints: their redundant rows, and their projections. */
#ifndef QELIM_LINEAR_POLYHEDRA_H
#define QELIM_LINEAR_POLYHEDRA_H

#include "common/base/map.h"
#include "common/linear/simplex.h"
#include "common/poly/poly.h"

/* poly < 0, poly <= 0 or poly = 0, of degree 1. */
typedef struct {
    const Poly *poly;
    Relation relation;
} Constraint;

typedef VEC(Constraint) Polyhedron;

/* Appends a constraint with any relation but `!=`. A true one between numbers is left out. */
void polyhedron_add(Store *store, Polyhedron *polyhedron, const Poly *p, Relation relation);

/* A simplex that takes polynomials of degree at most 1. */
typedef struct {
    Store *store;
    Simplex *simplex;
    Map columns;
    fmpq *value;
} Program;

Program program_new(Store *store);
void program_free(Program *program);
/* The column of p without its constant term. */
Column program_column(Program *program, const Poly *p);
/* Any relation but `!=`. False on an evident contradiction. */
bool program_require(Program *program, const Poly *p, Relation relation, int reason);

/* Drops the rows that the others imply, later ones first. False if the polyhedron is empty. */
bool polyhedron_minimise(Store *store, Polyhedron *polyhedron);
/* Eliminates the variables one by one (Fourier 1827), and keeps each result small. False if it is empty. */
bool polyhedron_eliminate(Store *store, Polyhedron *polyhedron, const VarVec *vars);

#endif
