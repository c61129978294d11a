#include "common/logic/picture/view.h"

#include <math.h>

enum { OUTLIER_RATIO = 12 };
/* Scales that differ by less than this factor are made equal. */
#define ALIKE 2.5

static int compare_values(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

void places_add(Store *store, Places *places, double place) {
    if (fabs(place) < 1e100)
        vec_push(store, places, place);
}

static Span padded(Span span, double share) {
    double size = fmax(fabs(span.low), fabs(span.high));
    double margin = span.high - span.low > 1e-9 * size ? share * (span.high - span.low) : fmax(2, size / 2);
    return (Span){span.low - margin, span.high + margin};
}

Span span_around_walls(Places *walls, bool every) {
    if (!walls->len)
        return padded((Span){0}, 0);
    vec_sort(walls, compare_values);
    const double *low = walls->at, *high = walls->at + walls->len - 1;
    while (!every && high - low > 3) {
        if (*high - high[-1] > OUTLIER_RATIO * (high[-1] - *low))
            high--;
        else if (low[1] - *low > OUTLIER_RATIO * (*high - low[1]))
            low++;
        else
            break;
    }
    return padded((Span){*low, *high}, every ? 0.1 : 0.2);
}

Span span_around_heights(Places *heights) {
    if (!heights->len)
        return padded((Span){0}, 0);
    vec_sort(heights, compare_values);
    Span bulk = {heights->at[heights->len / 8], heights->at[heights->len - 1 - heights->len / 8]};
    Span reach = padded(bulk, 1);
    vec_each (height, heights)
        if (*height >= reach.low && *height <= reach.high)
            bulk = (Span){fmin(bulk.low, *height), fmax(bulk.high, *height)};
    return padded(bulk, 0.15);
}

static Span stretched(Span span, double factor) {
    double margin = (span.high - span.low) * (factor - 1) / 2;
    return (Span){span.low - margin, span.high + margin};
}

View view_with_equal_scales(View view) {
    double ratio = (view.x.high - view.x.low) / FRAME_WIDTH / ((view.y.high - view.y.low) / FRAME_HEIGHT);
    if (ratio > 1 && ratio < ALIKE)
        view.y = stretched(view.y, ratio);
    if (ratio < 1 && ratio > 1 / ALIKE)
        view.x = stretched(view.x, 1 / ratio);
    return view;
}

double span_pixel(Span span, double place, int size) {
    return fmin(fmax(size * (place - span.low) / (span.high - span.low), -OVERHANG), size + OVERHANG);
}
