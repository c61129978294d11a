/* Evaluates what the public library gives, by walking it. `values` has a number for each variable. */
#ifndef QELIM_TESTS_WALKING_H
#define QELIM_TESTS_WALKING_H

#include "qelim.h"

#include <check.h>
#include <math.h>
#include <stdlib.h>

static inline double poly_value(const qe_poly *poly, const double *values) {
    ck_assert_ptr_nonnull(poly);
    double sum = 0;
    for (size_t term = 0; term < qe_poly_terms(poly); term++) {
        char digits[24] = "";
        qe_poly_coefficient(poly, term, digits, sizeof digits);
        double product = *digits ? strtod(digits, NULL) : NAN;
        for (size_t i = 0; qe_poly_variable(poly, i) >= 0; i++)
            for (int k = qe_poly_exponent(poly, term, qe_poly_variable(poly, i)); k > 0; k--)
                product *= values[qe_poly_variable(poly, i)];
        sum += product;
    }
    return sum;
}

/* What is as small as a rounding error counts as zero. */
static inline qe_relation rounded_sign(double value) {
    return fabs(value) < 1e-9 ? QE_EQ : value < 0 ? QE_LT : value > 0 ? QE_GT : QE_NO_RELATION;
}

/* The formula has only atoms and connectives. */
static inline bool formula_value(const qe_formula *f, const double *values) {
    if (qe_formula_kind(f) == QE_ATOM)
        return qe_formula_relation(f) & rounded_sign(poly_value(qe_formula_poly(f), values));
    bool conjunction = qe_formula_kind(f) == QE_AND || qe_formula_kind(f) == QE_TRUE;
    for (size_t i = 0; qe_formula_operand(f, i); i++)
        if (formula_value(qe_formula_operand(f, i), values) != conjunction)
            return !conjunction;
    return conjunction;
}

#endif
