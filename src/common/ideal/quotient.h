/* The quotient algebra of a zero-dimensional ideal, over the rational functions in some parameters. Its basis
 * b_0 = 1, b_1, ... is the monomials that no lead divides. Every denominator here is a product of factors of
 * the leading coefficients, so the results specialise wherever none of those vanishes. */
#ifndef QELIM_IDEAL_QUOTIENT_H
#define QELIM_IDEAL_QUOTIENT_H

#include "common/poly/poly.h"

/* A square matrix, row by row. Released with `store_release`. */
typedef struct {
    int size;
    const Poly *at[];
} PolyMatrix;

PolyMatrix *poly_matrix_new(Store *store, int size);

typedef struct Quotient Quotient;

/* `basis` is the polynomials of a GenericBasis without free variables, or a specialisation of them. Declines
 * if the dimension is too high for dense matrices. */
Quotient *quotient_new(Store *store, const PolyVec *basis, const VarVec *unknowns, const VarVec *parameters);
void quotient_free(Quotient *quotient);
/* The number of complex solutions, with multiplicity. */
int quotient_dimension(const Quotient *quotient);

/* Row j is the coordinates of p * b_j, times a denominator of its own. Up to those the determinant is the
 * product of p over the complex solutions (Stickelberger). */
PolyMatrix *quotient_products(Quotient *quotient, const Poly *p);
/* Hermite's matrix of the traces of p * b_i * b_j, times `*denominator`. Its rank is the number of distinct
 * complex solutions with p != 0, and its signature is the sum of p's signs at the real ones. */
PolyMatrix *quotient_hermite(Quotient *quotient, const Poly *p, const Poly **denominator);
/* Without parameters: the coordinates of p * b_j, as numerators and then their denominator. */
void quotient_coordinates(Quotient *quotient, const Poly *p, int j, fmpz *out);

#endif
