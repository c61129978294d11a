/* The intervals found so far on one line, ascending, none inside another. */
#ifndef QELIM_CAD_LOCAL_CHAIN_H
#define QELIM_CAD_LOCAL_CHAIN_H

#include "cad/local/interval.h"
#include "cad/local/sections.h"

typedef enum { GAP_UNKNOWN, GAP_NONE, GAP_POINT, GAP_OPEN } Gap;

typedef struct {
    Interval interval;
    Gap before; /* what lies between it and the one before */
} Link;

typedef VEC(Link) Chain;

/* The interval has a point that the chain lacks. */
void chain_insert(Store *store, Point *point, Chain *chain, Interval interval);
/* Pushes a sample that the chain lacks, from an open gap if there is one. For a gap of one point,
 * `*section` receives a bound at it; otherwise it is cleared. False if the line is covered, or, when
 * `skip_points` is set, covered but for single points. */
bool chain_push_gap(Point *point, Chain *chain, bool skip_points, IntervalEnd *section);
/* The gaps of the first level's chain, once `chain_push_gap` has found that all are single points. */
SectionVec chain_sections(Store *store, const Chain *chain);
/* Drops the intervals that a covering does not need. */
void chain_thin(Store *store, Point *point, Chain *chain);
void chain_free(Store *store, Chain *chain);

#endif
