/* Division by zero. In SMT-LIB, t/0 is an unknown function of t, and so is an even root of a negative t. A
 * variable stands for each such value, and the functions here remove these variables or tie them together. */
#ifndef QELIM_IO_DIVISION_H
#define QELIM_IO_DIVISION_H

#include "io/input/term.h"

typedef struct {
    Var var; /* the value of dividend / 0 */
    Fraction dividend;
    int place;
    int degree; /* 0; or the value is that of the negative dividend's root of this degree */
} Division;

/* All zero is empty. The list may be cut back. */
typedef struct {
    VEC(Division) list;
    Map by_dividend;
} Divisions;

Term divide(Builder *builder, Divisions *divisions, Term dividend, Term divisor);
/* The exponent is a rational number. A root of odd degree is the real one, and t^-k is 1/t^k. */
Term raise_to(Builder *builder, Divisions *divisions, Term base, Term exponent);
/* For messages. */
const char *division_name(const Division *division);
/* The first that `f` mentions, or NULL. */
const Division *division_in(const Divisions *divisions, const Formula *f);

/* `f` under the function that is always 0. */
const Formula *divisions_as_zero(Store *store, const Divisions *divisions, const Formula *f);
/* `f` with `truth` for each atom that mentions such a value. With true, it follows from `f` under every
 * function; with false, it implies it. */
const Formula *divisions_ignored(Store *store, const Divisions *divisions, const Formula *f, bool truth);
/* That equal dividends give equal values (Ackermann's reduction): with this, the variables behave as a
 * function does. NULL if a dividend has a variable that is neither among `constants` nor such a value itself,
 * or if there are too many. */
const Formula *divisions_consistent(Builder *builder, const Divisions *divisions, const VarVec *constants);

#endif
