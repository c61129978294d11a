/* Exact descriptions of a set, for drawing. */
#ifndef QELIM_TASKS_PICTURE_CELLS_H
#define QELIM_TASKS_PICTURE_CELLS_H

#include "tasks/picture/picture.h"

/* The cells of a formula for the set, on whose length no effort is spent. */
CellList cells_of_set(Store *store, const Problem *set);
double approximate_number(Store *store, Algebraic number);

#endif
