/* Drawing a set from its scan. Vertical lines give the areas and the flatter parts of the boundary, and
 * horizontal lines its steep parts. */
#include "io/plot/canvas.h"

#include <math.h>

/* In pixels: how far a line stands for its surroundings, where its neighbour differs. */
#define REACH 2.0
/* A part of the boundary is taken from the lines of an axis up to this slope across them. The two overlap. */
static const double STEEPEST[2] = {4, 1 / 3.0};

typedef struct {
    const Scan *scan;
    Canvas canvas;
    Text areas[2], curves[2]; /* by truth */
} Sketch;

/* Neighbouring lines that agree. */
typedef struct {
    const ScanLine *at;
    int len;
} Bundle;

/* Crossing -1 and the one after the last are at infinity. */
static Pixel pixel_of(const Sketch *sketch, int axis, const ScanLine *line, int index) {
    double along = index < 0                     ? -INFINITY
                   : index < line->crossings.len ? line->crossings.at[index].place
                                                 : INFINITY;
    return axis ? canvas_pixel(&sketch->canvas, along, line->place)
                : canvas_pixel(&sketch->canvas, line->place, along);
}

static double reach_towards(const Sketch *sketch, const ScanLine *line, int side) {
    const ScanLines *lines = &sketch->scan->lines[0];
    if (line == (side < 0 ? lines->at : lines->at + lines->len - 1))
        return side * REACH;
    return side * fmin(REACH, fabs(scan_pixel(sketch->scan, 0, line[side].place) -
                                   scan_pixel(sketch->scan, 0, line->place)) /
                                  2);
}

static void add_edge(const Sketch *sketch, Bundle bundle, int index, int side, PixelVec *pixels) {
    for (int k = -1; k <= bundle.len; k++) {
        int i = k < 0 ? 0 : k < bundle.len ? k : k - 1;
        const ScanLine *line = &bundle.at[side > 0 ? i : bundle.len - 1 - i];
        Pixel pixel = pixel_of(sketch, 0, line, index);
        if (i != k)
            pixel.x += reach_towards(sketch, line, k < 0 ? -side : side);
        vec_push(sketch->canvas.store, pixels, pixel);
    }
}

static void draw_areas(Sketch *sketch, Bundle bundle) {
    for (int i = -1; i < bundle.at->crossings.len; i++) {
        PixelVec pixels = {0};
        add_edge(sketch, bundle, i, 1, &pixels);
        add_edge(sketch, bundle, i + 1, -1, &pixels);
        bool holds = i < 0 ? bundle.at->holds_before : bundle.at->crossings.at[i].holds_after;
        path_add(sketch->canvas.store, &sketch->areas[holds], &pixels);
        vec_free(sketch->canvas.store, &pixels);
    }
}

static void draw_curve(Sketch *sketch, int axis, Bundle bundle, int index) {
    Store *store = sketch->canvas.store;
    Text *path = &sketch->curves[bundle.at->crossings.at[index].holds];
    PixelVec pixels = {0};
    vec_each (line, &bundle) {
        Pixel pixel = pixel_of(sketch, axis, line, index);
        Pixel last = pixels.len ? pixels.at[pixels.len - 1] : pixel;
        double dx = fabs(pixel.x - last.x), dy = fabs(pixel.y - last.y);
        if ((axis ? dx : dy) > STEEPEST[axis] * (axis ? dy : dx)) {
            path_add(store, path, &pixels);
            pixels.len = 0;
        }
        vec_push(store, &pixels, pixel);
    }
    path_add(store, path, &pixels);
    vec_free(store, &pixels);
}

static void draw_lines(Sketch *sketch, int axis) {
    const ScanLines *lines = &sketch->scan->lines[axis];
    for (int first = 0, end = 0; first < lines->len; first = end) {
        while (end < lines->len && lines_agree(&lines->at[first], &lines->at[end]))
            end++;
        Bundle bundle = {lines->at + first, end - first};
        if (axis == 0)
            draw_areas(sketch, bundle);
        for (int i = 0; i < bundle.at->crossings.len; i++)
            draw_curve(sketch, axis, bundle, i);
    }
}

/* Whether the line has this truth value at the pixel's height, or a crossing near it. */
static bool shows_near(const Sketch *sketch, const ScanLine *line, Pixel pixel, bool holds) {
    bool there = line->holds_before;
    for (int i = 0; i < line->crossings.len; i++) {
        double below = pixel_of(sketch, 0, line, i).y - pixel.y;
        if (fabs(below) < OVERHANG)
            return true;
        if (below > 0)
            there = line->crossings.at[i].holds_after;
    }
    return there == holds;
}

/* Points that a line happened to meet, and of which its neighbours know nothing. */
static void draw_lone_points(Sketch *sketch, const ScanLine *line) {
    if (lines_agree(line - 1, line) || lines_agree(line, line + 1))
        return;
    bool before = line->holds_before;
    for (int i = 0; i < line->crossings.len; before = line->crossings.at[i++].holds_after) {
        Pixel pixel = pixel_of(sketch, 0, line, i);
        if (before == line->crossings.at[i].holds_after && !shows_near(sketch, line - 1, pixel, !before) &&
            !shows_near(sketch, line + 1, pixel, !before))
            canvas_dot(&sketch->canvas, pixel, SET_SHADES[!before].stroke, before);
    }
}

const char *plot_scan(Store *store, const Scan *scan, Legend legend) {
    Sketch sketch = {.scan = scan, .canvas = {.store = store, .view = scan->view, .height = FRAME_HEIGHT}};
    Canvas *canvas = &sketch.canvas;
    draw_lines(&sketch, 0);
    draw_lines(&sketch, 1);
    canvas_remark(canvas, legend.heading);
    for (int truth = 0; truth < 2; truth++) {
        canvas_fill(canvas, &sketch.areas[truth], SET_SHADES[truth].fill);
        canvas_key(canvas, &SET_SHADES[truth]);
    }
    for (int truth = 0; truth < 2; truth++)
        canvas_stroke(canvas, &sketch.curves[truth], SET_SHADES[truth].stroke, SET_SHADES[truth].dashed);
    for (int i = 1; i + 1 < scan->lines[0].len; i++)
        draw_lone_points(&sketch, &scan->lines[0].at[i]);
    int meeting = 0;
    vec_each (line, &scan->lines[0])
        meeting += line->holds_before || line->crossings.len;
    if (scan->has_point && meeting < 2)
        canvas_dot(canvas, canvas_pixel(canvas, scan->point[0], scan->point[1]), SET_SHADES[1].stroke, false);
    canvas_remark(canvas, legend.slice);
    canvas_remark(canvas, scan->coarse ? "coarse; white is unknown" : "drawn line by line");
    return canvas_finish(canvas, store_var_name(store, scan->axes[0]), store_var_name(store, scan->axes[1]));
}
