/* An SVG document with a frame, axes and a legend. Positions are in pixels. The Python package reads the
 * classes and the `data-` attributes, to draw the same with Matplotlib. */
#ifndef QELIM_IO_CANVAS_H
#define QELIM_IO_CANVAS_H

#include "io/plot/scene.h"
#include "io/text.h"

typedef struct {
    double x, y;
} Pixel;

typedef VEC(Pixel) PixelVec;

typedef struct {
    Store *store;
    View view;
    int height; /* of the frame */
    Text svg;   /* what is inside the frame */
    Text legend;
    int legend_rows, legend_characters;
} Canvas;

enum { BAND_HEIGHT = 60 };

/* A point outside the view is moved to just outside the frame. */
Pixel canvas_pixel(const Canvas *canvas, double x, double y);
/* Appends path data through the pixels, without those that lie on a straight line with their neighbours. */
void path_add(Store *store, Text *path, const PixelVec *pixels);

void canvas_fill(Canvas *canvas, const Text *path, const char *colour);
void canvas_stroke(Canvas *canvas, const Text *path, const char *colour, bool dashed);
void canvas_dot(Canvas *canvas, Pixel centre, const char *colour, bool hollow);
/* A row of the legend: an area, or a line if `fill` is NULL. */
void canvas_key(Canvas *canvas, const Shade *shade);
/* A row of the legend with words alone; none for NULL. */
void canvas_remark(Canvas *canvas, const char *words);
/* The whole document. Without a name, the vertical axis is left out. */
const char *canvas_finish(Canvas *canvas, const char *horizontal, const char *vertical);

#endif
