/* A polynomial's terms in the order in which they are written. For this folder only. */
#ifndef QELIM_IO_OUTPUT_SUM_H
#define QELIM_IO_OUTPUT_SUM_H

#include "io/output/polynomial.h"

/* The variable of a power is its place in the order of the names, and the powers ascend by that. */
typedef struct {
    const fmpz *coefficient;
    int main_degree, degree, highest_power;
    int len;
    Power *at;
} WrittenMonomial;

/* A polynomial in the order in which it is written. */
typedef struct {
    Writer *writer;
    int var_count;
    int len;
    WrittenMonomial *at;
    const char **names;
    Power *powers;
} Sum;

/* With more, a comparison has 0 on its right. */
enum { MAX_BALANCED_TERMS = 5 };

typedef struct {
    const char *text;
    int terms, degree, exponent;
} FactorText;

/* The order of the factors in a product. */
int compare_factor_texts(const void *left, const void *right);

static inline bool is_prefix(const Writer *writer) {
    return writer->format == FORMAT_SMTLIB;
}

Sum sum_of(Writer *writer, const Poly *p, Var main, const char *main_name);
void sum_free(const Sum *sum);
/* SMT-LIB has no powers, and repeats the factor. */
void add_power(const Writer *writer, Text *out, const char *base, int exponent);
/* Without its sign. */
void add_monomial(const Sum *sum, Text *out, const WrittenMonomial *monomial);
/* The terms times `sign`; with `only_positive`, just those that are then positive. */
const char *sum_text(const Sum *sum, int sign, bool only_positive);

#endif
