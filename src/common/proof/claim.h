/* Claims as they were written: terms and formulas in which nothing is simplified. Equal ones are the same
 * pointer. As everywhere, a comparison is false where one of its terms is undefined. */
#ifndef QELIM_COMMON_PROOF_CLAIM_H
#define QELIM_COMMON_PROOF_CLAIM_H

#include "common/base/map.h"
#include "common/logic/problem.h"

typedef enum {
    EXPR_NUMBER,   /* not negative */
    EXPR_VARIABLE, /* the value is the variable */
    EXPR_NEGATIVE,
    EXPR_SUM,
    EXPR_DIFFERENCE,
    EXPR_PRODUCT,
    EXPR_QUOTIENT,
    EXPR_POWER, /* the value is the exponent, which is not negative */
    EXPR_ROOT,  /* the value is the degree; undefined for a negative term */
    EXPR_ABS,
    EXPR_MIN,
    EXPR_MAX,
    EXPR_COMPARISON, /* the value is the relation */
    EXPR_FALSE,
    EXPR_TRUE,
    EXPR_NOT,
    EXPR_AND,
    EXPR_OR,
    EXPR_IMPLIES
} ExprKind;

typedef struct Expr {
    ExprKind kind;
    int id, value;
    const Poly *number;
    const struct Expr *left, *right; /* NULL for an operand that the kind lacks */
    int size, depth;                 /* with shared parts written out */
    bool is_polynomial;              /* it has no function, and divides by numerals only */
} Expr;

typedef VEC(const Expr *) ExprVec;

/* That `body` holds for all values of `vars`. It owns the expressions. */
typedef struct {
    Store *store;
    Map table;
    VarVec vars;
    const Expr *body;
} Claim;

Claim *claim_new(Store *store);
/* These end the nearest try with `store_too_large` if the result is too long or too deep to be written. */
const Expr *expr_new(Claim *claim, ExprKind kind, const Expr *left, const Expr *right, int value);
const Expr *expr_integer(Claim *claim, const Poly *constant);
/* Groups as Coq does: conjunctions and disjunctions to the right, and all else to the left. In a sum, an
 * operand may be subtracted; `minus` may be NULL. There is at least one operand. */
const Expr *expr_chain(Claim *claim, ExprKind kind, const Expr *const *operands, const bool *minus,
                       int count);

static inline bool expr_is_nonzero_numeral(const Expr *e) {
    return e->kind == EXPR_NUMBER && !poly_is_zero(e->number);
}

/* That the problem's assumption implies its formula, which is taken from `written` unless that is NULL.
 * `written` may be another store's. NULL if that is not a universal statement. */
Claim *claim_of_problem(Store *store, const Problem *problem, const Claim *written);

/* A formula that is taken to hold, or to fail. */
typedef struct {
    const Expr *formula;
    bool holds;
} Supposed;
typedef VEC(Supposed) SupposedVec;

/* What a connective comes to: all of the parts, or if `is_choice`, one of them. */
typedef struct {
    bool is_choice;
    int len;
    Supposed at[2];
} SupposedParts;

SupposedParts supposed_parts(Supposed supposed);
/* For a comparison: the difference of its sides that is then >= 0, > 0, = 0 or != 0, and that relation. */
const Expr *supposed_difference(Claim *claim, Supposed supposed, Relation *relation);

#endif
