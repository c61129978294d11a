/* The stack of coordinates, and signs at it. */
#include "common/roots/estimate.h"

#include <assert.h>
#include <string.h>

static const Sign SIGNS[] = {SIGN_NEGATIVE, SIGN_ZERO, SIGN_POSITIVE};

Point *point_new(Store *store) {
    Point *point = spare_take(store, SPARE_POINT);
    if (point)
        return point;
    point = store_alloc(store, sizeof *point);
    point->store = store;
    point->integer_scratch = fmpz_poly_in(store);
    point->ball_scratch = arb_poly_in(store);
    vec_push(store, &point->floors, store_alloc(store, sizeof(Floor)));
    return point;
}

/* Keeps the slots if they were put to good use. */
static void empty_map(Store *store, Map *map) {
    if (!map->len)
        return;
    if (map->cap > 8 * map->len + 16)
        map_free(store, map);
    else
        memset(map->slots, 0, map->cap * sizeof *map->slots);
    map->len = 0;
}

static void forget_roots(Point *point, Floor *floor) {
    for (size_t i = 0; floor->roots.len && i < floor->roots.cap; i++) {
        RootList *roots = floor->roots.slots[i].value;
        if (!roots)
            continue;
        drop_roots(point, &roots->list, 0);
        spare_keep(point->store, SPARE_ROOTS, roots);
    }
    empty_map(point->store, &floor->roots);
    empty_map(point->store, &floor->vanishing);
}

void point_pop(Point *point) {
    assert(point->dimension > 0);
    forget_roots(point, point->floors.at[point->dimension]);
    Floor *floor = point->floors.at[--point->dimension];
    real_free(point, floor->value);
    empty_map(point->store, &floor->signs);
    floor->value = NULL;
    floor->magnitude = 0;
}

void point_free(Point *point) {
    while (point->dimension > 0)
        point_pop(point);
    forget_roots(point, point->floors.at[0]);
    point->serials = 0;
    spare_keep(point->store, SPARE_POINT, point);
}

Store *point_store(const Point *point) {
    return point->store;
}

int point_dimension(const Point *point) {
    return point->dimension;
}

Real *point_coordinate(Point *point, Var var) {
    assert(var < point->dimension);
    return point->floors.at[var]->value;
}

void push_owned(Point *point, Real *value) {
    assert(value->var == point->dimension);
    if (point->floors.len == point->dimension + 1)
        vec_push(point->store, &point->floors, store_alloc(point->store, sizeof(Floor)));
    point->floors.at[point->dimension++]->value = value;
}

Point *point_copy(Point *point) {
    point->store->ticks += 300 * (Ticks)(point->dimension + 1);
    Point *copy = point_new(point->store);
    for (int i = 0; i < point->dimension; i++)
        push_owned(copy, real_copy(copy, point->floors.at[i]->value));
    copy->serials = point->serials;
    return copy;
}

void point_push(Point *point, Real *value) {
    real_make_minimal(point, value);
    push_owned(point, real_copy(point, value));
}

void point_push_rational(Point *point, const fmpq_t value) {
    Real *real = real_new(point, point->dimension);
    real_set_rational(real, value);
    push_owned(point, real);
}

void point_push_int(Point *point, long value) {
    Real *real = real_new(point, point->dimension);
    fmpq_set_si(real->value, value, 1);
    real_set_rational(real, real->value);
    push_owned(point, real);
}

void point_push_algebraic(Point *point, Algebraic value) {
    const Poly *p = poly_import(point->store, value.poly, &(Var){point->dimension});
    const Roots *roots = point_roots(point, p);
    assert(value.index >= 1 && value.index <= roots->len);
    point_push(point, roots->at[value.index - 1]);
}

static Sign sign_by_balls(Point *point, const Poly *p) {
    arb_ptr value = borrow_ball(point->store);
    evaluate_ball(point, NULL, p, value, 128);
    if (arb_contains_zero(value) && p->bits + 4 * p->total_degree > 60)
        evaluate_ball(point, NULL, p, value, 192 + p->bits + 4 * p->total_degree);
    if (arb_contains_zero(value) && !arb_is_zero(value) && !vanishes(point, NULL, p))
        for (slong precision = 256; arb_contains_zero(value); precision *= 2)
            evaluate_ball(point, NULL, p, value, precision);
    Sign sign = sign_of(arb_sgn_nonzero(value));
    give_back(point->store, value);
    return sign;
}

Sign point_sign_once(Point *point, const Poly *p) {
    if (poly_is_constant(p))
        return poly_leading_sign(p);
    Real *top = point->floors.at[poly_main_var(p)]->value;
    if (p == top->source || p == top->defining)
        return SIGN_ZERO;
    Sign sign = sign_by_doubles(point, p);
    if (sign != SIGN_ZERO)
        return sign;
    if (rational_from(point, p, 0)) {
        fmpz_poly_struct *value = borrow_integer_poly(point->store);
        evaluate_exactly(point, p, false, value);
        sign = value->length ? sign_of(fmpz_sgn(value->coeffs)) : SIGN_ZERO;
        give_back(point->store, value);
        return sign;
    }
    /* With one irrational coordinate, the exact test is cheaper than balls. */
    if (p->var_count == 1 && top->kind == REAL_PLAIN && vanishes(point, NULL, p))
        return SIGN_ZERO;
    return is_the_common_root(point, top, p, NULL) ? SIGN_ZERO : sign_by_balls(point, p);
}

Sign point_sign(Point *point, const Poly *p) {
    if (poly_is_constant(p))
        return poly_leading_sign(p);
    assert(poly_main_var(p) < point->dimension);
    Map *signs = &point->floors.at[poly_main_var(p)]->signs;
    const Sign *known = map_get(signs, p->id, 0);
    point->store->ticks += 10;
    if (!known) {
        known = &SIGNS[point_sign_once(point, p) + 1];
        map_put(point->store, signs, p->id, 0, known);
        point->store->ticks += 50;
    }
    return *known;
}
