/* Proofs that two points lie in one connected component off some walls: no wall meets the segment between
 * them. */
#ifndef QELIM_COUNT_CLASSIFY_SEGMENTS_H
#define QELIM_COUNT_CLASSIFY_SEGMENTS_H

#include "common/roots/point.h"

/* The coordinates are dyadic rationals. False proves nothing, but the answer is true for a point off the
 * walls and any other that is near enough. */
bool segment_is_clear(Store *store, const PolyVec *walls, Point *from, Point *to);

#endif
