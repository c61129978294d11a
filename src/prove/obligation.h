/* What is to be refuted, and the small certificates that the search builds on. */
#ifndef QELIM_PROVE_OBLIGATION_H
#define QELIM_PROVE_OBLIGATION_H

#include "common/proof/certificate.h"

typedef struct {
    PremiseVec premises; /* with the negated goal, unless that is constant */
    Premise against;     /* the negated goal, with REL_GT or REL_GE */
    PolyVec equations;   /* those among the premises that serve for division */
} Obligation;

/* A certificate, or NULL, with about the number of characters that a reader would see. */
typedef struct {
    const Certificate *certificate;
    int64_t length;
} Refutation;

Obligation obligation_with(Store *store, const Obligation *o, Premise premise);
/* Appends a summand with an integer weight, and at most one factor and one square. */
Summand *identity_add(Store *store, Certificate *identity, const Poly *weight, const Poly *factor,
                      const Poly *square);
/* No certificate unless both cases have one. */
Refutation refutation_by_cut(Store *store, CertificateKind kind, Premise cut, Refutation with,
                             Refutation without);
/* `p` or its negative, whichever is a premise; else `p`. */
const Poly *as_in_premises(Store *store, const PremiseVec *premises, const Poly *p);

#endif
