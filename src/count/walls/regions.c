/* An open decomposition cuts each region into many cells. So the truth is carried over from the stack before,
 * or along a segment, wherever that is proved to stay in one region; only the other samples need a decision.
 */
#include "count/walls/regions.h"

#include "cad/local/cover.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "count/classify/open_cad.h"
#include "count/classify/segments.h"

enum { MOST_NEIGHBOURS = 4, PLENTY_OF_SAMPLES = 3000 };

/* A cell, by its range in the last variable. */
typedef struct {
    Bounds range;
    bool truth;
} Layer;
typedef VEC(Layer) LayerVec;

typedef struct {
    Regions *regions;
    PolyVec cutting; /* the polynomials of the decomposition */
    LayerVec before,
        stack;         /* the labelled cells over the neighbouring base, if there is one, and over this one */
    Map meetings;      /* by two ids: the PolyVec of where the roots of those polynomials meet or end */
    bool was_critical; /* a sample was of no use, so that more polynomials must cut */
    bool has_below, truth_below; /* of the cell just below in this stack */
} Sweep;

/* If the point is a critical value, one of their polynomials that vanishes there; else NULL. */
static const Poly *critical_at(const Regions *r, Point *point, uint64_t *signs) {
    vec_each (wall, &r->critical->walls) {
        Sign sign = point_sign_once(point, *wall);
        *signs = hash_mix(*signs, sign == SIGN_POSITIVE ? 2 : 1);
        if (sign == SIGN_ZERO)
            return *wall;
    }
    vec_each (thin, &r->critical->thin) {
        if (!formula_holds_at(r->store, *thin, point))
            continue;
        PolyVec factors = {0};
        formula_collect_factors(r->store, *thin, &factors);
        vec_each (p, &factors)
            if (point_sign_once(point, *p) == SIGN_ZERO)
                return *p;
        store_fail(r->store, STATUS_DECLINED, "the critical values are not thin");
    }
    return NULL;
}

static bool truth_at(const Regions *r, Point *point, const IntVec *alike) {
    for (int i = alike->len - 1; i >= 0 && i >= alike->len - MOST_NEIGHBOURS; i--) {
        const Sample *other = r->samples.at + alike->at[i];
        if (segment_is_clear(r->store, &r->critical->walls, other->point, point))
            return other->inside;
    }
    return cover_holds_at(r->store, r->input, point);
}

/* `known` is the truth, or NULL. Returns as `critical_at`. */
static const Poly *add_sample(Regions *r, Point *point, const bool *known) {
    uint64_t signs = 0;
    const Poly *critical = critical_at(r, point, &signs);
    if (critical)
        return critical;
    IntVec *alike = map_get(&r->alike, (int64_t)signs, 0);
    if (!alike) {
        alike = store_array(r->store, IntVec, 1);
        map_put(r->store, &r->alike, (int64_t)signs, 0, alike);
    }
    bool truth = known ? *known : truth_at(r, point, alike);
    vec_push(r->store, alike, r->samples.len);
    vec_push(r->store, &r->samples, (Sample){point_copy(point), truth});
    return NULL;
}

bool regions_add_sample(Regions *regions, Point *point) {
    return !add_sample(regions, point, NULL);
}

/* Whether, over the zeros of `base`, a root of p or q may end or meet another of theirs. */
static bool may_meet(Sweep *s, const Poly *p, const Poly *q, const Poly *base) {
    Store *store = s->regions->store;
    if (!p || !q)
        return false;
    PolyVec *factors = map_get(&s->meetings, p->id, q->id);
    if (!factors) {
        factors = store_array(store, PolyVec, 1);
        open_cad_project(store, p, q, factors);
        map_put(store, &s->meetings, p->id, q->id, factors);
    }
    return polys_contain(factors, base);
}

/* Two roots that go on unharmed over the border of two bases enclose one region: no third root lies between
 * them on either side, and a polynomial vanishes on a whole fibre only over a set that divides nothing. */
static const bool *truth_before(Sweep *s, const Bounds *range, const Poly *border) {
    const Poly *p = range->lower.poly, *q = range->upper.poly;
    if (polys_contain(&s->cutting, border))
        return NULL;
    vec_each (layer, &s->before)
        if (same_root(layer->range.lower, range->lower) && same_root(layer->range.upper, range->upper) &&
            !may_meet(s, p, p, border) && !may_meet(s, q, q, border) && !may_meet(s, p, q, border))
            return &layer->truth;
    return NULL;
}

static void begin_stack(Sweep *s, const Bounds *bounds, int top) {
    LayerVec old = s->before;
    s->before = s->stack;
    s->stack = old;
    s->stack.len = 0;
    s->has_below = false;
    if (!top || !bounds[top - 1].lower.poly)
        s->before.len = 0;
    for (int level = 0; level < top; level++)
        if (bounds[level].lower.poly)
            polys_add(s->regions->store, &s->regions->ends, bounds[level].lower.poly);
}

static void visit(void *data, Point *point, const Bounds *bounds) {
    Sweep *s = data;
    Regions *r = s->regions;
    int top = r->input->free_count - 1;
    const Poly *below = bounds[top].lower.poly;
    if (!below)
        begin_stack(s, bounds, top);
    const bool *known =
        point && s->before.len ? truth_before(s, bounds + top, bounds[top - 1].lower.poly) : NULL;
    const bool *under = s->has_below ? &s->truth_below : NULL;
    bool is_needed = point && (!known || r->samples.len < PLENTY_OF_SAMPLES);
    if (!known && !polys_contain(&r->critical->walls, below))
        known = under;
    const Poly *critical = is_needed ? add_sample(r, point, known) : NULL;
    s->has_below = point && !critical;
    s->was_critical |= critical != NULL;
    if (critical)
        polys_add_factors(r->store, &r->boundary, critical);
    if (!s->has_below)
        return;
    bool truth = is_needed ? r->samples.at[r->samples.len - 1].inside : known && *known;
    if (under && truth != *under)
        polys_add(r->store, &r->boundary, below);
    s->truth_below = truth;
    vec_push(r->store, &s->stack, (Layer){bounds[top], truth});
}

Regions regions_sample(Store *store, const Prenex *input, const CriticalLocus *critical) {
    Regions r = {store, input, critical, .samples = {0}};
    Sweep s = {&r, .was_critical = true};
    formula_collect_factors(store, input->assumption, &s.cutting);
    vec_each (wall, &critical->walls) {
        polys_add(store, &s.cutting, *wall);
        /* A wall in the last variable shows in the stacks whether it is a boundary; any other may be one. */
        if (poly_main_var(*wall) < input->free_count - 1)
            vec_push(store, &r.boundary, *wall);
    }
    while (s.was_critical) {
        s.was_critical = false;
        vec_each (p, &r.boundary)
            polys_add(store, &s.cutting, *p);
        open_cad_run(store, &(OpenCad){input->free_count, &s.cutting, input->assumption, visit, &s, NULL});
    }
    return r;
}
