/* The order of the values of one variable, and samples between them. */
#include "common/roots/tower.h"

#include <assert.h>

static bool both_rational(const Real *a, const Real *b) {
    return a->kind == REAL_RATIONAL && b->kind == REAL_RATIONAL;
}

/* SIGN_ZERO if the intervals do not tell. */
static Sign compare_intervals(const Real *a, const Real *b) {
    if (both_rational(a, b))
        return SIGN_ZERO;
    if (arf_cmp(a->upper, b->lower) <= 0)
        return SIGN_NEGATIVE;
    return arf_cmp(b->upper, a->lower) <= 0 ? SIGN_POSITIVE : SIGN_ZERO;
}

static Sign compare_balls(Point *point, Real *a, Real *b, slong precision) {
    arb_ptr x = borrow_ball(point->store);
    arb_ptr y = borrow_ball(point->store);
    spend(point->store, 300);
    real_ball(point, a, x, precision);
    real_ball(point, b, y, precision);
    Sign sign = arb_lt(x, y) ? SIGN_NEGATIVE : arb_gt(x, y) ? SIGN_POSITIVE : SIGN_ZERO;
    give_back(point->store, x);
    give_back(point->store, y);
    return sign;
}

/* Whether `a` lies strictly inside the isolating interval of `b`. It is not one of the ends. */
static bool lies_within(Point *point, Real *a, const Real *b) {
    Real *end = real_new(point, a->var);
    Sign sides[2];
    for (int i = 0; i < 2; i++) {
        arf_get_fmpq(end->value, i ? b->upper : b->lower);
        real_set_rational(end, end->value);
        sides[i] = compare_intervals(a, end);
        for (slong precision = 64; sides[i] == SIGN_ZERO; precision *= 2)
            sides[i] = compare_balls(point, a, end, precision);
    }
    real_free(point, end);
    return sides[0] != sides[1];
}

/* `b` is irrational as far as is known. */
static bool equal(Point *point, Real *a, Real *b) {
    return vanishes(point, a, real_defining(point, b)) && lies_within(point, a, b);
}

Sign real_compare(Point *point, Real *a, Real *b) {
    assert(a->var == b->var);
    point->store->ticks += 30;
    if (a->serial == b->serial)
        return SIGN_ZERO;
    Sign sign = compare_intervals(a, b);
    if (sign == SIGN_ZERO) {
        real_refine(point, a, 32);
        real_refine(point, b, 32);
        sign = compare_intervals(a, b);
    }
    bool cheap = a->kind != REAL_TOWER && b->kind != REAL_TOWER;
    if (sign == SIGN_ZERO && !cheap)
        sign = compare_balls(point, a, b, 128);
    if (sign != SIGN_ZERO)
        return sign;
    bool shared = !cheap && is_the_common_root(point, a, b->source, b);
    if (!shared) {
        real_specialise(point, a);
        real_specialise(point, b);
    }
    if (shared ||
        (!both_rational(a, b) && (b->kind == REAL_RATIONAL ? equal(point, b, a) : equal(point, a, b)))) {
        /* Equal numbers share a serial, so the test is not repeated. */
        a->serial = b->serial = FLINT_MIN(a->serial, b->serial);
        return SIGN_ZERO;
    }
    for (slong precision = 128; sign == SIGN_ZERO && !both_rational(a, b); precision *= 2)
        sign = compare_balls(point, a, b, precision);
    return sign != SIGN_ZERO ? sign : sign_of(fmpq_cmp(a->value, b->value));
}

/* A rational at or beyond `real` on the given side. */
static void outer_bound(fmpq_t out, const Real *real, Sign side) {
    if (real->kind == REAL_RATIONAL)
        fmpq_set(out, real->value);
    else
        arf_get_fmpq(out, side == SIGN_POSITIVE ? real->upper : real->lower);
}

/* Sets `out` to the least multiple of 2^-exponent above `low`; true if it is below `high`, if any. */
static bool next_dyadic(Store *store, fmpq_t out, const fmpq_t low, const fmpq *high, ulong exponent) {
    double limbs = (double)(exponent + fmpz_bits(fmpq_denref(low)) + fmpz_bits(fmpq_numref(low))) / 64;
    spend_estimate(store, 40 + limbs * FLINT_MIN(limbs, 500));
    fmpz_mul_2exp(fmpq_numref(out), fmpq_numref(low), exponent);
    fmpz_fdiv_q(fmpq_numref(out), fmpq_numref(out), fmpq_denref(low));
    fmpz_add_ui(fmpq_numref(out), fmpq_numref(out), 1);
    fmpz_one(fmpq_denref(out));
    fmpq_div_2exp(out, out, exponent);
    return !high || fmpq_cmp(out, high) < 0;
}

/* The dyadic of least denominator, and then least size, above `low` >= 0 and below `high`, if any. */
static void simplest_above(Store *store, fmpq_t out, const fmpq_t low, const fmpq *high) {
    ulong least = 0;
    ulong enough = 0;
    for (; !next_dyadic(store, out, low, high, enough); enough += 1 + enough / 2)
        least = enough + 1;
    if (least == enough)
        return;
    while (least < enough) {
        ulong middle = (least + enough) / 2;
        if (next_dyadic(store, out, low, high, middle))
            enough = middle;
        else
            least = middle + 1;
    }
    next_dyadic(store, out, low, high, enough);
}

void point_push_between(Point *point, Real *lower, Real *upper) {
    Store *store = point->store;
    fmpq *low = borrow_rational(store);
    fmpq *high = borrow_rational(store);
    for (slong bits = 24;; bits *= 2) {
        spend(store, 200 + 10 * bits);
        if (lower) {
            real_refine(point, lower, bits);
            outer_bound(low, lower, SIGN_POSITIVE);
        }
        if (upper) {
            real_refine(point, upper, bits);
            outer_bound(high, upper, SIGN_NEGATIVE);
        }
        if (!lower || !upper || fmpq_cmp(low, high) < 0)
            break;
        assert(!both_rational(lower, upper));
    }
    Real *sample = real_new(point, point->dimension);
    if (lower && fmpq_sgn(low) >= 0) {
        simplest_above(store, sample->value, low, upper ? high : NULL);
    } else if (upper && fmpq_sgn(high) <= 0) {
        fmpq_neg(low, low);
        fmpq_neg(high, high);
        simplest_above(store, sample->value, high, lower ? low : NULL);
        fmpq_neg(sample->value, sample->value);
    }
    real_set_rational(sample, sample->value);
    give_back(store, low);
    give_back(store, high);
    push_owned(point, sample);
}
