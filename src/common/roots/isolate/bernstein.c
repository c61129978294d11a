/* Real roots of a polynomial known only by balls: Descartes' rule in the Bernstein basis, where bisection
 * is numerically stable. Only certified signs count. */
#include "common/roots/tower.h"

#include <math.h>

typedef struct {
    Point *point;
    Var var;
    RealVec *roots;
    slong precision;
    slong length;
} BernsteinSearch;

/* The most sign changes that the balls allow. The first has a certain sign. */
static int most_sign_changes(const arb_poly_t b) {
    SignChanges changes = changes_from(sign_of(arb_sgn_nonzero(b->coeffs)));
    for (slong i = 1; i < b->length; i++)
        changes_append(&changes, sign_of(arb_sgn_nonzero(b->coeffs + i)));
    return changes_most(changes);
}

static arb_poly_struct *balls_new(const BernsteinSearch *s) {
    arb_poly_struct *balls = borrow_ball_poly(s->point->store);
    arb_poly_fit_length(balls, s->length);
    _arb_poly_set_length(balls, s->length);
    return balls;
}

/* The fraction numerator / 2^bits of an interval. */
typedef struct {
    ulong numerator;
    slong bits;
} Cut;

/* De Casteljau's algorithm. */
static void split(const BernsteinSearch *s, const arb_poly_t b, Cut cut, arb_poly_t left, arb_poly_t right) {
    spend(s->point->store, 300 + s->length * s->length * (20 + s->precision / 64));
    _arb_vec_set(right->coeffs, b->coeffs, s->length);
    for (slong k = 0; k < s->length; k++) {
        arb_set(left->coeffs + k, right->coeffs);
        for (arb_ptr c = right->coeffs; c + 1 < right->coeffs + s->length - k; c++) {
            if (cut.bits == 1) {
                arb_add(c, c, c + 1, s->precision);
            } else {
                arb_mul_ui(c, c, (UWORD(1) << cut.bits) - cut.numerator, s->precision);
                arb_addmul_ui(c, c + 1, cut.numerator, s->precision);
            }
            arb_mul_2exp_si(c, c, -cut.bits);
        }
    }
}

/* `b` is the polynomial on the interval of `span`, and has certain signs at both ends. */
static bool subdivide(const BernsteinSearch *s, const arb_poly_t b, const Real *span, slong depth) {
    /* Any fixed set of cuts may consist of roots, so the last one moves as the precision doubles. */
    slong bits = (slong)FLINT_BIT_COUNT((ulong)s->precision);
    const Cut cuts[] = {{1, 1}, {7, 4}, {11, 4}, {(UWORD(1) << bits) / 4 - 1, bits}};
    Store *store = s->point->store;
    int changes = most_sign_changes(b);
    if (changes == 0)
        return true;
    if (depth > s->precision / 3)
        return false;
    Real *part = real_new(s->point, s->var);
    arf_set(part->lower, span->lower);
    arf_set(part->upper, span->upper);
    if (changes == 1) {
        vec_push(store, s->roots, part);
        return true;
    }
    arb_poly_struct *left = balls_new(s);
    arb_poly_struct *right = balls_new(s);
    bool done = false;
    for (size_t i = 0; i < sizeof cuts / sizeof *cuts; i++) {
        split(s, b, cuts[i], left, right);
        if (arb_contains_zero(right->coeffs))
            continue;
        arf_mul_ui(part->upper, span->lower, (UWORD(1) << cuts[i].bits) - cuts[i].numerator, ARF_PREC_EXACT,
                   ARF_RND_NEAR);
        arf_addmul_ui(part->upper, span->upper, cuts[i].numerator, ARF_PREC_EXACT, ARF_RND_NEAR);
        arf_mul_2exp_si(part->upper, part->upper, -cuts[i].bits);
        done = subdivide(s, left, part, depth + 1);
        arf_swap(part->lower, part->upper);
        arf_set(part->upper, span->upper);
        done = done && subdivide(s, right, part, depth + 1);
        break;
    }
    give_back(store, left);
    give_back(store, right);
    real_free(s->point, part);
    return done;
}

/* An exponent e with all roots below 2^(e-1) in absolute value, by Fujiwara's bound. */
static slong root_bound(const arb_poly_t p) {
    slong degree = p->length - 1;
    arf_t size;
    arf_init(size);
    arb_get_abs_lbound_arf(size, p->coeffs + degree, 30);
    slong lead = arf_abs_bound_lt_2exp_si(size) - 1;
    double bound = -1e15;
    for (slong i = 0; i < degree; i++) {
        arb_get_abs_ubound_arf(size, p->coeffs + i, 30);
        if (!arf_is_zero(size))
            bound = fmax(bound, (double)(arf_abs_bound_lt_2exp_si(size) - lead) / (double)(degree - i));
    }
    arf_clear(size);
    return (slong)ceil(bound) + 2;
}

static bool search_side(const BernsteinSearch *s, const arb_poly_t p, slong exponent, bool negative) {
    Store *store = s->point->store;
    slong degree = s->length - 1;
    arb_poly_struct *b = balls_new(s);
    for (slong i = 0; i <= degree; i++)
        (negative && i % 2 ? arb_neg : arb_set)(b->coeffs + i, p->coeffs + i);
    if (most_sign_changes(b) > 1) {
        spend(store, s->length * (s->length * 20 + 150));
        fmpz *binomial = borrow_integer(store);
        for (slong i = 0; i <= degree; i++) {
            fmpz_bin_uiui(binomial, (ulong)degree, (ulong)i);
            arb_mul_2exp_si(b->coeffs + i, b->coeffs + i, exponent * i);
            arb_div_fmpz(b->coeffs + i, b->coeffs + i, binomial, s->precision);
        }
        give_back(store, binomial);
        for (slong k = 1; k <= degree; k++)
            for (slong i = degree; i >= k; i--)
                arb_add(b->coeffs + i, b->coeffs + i, b->coeffs + i - 1, s->precision);
    }
    Real *span = real_new(s->point, s->var);
    arf_set_si_2exp_si(span->upper, 1, exponent);
    int first = s->roots->len;
    bool done = !arb_contains_zero(b->coeffs + degree) && subdivide(s, b, span, 0);
    if (negative)
        mirror_roots(s->roots, first);
    real_free(s->point, span);
    give_back(store, b);
    return done;
}

bool isolate_ball_roots(Point *point, Var var, const arb_poly_t p, slong precision, RealVec *roots) {
    if (!_arb_vec_is_finite(p->coeffs, p->length) || arb_contains_zero(p->coeffs) ||
        arb_contains_zero(p->coeffs + p->length - 1))
        return false;
    BernsteinSearch s = {point, var, roots, precision, p->length};
    int first = roots->len;
    slong exponent = root_bound(p);
    if (search_side(&s, p, exponent, true) && search_side(&s, p, exponent, false))
        return true;
    drop_roots(point, roots, first);
    return false;
}
