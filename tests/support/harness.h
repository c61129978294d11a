/* What every suite shares: a fresh store for each test, and seeded random numbers. */
#ifndef QELIM_TESTS_HARNESS_H
#define QELIM_TESTS_HARNESS_H

#include "common/poly/poly.h"

#include <check.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))

/* New for each test. Variables 0 to 5 are named a, b, c, x, y, z. An uncaught failure aborts. */
extern Store *store;

/* Each test program defines this, and adds its tests to `tests`. */
void test_suite(TCase *tests);

void random_seed(int seed);
/* Uniform from `low` to `high`, both included. */
int random_int(int low, int high);
/* Sparse, with small coefficients, in the variables below `vars`; often degenerate. */
const Poly *random_poly(int vars, int degree, int terms);
/* A polynomial in the six named variables, in FLINT's syntax: "a*x^2 - 1". */
const Poly *poly_of(const char *text);

#endif
