/* A problem as a reader delivers it and as the strategy takes it. */
#ifndef QELIM_LOGIC_PROBLEM_H
#define QELIM_LOGIC_PROBLEM_H

#include "common/logic/formula.h"
#include "common/roots/point.h"

typedef struct {
    const Formula *formula;
    const Formula *assumption; /* on the free variables; NULL for none */
    VarVec free;               /* in the order of declaration; some may not occur */
    /* The outermost block as it was written, for witnesses. `formula` is `block_body` under `block`, which
     * is universal or existential. Without such a block, it is empty and `block_body` is NULL. */
    VarVec block;
    bool block_is_universal;
    const Formula *block_body;
    /* The user's variable order: later ones are eliminated first. Empty if it is to be chosen. It may
     * leave variables out, and gives way to the quantifiers' nesting. */
    VarVec order;
} Problem;

typedef struct {
    Var var;
    Algebraic value;
} Assignment;

typedef VEC(Assignment) Model;

#endif
