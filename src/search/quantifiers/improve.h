/* Of a formula's many counterexamples, one that excludes much and has short numbers. */
#ifndef QELIM_SEARCH_QUANTIFIERS_IMPROVE_H
#define QELIM_SEARCH_QUANTIFIERS_IMPROVE_H

#include "search/search.h"

/* Gives the violation's variables the values that the search has found. */
void take_values(Valuation *values, Search *search, const Formula *violation);
/* The values satisfy `violation` before and after. It is all that has been asserted to the search. */
void improve_counterexample(Valuation *values, Search *search, const Formula *violation);

#endif
