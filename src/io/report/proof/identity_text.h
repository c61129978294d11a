/* The text of an identity in one given form. */
#ifndef QELIM_IO_REPORT_PROOF_IDENTITY_TEXT_H
#define QELIM_IO_REPORT_PROOF_IDENTITY_TEXT_H

#include "io/report/proof/prose.h"

typedef struct {
    Prose *prose;
    const Certificate *identity;
    const ShownGoal *goal;
    bool shows_cofactors;
} IdentityWriting;

typedef struct {
    PowerProducts left, right; /* the left side is this sum times the goal */
    const char *letters;       /* their definitions, or NULL */
    int hidden;                /* so many monomials of the right side are called P */
    VarVec hidden_vars;
    const char *permuted;
} IdentityForm;

/* A sum may be broken before each of its terms, and begins with a positive one if it has two. */
const char *identity_base_text(const IdentityWriting *writing, const Poly *p);
const char *identity_goal_factor(const IdentityWriting *writing);
bool is_plain_variable(const Poly *p);
/* The goal has a name only where its power is even, so that its sign does not matter. */
bool is_goal_power(const IdentityWriting *writing, Factor power);
const char *sum_range_name(const Prose *prose, SumRange range);
/* With coprime integers, or with a left side that begins with 1. */
const char *identity_text(const IdentityWriting *writing, const IdentityForm *form);

#endif
