/* The shortest natural form of a polynomial that a greedy search finds: as the input wrote it, factored, as a
 * difference, collected in one variable, or in powers of sums, which come from completing a power or from
 * `natural_sums`. */
#ifndef QELIM_IO_OUTPUT_NATURAL_H
#define QELIM_IO_OUTPUT_NATURAL_H

#include "common/poly/poly.h"

typedef struct Form Form;

typedef struct {
    const Form *base; /* of two or more terms */
    int exponent;
} FormFactor;

/* Without factors, the terms of `plain` stand in the sum by themselves. With factors, it is one term. */
typedef struct {
    const Poly *plain;
    VEC(FormFactor) factors;
} Addend;

/* A sum. It lives as long as its store. */
struct Form {
    VEC(Addend) summands;
    int64_t length;
    bool is_as_written; /* by the input */
    bool is_familiar;   /* that, or it has one of the input's factors */
};

/* NULL unless it is clearly shorter than `p` multiplied out, or familiar and no longer. The input's own form
 * needs no budget. `order` lists p's variables, and breaks ties. */
const Form *natural_form(Store *store, const Poly *p, const VarVec *order, Ticks budget);

/* The terms of p with positive coefficients. */
const Poly *positive_terms(Store *store, const Poly *p);

#endif
