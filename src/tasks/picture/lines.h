/* Finding where lines parallel to the axes meet a set. */
#ifndef QELIM_TASKS_PICTURE_LINES_H
#define QELIM_TASKS_PICTURE_LINES_H

#include "tasks/picture/picture.h"

typedef struct {
    Store *store;
    const Formula *formula; /* without ROOT atoms */
    Scan scan;
    Places wanted[2]; /* the lines of the next round, by axis */
    Ticks began;
    int tried; /* lines so far */
} Scanning;

/* Wants a line near the middle of the two places, where the numbers are short. */
void want_line_between(Scanning *scanning, int axis, double low, double high);
/* Adds the wanted lines to the scan, but for those that take too long. False if none were wanted. */
bool scan_wanted_lines(Scanning *scanning);
/* Whether the wanted lines can be expected to keep all the work within so many ticks. */
bool scanning_affords(const Scanning *scanning, Ticks ticks);

/* Looks at the set on all scales, and sets the scan's view. False if a limit cut that short. */
bool survey_set(Scanning *scanning, const Span *const given[2]);

#endif
