/* A plane set as it is known along vertical and horizontal lines. */
#ifndef QELIM_LOGIC_PICTURE_SCAN_H
#define QELIM_LOGIC_PICTURE_SCAN_H

#include "common/logic/picture/view.h"

/* A point of the set's boundary on a line. */
typedef struct {
    double place;
    bool holds, holds_after;
} Crossing;

typedef struct {
    double place;
    bool holds_before; /* the first crossing */
    VEC(Crossing) crossings;
    bool next_is_hard; /* a line between this one and the next was given up */
} ScanLine;

typedef VEC(ScanLine) ScanLines; /* by ascending place */

typedef struct {
    Var axes[2];
    View view;
    ScanLines lines[2]; /* on which the first variable is constant, and the second */
    bool coarse;        /* there should have been more */
    bool has_point;     /* the first lines missed the set, but this point is in it */
    double point[2];
} Scan;

static inline Span scan_span(const Scan *scan, int axis) {
    return axis ? scan->view.y : scan->view.x;
}
/* From the low end of the axis. */
static inline double scan_pixel(const Scan *scan, int axis, double place) {
    return span_pixel(scan_span(scan, axis), place, axis ? FRAME_HEIGHT : FRAME_WIDTH);
}

/* Whether the lines pass in and out of the set in the same way, so that their crossings can be joined. */
static inline bool lines_agree(const ScanLine *a, const ScanLine *b) {
    bool agree = a->holds_before == b->holds_before && a->crossings.len == b->crossings.len;
    for (int i = 0; agree && i < a->crossings.len; i++)
        agree = a->crossings.at[i].holds == b->crossings.at[i].holds &&
                a->crossings.at[i].holds_after == b->crossings.at[i].holds_after;
    return agree;
}

#endif
