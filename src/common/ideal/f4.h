/* F4 on homogeneous polynomials modulo a word prime, degree by degree. One run is recorded as a trace, which
 * other primes replay without the rows that came to nothing. */
#ifndef QELIM_IDEAL_F4_H
#define QELIM_IDEAL_F4_H

#include "common/ideal/macaulay.h"

/* Below a prime that is below 2^31. */
typedef uint32_t Residue;

/* The work in one degree. Modulo the trace's prime, the remainders of the first `found` rows are a basis of
 * those of all. Their reduced echelon form is the polynomials from `first` on. */
typedef struct {
    Macaulay matrix;
    int first, found;
    IntVec starts; /* of the columns of each of those, in the matrix's entries */
} TraceStep;

typedef enum {
    TRACE_COMPLETE, /* no pair is left */
    TRACE_FELL      /* stopped at a polynomial that the homogenising variable divides */
} TraceEnd;

typedef struct {
    Ring *ring;
    SparseVec polys; /* the inputs, then the basis, whose coefficients are left for `lift_basis` */
    int inputs;
    IntVec offsets; /* of each polynomial in an image, and of the end */
    VEC(TraceStep) steps;
    TraceEnd end;
    Residue prime;
    VEC(Residue) image; /* all coefficients modulo `prime`; the basis is monic */
    double replay_cost;
} Trace;

/* The inputs are not zero. */
Trace trace_learn(Ring *ring, const PolyVec *inputs, Residue prime);
void trace_free(Trace *trace);

/* The size of the scratch space for a replay, in 64-bit words. */
size_t trace_scratch_words(const Trace *trace);
/* Writes the image modulo another prime. False if it does not have the same shape. Needs no store. */
bool trace_replay(const Trace *trace, Residue prime, Residue *image, int64_t *scratch);

#endif
