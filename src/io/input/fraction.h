/* Quotients of polynomials. Each operation is refused beforehand if its result could be too large. */
#ifndef QELIM_IO_FRACTION_H
#define QELIM_IO_FRACTION_H

#include "io/input/builder.h"

/* The characters of what a notebook puts after a number's digits, as in 0.5`20.; it changes no value. */
#define PRECISION_MARK "`0123456789."

/* Not always in lowest terms, but a rational number is. A constant denominator is positive. */
typedef struct {
    const Poly *numerator, *denominator;
} Fraction;

Fraction fraction_of(Builder *builder, const Poly *p);
/* Digits with an optional point, then an optional power of ten after 'e', 'E' or "*^". */
Fraction fraction_from_decimal(Builder *builder, const char *text, int length);
bool fraction_is_constant(Fraction a);

Fraction fraction_negate(Builder *builder, Fraction a);
/* `a` is not the zero polynomial. */
Fraction fraction_invert(Builder *builder, Fraction a);
Fraction fraction_add(Builder *builder, Fraction a, Fraction b);
/* In near linear time. All denominators are constant. */
Fraction fraction_sum(Builder *builder, const Fraction *terms, int count);
Fraction fraction_multiply(Builder *builder, Fraction a, Fraction b);
Fraction fraction_power(Builder *builder, Fraction a, int exponent);
/* Equivalent to `a relation b` wherever neither denominator vanishes. */
const Formula *fraction_compare(Builder *builder, Fraction a, Relation relation, Fraction b);

#endif
