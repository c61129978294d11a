/* What is known in one case of a proof, and the lemmas that add to it. */
#ifndef QELIM_TASKS_PROVE_SITUATION_H
#define QELIM_TASKS_PROVE_SITUATION_H

#include "common/proof/proof.h"

/* A function with the term that it equals; or a divisor, without one. */
typedef struct {
    const Expr *term, *value;
} Settled;

/* `equation` is a positive multiplier times var^degree, less a positive number times `radicand`. */
typedef struct {
    const Expr *function;
    Var var;
    const Poly *radicand, *equation;
} NamedRoot;

typedef struct {
    Store *store;
    Claim *claim;
    Deduction *steps; /* so far */
    PremiseVec premises;
    Premise denial; /* the premise that denies the goal; its polynomial is NULL while there is none */
    SupposedVec comparisons, choices; /* not yet used */
    VEC(Settled) settled;
    VEC(NamedRoot) roots;
} Situation;

/* A copy whose steps go to `steps`. */
Situation situation_fork(const Situation *from, Deduction *steps);
void situation_free(Situation *situation);
/* Takes the formula apart, down to comparisons and choices. */
void situation_suppose(Situation *situation, Supposed supposed);
void situation_add(Situation *situation, Premise premise);
/* Whether one premise says so, or more. */
bool situation_has(const Situation *situation, Premise fact);

/* Whether the fact is known, or is now a lemma. `effort` is that of `certify`. */
bool establish(Situation *situation, Premise fact, int effort);
/* The same for p != 0, with little effort. Each factor then has a premise that it is not zero, and that it is
 * positive or negative if that is easily seen. */
bool establish_nonzero(Situation *situation, const Poly *p);
/* Makes it a lemma that the root is positive, if its radicand is known not to vanish. */
void sharpen_root(Situation *situation, const NamedRoot *root);
/* Ends the deduction if the premises are refuted. */
bool conclude(Situation *situation, int effort);

#endif
