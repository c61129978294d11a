/* Two real equations that are one complex equation, and whether it has a root on one side of a line, a circle
 * or a sector. */
#ifndef QELIM_LOGIC_CRITERIA_COMPLEX_ROOTS_H
#define QELIM_LOGIC_CRITERIA_COMPLEX_ROOTS_H

#include "common/logic/formula.h"

typedef struct {
    const Poly *re, *im;
} ComplexPoly;

/* The equation f(z) = 0 for z = x + y * slope / scale, where these two are numbers. In f, x stands for z. */
typedef struct {
    Var x, y;
    ComplexPoly f, slope;
    const Poly *scale;
} ComplexEquation;

/* Whether `u = 0 and v = 0` is such an equation, of degree 2 or more. */
bool find_complex_equation(Store *store, const Poly *u, const Poly *v, Var x, Var y, ComplexEquation *found);

/* A region in the plane of z, in x and y: where `border` is positive, or else `axis`. */
typedef struct {
    const Poly *border;
    const Poly *axis; /* NULL for one side of a line or circle; else the region is the outside of a sector */
    bool closed;
} PlaneSide;

typedef VEC(PlaneSide) PlaneSideVec;

/* Appends the open regions that p = 0 bounds, if it is a line of fixed direction, a circle, or a pair of such
 * lines that are mirror images in a horizontal one. */
void add_sides(Store *store, const ComplexEquation *equation, const Poly *p, PlaneSideVec *sides);
const Formula *side_formula(Store *store, PlaneSide side);
const Formula *formula_has_root_in(Store *store, const ComplexEquation *equation, PlaneSide side);

#endif
