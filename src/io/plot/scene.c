#include "io/plot/scene.h"

#include <math.h>

/* `root` is in the variable after the point's last. NULL if it does not exist. */
static Real *root_over_point(const Scene *scene, RootOf root) {
    const Roots *roots = point_roots(scene->point, poly_import(scene->store, root.poly, scene->levels));
    return root.index <= roots->len ? roots->at[root.index - 1] : NULL;
}

static double height_of(const Scene *scene, RootOf root, double infinity) {
    if (!root.poly)
        return infinity;
    Real *value = root_over_point(scene, root);
    return value ? real_approximate(scene->point, value) : NAN;
}

void scene_cut_strips(Scene *scene) {
    Store *store = scene->store;
    scene->point = point_new(store);
    scene->levels = store_array(store, Var, store->names.len);
    int level = 0;
    vec_each (var, &scene->axes)
        scene->levels[*var] = level++;
    vec_each (var, &scene->unknowns)
        scene->levels[*var] = level++;
    vec_each (patch, &scene->patches) {
        const Bounds *base = patch->bounds;
        if (scene->strips.len && same_root(patch[-1].bounds->lower, base->lower) &&
            same_root(patch[-1].bounds->upper, base->upper)) {
            scene->strips.at[scene->strips.len - 1].len++;
            continue;
        }
        Span span = {height_of(scene, base->lower, -INFINITY), height_of(scene, base->upper, INFINITY)};
        vec_push(store, &scene->strips, (Strip){patch, 1, span, base->section});
    }
}

int strip_height_count(const Scene *scene, const Strip *strip) {
    return 2 * strip->len + strip->at->branch_count * scene->unknowns.len;
}

static void push_double(const Scene *scene, double x) {
    arb_ptr ball = arb_in(scene->store);
    fmpq *value = fmpq_in(scene->store);
    arb_set_d(ball, x);
    arf_get_fmpq(value, arb_midref(ball));
    point_push_rational(scene->point, value);
    store_release(scene->store, ball);
    store_release(scene->store, value);
}

static void branch_heights(const Scene *scene, const RootOf *roots, double *heights) {
    int pushed = 0;
    for (int i = 0; i < scene->unknowns.len; i++) {
        Real *value = pushed == i ? root_over_point(scene, roots[i]) : NULL;
        heights[i] = value ? real_approximate(scene->point, value) : NAN;
        if (value) {
            point_push(scene->point, value);
            pushed++;
        }
    }
    while (pushed--)
        point_pop(scene->point);
}

void strip_heights(const Scene *scene, const Strip *strip, double x, double *heights) {
    if (strip->section)
        point_push(scene->point, root_over_point(scene, strip->at->bounds->lower));
    else
        push_double(scene, x);
    vec_each (patch, strip) {
        Bounds bounds = scene->axes.len == 2 ? patch->bounds[1] : (Bounds){0};
        *heights++ = height_of(scene, bounds.lower, -INFINITY);
        *heights++ = height_of(scene, bounds.upper, INFINITY);
    }
    int width = scene->unknowns.len;
    for (int i = 0; i < strip->at->branch_count; i++)
        branch_heights(scene, strip->at->branches + i * width, heights + i * width);
    point_pop(scene->point);
}

bool strip_has_curve(const Scene *scene, const Strip *strip, int i, int *shade) {
    const Patch *patch = &strip->at[i];
    if (i + 1 == strip->len || patch_is_section(scene, patch + 1))
        return false;
    bool section = patch_is_section(scene, patch);
    *shade = section ? patch->shade : NO_SHADE;
    return scene->every_wall || patch->shade != patch[1].shade ||
           (section && i && patch->shade != patch[-1].shade);
}
