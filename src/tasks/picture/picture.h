/* What a picture of a set needs. The set is a problem without an assumption, whose order lists its one or two
 * free variables, the horizontal one first. */
#ifndef QELIM_TASKS_PICTURE_PICTURE_H
#define QELIM_TASKS_PICTURE_PICTURE_H

#include "common/logic/cell_list.h"
#include "common/logic/picture/scan.h"
#include "common/logic/problem.h"

/* Cells, which show every point. False if the set is in two variables and they take long. */
bool picture_quick_cells(Store *store, const Problem *set, CellList *cells);
/* A set in two variables along lines, on each of which only one variable is free. A span that is NULL is
 * chosen. After a limit has been reached, it gives the lines that it has, if any. */
Scan picture_scan(Store *store, const Problem *set, const Span *const given[2]);

#endif
