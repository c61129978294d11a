/* The life of a single coordinate. */

#include "common/roots/tower.h"

static void clear_real(void *object) {
    Real *real = object;
    fmpq_clear(real->value);
    arf_discard(real->lower);
    arf_discard(real->upper);
    fmpz_poly_clear(real->integer_poly);
    arb_poly_discard(real->balls);
}

static Real *real_allocate(Store *store) {
    store->ticks += 100;
    Real *real = store_object(store, sizeof *real, clear_real);
    fmpq_init(real->value);
    arf_init(real->lower);
    arf_init(real->upper);
    fmpz_poly_init(real->integer_poly);
    arb_poly_init(real->balls);
    return real;
}

Real *real_new(Point *point, Var var) {
    point->store->ticks += 120;
    Real *spare = spare_take(point->store, SPARE_REAL);
    Real *real = spare ? spare : real_allocate(point->store);
    *real = (Real){.var = var,
                   .serial = point->serials++,
                   .value = {*real->value},
                   .lower = {*real->lower},
                   .upper = {*real->upper},
                   .integer_poly = {*real->integer_poly},
                   .balls = {*real->balls},
                   .guard_bits = 24,
                   .speed = 2};
    return real;
}

void real_free(Point *point, Real *real) {
    fmpq_zero(real->value);
    arf_zero(real->lower);
    arf_zero(real->upper);
    fmpz_poly_zero(real->integer_poly);
    spare_keep(point->store, SPARE_REAL, real);
}

Real *real_copy(Point *point, const Real *real) {
    Real *copy = real_new(point, real->var);
    copy->kind = real->kind;
    copy->serial = real->serial;
    fmpq_set(copy->value, real->value);
    arf_set(copy->lower, real->lower);
    arf_set(copy->upper, real->upper);
    copy->accuracy = real->accuracy;
    copy->general = real->general;
    copy->sign_at_lower = real->sign_at_lower;
    fmpz_poly_set(copy->integer_poly, real->integer_poly);
    copy->minimal = real->minimal;
    copy->defining = real->defining;
    copy->source = real->source;
    copy->guard_bits = real->guard_bits;
    copy->speed = real->speed;
    return copy;
}

void real_set_rational(Real *real, const fmpq_t value) {
    real->kind = REAL_RATIONAL;
    fmpq_set(real->value, value);
    real->defining = NULL;
    real->general = false;
    if (arf_set_fmpq(real->lower, real->value, 64, ARF_RND_FLOOR))
        arf_set_fmpq(real->upper, real->value, 64, ARF_RND_CEIL);
    else
        arf_set(real->upper, real->lower);
}

void real_set_root_of_linear(Real *real, const fmpz_poly_t linear) {
    fmpq_set_fmpz_frac(real->value, linear->coeffs, linear->coeffs + 1);
    fmpq_neg(real->value, real->value);
    real_set_rational(real, real->value);
}

void real_set_defining(Point *point, Real *real, const Poly *defining) {
    real->defining = poly_primitive(point->store, defining);
    real->kind = defining->var_count == 1 ? REAL_PLAIN : REAL_TOWER;
    real->minimal = real->general = false;
    real->precision = 0;
    real->sign_at_lower = SIGN_ZERO;
    if (real->kind != REAL_PLAIN)
        return;
    poly_to_univariate(real->integer_poly, real->defining);
    if (fmpz_poly_degree(real->integer_poly) == 1)
        real_set_root_of_linear(real, real->integer_poly);
}

const Poly *real_defining(Point *point, Real *real) {
    if (!real->defining)
        real->defining = poly_from_univariate(point->store, real->integer_poly, real->var);
    return real->defining;
}

Sign nonzero_sign_at(Store *store, const fmpz_poly_t p, const arf_t x) {
    for (slong precision = 128;; precision *= 2) {
        spend(store, p->length * (50 + precision / 8));
        arb_t at, value;
        arb_init(at);
        arb_init(value);
        arb_set_arf(at, x);
        arb_fmpz_poly_evaluate_arb(value, p, at, precision);
        int sign = arb_sgn_nonzero(value);
        arb_clear(at);
        arb_clear(value);
        if (sign)
            return sign_of(sign);
    }
}

const fmpq *real_rational(const Real *value) {
    return value->kind == REAL_RATIONAL ? value->value : NULL;
}

void mirror_roots(RealVec *roots, int first) {
    for (int i = first, j = roots->len - 1; i < j; i++, j--) {
        Real *other = roots->at[i];
        roots->at[i] = roots->at[j];
        roots->at[j] = other;
    }
    for (int i = first; i < roots->len; i++) {
        Real *root = roots->at[i];
        arf_swap(root->lower, root->upper);
        arf_neg(root->lower, root->lower);
        arf_neg(root->upper, root->upper);
    }
}

void drop_roots(Point *point, RealVec *roots, int first) {
    while (roots->len > first)
        real_free(point, roots->at[--roots->len]);
}
