#include "cad/lift/cell_tree.h"

#include <assert.h>

static const Formula *bounds_formula(Store *store, Var level, const Bounds *first, const Bounds *last) {
    RootOf lower = first->lower;
    RootOf upper = last->upper;
    if (first == last && first->section)
        return formula_root(store, level, REL_EQ, lower.index, lower.poly);
    const Formula *f = formula_bool(store, true);
    if (lower.poly)
        f = formula_root(store, level, first->section ? REL_GE : REL_GT, lower.index, lower.poly);
    if (upper.poly)
        f = formula_and(store, f,
                        formula_root(store, level, last->section ? REL_LE : REL_LT, upper.index, upper.poly));
    return f;
}

static const Formula *cell_formula(Store *store, const Cell *base, Var level, int free_count, int count) {
    if (level == free_count || base->above.len == 0)
        return base->rest ? base->rest : formula_bool(store, base->count == count);
    const Cell *cells = base->above.at;
    assert(!cells[0].skipped);
    FormulaVec formulas = {0};
    const Formula *latest = formula_bool(store, false);
    vec_each (cell, &base->above) {
        if (!cell->skipped)
            latest = cell_formula(store, cell, level + 1, free_count, count);
        vec_push(store, &formulas, latest);
    }
    FormulaVec runs = {0};
    for (int first = 0; first < formulas.len;) {
        const Formula *f = formulas.at[first];
        int last = first;
        while (last + 1 < formulas.len && formulas.at[last + 1] == f)
            last++;
        const Bounds *end = &cells[last - cells[last].skipped].bounds;
        if (f->kind != FORMULA_FALSE)
            vec_push(store, &runs,
                     formula_and(store, bounds_formula(store, level, &cells[first].bounds, end), f));
        first = last + 1;
    }
    vec_free(store, &formulas);
    return formula_join_vec(store, FORMULA_OR, &runs);
}

const Formula *tree_formula(Store *store, const Cell *space, int free_count, int count) {
    return cell_formula(store, space, 0, free_count, count);
}

void tree_collect_skipped(Store *store, const Cell *cell, PolyVec *polys) {
    if (cell->skipped)
        polys_add(store, polys, cell->bounds.lower.poly);
    vec_each (above, &cell->above)
        tree_collect_skipped(store, above, polys);
}

Real *root_value(Point *point, RootOf root) {
    if (!root.poly)
        return NULL;
    const Roots *roots = point_roots(point, root.poly);
    return root.index <= roots->len ? roots->at[root.index - 1] : NULL;
}

void bounds_push_sample(Point *point, const Bounds *bounds) {
    Real *lower = root_value(point, bounds->lower);
    assert(lower || !bounds->lower.poly);
    if (bounds->section)
        point_push(point, lower);
    else
        point_push_between(point, lower, root_value(point, bounds->upper));
}

/* Whether p vanishes at the point, whatever the later coordinates are. `*root` receives the last coordinate,
 * as a root of p or of a coefficient, unless the earlier coordinates suffice. */
static bool vanishes_above(Point *point, const Poly *p, Real **root) {
    Var level = point_dimension(point) - 1;
    if (poly_main_var(p) > level) {
        const Poly *const *coefficients = poly_coefficients(point_store(point), p, p->vars[0]);
        for (int i = p->degrees[0]; i >= 0; i--)
            if (!vanishes_above(point, coefficients[i], root))
                return false;
        return true;
    }
    if (point_sign(point, p) != SIGN_ZERO)
        return false;
    if (poly_main_var(p) == level)
        vec_each (candidate, point_roots(point, p))
            if (real_compare(point, *candidate, point_coordinate(point, level)) == SIGN_ZERO)
                *root = *candidate;
    return true;
}

/* The last coordinate as a root, if it puts all points above on the zero set of one of `avoided`; or NULL. */
static Real *obstacle(Point *point, const PolyVec *avoided) {
    vec_each (p, avoided) {
        Real *root = NULL;
        if (poly_main_var(*p) >= point_dimension(point) - 1 && vanishes_above(point, *p, &root) && root)
            return root;
    }
    return NULL;
}

static void push_avoiding(Point *point, const Bounds *bounds, const PolyVec *avoided) {
    bounds_push_sample(point, bounds);
    Real *lower = bounds->section ? NULL : obstacle(point, avoided);
    for (; lower; lower = obstacle(point, avoided)) {
        point_pop(point);
        point_push_between(point, lower, root_value(point, bounds->upper));
    }
}

static void walk(TreeWalk *path, const Cell *base) {
    Var level = point_dimension(path->point);
    if (level == path->free_count) {
        path->visit(path, base);
        return;
    }
    const Cell undivided = {.count = base->count};
    for (int i = 0; i < base->above.len || i == 0; i++) {
        const Cell *cell = base->above.len ? &base->above.at[i] : &undivided;
        if (cell->skipped)
            continue;
        push_avoiding(path->point, &cell->bounds, &path->avoided);
        path->index[level] = i + 1;
        path->bounds[level] = cell->bounds;
        path->sample[level] = real_algebraic(path->point, point_coordinate(path->point, level));
        path->dimension += !cell->bounds.section;
        walk(path, cell);
        path->dimension -= !cell->bounds.section;
        point_pop(path->point);
    }
}

void tree_walk(Store *store, TreeWalk *path, const Cell *space) {
    path->point = point_new(store);
    path->index = store_array(store, int, path->free_count);
    path->bounds = store_array(store, Bounds, path->free_count);
    path->sample = store_array(store, Algebraic, path->free_count);
    walk(path, space);
    store_release(store, path->index);
    store_release(store, path->bounds);
    store_release(store, path->sample);
    point_free(path->point);
}

RootOf root_restore(Store *store, const Prenex *prenex, RootOf root) {
    return (RootOf){root.poly ? prenex_restore_poly(store, prenex, root.poly) : NULL, root.index};
}

ListedCell tree_walk_cell(Store *store, const TreeWalk *path, const Prenex *prenex) {
    ListedCell cell = {.index = store_array(store, int, path->free_count),
                       .bounds = store_array(store, Bounds, path->free_count),
                       .sample = store_array(store, Algebraic, path->free_count),
                       .dimension = path->dimension};
    for (int level = 0; level < path->free_count; level++) {
        const Bounds *bounds = &path->bounds[level];
        cell.index[level] = path->index[level];
        cell.sample[level] = path->sample[level];
        cell.bounds[level] = (Bounds){root_restore(store, prenex, bounds->lower),
                                      root_restore(store, prenex, bounds->upper), bounds->section};
    }
    return cell;
}

void cell_free(Store *store, Cell *cell) {
    vec_each (above, &cell->above)
        cell_free(store, above);
    vec_free(store, &cell->above);
}
