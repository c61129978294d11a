/* Evaluating a matrix at a growing point, and finding the few atoms that give it its value. */
#ifndef QELIM_CAD_LOCAL_IMPLICANT_H
#define QELIM_CAD_LOCAL_IMPLICANT_H

#include "cad/local/needs.h"
#include "common/logic/formula.h"
#include "common/roots/point.h"

typedef enum { VALUE_FALSE, VALUE_TRUE, VALUE_OPEN } NodeValue;

typedef struct Evaluator Evaluator;

Evaluator *evaluator_new(Store *store, const Formula *matrix, int dimension, Point *point);
void evaluator_free(Evaluator *evaluator);
/* Call it once after each push of the point, and at the start. */
NodeValue evaluator_run(Evaluator *evaluator);
/* After a definite value: adds the polynomials of an implicant. Returns the highest level at which one of
 * its literals describes a set that is not closed, or -1. */
int evaluator_explain(Evaluator *evaluator, NeedVec *needs);

#endif
