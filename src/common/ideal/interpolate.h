/* A determinant of polynomials from its values modulo primes. Proved bounds on its degrees and coefficients
 * fix the points and the primes, so nothing is guessed. */
#ifndef QELIM_IDEAL_INTERPOLATE_H
#define QELIM_IDEAL_INTERPOLATE_H

#include "common/ideal/quotient.h"
#include "common/poly/intern.h"

enum { MOST_GRID_AXES = 5 };

/* The points have coordinates 0, 1, ... below `points`, with a sum of at most `total_degree`. */
typedef struct {
    int points[MOST_GRID_AXES];
    int total_degree;
    int primes;
    bool probable; /* gives up the proof: stops at a prime that changes nothing */
    double point_count;
    double cost; /* infinite if the method does not apply */
} Grid;

/* The frame has the variables of the matrix. */
Grid grid_of_determinant(Store *store, const PolyMatrix *matrix, const Frame *frame);
const Poly *interpolate_determinant(Store *store, const PolyMatrix *matrix, const Frame *frame,
                                    const Grid *grid);

#endif
