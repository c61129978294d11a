/* Choosing the part of the plane to show. */
#include "io/plot/scene.h"

#include <math.h>

enum { PROBES = 24, OUTLIER_RATIO = 12 };

typedef VEC(double) Values;

static int compare_values(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static void add_value(Store *store, Values *values, double value) {
    if (fabs(value) < 1e100)
        vec_push(store, values, value);
}

static Span padded(Span span, double share) {
    double size = fmax(fabs(span.low), fabs(span.high));
    double margin = span.high - span.low > 1e-9 * size ? share * (span.high - span.low) : fmax(2, size / 2);
    return (Span){span.low - margin, span.high + margin};
}

/* All walls, but for a few so far out that the many others could not be told apart. */
static Span around_walls(Values *walls) {
    if (!walls->len)
        return padded((Span){0}, 0);
    vec_sort(walls, compare_values);
    const double *low = walls->at, *high = walls->at + walls->len - 1;
    while (high - low > 3) {
        if (*high - high[-1] > OUTLIER_RATIO * (high[-1] - *low))
            high--;
        else if (low[1] - *low > OUTLIER_RATIO * (*high - low[1]))
            low++;
        else
            break;
    }
    return padded((Span){*low, *high}, 0.2);
}

/* The bulk of the heights, without those that run off along an asymptote. */
static Span around_heights(Values *heights) {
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

static void probe(const Scene *scene, const Strip *strip, double x, Values *values) {
    int count = strip_height_count(scene, strip), shade = 0;
    double *heights = store_array(scene->store, double, count);
    strip_heights(scene, strip, x, heights);
    for (int i = 0; i < strip->len; i++)
        if (strip_has_curve(scene, strip, i, &shade))
            add_value(scene->store, values, heights[2 * i + 1]);
    for (int i = 2 * strip->len; i < count; i++)
        add_value(scene->store, values, heights[i]);
    store_release(scene->store, heights);
}

static Span vertical_span(const Scene *scene, Span x) {
    Values heights = {0};
    vec_each (strip, &scene->strips) {
        double low = fmax(strip->span.low, x.low), high = fmin(strip->span.high, x.high);
        if (low > high || (low == high && !strip->section))
            continue;
        int probes = 1 + (int)(PROBES * (high - low) / (x.high - x.low));
        for (int i = 0; i < probes; i++)
            probe(scene, strip, low + (high - low) * (i + 0.5) / probes, &heights);
    }
    Span span = around_heights(&heights);
    vec_free(scene->store, &heights);
    return span;
}

static Span horizontal_span(const Scene *scene) {
    Values walls = {0};
    vec_each (strip, &scene->strips)
        if (!strip->section)
            add_value(scene->store, &walls, strip->span.low);
    Span span = around_walls(&walls);
    vec_free(scene->store, &walls);
    return span;
}

View choose_view(const Scene *scene, const Window *window) {
    const Span *x = NULL, *y = NULL;
    vec_each (extent, window) {
        int axis = vars_find(&scene->axes, extent->var);
        const char *name = store_var_name(scene->store, extent->var);
        if (axis < 0 && vars_find(&scene->unknowns, extent->var) < 0)
            store_fail(scene->store, STATUS_BAD_INPUT, "the window names '%s', which is on neither axis",
                       name);
        if (axis == 0 ? x : y)
            store_fail(scene->store, STATUS_BAD_INPUT, "the window gives the axis of '%s' twice", name);
        *(axis == 0 ? &x : &y) = &extent->span;
    }
    View view = {.x = x ? *x : horizontal_span(scene)};
    view.y = y ? *y : vertical_span(scene, view.x);
    return view;
}
