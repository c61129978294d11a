#include "cad/local/interval.h"

#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

static bool has_need(const NeedVec *needs, int first, Need need) {
    for (int i = first; i < needs->len; i++)
        if (needs->at[i].poly == need.poly && needs->at[i].kind >= need.kind)
            return true;
    return false;
}

static int first_of_level(const NeedVec *needs, Var level) {
    int first = needs->len;
    while (first > 0 && poly_main_var(needs->at[first - 1].poly) == level)
        first--;
    return first;
}

/* Where p vanishes on a whole cylinder, its order is one more than the least of its partial derivatives'. */
static void add_partial_derivatives(Store *store, Point *point, NeedVec *needs, Var level) {
    int first = first_of_level(needs, level);
    int given = needs->len;
    for (int i = first; i < needs->len; i++) {
        Need need = needs->at[i];
        if (need.kind == NEED_SIGN || poly_main_var(need.poly) != level ||
            !point_roots(point, need.poly)->nullified)
            continue;
        for (int v = 1; v < need.poly->var_count; v++)
            vec_each (factor, poly_factors(store, poly_derivative(store, need.poly, need.poly->vars[v])))
                if (!has_need(needs, first, (Need){factor->base, NEED_ORDER}))
                    vec_push(store, needs, (Need){factor->base, NEED_ORDER});
    }
    if (needs->len > given)
        needs_tidy(store, needs);
}

static bool is_cheaper(const Poly *p, const Poly *q) {
    return p->degrees[0] != q->degrees[0] ? p->degrees[0] < q->degrees[0] : poly_compare(p, q) < 0;
}

/* `side` is where the bound lies as seen from the sample. */
static void tighten(Point *point, IntervalEnd *bound, IntervalEnd candidate, Sign side) {
    Sign order = bound->value ? real_compare(point, bound->value, candidate.value) : side;
    if (order == side || (order == SIGN_ZERO && is_cheaper(candidate.poly, bound->poly)))
        *bound = candidate;
}

Interval interval_around(Store *store, Point *point, Outcome outcome, const IntervalEnd *section) {
    Var level = point_dimension(point) - 1;
    Real *sample = point_coordinate(point, level);
    needs_tidy(store, &outcome.needs);
    if (!section)
        add_partial_derivatives(store, point, &outcome.needs, level);
    Interval interval = {.outcome = outcome, .first_own = first_of_level(&outcome.needs, level)};
    IntervalEnd pivot = section ? *section : (IntervalEnd){0};
    for (int i = interval.first_own; i < outcome.needs.len; i++) {
        const Poly *p = outcome.needs.at[i].poly;
        if (pivot.value && (!is_cheaper(p, pivot.poly) || point_sign(point, p) != SIGN_ZERO))
            continue;
        const Roots *roots = point_roots(point, p);
        int above = 0;
        Sign side = SIGN_NEGATIVE;
        while (above < roots->len && (side = real_compare(point, roots->at[above], sample)) == SIGN_NEGATIVE)
            above++;
        if (side == SIGN_ZERO)
            pivot = (IntervalEnd){roots->at[above], p, above + 1, true};
        if (!pivot.value && above > 0)
            tighten(point, &interval.lower, (IntervalEnd){roots->at[above - 1], p, above, false},
                    SIGN_NEGATIVE);
        if (!pivot.value && above < roots->len)
            tighten(point, &interval.upper, (IntervalEnd){roots->at[above], p, above + 1, false},
                    SIGN_POSITIVE);
    }
    interval.section = pivot.value;
    if (!interval.section) {
        interval.lower.closed = interval.upper.closed = outcome.open_level < level;
        return interval;
    }
    pivot.closed = true;
    interval.lower = interval.upper = pivot;
    return interval;
}

/* Keeps the degree constant and the polynomial from vanishing identically, or, if it does, keeps it so. */
static void project_coefficients(Store *store, Point *point, const Poly *p, NeedVec *needs) {
    const Poly *const *coefficients = poly_coefficients(store, p, poly_main_var(p));
    int degree = p->degrees[0];
    needs_add(store, needs, coefficients[degree], NEED_SIGN);
    if (point_sign(point, coefficients[degree]) != SIGN_ZERO)
        return;
    const Poly *simplest = NULL;
    for (int d = 0; d < degree; d++)
        if ((!simplest || poly_compare(coefficients[d], simplest) < 0) &&
            point_sign(point, coefficients[d]) != SIGN_ZERO)
            simplest = coefficients[d];
    for (int d = 0; d < degree; d++)
        if (!simplest || coefficients[d] == simplest)
            needs_add(store, needs, coefficients[d], NEED_SIGN);
}

static void project_delineable(Store *store, Point *point, const Poly *p, NeedVec *needs) {
    if (p->var_count == 1)
        return;
    project_coefficients(store, point, p, needs);
    if (p->degrees[0] > 1 && !point_roots(point, p)->nullified)
        needs_add(store, needs, poly_discriminant(store, p, poly_main_var(p)), NEED_ORDER);
}

static void project_pair(Store *store, const Poly *p, const Poly *q, NeedVec *needs) {
    if (p != q && p->var_count + q->var_count > 2)
        needs_add(store, needs, poly_resultant(store, p, q, poly_main_var(p)), NEED_ORDER);
}

void bounds_project(Store *store, const IntervalEnd *a, const IntervalEnd *b, NeedVec *needs) {
    project_pair(store, a->poly, b->poly, needs);
}

static void project_sector(Store *store, Point *point, const Interval *interval, NeedVec *needs) {
    const IntervalEnd *lower = &interval->lower;
    const IntervalEnd *upper = &interval->upper;
    for (int i = interval->first_own; i < interval->outcome.needs.len; i++) {
        const Poly *p = interval->outcome.needs.at[i].poly;
        project_delineable(store, point, p, needs);
        const Roots *roots = point_roots(point, p);
        if (roots->len && lower->value && real_compare(point, roots->at[0], lower->value) != SIGN_POSITIVE)
            project_pair(store, lower->poly, p, needs);
        if (roots->len && upper->value &&
            real_compare(point, roots->at[roots->len - 1], upper->value) != SIGN_NEGATIVE)
            project_pair(store, upper->poly, p, needs);
    }
    if (lower->value && upper->value)
        bounds_project(store, lower, upper, needs);
}

/* Makes `p`, of any level, sign-invariant on the pivot's section. */
static void keep_sign_on_section(Store *store, const Poly *pivot, const Poly *p, NeedVec *needs) {
    vec_each (factor, poly_factors(store, p)) {
        if (poly_main_var(factor->base) == poly_main_var(pivot))
            project_pair(store, pivot, factor->base, needs);
        else
            vec_push(store, needs, (Need){factor->base, NEED_SIGN});
    }
}

/* The order of p is the least order of a partial derivative that does not vanish. So it is invariant if that
 * derivative and all of lower order keep their signs. p vanishes at the point, which lies on the section. */
static void keep_order_on_section(Store *store, Point *point, const Poly *pivot, const Poly *p,
                                  NeedVec *needs) {
    PolyVec layer = {0};
    vec_push(store, &layer, p);
    for (const Poly *witness = NULL; !witness;) {
        PolyVec next = {0};
        vec_each (q, &layer)
            for (int v = 0; v < (*q)->var_count; v++)
                vec_push(store, &next, poly_primitive(store, poly_derivative(store, *q, (*q)->vars[v])));
        polys_sort(&next);
        for (int i = 0; i < next.len && !witness; i++)
            witness = point_sign(point, next.at[i]) != SIGN_ZERO ? next.at[i] : NULL;
        vec_each (q, &next)
            if (!witness || *q == witness)
                keep_sign_on_section(store, pivot, *q, needs);
        vec_free(store, &layer);
        layer = next;
    }
    vec_free(store, &layer);
}

static void project_section(Store *store, Point *point, const Interval *interval, NeedVec *needs) {
    const Poly *pivot = interval->lower.poly;
    project_delineable(store, point, pivot, needs);
    point_push(point, interval->lower.value);
    for (int i = interval->first_own; i < interval->outcome.needs.len; i++) {
        Need need = interval->outcome.needs.at[i];
        const Poly *p = need.poly;
        if (p == pivot)
            continue;
        project_pair(store, pivot, p, needs);
        if (need.kind == NEED_ROOTS)
            project_delineable(store, point, p, needs);
        if (need.kind == NEED_SIGN || point_sign(point, p) != SIGN_ZERO)
            continue;
        bool simple_root = point_sign(point, poly_derivative(store, p, poly_main_var(p))) != SIGN_ZERO;
        if ((simple_root && pivot->degrees[0] < p->degrees[0] - 1) ||
            (!simple_root && point_roots(point, p)->nullified))
            keep_order_on_section(store, point, pivot, p, needs);
        else
            project_delineable(store, point, p, needs);
    }
    point_pop(point);
}

void interval_project(Store *store, Point *point, const Interval *interval, NeedVec *needs) {
    for (int i = 0; i < interval->first_own; i++)
        vec_push(store, needs, interval->outcome.needs.at[i]);
    (interval->section ? project_section : project_sector)(store, point, interval, needs);
}
