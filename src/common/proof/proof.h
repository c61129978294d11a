/* Proofs of claims. A proof assumes that the claim fails, turns what that says into premises on polynomials,
 * step by step and case by case, and refutes these by certificates. The premise 1 > 0 is always there. */
#ifndef QELIM_COMMON_PROOF_PROOF_H
#define QELIM_COMMON_PROOF_PROOF_H

#include "common/proof/certificate.h"
#include "common/proof/claim.h"

/* term * multiplier = poly, where the multiplier is strict. So the term has the sign of the polynomial. All
 * divisors and functions in the term were dealt with by earlier steps. */
typedef struct {
    const Expr *term;
    Summand multiplier;
    const Poly *poly;
} Clearing;

typedef enum {
    INFER_LEMMA,     /* `fact` holds, since `certificate` refutes its negation */
    INFER_PREMISE,   /* `fact` is the comparison `supposed`, cleared */
    INFER_DIVISOR,   /* the cleared term is not zero, by a premise */
    INFER_ROOT,      /* `function` is the variable `value`, which is >= 0 and satisfies the equation `fact` */
    INFER_SAME_ROOT, /* `function` is the root `value`, since the difference of the radicands clears to 0 */
    INFER_OPERAND,   /* `function`, an abs, min or max, is `value`, since the cleared term is >= 0 */
    /* Each deduction ends with one of these. */
    INFER_CHOICE, /* a case for each part of `supposed` */
    INFER_SPLIT,  /* a case for `fact`, and one for its negation */
    INFER_ABSURD  /* `certificate` refutes the premises, of which `fact`, unless empty, denies the goal */
} InferenceKind;

typedef struct Inference Inference;
typedef VEC(Inference) Deduction;

struct Inference {
    InferenceKind kind;
    Supposed supposed;
    Premise fact;
    Clearing clearing;
    const Expr *function, *value;
    bool is_second; /* INFER_OPERAND: the value is the second operand, or the negative of the only one */
    const Certificate *certificate;
    bool is_routine; /* for readers only: the lemma needs no argument */
    Deduction cases[2];
};

typedef struct {
    /* Where a premise is undefined it is false. If the proof needs that, the claim says so itself. */
    const Claim *claim;
    Deduction deduction;
} ClaimProof;

#endif
