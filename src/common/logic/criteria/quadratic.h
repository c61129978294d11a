/* A polynomial of degree 2 in some of its variables: its matrix, its centre, and its sign on an orthant or a
 * simplex. */
#ifndef QELIM_LOGIC_CRITERIA_QUADRATIC_H
#define QELIM_LOGIC_CRITERIA_QUADRATIC_H

#include "common/logic/criteria.h"

/* A bit for each degree in these variables that a term has. */
enum { HAS_CONSTANT = 1, HAS_LINEAR = 2, HAS_QUADRATIC = 4, HAS_HIGHER = 8 };
int degrees_in(const Poly *p, const VarVec *vars);
const Poly *poly_at_origin(Store *store, const Poly *p, const VarVec *vars);

/* Twice the matrix of q, with a last row and column for the terms of lower degree if `bordered`. */
SquareMatrix quadratic_matrix(Store *store, const Poly *q, const VarVec *vars, bool bordered);
/* `f` in coordinates in which q has no linear terms; NULL if finding them divides by a parameter. `q` becomes
 * a positive multiple of itself in these coordinates. */
const Formula *centred_on(Store *store, const Poly **q, const VarVec *vars, const Formula *f);

/* That the form is at least 0 on the closed orthant; if `strictly`, positive there but at the origin. */
const Formula *formula_copositive(Store *store, SquareMatrix matrix, bool strictly);
/* That q is negative somewhere in `domain`, or if `weak` at most 0. NULL unless the domain is a conjunction
 * of linear inequalities without parameters that is a simplex or, unless `weak`, a simplicial cone. */
const Formula *formula_negative_on_simplex(Store *store, const Poly *q, bool weak, const VarVec *vars,
                                           const Formula *domain);

#endif
