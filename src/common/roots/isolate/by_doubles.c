/* Real roots in doubles: isolated as in bernstein.c, and narrowed by Newton's method between two certified
 * signs. */
#include "common/roots/estimate.h"

#include <assert.h>
#include <math.h>

/* s a + t b for s, t >= 0, which may each have been rounded a few times. */
static inline Estimate combine(double s, Estimate a, double t, Estimate b) {
    double error = s * (a.error + fabs(a.value) * 0x1p-50) + t * (b.error + fabs(b.value) * 0x1p-50);
    return (Estimate){s * a.value + t * b.value, error * (1 + 0x1p-48) + TINY};
}

static int most_changes(const Estimates *p) {
    SignChanges changes = changes_from(estimate_sign(p->at[0]));
    for (int i = 1; i < p->length; i++)
        changes_append(&changes, estimate_sign(p->at[i]));
    return changes_most(changes);
}

/* De Casteljau's algorithm. */
static void split(const Estimates *b, double cut, Estimates *left, Estimates *right) {
    assert(b->length > 0);
    int length = left->length = right->length = b->length;
    for (int i = 0; i < length; i++)
        right->at[i] = b->at[i];
    for (int k = 0; k < length; k++) {
        left->at[k] = right->at[0];
        for (int i = 0; i + 1 < length - k; i++)
            right->at[i] = combine(1 - cut, right->at[i], cut, right->at[i + 1]);
    }
}

typedef struct {
    Point *point;
    Var var;
    RealVec *roots;
} DoubleSearch;

/* `b` has certain signs at both ends. `bits` counts those of the ends, which must stay exact. */
static bool subdivide(const DoubleSearch *s, const Estimates *b, double low, double high, int bits) {
    static const struct {
        double at;
        int bits;
    } cuts[] = {{0.5, 1}, {0.4375, 4}};
    int changes = most_changes(b);
    if (changes == 1) {
        Real *root = real_new(s->point, s->var);
        arf_set_d(root->lower, low);
        arf_set_d(root->upper, high);
        vec_push(s->point->store, s->roots, root);
    }
    if (changes < 2)
        return true;
    for (size_t i = 0; i < sizeof cuts / sizeof *cuts && bits < 40; i++) {
        spend(s->point->store, 30 + 2 * b->length * b->length);
        Estimates left, right;
        split(b, cuts[i].at, &left, &right);
        if (estimate_sign(right.at[0]) == SIGN_ZERO)
            continue;
        double middle = low + (high - low) * cuts[i].at;
        return subdivide(s, &left, low, middle, bits + cuts[i].bits) &&
               subdivide(s, &right, middle, high, bits + cuts[i].bits);
    }
    return false;
}

/* An exponent e with all roots below 2^(e-1) in absolute value, by Fujiwara's bound. The leading
 * coefficient's error is below half its size. */
static int root_bound(const Estimates *p) {
    int degree = p->length - 1;
    int lead = ilogb(p->at[degree].value) - 1;
    double bound = -2000;
    for (int i = 0; i < degree; i++) {
        double size = fabs(p->at[i].value) + p->at[i].error;
        if (size > 0)
            bound = fmax(bound, (double)(ilogb(size) + 1 - lead) / (degree - i));
    }
    return (int)ceil(bound) + 2;
}

/* The Bernstein coefficients on the interval from 0 to 2^exponent, in place. */
static void to_bernstein(Estimates *b, int exponent) {
    int degree = b->length - 1;
    double binomial = 1; /* exact for the degrees allowed */
    for (int i = 1; i <= degree; i++) {
        binomial = binomial * (degree - i + 1) / i;
        b->at[i] = combine(ldexp(1 / binomial, exponent * i), b->at[i], 0, b->at[i]);
    }
    for (int k = 1; k <= degree; k++)
        for (int i = degree; i >= k; i--)
            b->at[i] = combine(1, b->at[i], 1, b->at[i - 1]);
}

static bool search_side(const DoubleSearch *s, const Estimates *p, int exponent, bool negative) {
    assert(p->length > 1);
    Estimates b;
    b.length = p->length;
    for (int i = 0; i < p->length; i++)
        b.at[i] = (Estimate){negative && i % 2 ? -p->at[i].value : p->at[i].value, p->at[i].error};
    spend(s->point->store, 30 + p->length * (10 + p->length));
    if (most_changes(&b) > 1)
        to_bernstein(&b, exponent);
    int first = s->roots->len;
    bool done = estimate_sign(b.at[b.length - 1]) != SIGN_ZERO && subdivide(s, &b, 0, ldexp(1, exponent), 0);
    if (negative)
        mirror_roots(s->roots, first);
    return done;
}

bool isolate_by_doubles(Point *point, Var var, const Estimates *p, RealVec *roots) {
    Estimate lead = p->at[p->length - 1];
    if (estimate_sign(p->at[0]) == SIGN_ZERO ||
        estimate_sign((Estimate){lead.value, 2 * lead.error}) == SIGN_ZERO)
        return false;
    int exponent = root_bound(p);
    if (abs(exponent) * (p->length - 1) > 900)
        return false;
    DoubleSearch s = {point, var, roots};
    int first = roots->len;
    if (search_side(&s, p, exponent, true) && search_side(&s, p, exponent, false))
        return true;
    drop_roots(point, roots, first);
    return false;
}

/* By Horner's rule, whose rounding amounts to at most 2 degree relative errors of 2^-53 in each coefficient.
 * The slope is not certified. */
static Estimate evaluate(const Estimates *p, double x, double *slope) {
    double rounding = (p->length + 1) * 0x1p-52;
    Estimate sum = {0, 0};
    *slope = 0;
    for (int i = p->length - 1; i >= 0; i--) {
        *slope = *slope * x + sum.value;
        sum.value = sum.value * x + p->at[i].value;
        sum.error = sum.error * fabs(x) + (p->at[i].error + fabs(p->at[i].value) * rounding + TINY);
    }
    sum.error = isfinite(sum.value) ? sum.error * (1 + 0x1p-40) : INFINITY;
    return sum;
}

/* A guess at the root, with the distance at which the signs should be certain. Newton's method gives way to
 * bisection whenever its steps stop shrinking. */
static Estimate guess_root(Store *store, const Estimates *p, double low, double high) {
    double slope;
    bool rising = evaluate(p, low, &slope).value < evaluate(p, high, &slope).value;
    double x = (low + high) / 2;
    double stride = high - low;
    for (int round = 0; round < 80; round++) {
        store->ticks += 12 + 2 * p->length;
        Estimate y = evaluate(p, x, &slope);
        double step = y.value / slope;
        if (estimate_sign(y) == SIGN_ZERO)
            return (Estimate){x - step, 1.5 * y.error / fabs(slope) + fabs(x) * 0x1p-51};
        *((y.value > 0) == rising ? &high : &low) = x;
        bool good = x - step > low && x - step < high && fabs(step) < stride / 2;
        stride = good ? fabs(step) : high - low;
        x = good ? x - step : (low + high) / 2;
    }
    return (Estimate){x, INFINITY};
}

void narrow_by_doubles(Store *store, Real *real, const Estimates *p) {
    spend(store, 120 + 20 * p->length);
    double low = arf_get_d(real->lower, ARF_RND_CEIL);
    double high = arf_get_d(real->upper, ARF_RND_FLOOR);
    Estimate guess = guess_root(store, p, low, high);
    double left = guess.value - guess.error;
    double right = guess.value + guess.error;
    double slope;
    if (low < left && right < high &&
        estimate_sign(evaluate(p, left, &slope)) * estimate_sign(evaluate(p, right, &slope)) < 0) {
        arf_set_d(real->lower, left);
        arf_set_d(real->upper, right);
        real->speed = FLINT_MAX(real->speed, FLINT_MIN(ilogb(guess.value / guess.error) / 2, 32));
    }
}
