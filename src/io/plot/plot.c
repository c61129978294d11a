/* The scenes of solutions, sets and cells. */
#include "io/plot/scene.h"
#include "io/report/parts.h"

#include <string.h>

const Shade SET_SHADES[2] = {{"false", "#f4f4f2", "#6b6b6b", true}, {"true", "#a9cdea", "#1c5a8c", false}};
static const Shade colours[] = {{NULL, "#a9cdea", "#1c5a8c", false}, {NULL, "#b4dfae", "#2b7030", false},
                                {NULL, "#fbe38e", "#8f7200", false}, {NULL, "#f8b679", "#a4530a", false},
                                {NULL, "#ea8585", "#9c1f1f", false}, {NULL, "#c3a3dd", "#5e3585", false},
                                {NULL, "#7fcfc9", "#13665f", false}, {NULL, "#f3bfdb", "#9c3a6d", false},
                                {NULL, "#c4ab8f", "#5f4526", false}, {NULL, "#8e9fd6", "#2c3b78", false}};

static Shade colour(int index, const char *label) {
    Shade shade = colours[(size_t)index % (sizeof colours / sizeof *colours)];
    shade.label = label;
    return shade;
}

void plot_check_dimension(Store *store, int count, const char *what) {
    if (count < 1 || count > 2)
        store_fail(store, STATUS_BAD_INPUT, "a plot needs one or two %s, and there are %d%s", what, count,
                   count > 2 ? "; --at fixes the others, for a slice" : "");
}

static const char *plot(Scene *scene, const Window *window) {
    scene_cut_strips(scene);
    const char *svg = draw_scene(scene, choose_view(scene, window));
    point_free(scene->point);
    return svg;
}

const char *plot_solutions(Store *store, const Solutions *solutions, const Window *window, Legend legend) {
    plot_check_dimension(store, solutions->parameters.len, "parameters");
    Scene scene = {.store = store, .axes = solutions->parameters, .legend = legend};
    if (!solutions->regions.len)
        store_fail(store, STATUS_BAD_INPUT,
                   "there are no regions to draw; ask for them with the option 'detail'");
    if (scene.axes.len == 1 && solutions->detail == DETAIL_SOLUTIONS)
        scene.unknowns = solutions->unknowns;
    int used = 0;
    vec_each (condition, &solutions->counts) {
        Shade shade = condition->count ? colour(used++, NULL) : SET_SHADES[0];
        shade.label = count_words(store, condition->count);
        vec_push(store, &scene.shades, shade);
    }
    vec_each (region, &solutions->regions) {
        int shade = 0;
        while (shade < solutions->counts.len && solutions->counts.at[shade].count != region->count)
            shade++;
        if (shade == scene.shades.len)
            vec_push(store, &scene.shades, (Shade){"ruled out", "#fff", SET_SHADES[0].stroke, true});
        int branches = scene.unknowns.len && region->count != INFINITELY_MANY ? region->count : 0;
        vec_push(store, &scene.patches, (Patch){region->bounds, shade, branches, region->solutions});
    }
    return plot(&scene, window);
}

/* Open cells have a shade for each list of signs, and all cells on a zero set share one. */
static int sign_shade(Scene *scene, const ListedCell *cell, int count) {
    Store *store = scene->store;
    Text label = {0};
    bool vanishes = false;
    text_add(store, &label, "signs");
    for (int i = 0; i < count; i++) {
        text_add(store, &label, cell->signs[i] < 0 ? " -" : " +");
        vanishes |= cell->signs[i] == SIGN_ZERO;
    }
    Shade shade = vanishes ? (Shade){"a zero", "#fff", "#000", false} : colour(scene->shades.len, label.at);
    for (int i = 0; i < scene->shades.len; i++)
        if (strcmp(scene->shades.at[i].label, shade.label) == 0)
            return i;
    vec_push(store, &scene->shades, shade);
    return scene->shades.len - 1;
}

static const char *plot_list(Store *store, const CellList *list, const Window *window, Legend legend,
                             bool every_wall) {
    plot_check_dimension(store, list->variables.len, "free variables");
    Scene scene = {.store = store, .axes = list->variables, .legend = legend, .every_wall = every_wall};
    int signs = list->polynomials.len;
    for (int truth = 0; truth < 2 && !signs; truth++) {
        Shade shade = SET_SHADES[truth];
        if (legend.graph)
            shade.label = NULL;
        vec_push(store, &scene.shades, shade);
    }
    vec_each (cell, &list->cells)
        vec_push(
            store, &scene.patches,
            (Patch){.bounds = cell->bounds, .shade = signs ? sign_shade(&scene, cell, signs) : cell->truth});
    return plot(&scene, window);
}

const char *plot_set(Store *store, const CellList *list, const Window *window, Legend legend) {
    return plot_list(store, list, window, legend, false);
}

const char *plot_cells(Store *store, const CellList *list, const Window *window, Legend legend) {
    return plot_list(store, list, window, legend, true);
}
