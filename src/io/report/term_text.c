/* `closed_text` of closed_form.h: quotients and radicals in lowest terms. */
#include "common/poly/factor.h"
#include "io/output/products.h"
#include "io/report/closed_form.h"

#include <string.h>

enum { MAX_SQUARED_FACTOR = 1000, MAX_CANCELLED_TERMS = 200, MAX_CANCELLED_DEGREE = 40 };

/* (whole + multiple * sqrt(radicand)) / denominator */
typedef struct {
    const Poly *whole, *multiple, *radicand, *denominator;
} Radical;

static bool is_modest(const Poly *p) {
    return p->term_count <= MAX_CANCELLED_TERMS && p->total_degree <= MAX_CANCELLED_DEGREE;
}

static const Poly *content_of(Store *store, const Poly *p) {
    fmpz *content = fmpz_in(store);
    for (int t = 0; t < p->term_count; t++)
        fmpz_gcd(content, content, p->raw->coeffs + t);
    const Poly *result = poly_fmpz(store, content);
    store_release(store, content);
    return result;
}

/* The greatest, or for large polynomials the greatest number. `q` is not zero. */
static const Poly *common_divisor(Store *store, const Poly *p, const Poly *q) {
    if (poly_is_zero(p))
        return q;
    return is_modest(p) && is_modest(q) ? poly_gcd(store, p, q)
                                        : poly_gcd(store, content_of(store, p), content_of(store, q));
}

static const Poly *divided(Store *store, const Poly *p, const Poly *divisor) {
    return poly_is_zero(p) ? p : poly_divide(store, p, divisor);
}

static Expression shorter(Writer *writer, Expression first, Expression second) {
    size_t length = strlen(expression_text(writer, first));
    return strlen(expression_text(writer, second)) < length ? second : first;
}

static Expression negation(Expression a) {
    return (Expression){a.text, !a.negative, a.binding};
}

static Expression product(Writer *writer, Expression a, Expression b) {
    if (!strcmp(a.text, "1"))
        return a.negative ? negation(b) : b;
    const char *left = operand_text(writer, a, BINDS_AS_PRODUCT);
    return (Expression){store_printf(writer->store, "%s%s%s", left, writer->notation->times,
                                     operand_text(writer, b, BINDS_AS_PRODUCT)),
                        a.negative != b.negative, BINDS_AS_PRODUCT};
}

static Expression fraction(Writer *writer, Expression top, Expression bottom) {
    Store *store = writer->store;
    bool negative = top.negative != bottom.negative;
    if (!strcmp(bottom.text, "1"))
        return (Expression){top.text, negative, top.binding};
    const char *text = writer->format == FORMAT_LATEX
                           ? enclose(store, writer->notation->fraction, top.text, bottom.text)
                           : store_printf(store, "%s/%s", operand_text(writer, top, BINDS_AS_PRODUCT),
                                          operand_text(writer, bottom, BINDS_AS_POWER));
    return (Expression){text, negative, BINDS_AS_PRODUCT};
}

static Expression sum(Writer *writer, Expression a, Expression b) {
    const char *left = expression_text(writer, a);
    const char *right = operand_text(writer, b, b.negative ? BINDS_AS_PRODUCT : BINDS_AS_SUM);
    return (Expression){store_printf(writer->store, "%s %c %s", left, b.negative ? '-' : '+', right), false,
                        BINDS_AS_SUM};
}

static Expression real_root(Writer *writer, Expression base, int degree) {
    const char *text = expression_text(writer, base);
    if (!strcmp(text, "0") || !strcmp(text, "1"))
        return base;
    return (Expression){radical_text(writer, text, !base.negative && base.binding == BINDS_AS_NAME, degree),
                        false, BINDS_AS_POWER};
}

static bool reads_negative(Writer *writer, const Poly *p) {
    return *write_poly(writer, p) == '-';
}

static Expression one_quotient(Writer *writer, const Poly *numerator, const Poly *denominator) {
    Store *store = writer->store;
    const Poly *common = common_divisor(store, numerator, denominator);
    if (reads_negative(writer, poly_divide(store, denominator, common)))
        common = poly_neg(store, common);
    numerator = divided(store, numerator, common);
    denominator = poly_divide(store, denominator, common);
    if (poly_is_constant(numerator) && poly_is_constant(denominator) && !poly_is_one(denominator)) {
        fmpq *value = fmpq_in(store);
        fmpq_set_fmpz_frac(value, numerator->raw->coeffs, denominator->raw->coeffs);
        fmpq_abs(value, value);
        Expression number = {rational_text(writer, value), poly_leading_sign(numerator) < 0,
                             BINDS_AS_PRODUCT};
        store_release(store, value);
        return number;
    }
    Expression top = expression_of(writer, numerator);
    Expression usual = fraction(writer, top, expression_of(writer, denominator));
    if (!usual.negative || poly_is_constant(denominator))
        return usual;
    top = expression_of(writer, poly_neg(store, numerator));
    return shorter(writer, usual, fraction(writer, top, expression_of(writer, poly_neg(store, denominator))));
}

/* As one quotient, or as a difference of two if they cancel so well that this is shorter. */
static Expression quotient(Writer *writer, const Poly *numerator, const Poly *denominator) {
    Store *store = writer->store;
    Expression whole = one_quotient(writer, numerator, denominator);
    if (poly_is_constant(denominator) || !is_modest(numerator))
        return whole;
    const Poly *positive = positive_terms(store, numerator);
    if (poly_is_zero(positive) || positive == numerator)
        return whole;
    const Poly *negative = poly_sub(store, numerator, positive);
    if (poly_is_constant(common_divisor(store, positive, denominator)) ||
        poly_is_constant(common_divisor(store, negative, denominator)))
        return whole;
    Expression a = one_quotient(writer, positive, denominator);
    Expression b = one_quotient(writer, negative, denominator);
    return shorter(writer, whole, a.negative ? sum(writer, b, a) : sum(writer, a, b));
}

static Radical without_square(Store *store, Radical radical, const Poly *root) {
    radical.radicand = poly_divide(store, radical.radicand, poly_mul(store, root, root));
    radical.multiple = poly_mul(store, radical.multiple, root);
    return radical;
}

/* The sign with which f may leave the radical. sqrt(f^2 * g) = |f| * sqrt(g) fails where f vanishes and g is
 * negative. */
static Sign sign_outside(const Report *report, const Poly *radicand, const Poly *f, int exponent,
                         const Formula *where) {
    Store *store = report->writer->store;
    Sign sign = constant_sign(report, f, where);
    if (sign)
        return sign;
    sign = weak_sign(report, f, where);
    const Poly *rest = poly_divide(store, radicand, poly_pow(store, f, exponent / 2 * 2));
    return sign && weak_sign(report, rest, where) > 0 ? sign : SIGN_ZERO;
}

static Radical without_squares(const Report *report, Radical radical, const Formula *where) {
    Store *store = report->writer->store;
    fmpz *content = fmpz_in(store);
    fmpz_set(content, content_of(store, radical.radicand)->raw->coeffs);
    for (long root = 2; root <= MAX_SQUARED_FACTOR && fmpz_cmp_si(content, root * root) >= 0; root++)
        while (fmpz_divisible_si(content, root * root)) {
            fmpz_divexact_si(content, content, root * root);
            radical = without_square(store, radical, poly_int(store, root));
        }
    store_release(store, content);
    if (!is_modest(radical.radicand) || radical.radicand->total_degree < 2)
        return radical;
    const Factors *factors = poly_factors(store, radical.radicand);
    vec_each (factor, factors) {
        Sign sign = factor->exponent > 1
                        ? sign_outside(report, radical.radicand, factor->base, factor->exponent, where)
                        : SIGN_ZERO;
        if (sign)
            radical = without_square(
                store, radical, poly_pow(store, poly_scale(store, factor->base, sign), factor->exponent / 2));
    }
    return radical;
}

static Radical in_lowest_terms(Writer *writer, Radical radical) {
    Store *store = writer->store;
    const Poly *common =
        common_divisor(store, radical.whole, common_divisor(store, radical.multiple, radical.denominator));
    if (reads_negative(writer, poly_divide(store, radical.denominator, common)))
        common = poly_neg(store, common);
    return (Radical){divided(store, radical.whole, common), divided(store, radical.multiple, common),
                     radical.radicand, divided(store, radical.denominator, common)};
}

static Expression surd(const Report *report, Radical radical, const Formula *where) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    if (poly_is_zero(radical.radicand) || poly_is_zero(radical.multiple))
        return quotient(writer, radical.whole, radical.denominator);
    radical = in_lowest_terms(writer, without_squares(report, radical, where));
    if (poly_is_one(radical.radicand))
        return quotient(writer, poly_add(store, radical.whole, radical.multiple), radical.denominator);
    Expression root = real_root(writer, expression_of(writer, radical.radicand), 2);
    Expression multiple = expression_of(writer, radical.multiple);
    Expression top = product(writer, multiple, root);
    if (!poly_is_zero(radical.whole))
        top = sum(writer, expression_of(writer, radical.whole), top);
    Expression usual = fraction(writer, top, expression_of(writer, radical.denominator));
    const Poly *rest = poly_is_zero(radical.whole) && !poly_is_constant(radical.radicand)
                           ? poly_divide(store, radical.denominator, radical.radicand)
                           : NULL;
    if (!rest)
        return usual;
    return shorter(writer, usual,
                   fraction(writer, multiple, product(writer, expression_of(writer, rest), root)));
}

/* The value before its radical and its sign, times `sign`. */
static Expression base(const Report *report, const WitnessTerm *term, int sign, const Formula *where) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    if (term->kind == WITNESS_ROOT)
        return (Expression){indexed_root_text(writer, (RootOf){term->poly, term->index}, term->var),
                            sign<0, term->poly->var_count> 1 ? BINDS_AS_NAME : BINDS_AS_SUM};
    const Poly *denominator = poly_scale(store, term->denominator, sign);
    if (term->kind == WITNESS_QUOTIENT)
        return quotient(writer, term->numerator, denominator);
    return surd(report, (Radical){term->numerator, term->coefficient, term->radicand, denominator}, where);
}

/* The one real root of denominator * x^radical = the rest. */
static const char *binomial_root(const Report *report, WitnessTerm term, const Formula *where) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    const Poly *lead = term.kind == WITNESS_ROOT ? poly_int(store, 1) : term.denominator;
    const char *name = writer_name(writer, term.var);
    Expression power = {store_printf(store, "%s^%d", name, term.radical), false, BINDS_AS_POWER};
    Expression left = product(writer, expression_of(writer, lead), power);
    term.denominator = poly_int(store, 1);
    Expression right = base(report, &term, left.negative ? 1 : -1, where);
    left.negative = false;
    return store_printf(store, "root(1, %s, %s)", sum(writer, left, right).text, name);
}

/* A power with a fractional exponent is undefined or complex for a negative base. */
static Expression odd_root(const Report *report, const WitnessTerm *term, const Formula *where) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    int degree = term->radical;
    Sign sign = quotient_sign(report, term, where);
    if (sign || writer->format == FORMAT_LATEX) {
        Expression root = real_root(writer, base(report, term, sign < 0 ? -1 : 1, where), degree);
        return sign < 0 ? negation(root) : root;
    }
    if (writer->format == FORMAT_TEXT)
        return (Expression){binomial_root(report, *term, where), false, BINDS_AS_NAME};
    const char *text =
        store_printf(store, writer->format == FORMAT_SYMPY ? "real_root(%s, %d)" : "Surd[%s, %d]",
                     expression_text(writer, base(report, term, 1, where)), degree);
    return (Expression){text, false, BINDS_AS_NAME};
}

static Expression even_root(const Report *report, const WitnessTerm *term, const Formula *where) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    Expression root = real_root(writer, base(report, term, 1, where), term->radical);
    Sign sign = term->radical == 2 && term->kind == WITNESS_QUOTIENT
                    ? constant_sign(report, term->denominator, where)
                    : SIGN_ZERO;
    if (!sign)
        return root;
    Radical radical = {poly_int(store, 0), poly_int(store, sign),
                       poly_mul(store, term->numerator, term->denominator), term->denominator};
    /* A square leaves the radical, and a number has no fraction under it, even if that is longer. */
    int degree = radical.radicand->total_degree;
    bool is_plainer =
        poly_is_constant(term->denominator) && !poly_is_zero(term->numerator) &&
        (degree == 0 || without_squares(report, radical, where).radicand->total_degree < degree);
    Expression rationalised = surd(report, radical, where);
    return is_plainer ? rationalised : shorter(writer, root, rationalised);
}

const char *closed_text_where(const Report *report, const WitnessTerm *term, const Formula *where) {
    Writer *writer = report->writer;
    WitnessTerm own = *term;
    if (own.kind == WITNESS_ROOT && !own.radical && !own.negated)
        own = radical_term(report, (RootOf){own.poly, own.index}, own.var, where);
    if (own.radical < 2)
        return expression_text(writer, base(report, &own, own.negated ? -1 : 1, where));
    Expression root = (own.radical % 2 ? odd_root : even_root)(report, &own, where);
    return expression_text(writer, own.negated ? negation(root) : root);
}

const char *closed_text(Writer *writer, const WitnessTerm *term) {
    return closed_text_where(&(Report){.writer = writer}, term, formula_bool(writer->store, true));
}
