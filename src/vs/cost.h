/* A prediction of the size of a branch, from degrees and term counts alone. */
#ifndef QELIM_VS_COST_H
#define QELIM_VS_COST_H

#include "vs/candidates.h"

/* Higher degrees in x count as this one. */
enum { COST_DEGREES = 8 };

/* The factors with x of a formula, by their degree in x. */
typedef struct {
    double rest; /* the size of what substitution leaves alone */
    double size[COST_DEGREES + 1];
} Load;

Load load_of(const Outline *outline, const Formula *f);
/* For one root of the family, or for an infinity if that is NULL. */
double branch_cost(const Load *load, Var x, const Family *family);

#endif
