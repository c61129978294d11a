/* Two real equations that are one complex equation, and whether it has a root on one side of a line or circle.
 */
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
/* Whether p = 0 is a line of fixed direction or a circle, in the plane of z. */
bool is_line_or_circle(Store *store, const ComplexEquation *equation, const Poly *p);
/* That some root satisfies an inequality whose polynomial is one of those. */
const Formula *formula_has_root_in(Store *store, const ComplexEquation *equation, const Formula *inequality);

#endif
