#include "count/classify/segments.h"

#include "common/poly/scratch.h"

enum { MOST_HALVINGS = 5 };

/* Coordinate k is at[k](t) / 2^shift, for t from 0 to 1. */
typedef struct {
    Store *store;
    fmpz_poly_struct **at;
    ulong shift;
} Line;

/* 2^(shift * degree) p on the line, where `degree` is at least p's. */
static void restrict_to(const Line *line, const Poly *p, int degree, fmpz_poly_t out) {
    fmpz_poly_zero(out);
    if (poly_is_constant(p)) {
        if (!poly_is_zero(p))
            fmpz_poly_set_fmpz(out, p->raw->coeffs);
        fmpz_poly_scalar_mul_2exp(out, out, line->shift * (ulong)degree);
        return;
    }
    Var x = poly_main_var(p);
    const Poly *const *coefficients = poly_coefficients(line->store, p, x);
    fmpz_poly_struct *part = borrow_integer_poly(line->store);
    for (int i = p->degrees[0]; i >= 0; i--) {
        spend(line->store, 200 + out->length * (100 + (Ticks)line->shift * degree / 16));
        fmpz_poly_mul_classical(out, out, line->at[x]);
        if (!poly_is_zero(coefficients[i])) {
            restrict_to(line, coefficients[i], degree - i, part);
            fmpz_poly_add(out, out, part);
        }
    }
    give_back(line->store, part);
}

/* Descartes' rule for the closed interval from 0 to 1, and then for its halves. Overwrites `p`. */
static bool has_no_root(Store *store, fmpz_poly_t p, int halvings) {
    fmpz_poly_struct *other = borrow_integer_poly(store);
    spend(store, 40 * p->length * p->length);
    fmpz_poly_reverse(other, p, p->length);
    fmpz_poly_taylor_shift(other, other, &(fmpz){1});
    int sign = other->length == p->length && p->length ? fmpz_sgn(other->coeffs) : 0;
    bool clear = sign && sign == fmpz_sgn(p->coeffs);
    bool changes = false;
    for (slong i = 1; i < other->length; i++)
        changes |= fmpz_sgn(other->coeffs + i) == -sign;
    if (clear && changes && halvings > 0) {
        for (slong i = 0; i < p->length; i++)
            fmpz_mul_2exp(p->coeffs + i, p->coeffs + i, (ulong)(p->length - 1 - i));
        fmpz_poly_taylor_shift(other, p, &(fmpz){1});
        changes = !has_no_root(store, p, halvings - 1) || !has_no_root(store, other, halvings - 1);
    }
    give_back(store, other);
    return clear && !changes;
}

static const fmpq *coordinate(Point *point, Var k) {
    return real_rational(point_coordinate(point, k));
}

static void set_scaled(fmpz_t out, const fmpq_t value, ulong shift) {
    fmpz_mul_2exp(out, fmpq_numref(value), shift - fmpz_val2(fmpq_denref(value)));
}

bool segment_is_clear(Store *store, const PolyVec *walls, Point *from, Point *to) {
    int dimension = point_dimension(from);
    Line line = {store, store_array(store, fmpz_poly_struct *, dimension), 0};
    for (Var k = 0; k < dimension; k++) {
        line.shift = FLINT_MAX(line.shift, fmpz_val2(fmpq_denref(coordinate(from, k))));
        line.shift = FLINT_MAX(line.shift, fmpz_val2(fmpq_denref(coordinate(to, k))));
    }
    fmpz *start = borrow_integer(store);
    fmpz *step = borrow_integer(store);
    for (Var k = 0; k < dimension; k++) {
        set_scaled(start, coordinate(from, k), line.shift);
        set_scaled(step, coordinate(to, k), line.shift);
        fmpz_sub(step, step, start);
        line.at[k] = borrow_integer_poly(store);
        fmpz_poly_set_fmpz(line.at[k], start);
        fmpz_poly_set_coeff_fmpz(line.at[k], 1, step);
    }
    give_back(store, start);
    give_back(store, step);
    fmpz_poly_struct *values = borrow_integer_poly(store);
    bool clear = true;
    for (int i = 0; i < walls->len && clear; i++) {
        restrict_to(&line, walls->at[i], walls->at[i]->total_degree, values);
        clear = has_no_root(store, values, MOST_HALVINGS);
    }
    give_back(store, values);
    for (Var k = 0; k < dimension; k++)
        give_back(store, line.at[k]);
    store_release(store, (void *)line.at);
    return clear;
}
