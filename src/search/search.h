/* An incremental search for rational values that satisfy quantifier-free formulas.
 *
 * It decides linear formulas. On others it may go on without end, but both verdicts are certain: values are
 * checked exactly, and a refutation uses only lemmas that are true of the real numbers. */
#ifndef QELIM_SEARCH_SEARCH_H
#define QELIM_SEARCH_SEARCH_H

#include "search/core/products.h"

typedef struct Search Search;

/* A complete method that the search may consult, under a budget of ticks. Unless `model` is NULL, it receives
 * values for the free variables of a satisfiable formula. */
typedef bool (*Decider)(Store *store, const Formula *f, Model *model);

/* With a decider, small sets of atoms that keep getting wrong products are refuted by it. */
Search *search_new(Store *store, Pinning pinning, Decider decider);
void search_free(Search *search);
/* `f` is not extended. */
void search_assert(Search *search, const Formula *f);
/* Asserts `f` with its scalings fixed (scalings.h), which keeps only its satisfiability. Nothing may be
 * added. */
void search_assert_up_to_scale(Search *search, const Formula *f);
/* Of what has been asserted, together with the assumptions, which may be NULL. VERDICT_UNKNOWN once the
 * budget is spent. What is learnt holds without the assumptions, and is kept. */
Verdict search_solve(Search *search, const FormulaVec *assumptions, Ticks budget);
/* After VERDICT_SAT. */
Valuation *search_values(Search *search);

#endif
