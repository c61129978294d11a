/* Narrowing an isolating interval, by quadratic interval refinement: a secant step guesses
 * a small subinterval, and certified signs at its ends confirm it. */
#include "common/roots/estimate.h"

static Ticks horner_cost(slong length, slong precision) {
    slong limbs = precision / 64 + 1;
    return 100 + length * (45 + (limbs < 40 ? limbs * limbs / 2
                                            : 8 * limbs * (slong)FLINT_BIT_COUNT((ulong)limbs) / 2));
}

Sign nonzero_sign_over(Point *point, const Poly *p, Var var, const arf_t x) {
    Store *store = point->store;
    arb_poly_struct *balls = borrow_ball_poly(store);
    arb_ptr value = borrow_ball(store);
    int sign = 0;
    for (slong precision = 128; !sign; precision *= 2) {
        coefficient_balls(point, p, var, balls, precision);
        spend(store, horner_cost(balls->length, precision));
        arb_set_arf(value, x);
        arb_poly_evaluate(value, balls, value, precision);
        sign = arb_sgn_nonzero(value);
    }
    give_back(store, value);
    give_back(store, balls);
    return sign_of(sign);
}

typedef struct {
    Point *point;
    Real *real;
    arb_t at_lower, at_upper, value, argument;
    arf_t x, step, ratio;
    fmpq_t exact;
} Refinement;

static void clear_refinement(void *object) {
    Refinement *r = object;
    arb_discard(r->at_lower);
    arb_discard(r->at_upper);
    arb_discard(r->value);
    arb_discard(r->argument);
    arf_discard(r->x);
    arf_discard(r->step);
    arf_discard(r->ratio);
    fmpq_clear(r->exact);
}

static Refinement *refinement_allocate(Store *store) {
    Refinement *r = store_object(store, sizeof *r, clear_refinement);
    arb_init(r->at_lower);
    arb_init(r->at_upper);
    arb_init(r->value);
    arb_init(r->argument);
    arf_init(r->x);
    arf_init(r->step);
    arf_init(r->ratio);
    fmpq_init(r->exact);
    return r;
}

static void load_coefficients(Point *point, Real *real, slong precision) {
    if (real->precision >= precision)
        return;
    real->precision = 0;
    if (real->kind == REAL_PLAIN) {
        arb_poly_set_fmpz_poly(real->balls, real->integer_poly, ARF_PREC_EXACT);
        real->precision = WORD_MAX;
        return;
    }
    precision = FLINT_MAX(128, precision + precision / 4);
    coefficient_balls(point, real->defining, real->var, real->balls, precision);
    real->precision = precision;
}

/* Encloses the polynomial's value at x with at least two correct bits; false if the value is zero. */
static bool value_at(Refinement *r, arb_t out, const arf_t x, slong bits) {
    Real *real = r->real;
    Store *store = r->point->store;
    slong extra = real->guard_bits;
    for (int attempt = 0;; attempt++, extra *= 2) {
        slong precision = FLINT_MAX(bits + extra, 64);
        load_coefficients(r->point, real, precision);
        spend(store, horner_cost(real->balls->length, precision));
        arb_set_arf(r->argument, x);
        _arb_poly_evaluate_horner(out, real->balls->coeffs, real->balls->length, r->argument, precision);
        if (arb_is_zero(out))
            return false;
        if (arb_rel_accuracy_bits(out) >= 2) {
            real->guard_bits = extra;
            return true;
        }
        if (attempt == 2 && real->kind == REAL_TOWER) {
            arf_get_fmpq(r->exact, x);
            if (point_sign(r->point, poly_evaluate(store, real->defining, real->var, r->exact)) == SIGN_ZERO)
                return false;
        }
    }
}

/* Moves one end to r->x, and returns the side of it on which the root lies: zero if it is the root. */
static Sign cut(Refinement *r, slong bits) {
    Real *real = r->real;
    if (!value_at(r, r->value, r->x, bits)) {
        arf_get_fmpq(r->exact, r->x);
        real_set_rational(real, r->exact);
        return SIGN_ZERO;
    }
    bool above = arb_sgn_nonzero(r->value) == real->sign_at_lower;
    arf_set(above ? real->lower : real->upper, r->x);
    arb_swap(above ? r->at_lower : r->at_upper, r->value);
    return above ? SIGN_POSITIVE : SIGN_NEGATIVE;
}

/* Leaves the interval's width in `width`. */
static slong accuracy(const Real *real, arf_t width) {
    const arf_struct *nearer = arf_sgn(real->lower) < 0 ? real->upper : real->lower;
    arf_sub(width, real->upper, real->lower, 30, ARF_RND_UP);
    if (arf_is_zero(nearer))
        return 0;
    return FLINT_MAX(0, arf_abs_bound_lt_2exp_si(nearer) - 1 - arf_abs_bound_lt_2exp_si(width));
}

static bool inside(const Real *real, const arf_t x) {
    return arf_cmp(real->lower, x) < 0 && arf_cmp(x, real->upper) < 0;
}

static void secant_step(Refinement *r, slong have, slong gain) {
    Real *real = r->real;
    slong bits = have + 2 * gain + 8;
    /* The secant's zero, rounded to a grid of the wanted width. */
    slong grid = arf_abs_bound_lt_2exp_si(r->step) - 1 - gain;
    arf_sub(r->ratio, arb_midref(r->at_lower), arb_midref(r->at_upper), gain + 16, ARF_RND_NEAR);
    arf_div(r->ratio, arb_midref(r->at_lower), r->ratio, gain + 16, ARF_RND_NEAR);
    arf_sub(r->x, real->upper, real->lower, gain + 16, ARF_RND_NEAR);
    arf_mul(r->x, r->x, r->ratio, gain + 16, ARF_RND_NEAR);
    arf_add(r->x, r->x, real->lower, ARF_PREC_EXACT, ARF_RND_NEAR);
    arf_mul_2exp_si(r->x, r->x, -grid);
    arf_get_fmpz(fmpq_numref(r->exact), r->x, ARF_RND_NEAR);
    arf_set_fmpz(r->x, fmpq_numref(r->exact));
    arf_mul_2exp_si(r->x, r->x, grid);

    Sign side = arf_cmp(r->x, real->lower) <= 0 ? SIGN_POSITIVE : SIGN_NEGATIVE;
    if (inside(real, r->x))
        side = cut(r, bits);
    else
        arf_set(r->x, side == SIGN_POSITIVE ? real->lower : real->upper);
    if (side == SIGN_ZERO)
        return;
    arf_set_si_2exp_si(r->step, side, grid);
    arf_add(r->x, r->x, r->step, ARF_PREC_EXACT, ARF_RND_NEAR);
    if (!inside(real, r->x) || cut(r, bits) != side) {
        real->speed = FLINT_MAX(real->speed, 2 * gain);
        return;
    }
    real->speed = FLINT_MAX(2, gain / 2);
    arf_add(r->x, real->lower, real->upper, ARF_PREC_EXACT, ARF_RND_NEAR);
    arf_mul_2exp_si(r->x, r->x, -1);
    cut(r, bits);
}

static bool has_accuracy(Real *real, slong bits) {
    arf_t width;
    arf_init(width);
    real->accuracy = accuracy(real, width);
    arf_clear(width);
    return real->accuracy >= bits;
}

/* Estimates from the point's own doubles are cheap, and those from balls are closer. */
static bool refine_by_doubles(Point *point, Real *real, slong bits) {
    enum { ENOUGH = 30 };
    Estimates p;
    bool plain = real->kind == REAL_PLAIN;
    bool fresh = real->precision == 0;
    if (has_accuracy(real, bits) || real->accuracy >= ENOUGH || !fresh)
        return real->accuracy >= bits;
    if (plain ? estimate_integers(real->integer_poly, &p) : estimate_coefficients(point, real->defining, &p))
        narrow_by_doubles(point->store, real, &p);
    if (has_accuracy(real, bits) || real->accuracy >= ENOUGH || plain)
        return real->accuracy >= bits;
    load_coefficients(point, real, 64);
    if (estimate_balls(real->balls, &p))
        narrow_by_doubles(point->store, real, &p);
    return has_accuracy(real, bits);
}

void real_refine(Point *point, Real *real, slong bits) {
    if (real->kind == REAL_RATIONAL || real->accuracy >= bits || refine_by_doubles(point, real, bits))
        return;
    Refinement *r = spare_take(point->store, SPARE_REFINEMENT);
    if (!r)
        r = refinement_allocate(point->store);
    r->point = point;
    r->real = real;
    slong first_bits = real->accuracy + FLINT_MIN(real->speed, bits - real->accuracy) + 8;
    value_at(r, r->at_lower, real->lower, first_bits);
    value_at(r, r->at_upper, real->upper, first_bits);
    real->sign_at_lower = sign_of(arb_sgn_nonzero(r->at_lower));
    while (real->kind != REAL_RATIONAL && (real->accuracy = accuracy(real, r->step)) < bits) {
        spend(point->store, 400);
        secant_step(r, real->accuracy, FLINT_MIN(real->speed, bits - real->accuracy + 2));
    }
    spare_keep(point->store, SPARE_REFINEMENT, r);
}

void real_ball(Point *point, Real *real, arb_t out, slong precision) {
    real_refine(point, real, precision - 4);
    if (real->kind == REAL_RATIONAL)
        arb_set_fmpq(out, real->value, precision);
    else
        arb_set_interval_arf(out, real->lower, real->upper, precision);
}

double real_approximate(Point *point, Real *value) {
    real_refine(point, value, 54);
    return arf_get_d(value->lower, ARF_RND_NEAR);
}

void real_round(Point *point, Real *value, slong bits, fmpq_t out) {
    real_refine(point, value, bits + 1);
    arb_ptr rounded = borrow_ball(point->store);
    arf_set_round(arb_midref(rounded), value->lower, bits + 1, ARF_RND_NEAR);
    arf_get_fmpq(out, arb_midref(rounded));
    give_back(point->store, rounded);
}
