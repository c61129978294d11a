#include "cad/lift/merge.h"

#include "cad/lift/cell_tree.h"

/* A wall that takes longer to examine stays. */
#define WALL_TICKS (30 * TICKS_PER_MS)

typedef struct {
    Store *store;
    Lifting *lifting;
    int free_count;
    Point *point;
    PolyVec excluded;
} Merger;

/* The examination of one wall, at a sample of it that is the end of `point`. */
typedef struct {
    const Merger *merger;
    Point *point;
    const Cell *side;
    bool examined; /* the decomposition has the wall's solutions already */
    bool idle;
} Wall;

static bool same_above(const Cell *a, const Cell *b) {
    if (a->count != b->count || a->above.len != b->above.len)
        return false;
    for (int i = 0; i < a->above.len; i++) {
        const Cell *x = &a->above.at[i];
        const Cell *y = &b->above.at[i];
        if (!same_root(x->bounds.lower, y->bounds.lower) || !same_above(x, y))
            return false;
    }
    return true;
}

/* A root is a continuous function near the point if no root comes in from infinity, and it and those below
 * it are simple. */
static bool is_steady(Store *store, Point *point, RootOf root) {
    Var level = point_dimension(point);
    if (point_sign(point, poly_leading_coefficient(store, root.poly, level)) == SIGN_ZERO ||
        !root_value(point, root))
        return false;
    bool simple = true;
    for (int index = 1; index <= root.index && simple; index++) {
        point_push(point, root_value(point, (RootOf){root.poly, index}));
        simple = point_sign(point, poly_derivative(store, root.poly, level)) != SIGN_ZERO;
        point_pop(point);
    }
    return simple;
}

static bool has_room(Point *point, const Bounds *bounds) {
    return bounds->section || !bounds->lower.poly || !bounds->upper.poly ||
           real_compare(point, root_value(point, bounds->lower), root_value(point, bounds->upper)) ==
               SIGN_NEGATIVE;
}

/* Whether two cells' roots, which exist over the point, give the same solutions there. Equal counts would not
 * do: on a wall, one solution can go while another comes. */
static bool same_solutions(Point *point, const Cell *a, const Cell *b) {
    bool same = a->count == b->count && a->above.len == b->above.len;
    for (int i = 0; same && i < a->above.len; i++) {
        Real *value = root_value(point, a->above.at[i].bounds.lower);
        if (real_compare(point, value, root_value(point, b->above.at[i].bounds.lower)) != SIGN_ZERO)
            return false;
        point_push(point, value);
        same = same_solutions(point, &a->above.at[i], &b->above.at[i]);
        point_pop(point);
    }
    return same;
}

static bool solutions_agree(const Wall *wall, const Cell *side) {
    int padding = wall->merger->free_count - point_dimension(wall->point);
    for (int i = 0; i < padding; i++)
        point_push_int(wall->point, 0);
    Cell there = lifting_run(wall->merger->lifting, wall->point);
    bool same = same_solutions(wall->point, side, &there);
    for (int i = 0; i < padding; i++)
        point_pop(wall->point);
    cell_free(wall->merger->store, &there);
    return same;
}

/* Whether the description of one side holds on the wall too, at a sample of each of its cells. */
static bool carries_over(const Wall *wall, const Cell *side) {
    Point *point = wall->point;
    int free_count = wall->merger->free_count;
    vec_each (cell, &side->above)
        if (cell->bounds.section && !is_steady(wall->merger->store, point, cell->bounds.lower))
            return false;
    bool agrees = true;
    vec_each (cell, &side->above) {
        if (cell->skipped)
            continue;
        if (!agrees || !has_room(point, &cell->bounds))
            return false;
        bounds_push_sample(point, &cell->bounds);
        agrees = carries_over(wall, cell);
        point_pop(point);
    }
    int level = point_dimension(point);
    bool is_region = level == free_count || (level < free_count && side->above.len == 0);
    return agrees && (!is_region || wall->examined || solutions_agree(wall, side));
}

static void examine(Store *store, void *data) {
    (void)store;
    Wall *wall = data;
    wall->idle = carries_over(wall, wall->side);
}

static bool is_idle(const Merger *merger, const Cell *left, const Cell *section, const Cell *right) {
    if (!same_above(left, right) || (!section->skipped && !same_above(left, section)))
        return false;
    Wall wall = {merger, point_copy(merger->point), left, !section->skipped, false};
    bounds_push_sample(wall.point, &section->bounds);
    store_try(merger->store, WALL_TICKS, examine, &wall);
    point_free(wall.point);
    return wall.idle;
}

static void merge_stack(Merger *merger, Cell *base) {
    Store *store = merger->store;
    Cell *cells = base->above.at;
    int last = 0;
    for (int i = 1; i < base->above.len; i += 2) {
        bool idle = is_idle(merger, &cells[last], &cells[i], &cells[i + 1]);
        /* With one parameter the wall is a point, which has now been examined. */
        if (cells[i].skipped && !(idle && merger->free_count == 1))
            polys_add(store, &merger->excluded, cells[i].bounds.lower.poly);
        if (idle) {
            cells[last].bounds.upper = cells[i + 1].bounds.upper;
            cell_free(store, &cells[i]);
            cell_free(store, &cells[i + 1]);
        } else {
            cells[++last] = cells[i];
            cells[++last] = cells[i + 1];
        }
    }
    base->above.len = last + 1;
    if (last == 0 && cells[0].above.len == 0) {
        base->count = cells[0].count;
        cell_free(store, base);
    }
}

static void merge_above(Merger *merger, Cell *base) {
    if (point_dimension(merger->point) == merger->free_count || base->above.len == 0)
        return;
    vec_each (cell, &base->above) {
        if (cell->above.len == 0)
            continue;
        bounds_push_sample(merger->point, &cell->bounds);
        merge_above(merger, cell);
        point_pop(merger->point);
    }
    merge_stack(merger, base);
}

PolyVec merge_regions(Store *store, Lifting *lifting, Cell *space, int free_count) {
    Merger merger = {store, lifting, free_count, point_new(store), {0}};
    merge_above(&merger, space);
    point_free(merger.point);
    polys_sort(&merger.excluded);
    return merger.excluded;
}
