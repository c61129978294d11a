/* Drawing a scene strip by strip: areas, then curves and walls, then points. */
#include "io/plot/canvas.h"

#include <math.h>

#define WALL_COLOUR "#3c3c3c"
/* In pixels: what is shorter or nearer than this cannot be seen. */
#define UNSEEN 0.02

static const char *const branch_colours[] = {"#14213d", "#c1121f", "#1b7f3b",
                                             "#7b2cbf", "#b35c00", "#007c91"};

/* The heights of a strip at several abscissas; none if the strip is out of view. */
typedef struct {
    const Strip *strip;
    int columns, width;
    double *x, *heights;
} CurveTrace;

typedef struct {
    const Scene *scene;
    Canvas canvas;
    Text *areas, *curves; /* by shade; the last curves are those of no shade */
    Text *branches;       /* by unknown */
    PixelVec ends;        /* of the curves */
} Drawing;

static const char *branch_colour(int unknown) {
    return branch_colours[(size_t)unknown % (sizeof branch_colours / sizeof *branch_colours)];
}

static double height_at(const CurveTrace *trace, int column, int index) {
    return trace->heights[column * trace->width + index];
}

/* The abscissas crowd towards both ends, where curves turn vertical, but never touch them. */
static CurveTrace trace_strip(const Scene *scene, const Strip *strip, Span view) {
    CurveTrace trace = {.strip = strip, .width = strip_height_count(scene, strip)};
    double low = fmax(strip->span.low, view.low), high = fmin(strip->span.high, view.high);
    double pixels = FRAME_WIDTH * (high - low) / (view.high - view.low);
    if (!(pixels >= (strip->section ? 0 : UNSEEN)))
        return trace;
    trace.columns = strip->section ? 1 : 3 + (int)(pixels / 3 + 3 * sqrt(pixels));
    trace.x = store_array(scene->store, double, trace.columns);
    trace.heights = store_array(scene->store, double, trace.columns *trace.width);
    for (int i = 0; i < trace.columns; i++) {
        double share = strip->section ? 0 : (1 - (1 - 1e-7) * cos(M_PI * i / (trace.columns - 1))) / 2;
        trace.x[i] = low + (high - low) * share;
        strip_heights(scene, strip, trace.x[i], trace.heights + i * trace.width);
    }
    return trace;
}

static void follow(const Drawing *drawing, const CurveTrace *trace, int index, bool backwards,
                   PixelVec *pixels) {
    for (int i = 0; i < trace->columns; i++) {
        int column = backwards ? trace->columns - 1 - i : i;
        double y = height_at(trace, column, index);
        if (!isnan(y))
            vec_push(drawing->scene->store, pixels, canvas_pixel(&drawing->canvas, trace->x[column], y));
    }
}

static void add_curve(Drawing *drawing, Text *path, PixelVec *pixels) {
    Store *store = drawing->scene->store;
    path_add(store, path, pixels);
    if (pixels->len) {
        vec_push(store, &drawing->ends, pixels->at[0]);
        vec_push(store, &drawing->ends, pixels->at[pixels->len - 1]);
    }
    vec_free(store, pixels);
}

static Text *curves_of(const Drawing *drawing, int shade) {
    return &drawing->curves[shade == NO_SHADE ? drawing->scene->shades.len : shade];
}

static void draw_sector(Drawing *drawing, const CurveTrace *trace) {
    const Scene *scene = drawing->scene;
    const Strip *strip = trace->strip;
    PixelVec pixels = {0};
    for (int i = 0, shade = 0; i < strip->len; i++) {
        if (!patch_is_section(scene, &strip->at[i])) {
            follow(drawing, trace, 2 * i, false, &pixels);
            follow(drawing, trace, 2 * i + 1, true, &pixels);
            path_add(scene->store, &drawing->areas[strip->at[i].shade], &pixels);
            vec_free(scene->store, &pixels);
        }
        if (strip_has_curve(scene, strip, i, &shade)) {
            follow(drawing, trace, 2 * i + 1, false, &pixels);
            add_curve(drawing, curves_of(drawing, shade), &pixels);
        }
    }
    for (int i = 2 * strip->len; i < trace->width; i++) {
        follow(drawing, trace, i, false, &pixels);
        add_curve(drawing, &drawing->branches[(i - 2 * strip->len) % scene->unknowns.len], &pixels);
    }
}

static int shade_at(const CurveTrace *trace, int column, double y) {
    for (int i = 0; trace && i < trace->strip->len; i++)
        if (height_at(trace, column, 2 * i) <= y && y < height_at(trace, column, 2 * i + 1))
            return trace->strip->at[i].shade;
    return NO_SHADE;
}

/* Draws the parts of the vertical line between two sectors at which the shade changes. `wall` is the strip
 * on that line, if it was examined. A part of a single row is the rounding of a curve's end. */
static void draw_wall(Drawing *drawing, const CurveTrace *left, const CurveTrace *wall,
                      const CurveTrace *right) {
    enum { HIDDEN = NO_SHADE - 1 };
    const Canvas *canvas = &drawing->canvas;
    Span span = canvas->view.y;
    double x = canvas_pixel(canvas, right->strip->span.low, 0).x;
    int start = 0, current = HIDDEN;
    for (int row = 0; row <= canvas->height; row++) {
        double y = span.high - (span.high - span.low) * (row + 0.5) / canvas->height;
        int before = shade_at(left, left->columns - 1, y), on = shade_at(wall, 0, y);
        bool shown = drawing->scene->every_wall || before != shade_at(right, 0, y) || (wall && on != before);
        int shade = shown && row < canvas->height ? on : HIDDEN;
        if (shade == current)
            continue;
        if (current != HIDDEN && row - start > 1) {
            PixelVec pixels = {0};
            vec_push(canvas->store, &pixels, (Pixel){x, start});
            vec_push(canvas->store, &pixels, (Pixel){x, row});
            add_curve(drawing, curves_of(drawing, current), &pixels);
        }
        start = row;
        current = shade;
    }
}

static void draw_strips(Drawing *drawing, const CurveTrace *traces) {
    const CurveTrace *left = NULL, *wall = NULL;
    for (const CurveTrace *trace = traces; trace < traces + drawing->scene->strips.len; trace++) {
        if (!trace->columns)
            continue;
        if (trace->strip->section) {
            wall = trace;
            continue;
        }
        draw_sector(drawing, trace);
        if (left && !drawing->scene->unknowns.len)
            draw_wall(drawing, left, wall, trace);
        left = trace;
        wall = NULL;
    }
}

static bool ends_a_curve(const Drawing *drawing, Pixel pixel) {
    vec_each (end, &drawing->ends)
        if (hypot(end->x - pixel.x, end->y - pixel.y) < 2)
            return true;
    return false;
}

/* Where only changes are drawn, a point needs a dot if no curve shows it. */
static void draw_points(Drawing *drawing, const CurveTrace *trace) {
    const Scene *scene = drawing->scene;
    const Strip *strip = trace->strip;
    for (int i = 0, shade = 0; i < strip->len; i++) {
        if (!strip_has_curve(scene, strip, i, &shade) || shade == NO_SHADE)
            continue;
        Pixel pixel = canvas_pixel(&drawing->canvas, trace->x[0], height_at(trace, 0, 2 * i));
        if (scene->every_wall || !ends_a_curve(drawing, pixel))
            canvas_dot(&drawing->canvas, pixel, scene->shades.at[shade].stroke,
                       scene->shades.at[shade].dashed);
    }
    for (int i = 2 * strip->len; i < trace->width; i++)
        canvas_dot(&drawing->canvas, canvas_pixel(&drawing->canvas, trace->x[0], height_at(trace, 0, i)),
                   branch_colour((i - 2 * strip->len) % scene->unknowns.len), false);
}

static void paint(Drawing *drawing) {
    const Scene *scene = drawing->scene;
    Canvas *canvas = &drawing->canvas;
    canvas_remark(canvas, scene->legend.heading);
    for (int i = 0; i < scene->shades.len; i++) {
        canvas_fill(canvas, &drawing->areas[i], scene->shades.at[i].fill);
        canvas_key(canvas, &scene->shades.at[i]);
    }
    for (int i = 0; i < scene->shades.len; i++)
        canvas_stroke(canvas, &drawing->curves[i], scene->shades.at[i].stroke, scene->shades.at[i].dashed);
    canvas_stroke(canvas, curves_of(drawing, NO_SHADE), WALL_COLOUR, false);
    for (int i = 0; i < scene->unknowns.len; i++) {
        canvas_stroke(canvas, &drawing->branches[i], branch_colour(i), false);
        canvas_key(canvas, &(Shade){.label = store_var_name(scene->store, scene->unknowns.at[i]),
                                    .stroke = branch_colour(i)});
    }
    canvas_key(canvas, &(Shade){.label = scene->legend.graph, .stroke = SET_SHADES[1].stroke});
    canvas_remark(canvas, scene->legend.slice);
}

/* NULL for a mere band over one axis. */
static const char *vertical_name(const Scene *scene) {
    if (scene->axes.len == 2)
        return store_var_name(scene->store, scene->axes.at[1]);
    Text names = {0};
    vec_each (var, &scene->unknowns) {
        text_add(scene->store, &names, names.len ? ", " : "");
        text_add(scene->store, &names, store_var_name(scene->store, *var));
    }
    return names.at;
}

const char *draw_scene(const Scene *scene, View view) {
    Store *store = scene->store;
    const char *vertical = vertical_name(scene);
    Drawing drawing = {
        .scene = scene,
        .canvas = {.store = store, .view = view, .height = vertical ? FRAME_HEIGHT : BAND_HEIGHT},
        .areas = store_array(store, Text, scene->shades.len),
        .curves = store_array(store, Text, scene->shades.len + 1),
        .branches = store_array(store, Text, scene->unknowns.len)};
    CurveTrace *traces = store_array(store, CurveTrace, scene->strips.len);
    for (int i = 0; i < scene->strips.len; i++)
        traces[i] = trace_strip(scene, &scene->strips.at[i], view.x);
    draw_strips(&drawing, traces);
    paint(&drawing);
    for (int i = 0; i < scene->strips.len; i++)
        if (traces[i].columns && traces[i].strip->section)
            draw_points(&drawing, &traces[i]);
    return canvas_finish(&drawing.canvas, store_var_name(store, scene->axes.at[0]), vertical);
}
