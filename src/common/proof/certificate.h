/* Certificates that some comparisons of polynomials contradict one another. A claim is proved by refuting its
 * premises together with the negation of its goal. Checking needs only rational arithmetic. */
#ifndef QELIM_COMMON_PROOF_CERTIFICATE_H
#define QELIM_COMMON_PROOF_CERTIFICATE_H

#include "common/logic/formula.h"

/* `poly relation 0`, for REL_GE, REL_GT, REL_EQ or REL_NE. The polynomial is taken as it is, and never
 * normalised. */
typedef struct {
    const Poly *poly;
    Relation relation;
} Premise;
typedef VEC(Premise) PremiseVec;

/* weight * factors * squares^2, each list multiplied out. The weight is positive, and each factor is the
 * polynomial of a premise with REL_GE or REL_GT. It is strict if all factors are, and all `squares` are
 * premises with REL_GT or REL_NE. */
typedef struct {
    const fmpq *weight;
    PolyVec factors;
    PolyVec squares;
} Summand;
typedef VEC(Summand) SummandVec;

/* weight * cofactor * equation, where the equation is the polynomial of a premise with REL_EQ. */
typedef struct {
    const fmpq *weight;
    const Poly *cofactor, *equation;
} Multiple;
typedef VEC(Multiple) MultipleVec;

typedef enum {
    /* The summands and multiples add up to the zero polynomial, and one summand is strict. Those that have
     * the negated goal as a factor are the left side of "a positive multiple of the goal is ...". */
    CERTIFICATE_IDENTITY,
    /* `cases[0]` refutes the premises with `cut`, and `cases[1]` with its negation. */
    CERTIFICATE_CASES,
    /* The same, to be read as: `cut` holds, by cases[1]; so cases[0]. */
    CERTIFICATE_LEMMA
} CertificateKind;

typedef struct Certificate {
    CertificateKind kind;
    SummandVec summands;
    MultipleVec multiples;
    Premise cut;
    const struct Certificate *cases[2];
    /* For readers only: a permutation of the variables that keeps the premises makes this of another branch.
     */
    bool is_image;
    /* For readers only: with the premises so far, `cases[1]` is routine, such as a = 0 from a^2 + b^2 = 0. */
    bool is_routine;
    /* For readers only: NULL, or what a routine lemma follows by, such as "squaring". */
    const char *reason;
    /* For readers only: NULL, or the numerator and denominator of a weight that the reason uses with its
     * images. */
    const Poly *weight[2];
} Certificate;

/* p >= 0 and -p > 0 are each other's negation, and so are p = 0 and p != 0. */
Premise premise_negation(Store *store, Premise premise);
/* A copy, with one more at the end. */
PremiseVec premises_with(Store *store, const PremiseVec *premises, Premise more);
/* The union of what the premises say of exactly this polynomial: its possible signs. */
Relation premises_signs(const PremiseVec *premises, const Poly *p);
bool summand_is_strict(const PremiseVec *premises, const Summand *summand);
/* Without its weight. */
const Poly *summand_product(Store *store, const Summand *summand);
bool certificate_refutes(Store *store, const Certificate *certificate, const PremiseVec *premises);

#endif
