/* A scene: cells with their colours, cut into the vertical strips of their decomposition. */
#ifndef QELIM_IO_SCENE_H
#define QELIM_IO_SCENE_H

#include "io/plot/plot.h"

typedef struct {
    const char *label;
    const char *fill, *stroke;
    bool dashed; /* its curves are not part of the set */
} Shade;

enum { NO_SHADE = -1 };

/* Of a set: outside and inside. A shade without a label has no row in the legend. */
extern const Shade SET_SHADES[2];

typedef struct {
    const Bounds *bounds; /* one for each axis */
    int shade;
    int branch_count;
    const RootOf *branches; /* as the solutions of a Region */
} Patch;

/* The patches, from the bottom up, over one interval or point of the first axis. */
typedef struct {
    const Patch *at;
    int len;
    Span span;
    bool section;
} Strip;

typedef struct {
    Store *store;
    VarVec axes;
    VarVec unknowns; /* those drawn over a single axis */
    VEC(Patch) patches;
    VEC(Shade) shades;
    Legend legend;
    bool every_wall; /* also those between cells of one shade */

    VEC(Strip) strips;
    Var *levels; /* by variable */
    Point *point;
} Scene;

void scene_cut_strips(Scene *scene);

/* The heights over one abscissa of a strip: the lower and the upper bound of each patch, and then the
 * coordinates of each branch. An infinity is one, and a root that does not exist is NAN. */
int strip_height_count(const Scene *scene, const Strip *strip);
void strip_heights(const Scene *scene, const Strip *strip, double x, double *heights);

static inline bool patch_is_section(const Scene *scene, const Patch *patch) {
    return scene->axes.len == 2 && patch->bounds[1].section;
}
/* Whether the upper bound of patch `i` is a curve to be drawn; `shade` then receives that of the curve. */
bool strip_has_curve(const Scene *scene, const Strip *strip, int i, int *shade);

/* Where the window leaves it open, a view of the places at which something happens. */
View choose_view(const Scene *scene, const Window *window);
const char *draw_scene(const Scene *scene, View view);

#endif
