/* The linear relaxation of formulas: clauses over bounds, in which each monomial is an unknown of its own.
 *
 * Formulas are in negation normal form, so a literal need only imply its formula (Plaisted and Greenbaum
 * 1986), and a bound that no formula asks for is never given to the simplex. */
#ifndef QELIM_SEARCH_CORE_RELAXATION_H
#define QELIM_SEARCH_CORE_RELAXATION_H

#include "common/linear/simplex.h"
#include "common/logic/points/valuation.h"
#include "search/core/cdcl.h"

/* A Boolean variable that says `column <= threshold`, or `<`. */
typedef struct {
    Column column;
    const fmpq *threshold; /* NULL if the variable is no bound */
    bool strict;
    bool wanted[2]; /* for each of its literals */
} Threshold;

typedef struct {
    Store *store;
    Cdcl *cdcl;
    PolyVec monomials; /* those that are not linear, as they were met */

    Simplex *simplex;
    VEC(Threshold) thresholds; /* by Boolean variable */
    VEC(LitVec) ladders;       /* by column: its bounds, from the tightest up */
    VarVec vars;
    Map columns, lits;
    IntVec marks; /* the simplex's, before each literal of the trail */
    fmpq *small;
} Relaxation;

Relaxation *relaxation_new(Store *store);
void relaxation_free(Relaxation *r);
/* Formulas are quantifier-free and not extended. Both end the present assignment. */
Lit relaxation_lit(Relaxation *r, const Formula *f);
void relaxation_assert(Relaxation *r, const Formula *f);
/* Makes sure of an unknown for a product of variables. */
void relaxation_add_monomial(Relaxation *r, const Poly *monomial);
/* Term t of p without its coefficient. */
const Poly *monomial_of(Store *store, const Poly *p, int t);

/* After VERDICT_SAT, and in this order. */
void relaxation_read_values(Relaxation *r, Valuation *values);
/* What the relaxation takes a monomial for, which need not be the product of its variables. */
void relaxation_monomial_value(Relaxation *r, const Poly *monomial, fmpq_t out);
/* Whether the assignment has the formula's literal, where it has one. */
bool relaxation_claims(const Relaxation *r, const Formula *f);

#endif
