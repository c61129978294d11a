/* A stack of formulas, with the places at which each variable is free. */
#ifndef QELIM_IO_SCRIPT_OCCURRENCES_H
#define QELIM_IO_SCRIPT_OCCURRENCES_H

#include "common/base/map.h"
#include "common/logic/problem.h"

/* All zero is empty. */
typedef struct {
    FormulaVec formulas;
    Map by_var;
} Occurrences;

void occurrences_push(Store *store, Occurrences *occurrences, const Formula *f);
/* Keeps at most so many formulas. */
void occurrences_cut(Occurrences *occurrences, int count);
/* In ascending order. */
const IntVec *occurrences_of(const Occurrences *occurrences, Var var);
void occurrences_free(Store *store, Occurrences *occurrences);

#endif
