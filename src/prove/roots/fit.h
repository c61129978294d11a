/* Weights w with which a classical inequality bounds a sum of roots T well enough at all samples. */
#ifndef QELIM_PROVE_ROOTS_FIT_H
#define QELIM_PROVE_ROOTS_FIT_H

#include "prove/roots/sum.h"

typedef enum {
    BY_SHARES, /* each T is on one side of its share w / sum(w) of the bound */
    BY_MEANS /* sum(T)^2 <= sum(w) sum(T^2 / w) by Cauchy and Schwarz, or sum(T)^2 sum(w^3 / T^2) >= sum(w)^3
                by Hoelder */
} RootEstimate;

typedef struct {
    RootEstimate estimate;
    TermQuotient weight; /* of the first term; the others are its images */
} Fit;
typedef VEC(Fit) FitVec;

/* Each weight is a part of its term, times or over a polynomial of this degree with small natural
 * coefficients. */
FitVec fit_weights(const RootSum *sum, int degree);

#endif
