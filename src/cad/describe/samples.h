/* Labelled sample points, and the signs that candidate polynomials have at them. */
#ifndef QELIM_CAD_DESCRIBE_SAMPLES_H
#define QELIM_CAD_DESCRIBE_SAMPLES_H

#include "common/roots/point.h"

typedef struct {
    Point *point;
    bool inside;
} Sample;

typedef struct {
    const Poly *poly;
    int64_t length;         /* of a comparison with it */
    VEC(signed char) signs; /* at each sample */
} Candidate;

typedef struct {
    Store *store;
    VEC(Sample) samples;
    VEC(Candidate) candidates;
} SignTable;

/* Takes over the point. */
void table_add_sample(SignTable *table, Point *point, bool inside);
/* Adds the factors of `p` that are new. */
void table_add_candidate(SignTable *table, const Poly *p);
/* NULL if `p` is not a candidate. */
const Candidate *table_find_candidate(const SignTable *table, const Poly *p);
/* Finds a sample inside and one outside at which all candidates agree in sign. */
bool table_find_conflict(const SignTable *table, int *inside, int *outside);
void table_free(SignTable *table);

#endif
