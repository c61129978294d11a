/* The cells of a cylindrical decomposition, as plain data in the problem's variables. */
#ifndef QELIM_LOGIC_CELL_LIST_H
#define QELIM_LOGIC_CELL_LIST_H

#include "common/roots/point.h"

/* Distinct real root number `index`, from 1, of an irreducible polynomial in one variable over the
 * earlier variables of a list. That variable need not be the polynomial's main variable. */
typedef struct {
    const Poly *poly; /* NULL stands for an infinity */
    int index;
} RootOf;

static inline bool same_root(RootOf a, RootOf b) {
    return a.poly == b.poly && (!a.poly || a.index == b.index);
}

/* The range of one variable: an open interval, or a section, where `lower` and `upper` are the same. */
typedef struct {
    RootOf lower, upper;
    bool section;
} Bounds;

/* `index`, `bounds` and `sample` have one entry for each variable of the list. */
typedef struct {
    int *index; /* the place in each stack, from 1: odd for a sector, even for a section */
    Bounds *bounds;
    Algebraic *sample;
    int dimension;
    bool truth;  /* for a formula */
    Sign *signs; /* for a list of polynomials: one for each */
} ListedCell;

typedef struct {
    VarVec variables;      /* in the order that was used, from the base up */
    PolyVec polynomials;   /* empty for a formula */
    VEC(ListedCell) cells; /* by ascending index */
} CellList;

#endif
