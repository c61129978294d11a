/* The budgets of pictures. */
#ifndef QELIM_TASKS_PICTURE_BUDGETS_H
#define QELIM_TASKS_PICTURE_BUDGETS_H

#include "strategy/tuning.h"

enum {
    PICTURE_GLANCE_MS =
        250, /* for each way to cells before any line, so that a short time limit leaves lines */
    PICTURE_CELLS_MS = 1500,       /* for a formula and its cells, once there is a coarse picture */
    PICTURE_PLAIN_CELLS_MS = 5000, /* the same without quantifiers, where the answer comes at once */
    PICTURE_LINE_MS = 1500,        /* a line that takes longer is left out */
    PICTURE_SURVEY_MS = 2000,      /* for the lines that choose the window */
    PICTURE_SCAN_MS = 5000,        /* for all lines, so that a picture takes some seconds */
};

#endif
