#include "cad/local/chain.h"

#include <string.h>

/* Whether `a` reaches further than `b` to this side, or as far. */
static bool reaches(Point *point, const IntervalEnd *a, const IntervalEnd *b, Sign side) {
    if (!a->value || !b->value)
        return !a->value;
    Sign order = real_compare(point, a->value, b->value);
    return order == side || (order == SIGN_ZERO && (a->closed || !b->closed));
}

static Gap gap_between(Point *point, const Interval *left, const Interval *right) {
    if (!left->upper.value || !right->lower.value)
        return GAP_NONE;
    Sign order = real_compare(point, left->upper.value, right->lower.value);
    if (order == SIGN_ZERO && !left->upper.closed && !right->lower.closed)
        return GAP_POINT;
    return order == SIGN_NEGATIVE ? GAP_OPEN : GAP_NONE;
}

void chain_insert(Store *store, Point *point, Chain *chain, Interval interval) {
    int start = 0;
    for (int high = chain->len; start < high;) {
        int middle = (start + high) / 2;
        if (reaches(point, &interval.lower, &chain->at[middle].interval.lower, SIGN_NEGATIVE))
            high = middle;
        else
            start = middle + 1;
    }
    int end = start;
    while (end < chain->len && reaches(point, &interval.upper, &chain->at[end].interval.upper, SIGN_POSITIVE))
        end++;
    spend(store, 100 + 10 * (Ticks)chain->len);
    for (int i = start; i < end; i++)
        vec_free(store, &chain->at[i].interval.outcome.needs);
    int following = chain->len - end;
    if (end == start)
        vec_push(store, chain, (Link){0});
    memmove(chain->at + start + 1, chain->at + end, sizeof *chain->at * (size_t)following);
    chain->len = start + 1 + following;
    chain->at[start] = (Link){interval, GAP_UNKNOWN};
    if (following)
        chain->at[start + 1].before = GAP_UNKNOWN;
}

static const IntervalEnd *cheaper_bound(const IntervalEnd *a, const IntervalEnd *b) {
    if (a->poly->degrees[0] != b->poly->degrees[0])
        return a->poly->degrees[0] < b->poly->degrees[0] ? a : b;
    return poly_compare(a->poly, b->poly) <= 0 ? a : b;
}

bool chain_push_gap(Point *point, Chain *chain, bool skip_points, IntervalEnd *section) {
    *section = (IntervalEnd){0};
    Real *first = chain->len ? chain->at[0].interval.lower.value : NULL;
    Real *last = chain->len ? chain->at[chain->len - 1].interval.upper.value : NULL;
    if (last || !chain->len) {
        point_push_between(point, last, NULL);
        return true;
    }
    const IntervalEnd *best = NULL;
    for (int i = chain->len - 1; i > 0; i--) {
        Link *link = &chain->at[i];
        const Interval *left = &chain->at[i - 1].interval;
        if (link->before == GAP_UNKNOWN)
            link->before = gap_between(point, left, &link->interval);
        if (link->before == GAP_OPEN) {
            point_push_between(point, left->upper.value, link->interval.lower.value);
            return true;
        }
        if (link->before == GAP_POINT) {
            const IntervalEnd *bound = cheaper_bound(&left->upper, &link->interval.lower);
            best = best ? cheaper_bound(best, bound) : bound;
        }
    }
    if (first) {
        point_push_between(point, NULL, first);
        return true;
    }
    if (!best || skip_points)
        return false;
    *section = *best;
    point_push(point, best->value);
    return true;
}

SectionVec chain_sections(Store *store, const Chain *chain) {
    SectionVec sections = {0};
    for (int i = 1; i < chain->len; i++) {
        if (chain->at[i].before != GAP_POINT)
            continue;
        const IntervalEnd *bound =
            cheaper_bound(&chain->at[i - 1].interval.upper, &chain->at[i].interval.lower);
        vec_push(store, &sections, (Section){{bound->poly, bound->index}, NULL});
    }
    return sections;
}

void chain_thin(Store *store, Point *point, Chain *chain) {
    int kept = 0;
    for (int i = 0; i < chain->len; i++) {
        bool bridged =
            kept > 0 && i + 1 < chain->len &&
            gap_between(point, &chain->at[kept - 1].interval, &chain->at[i + 1].interval) == GAP_NONE;
        if (bridged)
            vec_free(store, &chain->at[i].interval.outcome.needs);
        else
            chain->at[kept++] = chain->at[i];
    }
    chain->len = kept;
    for (int i = 1; i < kept; i++)
        chain->at[i].before = gap_between(point, &chain->at[i - 1].interval, &chain->at[i].interval);
}

void chain_free(Store *store, Chain *chain) {
    vec_each (link, chain)
        vec_free(store, &link->interval.outcome.needs);
    vec_free(store, chain);
}
