/* The order of decisions: Boolean variables that took part in recent conflicts come first. All zero is empty.
 */
#ifndef QELIM_SEARCH_CORE_ACTIVITY_H
#define QELIM_SEARCH_CORE_ACTIVITY_H

#include "common/base/vec.h"

typedef struct {
    VEC(double) scores;
    IntVec heap, places; /* a variable's place in the heap, or -1 */
    double increment;
} Activity;

void activity_add_variable(Store *store, Activity *activity);
void activity_bump(Activity *activity, int variable);
void activity_decay(Activity *activity);
/* Puts a variable back among the candidates. */
void activity_restore(Activity *activity, int variable);
/* Removes the best candidate; -1 if there is none. */
int activity_pop(Activity *activity);

#endif
