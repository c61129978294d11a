/* The truth of a formula at a point: `formula_holds_at` of walk.h. */
#include "common/base/map.h"
#include "common/logic/walk.h"

#include <assert.h>

static bool root_atom_holds(const Formula *atom, Point *point) {
    assert(atom->var == poly_main_var(atom->poly));
    const Roots *roots = point_roots(point, atom->poly);
    return atom->index <= roots->len &&
           relation_holds(atom->relation, real_compare(point, point_coordinate(point, atom->var),
                                                       roots->at[atom->index - 1]));
}

static bool holds(Store *store, const Formula *f, Point *point, Map *seen) {
    if (f->kind == FORMULA_ATOM)
        return relation_holds(f->relation, point_sign(point, f->poly));
    if (f->kind == FORMULA_ROOT)
        return root_atom_holds(f, point) != f->negated;
    if (formula_is_constant(f))
        return f->kind == FORMULA_TRUE;
    const Formula *known = f->depth > 2 ? map_get(seen, f->id, 0) : NULL;
    if (known)
        return known->kind == FORMULA_TRUE;
    spend(store, 10 * (Ticks)f->len);
    bool neutral = f->kind == FORMULA_AND;
    bool value = neutral;
    for (int i = 0; i < f->len && value == neutral; i++)
        value = holds(store, f->at[i], point, seen);
    if (f->depth > 2)
        map_put(store, seen, f->id, 0, formula_bool(store, value));
    return value;
}

bool formula_holds_at(Store *store, const Formula *f, Point *point) {
    assert(!f->quantified);
    Map seen = {0};
    bool value = holds(store, f, point, &seen);
    map_free(store, &seen);
    return value;
}
