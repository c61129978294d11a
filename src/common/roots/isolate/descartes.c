/* Real roots of integer polynomials, by Descartes' rule of signs and bisection. */
#include "common/roots/tower.h"

#include <math.h>

typedef struct {
    Point *point;
    Var var;
    RealVec *roots;
    fmpz_poly_struct *shifted;
    fmpz *numerator; /* the interval at hand is (numerator, numerator + 1) * 2^exponent */
} DescartesSearch;

static void shift_by_one(Store *store, fmpz_poly_t p) {
    double length = (double)p->length;
    double bits = fabs((double)fmpz_poly_max_bits(p)) + length;
    spend_estimate(store, 60 + length * (20 + length * (bits < 62 ? 1.5 : 3 + bits / 800)));
    const fmpz one = 1;
    fmpz_poly_taylor_shift(p, p, &one);
}

/* Counts up to 2. */
static int sign_changes(const fmpz_poly_t p) {
    int changes = 0;
    for (slong i = 0, last = 0; i < p->length && changes < 2; i++) {
        int sign = fmpz_sgn(p->coeffs + i);
        changes += sign * last < 0;
        last = sign ? sign : last;
    }
    return changes;
}

/* p(2^shift * x), without a power of two as content. */
static void scale_argument(fmpz_poly_t p, slong shift) {
    slong least = WORD_MAX;
    for (slong i = 0; i < p->length; i++)
        if (!fmpz_is_zero(p->coeffs + i))
            least = FLINT_MIN(least, (slong)fmpz_val2(p->coeffs + i) + shift * i);
    for (slong i = 0; i < p->length; i++)
        if (shift * i >= least)
            fmpz_mul_2exp(p->coeffs + i, p->coeffs + i, (ulong)(shift * i - least));
        else
            fmpz_tdiv_q_2exp(p->coeffs + i, p->coeffs + i, (ulong)(least - shift * i));
}

static void report(DescartesSearch *s, slong exponent, bool exact) {
    Real *root = real_new(s->point, s->var);
    root->kind = exact ? REAL_RATIONAL : REAL_PLAIN;
    arf_set_fmpz(root->lower, s->numerator);
    arf_add_ui(root->upper, root->lower, !exact, ARF_PREC_EXACT, ARF_RND_NEAR);
    arf_mul_2exp_si(root->lower, root->lower, exponent);
    arf_mul_2exp_si(root->upper, root->upper, exponent);
    vec_push(s->point->store, s->roots, root);
}

/* The roots of p between 0 and 1 stand for those in the interval at hand. Destroys p. */
static void bisect(DescartesSearch *s, fmpz_poly_t p, slong exponent) {
    Store *store = s->point->store;
    if (sign_changes(p) == 0)
        return;
    fmpz_poly_reverse(s->shifted, p, p->length);
    shift_by_one(store, s->shifted);
    int changes = sign_changes(s->shifted);
    if (changes < 2) {
        if (changes)
            report(s, exponent, false);
        return;
    }
    scale_argument(p, -1);
    fmpz_poly_struct *left = borrow_integer_poly(store);
    fmpz_poly_set(left, p);
    fmpz_mul_2exp(s->numerator, s->numerator, 1);
    bisect(s, left, exponent - 1);
    give_back(store, left);
    fmpz_add_ui(s->numerator, s->numerator, 1);
    shift_by_one(store, p);
    if (fmpz_is_zero(p->coeffs)) {
        report(s, exponent - 1, true);
        fmpz_poly_shift_right(p, p, 1);
    }
    bisect(s, p, exponent - 1);
    fmpz_fdiv_q_2exp(s->numerator, s->numerator, 1);
}

/* An exponent e with all positive roots below 2^e, by Kioustelidis' bound. */
static slong positive_root_bound(const fmpz_poly_t p) {
    slong degree = fmpz_poly_degree(p);
    const fmpz *lead = p->coeffs + degree;
    double bound = -1e15;
    for (slong i = 0; i < degree; i++)
        if (fmpz_sgn(p->coeffs + i) == -fmpz_sgn(lead))
            bound = fmax(bound, ((double)fmpz_bits(p->coeffs + i) - (double)fmpz_bits(lead) + 1) /
                                    (double)(degree - i));
    return (slong)ceil(bound) + 1;
}

static void search_side(DescartesSearch *s, const fmpz_poly_t p, bool negative) {
    fmpz_poly_struct *work = borrow_integer_poly(s->point->store);
    fmpz_poly_shift_right(work, p, fmpz_is_zero(p->coeffs));
    for (slong i = 1; negative && i < work->length; i += 2)
        fmpz_neg(work->coeffs + i, work->coeffs + i);
    int changes = sign_changes(work);
    int first = s->roots->len;
    fmpz_zero(s->numerator);
    if (changes == 1) {
        report(s, positive_root_bound(work), false);
    } else if (changes > 1) {
        slong exponent = positive_root_bound(work);
        scale_argument(work, exponent);
        bisect(s, work, exponent);
    }
    give_back(s->point->store, work);
    if (negative)
        mirror_roots(s->roots, first);
}

/* Roots that bisection hit are ends of other intervals, so the others get a polynomial without them. */
static void attach_polynomials(DescartesSearch *s, const fmpz_poly_t p, bool irreducible, int first) {
    Store *store = s->point->store;
    if (first == s->roots->len)
        return;
    fmpz_poly_struct *rest = borrow_integer_poly(store);
    fmpz_poly_struct *linear = borrow_integer_poly(store);
    fmpz_poly_primitive_part(rest, p);
    for (int i = first; i < s->roots->len; i++) {
        Real *root = s->roots->at[i];
        if (root->kind != REAL_RATIONAL)
            continue;
        arf_get_fmpq(root->value, root->lower);
        fmpz_poly_set_fmpz(linear, fmpq_numref(root->value));
        fmpz_poly_neg(linear, linear);
        fmpz_poly_set_coeff_fmpz(linear, 1, fmpq_denref(root->value));
        fmpz_poly_div(rest, rest, linear);
    }
    for (int i = first; i < s->roots->len; i++) {
        Real *root = s->roots->at[i];
        if (root->kind == REAL_PLAIN && rest->length == 2) {
            real_set_root_of_linear(root, rest);
        } else if (root->kind == REAL_PLAIN) {
            fmpz_poly_set(root->integer_poly, rest);
            root->minimal = irreducible;
        }
    }
    give_back(store, linear);
    give_back(store, rest);
}

void isolate_integer_roots(Point *point, Var var, const fmpz_poly_t p, bool irreducible, RealVec *roots) {
    Store *store = point->store;
    if (p->length == 2) {
        Real *root = real_new(point, var);
        real_set_root_of_linear(root, p);
        vec_push(store, roots, root);
        return;
    }
    spend(store, 600 + 80 * p->length);
    DescartesSearch s = {point, var, roots, borrow_integer_poly(store), borrow_integer(store)};
    int first = roots->len;
    search_side(&s, p, true);
    if (fmpz_is_zero(p->coeffs)) {
        fmpz_zero(s.numerator);
        report(&s, 0, true);
    }
    search_side(&s, p, false);
    attach_polynomials(&s, p, irreducible, first);
    give_back(store, s.shifted);
    give_back(store, s.numerator);
}
