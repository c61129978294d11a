/* What the relaxation learns about products.
 *
 * Each monomial is a *pinnable* variable times a smaller monomial. Lemmas about the signs of (x - a)(y - b)
 * refute wrong values of products (Cimatti et al. 2018). And while every pinnable variable keeps to a finite
 * set of values, the relaxation is exact (Borralleras et al. 2012). All lemmas are true of the real numbers.
 */
#ifndef QELIM_SEARCH_CORE_PRODUCTS_H
#define QELIM_SEARCH_CORE_PRODUCTS_H

#include "search/core/relaxation.h"

/* Which variables to pin. */
typedef enum {
    PIN_FREQUENT, /* as few as can be */
    PIN_RARE,     /* those in few monomials */
    PIN_NEWEST    /* the highest, such as the multipliers that Farkas' lemma has just brought in */
} Pinning;

typedef struct {
    Var var;
    PolyVec values;    /* linear polynomials that vanish at them */
    PolyVec cofactors; /* of its monomials */
    Lit within;        /* says that it has one of the values; NO_LIT until asked for */
    int linked_values, linked_cofactors;
} Pin;

typedef struct {
    Relaxation *relaxation;
    Pinning pinning;
    VEC(Pin) pins;
    Map pin_of; /* by variable and by monomial */
    int known;  /* of the relaxation's monomials */
} Products;

void products_free(Products *products);
/* Makes a variable pinnable, at first to 0, 1 and -1. */
void products_pin(Products *products, Var var);
/* Takes in the relaxation's new monomials, with the lemmas about their signs. */
void products_update(Products *products);
/* The literal by which a pin keeps to its values, and its products are then exact. */
Lit products_confine(Products *products, int index);
/* Appends lemmas that the relaxation's present values violate, for the wrong products in `p`. Pins get the
 * values that they are near. `seen` holds the monomials that have been dealt with. */
void products_refute(Products *products, Valuation *values, const Poly *p, Map *seen, FormulaVec *lemmas);

#endif
