/* Atoms that bound a variable. */
#ifndef QELIM_LOGIC_BOUNDS_H
#define QELIM_LOGIC_BOUNDS_H

#include "common/logic/formula.h"

/* Whether `f` compares a variable with 0. */
static inline bool is_sign_of_variable(const Formula *f) {
    return f->kind == FORMULA_ATOM && f->poly->total_degree == 1 && f->poly->term_count == 1;
}

/* Whether `f` is `x >= 0` for some variable. */
static inline bool is_nonnegative_variable(const Formula *f) {
    return is_sign_of_variable(f) && f->relation == REL_GE;
}

/* Of an inequality that is linear in x, with a number as its slope. */
static inline bool is_lower_bound_on(Store *store, const Formula *atom, Var x) {
    Sign slope = poly_leading_sign(poly_leading_coefficient(store, atom->poly, x));
    return (slope == SIGN_POSITIVE) == ((atom->relation & REL_GT) != 0);
}

#endif
