#include "common/logic/simplify/range.h"

#include <float.h>
#include <math.h>

static const End MINUS_INFINITY = {-INFINITY, true};
static const End PLUS_INFINITY = {INFINITY, true};

Enclosure range_everything(void) {
    return (Enclosure){MINUS_INFINITY, PLUS_INFINITY, false};
}

static End negated(End end) {
    return (End){-end.value, end.open};
}

/* An upper end for `rounded` + `error`, of which only the error's sign counts; NaN if unknown. */
static End upper_end(double rounded, double error, bool open) {
    if (rounded == -INFINITY)
        return (End){-DBL_MAX, true};
    if (error == 0)
        return (End){rounded, open || isinf(rounded)};
    return (End){error < 0 ? rounded : nextafter(rounded, INFINITY), true};
}

static End upper_sum(End a, End b) {
    double sum = a.value + b.value;
    double part = sum - a.value;
    return upper_end(sum, (a.value - (sum - part)) + (b.value - part), a.open || b.open);
}

static End upper_product(End a, End b) {
    if (a.value == 0 || b.value == 0)
        return (End){0, !((a.value == 0 && !a.open) || (b.value == 0 && !b.open))};
    double product = a.value * b.value;
    if (fabs(product) < 0x1p-900)
        return (End){(a.value > 0) == (b.value > 0) ? 0x1p-899 : 0, true};
    return upper_end(product, fma(a.value, b.value, -product), a.open || b.open);
}

static End higher(End a, End b) {
    return a.value > b.value || (a.value == b.value && !a.open) ? a : b;
}

static End lower_of_uppers(End a, End b) {
    return a.value < b.value || (a.value == b.value && a.open) ? a : b;
}

static Enclosure range_of_fmpz(const fmpz_t value) {
    if (fmpz_bits(value) > 1000) {
        Enclosure huge = {{0x1p999, true}, PLUS_INFINITY, true};
        return fmpz_sgn(value) > 0 ? huge : range_neg(huge);
    }
    double x = fmpz_get_d(value);
    if (fabs(x) < 0x1p53)
        return (Enclosure){{x, false}, {x, false}, x != 0};
    return (Enclosure){{nextafter(x, -INFINITY), true}, {nextafter(x, INFINITY), true}, true};
}

Enclosure range_of_fmpq(const fmpq_t value) {
    return range_div(range_of_fmpz(fmpq_numref(value)), range_of_fmpz(fmpq_denref(value)));
}

Enclosure range_related(Relation relation, Enclosure bound) {
    Enclosure result = range_everything();
    bool strict = !(relation & REL_EQ);
    if (!(relation & REL_LT))
        result.low = (End){bound.low.value, bound.low.open || strict};
    if (!(relation & REL_GT))
        result.high = (End){bound.high.value, bound.high.open || strict};
    result.nonzero = strict && bound.low.value == 0 && bound.high.value == 0;
    return result;
}

Enclosure range_meet(Enclosure a, Enclosure b) {
    Enclosure result = {negated(lower_of_uppers(negated(a.low), negated(b.low))),
                        lower_of_uppers(a.high, b.high), a.nonzero || b.nonzero};
    result.low.open |= result.nonzero && result.low.value == 0;
    result.high.open |= result.nonzero && result.high.value == 0;
    return result;
}

bool range_is_empty(Enclosure a) {
    return a.low.value > a.high.value || (a.low.value == a.high.value && (a.low.open || a.high.open));
}

Relation range_signs(Enclosure a) {
    bool zero = !a.nonzero && (a.low.value < 0 || (a.low.value == 0 && !a.low.open)) &&
                (a.high.value > 0 || (a.high.value == 0 && !a.high.open));
    return (Relation)((a.low.value < 0 ? REL_LT : 0) | (zero ? REL_EQ : 0) | (a.high.value > 0 ? REL_GT : 0));
}

Enclosure range_neg(Enclosure a) {
    return (Enclosure){negated(a.high), negated(a.low), a.nonzero};
}

Enclosure range_add(Enclosure a, Enclosure b) {
    return (Enclosure){negated(upper_sum(negated(a.low), negated(b.low))), upper_sum(a.high, b.high), false};
}

static End highest_product(Enclosure a, Enclosure b) {
    return higher(higher(upper_product(a.low, b.low), upper_product(a.high, b.high)),
                  higher(upper_product(a.low, b.high), upper_product(a.high, b.low)));
}

static Enclosure range_mul(Enclosure a, Enclosure b) {
    return (Enclosure){negated(highest_product(range_neg(a), b)), highest_product(a, b),
                       !((range_signs(a) | range_signs(b)) & REL_EQ)};
}

static Enclosure absolute(Enclosure a) {
    if (a.low.value >= 0)
        return a;
    if (a.high.value <= 0)
        return range_neg(a);
    return (Enclosure){{0, a.nonzero}, higher(a.high, negated(a.low)), a.nonzero};
}

static Enclosure range_pow(Enclosure a, int exponent) {
    if (exponent == 1)
        return a;
    if (exponent % 2)
        return range_mul(a, range_pow(a, exponent - 1));
    Enclosure size = absolute(a);
    return range_pow(range_mul(size, size), exponent / 2);
}

/* An upper end for 1 / x, given a lower end x >= 0 or an upper end of negative numbers. */
static End upper_reciprocal(End x) {
    if (x.value == 0 || isinf(x.value))
        return x.value == 0 ? PLUS_INFINITY : (End){0, true};
    double quotient = 1 / x.value;
    bool exact = isnormal(quotient) && fma(quotient, x.value, -1) == 0;
    return upper_end(quotient, exact ? 0 : NAN, x.open);
}

Enclosure range_div(Enclosure a, Enclosure divisor) {
    Relation signs = range_signs(divisor);
    if (signs == REL_LT)
        return range_div(range_neg(a), range_neg(divisor));
    if (signs != REL_GT && !(signs == REL_GE && !(range_signs(a) & REL_EQ)))
        return range_everything();
    Enclosure reciprocal = {negated(upper_reciprocal(negated(divisor.high))), upper_reciprocal(divisor.low),
                            true};
    return range_mul(a, reciprocal);
}

/* An end for the root of x >= 0, above it or below. The guess from `pow` is checked by powering. */
static End root_end(End x, int exponent, bool above) {
    if (x.value == 0 || isinf(x.value))
        return x;
    double guess = pow(x.value, 1.0 / exponent);
    for (int attempt = 0; attempt < 2; attempt++) {
        Enclosure power = range_pow((Enclosure){{guess, false}, {guess, false}, true}, exponent);
        if (above ? power.low.value >= x.value : power.high.value <= x.value)
            return (End){guess, x.open};
        guess *= above ? 1 + 0x1p-40 : 1 - 0x1p-40;
    }
    return above ? PLUS_INFINITY : (End){0, true};
}

static Enclosure nonnegative_root(Enclosure a, int exponent) {
    a = range_meet(a, (Enclosure){{0, false}, PLUS_INFINITY, false});
    if (range_is_empty(a))
        return a;
    return (Enclosure){root_end(a.low, exponent, false), root_end(a.high, exponent, true), a.nonzero};
}

Enclosure range_root(Enclosure a, int exponent, Enclosure within) {
    if (exponent == 1)
        return range_meet(a, within);
    Enclosure right = range_meet(nonnegative_root(a, exponent), within);
    Enclosure left =
        range_meet(range_neg(nonnegative_root(exponent % 2 ? range_neg(a) : a, exponent)), within);
    if (range_is_empty(left) || range_is_empty(right))
        return range_is_empty(left) ? right : left;
    return (Enclosure){left.low, right.high, !((range_signs(left) | range_signs(right)) & REL_EQ)};
}

Enclosure range_of_term(const Poly *p, int t, const Enclosure *vars) {
    Enclosure term = range_of_fmpz(p->raw->coeffs + t);
    for (int i = 0; i < p->var_count; i++) {
        int exponent = poly_exponent(p, t, i);
        if (exponent)
            term = range_mul(term, range_pow(vars[i], exponent));
    }
    return term;
}
