/* What a picture of a set needs. The set is a problem without an assumption, whose order lists its one or two
 * free variables, the horizontal one first. */
#ifndef QELIM_TASKS_PICTURE_PICTURE_H
#define QELIM_TASKS_PICTURE_PICTURE_H

#include "common/logic/cell_list.h"
#include "common/logic/picture/scan.h"
#include "common/logic/problem.h"

typedef struct {
    bool scanned;
    CellList cells; /* if they come quickly, since they show every point */
    Scan scan;      /* otherwise: the set along lines, on each of which only one variable is free */
} Portrait;

/* A span of a scan that is not given is chosen. If a limit is reached after the first lines, the scan is
 * coarse. */
Portrait portray_set(Store *store, const Problem *set, const Span *const given[2]);

#endif
