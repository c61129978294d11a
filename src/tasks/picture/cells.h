/* Exact descriptions of a set, for drawing. */
#ifndef QELIM_TASKS_PICTURE_CELLS_H
#define QELIM_TASKS_PICTURE_CELLS_H

#include "tasks/picture/picture.h"

/* The cells of a formula for the set, on whose length no effort is spent. */
CellList cells_of_set(Store *store, const Problem *set);
/* These two are false if the cells take long. The second is more patient. */
bool cells_at_a_glance(Store *store, const Problem *set, CellList *cells);
bool cells_with_patience(Store *store, const Problem *set, CellList *cells);
double approximate_number(Store *store, Algebraic number);

#endif
