/* The part of the plane that a picture shows, and rules for choosing it. */
#ifndef QELIM_LOGIC_PICTURE_VIEW_H
#define QELIM_LOGIC_PICTURE_VIEW_H

#include "common/base/vec.h"

enum { FRAME_WIDTH = 520, FRAME_HEIGHT = 400, OVERHANG = 8 }; /* in pixels */

typedef struct {
    double low, high;
} Span;

typedef struct {
    Span x, y;
} View;

typedef VEC(double) Places;

/* Ignores what is infinite, or too large to draw. */
void places_add(Store *store, Places *places, double place);
/* All places, and a margin. Unless `every` is set, a few may be left out that lie so far out that the many
 * others could not be told apart. The places are sorted. */
Span span_around_walls(Places *walls, bool every);
/* The bulk of the heights, without those that run off along an asymptote. They are sorted. */
Span span_around_heights(Places *heights);
/* If the two scales are alike, widens one range to make them equal. */
View view_with_equal_scales(View view);
/* The distance in pixels from the low end of a span of `size` pixels. It is at most just outside. */
double span_pixel(Span span, double place, int size);

#endif
