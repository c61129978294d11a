/* Choosing the part of the plane to show. */
#include "io/plot/scene.h"

#include <math.h>

enum { PROBES = 48 };

/* The first patch from `i` on whose upper bound is drawn, or else the last. */
static int next_curve(const Scene *scene, const Strip *strip, int i) {
    for (int shade = 0; i + 1 < strip->len && !strip_has_curve(scene, strip, i, &shade);)
        i++;
    return i;
}

/* Whether two strips show the same shades between the same curves. */
static bool look_alike(const Scene *scene, const Strip *a, const Strip *b) {
    if (a->at->shade != b->at->shade)
        return false;
    for (int i = 0, j = 0;; i++, j++) {
        i = next_curve(scene, a, i);
        j = next_curve(scene, b, j);
        if (a->at[i].shade != b->at[j].shade || (i + 1 == a->len) != (j + 1 == b->len))
            return false;
        if (i + 1 == a->len)
            return true;
        if (a->at[i + 1].shade != b->at[j + 1].shade ||
            (!a->section && !b->section && a->at[i].bounds[1].upper.poly != b->at[j].bounds[1].upper.poly))
            return false;
    }
}

/* Whether the picture changes at the strip's left end. At most walls of a decomposition it does not. */
static bool is_event(const Scene *scene, const Strip *strip) {
    const Strip *first = scene->strips.at, *end = first + scene->strips.len;
    if (strip == first || scene->every_wall || scene->unknowns.len)
        return true;
    if (strip->section && strip + 1 < end)
        strip++;
    return !look_alike(scene, strip - 1, strip) ||
           (strip[-1].section && strip - 1 > first && !look_alike(scene, strip - 2, strip));
}

static void probe(const Scene *scene, const Strip *strip, double x, Places *values) {
    int count = strip_height_count(scene, strip), shade = 0;
    double *heights = store_array(scene->store, double, count);
    strip_heights(scene, strip, x, heights);
    for (int i = 0; i < strip->len; i++)
        if (strip_has_curve(scene, strip, i, &shade))
            places_add(scene->store, values, heights[2 * i + 1]);
    for (int i = 2 * strip->len; i < count; i++)
        places_add(scene->store, values, heights[i]);
    store_release(scene->store, heights);
}

static Span vertical_span(const Scene *scene, Span x) {
    Places heights = {0};
    vec_each (strip, &scene->strips) {
        double low = fmax(strip->span.low, x.low), high = fmin(strip->span.high, x.high);
        if (low > high || (low == high && !strip->section) || (strip->section && !is_event(scene, strip)))
            continue;
        int probes = 1 + (int)(PROBES * (high - low) / (x.high - x.low));
        for (int i = 0; i < probes; i++)
            probe(scene, strip, low + (high - low) * (i + 0.5) / probes, &heights);
    }
    Span span = span_around_heights(&heights);
    vec_free(scene->store, &heights);
    return span;
}

static bool is_blank_strip(const Scene *scene, const Strip *strip) {
    return next_curve(scene, strip, 0) + 1 == strip->len;
}

static Span horizontal_span(const Scene *scene) {
    Places walls = {0};
    vec_each (strip, &scene->strips)
        if (!strip->section && is_event(scene, strip))
            places_add(scene->store, &walls, strip->span.low);
    bool bounded = scene->axes.len == 2 && !scene->every_wall && scene->strips.len &&
                   is_blank_strip(scene, scene->strips.at) &&
                   is_blank_strip(scene, &scene->strips.at[scene->strips.len - 1]);
    Span span = span_around_walls(&walls, bounded);
    vec_free(scene->store, &walls);
    return span;
}

void window_spans(Store *store, const Window *window, const VarVec *axes, const VarVec *unknowns,
                  const Span *spans[2]) {
    spans[0] = spans[1] = NULL;
    vec_each (extent, window) {
        int axis = vars_find(axes, extent->var);
        const char *name = store_var_name(store, extent->var);
        if (axis < 0 && vars_find(unknowns, extent->var) < 0)
            store_fail(store, STATUS_BAD_INPUT, "the window names '%s', which is on neither axis", name);
        if (spans[axis != 0])
            store_fail(store, STATUS_BAD_INPUT, "the window gives the axis of '%s' twice", name);
        spans[axis != 0] = &extent->span;
    }
}

View choose_view(const Scene *scene, const Window *window) {
    const Span *given[2];
    window_spans(scene->store, window, &scene->axes, &scene->unknowns, given);
    View view = {.x = given[0] ? *given[0] : horizontal_span(scene)};
    view.y = given[1] ? *given[1] : vertical_span(scene, view.x);
    return scene->axes.len == 2 && !window->len ? view_with_equal_scales(view) : view;
}
