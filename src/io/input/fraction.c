#include "io/input/fraction.h"

#include "common/logic/wording/written.h"

#include <math.h>
#include <string.h>

/* GMP cannot be interrupted, and a polynomial counts its bits in an int. */
enum { MAX_NUMBER_BITS = 100000000 };

static void charge_terms(Builder *builder, double terms, double vars, double bits) {
    builder_charge(builder, 30 + terms * (1 + FLINT_MIN(vars, MOST_NARROW_VARS) + bits / 32));
}

static void check_size(Builder *builder, double degree, double bits) {
    if (degree > MAX_EXPONENT)
        source_error(builder->source, builder->place, "this has a degree above the limit of %d",
                     MAX_EXPONENT);
    if (bits > MAX_NUMBER_BITS)
        source_error(builder->source, builder->place, "this is too large: it has a number of over %d bits",
                     MAX_NUMBER_BITS);
}

/* The binomial coefficient (n + k over k), or some number above all allowances. */
static double monomials(double n, double k) {
    double count = 1;
    for (int i = 1; i <= fmin(n, k) && count < 1e18; i++)
        count = count * (fmax(n, k) + i) / i;
    return count;
}

/* The variables that `seen` lacks; adds them to it. */
static int count_new_vars(Store *store, Map *seen, const Poly *p) {
    size_t before = seen->len;
    for (int i = 0; i < p->var_count; i++)
        map_put(store, seen, p->vars[i], 0, p);
    return (int)(seen->len - before);
}

static int joint_var_count(const Poly *p, const Poly *q) {
    int count = p->var_count;
    for (int i = 0, j = 0; j < q->var_count; j++) {
        while (i < p->var_count && p->vars[i] > q->vars[j])
            i++;
        count += i == p->var_count || p->vars[i] != q->vars[j];
    }
    return count;
}

static const Poly *times(Builder *builder, const Poly *p, const Poly *q) {
    if (poly_is_one(p) || poly_is_one(q))
        return poly_is_one(p) ? q : p;
    double degree = (double)p->total_degree + q->total_degree;
    double products = (double)p->term_count * q->term_count;
    double bits = (double)p->bits + q->bits;
    int vars = joint_var_count(p, q);
    check_size(builder, degree, bits);
    builder_charge(builder, products * (1 + bits / 64) / 8);
    charge_terms(builder, fmin(products, monomials(vars, degree)), vars, bits);
    const Poly *product = poly_mul(builder->store, p, q);
    note_written(builder->store, product, (const Poly *[]){p, q}, 2, 1);
    return product;
}

static const Poly *power(Builder *builder, const Poly *p, int exponent) {
    if (poly_is_one(p) || exponent == 1)
        return p;
    double degree = (double)p->total_degree * exponent;
    double terms = fmin(monomials(p->term_count - 1, exponent), monomials(p->var_count, degree));
    double bits = exponent * (p->bits - (p->bits == 1) + log2(p->term_count + (p->term_count == 0)));
    check_size(builder, degree, bits);
    double half = fmin(terms, monomials(p->term_count - 1, exponent / 2.0)); /* the terms that are squared */
    builder_charge(builder, half * half * (1 + bits / 128) / 8);
    charge_terms(builder, terms, p->var_count, bits);
    const Poly *value = poly_pow(builder->store, p, exponent);
    note_written(builder->store, value, &p, 1, exponent);
    return value;
}

static const Poly *sum(Builder *builder, const Poly *const *terms, int count) {
    Map seen = {0};
    double vars = 0;
    double term_count = 0;
    for (int i = 0; i < count; i++) {
        vars += count_new_vars(builder->store, &seen, terms[i]);
        term_count += terms[i]->term_count;
        builder_charge(builder, terms[i]->term_count * (terms[i]->bits / 32.0));
    }
    map_free(builder->store, &seen);
    builder_charge(builder, 30 + term_count * (1 + FLINT_MIN(vars, MOST_NARROW_VARS) / 2));
    const Poly *total = poly_sum(builder->store, terms, count);
    note_written(builder->store, total, terms, count, 0);
    return total;
}

static const Poly *negate(Builder *builder, const Poly *p) {
    charge_terms(builder, p->term_count, p->var_count, p->bits);
    return poly_neg(builder->store, p);
}

/* A gcd's cost is hard to foresee, so only small polynomials are searched for a common factor. */
static bool is_small(const Poly *p) {
    return p->total_degree <= 24 && p->term_count <= 64 && p->var_count <= 8 && p->bits <= 4096;
}

/* Divides both, of which `*q` is not zero, by a common factor. */
static void cancel(Builder *builder, const Poly **p, const Poly **q) {
    bool numbers = poly_is_constant(*p) && poly_is_constant(*q);
    if (poly_is_one(*p) || poly_is_one(*q) || !(numbers || (is_small(*p) && is_small(*q))))
        return;
    builder_charge(builder,
                   numbers ? 60.0 + (*p)->bits + (*q)->bits : 500.0 * ((*p)->term_count + (*q)->term_count));
    const Poly *common = poly_gcd(builder->store, *p, *q);
    *p = poly_divide(builder->store, *p, common);
    *q = poly_divide(builder->store, *q, common);
}

static Fraction quotient(Builder *builder, const Poly *numerator, const Poly *denominator) {
    if (poly_is_zero(numerator))
        return fraction_of(builder, numerator);
    if (poly_is_constant(numerator) || !poly_is_constant(denominator))
        cancel(builder, &numerator, &denominator);
    if (poly_leading_sign(denominator) == SIGN_NEGATIVE)
        return (Fraction){negate(builder, numerator), negate(builder, denominator)};
    return (Fraction){numerator, denominator};
}

Fraction fraction_of(Builder *builder, const Poly *p) {
    return (Fraction){p, poly_int(builder->store, 1)};
}

static int decimal_exponent(Builder *builder, const char *at, const char *end) {
    int sign = 1;
    int exponent = 0;
    for (; at < end; at++) {
        sign = *at == '-' ? -1 : sign;
        exponent = is_digit(*at) ? 10 * exponent + (*at - '0') : exponent;
        if (exponent > MAX_EXPONENT)
            source_error(builder->source, builder->place, "this number's exponent is above the limit of %d",
                         MAX_EXPONENT);
    }
    return sign * exponent;
}

Fraction fraction_from_decimal(Builder *builder, const char *text, int length) {
    Store *store = builder->store;
    const char *end = text + length;
    char *digits = store_alloc(store, (size_t)length + 1);
    int count = 0;
    int exponent = 0;
    for (bool after_point = false; text < end && (is_digit(*text) || *text == '.'); text++) {
        if (*text == '.') {
            after_point = true;
        } else {
            digits[count++] = *text;
            exponent -= after_point;
        }
    }
    if (text < end && *text == '`')
        text += strspn(text, PRECISION_MARK);
    exponent += decimal_exponent(builder, text, end);
    check_size(builder, 0, count * log2(10));
    fmpz *value = fmpz_in(store);
    fmpz_set_str(value, digits, 10);
    const Poly *mantissa = poly_fmpz(store, value);
    store_release(store, value);
    store_release(store, digits);
    if (!exponent)
        return fraction_of(builder, mantissa);
    const Poly *scale = power(builder, poly_int(store, 10), abs(exponent));
    return exponent > 0 ? fraction_of(builder, times(builder, mantissa, scale))
                        : quotient(builder, mantissa, scale);
}

bool fraction_is_constant(Fraction a) {
    return poly_is_constant(a.numerator) && poly_is_constant(a.denominator);
}

Fraction fraction_negate(Builder *builder, Fraction a) {
    return (Fraction){negate(builder, a.numerator), a.denominator};
}

Fraction fraction_invert(Builder *builder, Fraction a) {
    return quotient(builder, a.denominator, a.numerator);
}

Fraction fraction_add(Builder *builder, Fraction a, Fraction b) {
    const Poly *for_b = a.denominator;
    const Poly *for_a = b.denominator;
    if (for_a == for_b)
        for_a = for_b = poly_int(builder->store, 1);
    cancel(builder, &for_a, &for_b);
    const Poly *terms[2];
    terms[0] = times(builder, a.numerator, for_a);
    terms[1] = times(builder, b.numerator, for_b);
    const Poly *denominator = times(builder, a.denominator, for_a);
    return quotient(builder, sum(builder, terms, 2), denominator);
}

Fraction fraction_sum(Builder *builder, const Fraction *terms, int count) {
    Store *store = builder->store;
    const Poly *common = poly_int(store, 1);
    for (int i = 0; i < count; i++) {
        const Poly *covered = common;
        const Poly *missing = terms[i].denominator;
        cancel(builder, &covered, &missing);
        common = times(builder, common, missing);
    }
    const Poly **scaled = store_array(store, const Poly *, count);
    for (int i = 0; i < count; i++) {
        scaled[i] = terms[i].numerator;
        if (terms[i].denominator != common)
            scaled[i] = times(builder, scaled[i], poly_divide(store, common, terms[i].denominator));
    }
    const Poly *total = sum(builder, scaled, count);
    store_release(store, (const void *)scaled);
    return quotient(builder, total, common);
}

Fraction fraction_multiply(Builder *builder, Fraction a, Fraction b) {
    const Poly *numerator = times(builder, a.numerator, b.numerator);
    if (poly_is_zero(numerator))
        return fraction_of(builder, numerator);
    return quotient(builder, numerator, times(builder, a.denominator, b.denominator));
}

Fraction fraction_power(Builder *builder, Fraction a, int exponent) {
    if (!exponent)
        return fraction_of(builder, poly_int(builder->store, 1));
    const Poly *numerator = power(builder, a.numerator, exponent);
    return (Fraction){numerator, power(builder, a.denominator, exponent)};
}

const Formula *fraction_compare(Builder *builder, Fraction a, Relation relation, Fraction b) {
    if (!poly_is_zero(b.numerator))
        a = fraction_add(builder, a, fraction_negate(builder, b));
    const Poly *p = a.numerator;
    if (!poly_is_constant(a.denominator) && relation != relation_mirror(relation))
        p = times(builder, p, a.denominator);
    charge_terms(builder, p->term_count, p->var_count, p->bits);
    return formula_atom(builder->store, p, relation);
}
