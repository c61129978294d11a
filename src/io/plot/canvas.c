#include "io/plot/canvas.h"

#include "io/input/decode.h"

#include <math.h>
#include <string.h>

enum { LEFT = 78, TOP = 16, BOTTOM = 52, ROW = 22, LEGEND_LEFT = FRAME_WIDTH + 18, TICKS = 8 };

/* In pixels: how far a path may stray from the points that it was given. */
#define TOLERANCE 0.12

#define append(store, text, ...) add_and_release((store), (text), store_printf((store), __VA_ARGS__))

static void add_and_release(Store *store, Text *text, const char *string) {
    text_add(store, text, string);
    store_release(store, string);
}

/* With a decimal point, whatever the caller's locale. */
static const char *decimal(Store *store, double value, int digits) {
    char *text = store_printf(store, "%.*g", digits, value + 0.0);
    char *comma = strchr(text, ',');
    if (comma)
        *comma = '.';
    return text;
}

static const char *coordinate(Store *store, double value) {
    return decimal(store, round(10 * value) / 10, 6);
}

static const char *escaped(Store *store, const char *string) {
    Text text = {0};
    for (string = printable(store, string); *string;) {
        uint32_t c = next_character(&string);
        if (c == '<' || c == '>' || c == '&')
            append(store, &text, "&#%u;", c);
        else
            text_add_character(store, &text, c == 0xfffe || c == 0xffff ? '?' : c);
    }
    return text_finish(store, &text);
}

Pixel canvas_pixel(const Canvas *canvas, double x, double y) {
    return (Pixel){span_pixel(canvas->view.x, x, FRAME_WIDTH),
                   canvas->height - span_pixel(canvas->view.y, y, canvas->height)};
}

static double distance_to_segment(Pixel p, Pixel a, Pixel b) {
    double dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
    double t = square > 0 ? fmin(fmax(((p.x - a.x) * dx + (p.y - a.y) * dy) / square, 0), 1) : 0;
    return hypot(p.x - a.x - t * dx, p.y - a.y - t * dy);
}

static void add_pixel(Store *store, Text *path, char command, Pixel p) {
    append(store, path, "%c%s %s", command, coordinate(store, p.x), coordinate(store, p.y));
}

/* Douglas-Peucker line simplification. */
static void add_simplified(Store *store, Text *path, const Pixel *first, const Pixel *last) {
    const Pixel *farthest = NULL;
    double most = TOLERANCE;
    for (const Pixel *p = first + 1; p < last; p++) {
        double distance = distance_to_segment(*p, *first, *last);
        if (distance > most) {
            most = distance;
            farthest = p;
        }
    }
    if (!farthest) {
        add_pixel(store, path, ' ', *last);
        return;
    }
    add_simplified(store, path, first, farthest);
    add_simplified(store, path, farthest, last);
}

void path_add(Store *store, Text *path, const PixelVec *pixels) {
    if (pixels->len < 2)
        return;
    add_pixel(store, path, 'M', pixels->at[0]);
    add_simplified(store, path, pixels->at, pixels->at + pixels->len - 1);
}

/* The thin outline hides the seams between strips. */
void canvas_fill(Canvas *canvas, const Text *path, const char *colour) {
    if (path->len)
        append(canvas->store, &canvas->svg, "<path fill='%s' stroke='%s' stroke-width='.5' d='%s'/>\n",
               colour, colour, path->at);
}

void canvas_stroke(Canvas *canvas, const Text *path, const char *colour, bool dashed) {
    if (path->len)
        append(canvas->store, &canvas->svg, "<path fill='none' stroke='%s'%s d='%s'/>\n", colour,
               dashed ? " stroke-dasharray='4 5'" : "", path->at);
}

void canvas_dot(Canvas *canvas, Pixel centre, const char *colour, bool hollow) {
    Store *store = canvas->store;
    append(store, &canvas->svg, "<circle cx='%s' cy='%s' r='3' fill='%s' stroke='%s'/>\n",
           coordinate(store, centre.x), coordinate(store, centre.y), hollow ? "#fff" : colour, colour);
}

static void add_row(Canvas *canvas, const char *kind, int indent, const char *words) {
    append(canvas->store, &canvas->legend, "<text class='%s' x='%d' y='%d'>%s</text>\n", kind,
           LEGEND_LEFT + indent, ROW * canvas->legend_rows++ + 12, escaped(canvas->store, words));
    int characters = (int)strlen(words);
    if (characters > canvas->legend_characters)
        canvas->legend_characters = characters;
}

void canvas_remark(Canvas *canvas, const char *words) {
    if (words)
        add_row(canvas, "remark", 0, words);
}

void canvas_key(Canvas *canvas, const Shade *shade) {
    Store *store = canvas->store;
    int top = ROW * canvas->legend_rows;
    if (!shade->label)
        return;
    if (shade->fill)
        append(store, &canvas->legend, "<rect x='%d' y='%d' width='16' height='14' fill='%s' stroke='%s'/>",
               LEGEND_LEFT, top, shade->fill, shade->stroke);
    else
        append(store, &canvas->legend, "<path d='M%d %dh16' stroke='%s' stroke-width='2'/>", LEGEND_LEFT,
               top + 7, shade->stroke);
    add_row(canvas, "key", 24, shade->label);
}

/* 1, 2 or 5 times a power of ten. */
static double tick_step(Span span) {
    double least = (span.high - span.low) / TICKS;
    double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static void add_ticks(const Canvas *canvas, Text *out, bool vertical) {
    Store *store = canvas->store;
    Span span = vertical ? canvas->view.y : canvas->view.x;
    double step = tick_step(span), first = ceil(span.low / step - 1e-6);
    for (int i = 0; i <= TICKS && first + i <= span.high / step + 1e-6; i++) {
        double value = (first + i) * step;
        Pixel at = canvas_pixel(canvas, value, value);
        const char *place = coordinate(store, vertical ? at.y : at.x), *label = decimal(store, value, 12);
        if (vertical)
            append(
                store, out,
                "<path d='M0 %sh-5' stroke='#444'/><text x='-8' y='%s' dy='4' text-anchor='end'>%s</text>\n",
                place, place, label);
        else
            append(store, out,
                   "<path d='M%s %dv5' stroke='#444'/><text x='%s' y='%d' text-anchor='middle'>%s</text>\n",
                   place, canvas->height, place, canvas->height + 20, label);
    }
}

const char *canvas_finish(Canvas *canvas, const char *horizontal, const char *vertical) {
    static const char name_style[] = "text-anchor='middle' font-size='15' font-style='italic'";
    Store *store = canvas->store;
    int width = LEFT + LEGEND_LEFT + 36 + 8 * canvas->legend_characters;
    int height = TOP + (int)fmax(canvas->height + BOTTOM, ROW * canvas->legend_rows);
    Text out = {0};
    append(store, &out,
           "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
           "font-family='sans-serif' font-size='13'>\n<rect width='100%%' height='100%%' fill='#fff'/>\n"
           "<g transform='translate(%d %d)'>\n",
           width, height, width, height, LEFT, TOP);
    const View *view = &canvas->view;
    append(store, &out, "<svg data-x='%s %s' data-y='%s %s' ", decimal(store, view->x.low, 17),
           decimal(store, view->x.high, 17), decimal(store, view->y.low, 17),
           decimal(store, view->y.high, 17));
    append(store, &out,
           "width='%d' height='%d' stroke-width='1.5' stroke-linejoin='round' "
           "stroke-linecap='round'>\n%s</svg>\n"
           "<rect width='%d' height='%d' fill='none' stroke='#444'/>\n",
           FRAME_WIDTH, canvas->height, text_finish(store, &canvas->svg), FRAME_WIDTH, canvas->height);
    add_ticks(canvas, &out, false);
    append(store, &out, "<text class='horizontal' x='%d' y='%d' %s>%s</text>\n", FRAME_WIDTH / 2,
           canvas->height + 42, name_style, escaped(store, horizontal));
    if (vertical) {
        add_ticks(canvas, &out, true);
        append(store, &out, "<text class='vertical' transform='translate(-58 %d) rotate(-90)' %s>%s</text>\n",
               canvas->height / 2, name_style, escaped(store, vertical));
    }
    append(store, &out, "%s</g>\n</svg>\n", text_finish(store, &canvas->legend));
    return text_finish(store, &out);
}
