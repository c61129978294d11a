/* Rational parametrisations of conics, whose coefficients may have parameters. */
#ifndef QELIM_LOGIC_CRITERIA_CONIC_H
#define QELIM_LOGIC_CRITERIA_CONIC_H

#include "common/logic/formula.h"

/* A formula that stands for another one wherever `proper` holds. `formula` is NULL if none was found. */
typedef struct {
    const Formula *formula, *proper;
} Conditional;

/* The root with a positive leading coefficient, or NULL unless p is the square of a polynomial. */
const Poly *poly_square_root(Store *store, const Poly *p);
/* Whether p has degree 2 in x, in y, and in both together. */
bool is_conic(const Poly *p, Var x, Var y);
/* 4 A C - B^2, for the terms A x^2 + B x y + C y^2 of a conic: positive for an ellipse. */
const Poly *conic_discriminant(Store *store, const Poly *conic, Var x, Var y);
/* A formula without x that holds for some y exactly if `conic = 0 and f` holds for some x and y. It needs a
 * small rational point, and is proper where the conic is smooth. `f` has no quantifier. */
Conditional along_conic(Store *store, const Poly *conic, Var x, Var y, const Formula *f);

#endif
