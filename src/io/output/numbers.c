/* Roots and algebraic numbers. */
#include "io/output/polynomial.h"

#include <flint/ulong_extras.h>

enum { MAX_SQUARED_FACTOR = 1000, MAX_RADICAND_BITS = 128 };

/* The polynomial of a root-obj, which unlike a term may have powers. */
static const char *root_object(Writer *writer, const Poly *p, int index) {
    Store *store = writer->store;
    Text out = {0};
    text_add(store, &out, "(root-obj (+");
    for (int t = 0; t < p->term_count; t++) {
        const fmpz *coefficient = p->raw->coeffs + t;
        const char *term = integer_text(writer, coefficient);
        if (poly_exponent(p, t, 0)) {
            const char *power =
                poly_exponent(p, t, 0) > 1 ? store_printf(store, "(^ x %d)", poly_exponent(p, t, 0)) : "x";
            term = fmpz_is_one(coefficient) ? power : store_printf(store, "(* %s %s)", term, power);
        }
        text_add(store, &out, store_printf(store, " %s", term));
    }
    text_add(store, &out, store_printf(store, ") %d)", index));
    return out.at;
}

const char *root_text(Writer *writer, const Poly *p, int index, Var var, const char *name) {
    Store *store = writer->store;
    switch (writer->format) {
    case FORMAT_SMTLIB:
        return root_object(writer, p, index);
    case FORMAT_QEPCAD:
        return store_printf(store, "_root_%d %s", index, polynomial_text(writer, p, var, name));
    case FORMAT_MATHEMATICA:
        return store_printf(store, "Root[%s &, %d]", polynomial_text(writer, p, var, "#1"), index);
    case FORMAT_SYMPY:
        return store_printf(store, "CRootOf(%s, %d)", polynomial_text(writer, p, var, name), index - 1);
    case FORMAT_LATEX:
        return store_printf(store, "\\mathrm{root}_{%d}(%s, %s)", index,
                            polynomial_text(writer, p, var, name), name);
    default:
        return store_printf(store, "root(%d, %s, %s)", index, polynomial_text(writer, p, var, name), name);
    }
}

/* (whole +- multiple * sqrt(radicand)) / denominator */
typedef struct {
    fmpz *whole, *multiple, *radicand, *denominator;
} Surd;

static void solve_quadratic(const Surd *surd, const fmpz *coefficients) {
    const fmpz *a = coefficients + 2;
    fmpz_t common;
    fmpz_init(common);
    fmpz_mul_si(surd->whole, coefficients + 1, -fmpz_sgn(a));
    fmpz_mul_si(surd->denominator, a, 2 * fmpz_sgn(a));
    fmpz_mul(surd->radicand, a, coefficients);
    fmpz_mul_si(surd->radicand, surd->radicand, -4);
    fmpz_addmul(surd->radicand, surd->whole, surd->whole);
    fmpz_one(surd->multiple);
    for (ulong factor = 2; factor <= MAX_SQUARED_FACTOR; factor++)
        while (!fmpz_fdiv_ui(surd->radicand, factor * factor)) {
            fmpz_divexact_ui(surd->radicand, surd->radicand, factor * factor);
            fmpz_mul_ui(surd->multiple, surd->multiple, factor);
        }
    fmpz_gcd(common, surd->whole, surd->multiple);
    fmpz_gcd(common, common, surd->denominator);
    fmpz_divexact(surd->whole, surd->whole, common);
    fmpz_divexact(surd->multiple, surd->multiple, common);
    fmpz_divexact(surd->denominator, surd->denominator, common);
    fmpz_clear(common);
}

static const char *surd_text(Writer *writer, const Surd *surd, bool lower) {
    Store *store = writer->store;
    const Notation *notation = writer->notation;
    const char *text = enclose(store, notation->sqrt, integer_text(writer, surd->radicand), NULL);
    if (!fmpz_is_one(surd->multiple))
        text = store_printf(store, "%s%s%s", integer_text(writer, surd->multiple), notation->times, text);
    bool is_sum = !fmpz_is_zero(surd->whole);
    if (is_sum)
        text = store_printf(store, "%s %c %s", integer_text(writer, surd->whole), lower ? '-' : '+', text);
    if (!fmpz_is_one(surd->denominator)) {
        const char *denominator = integer_text(writer, surd->denominator);
        text = writer->format == FORMAT_LATEX
                   ? enclose(store, notation->fraction, text, denominator)
                   : store_printf(store, is_sum ? "(%s)/%s" : "%s/%s", text, denominator);
    }
    return lower && !is_sum ? store_printf(store, "-%s", text) : text;
}

static const char *quadratic_text(Writer *writer, Algebraic value) {
    Store *store = writer->store;
    fmpz_poly_struct *coefficients = fmpz_poly_in(store);
    Surd surd = {fmpz_in(store), fmpz_in(store), fmpz_in(store), fmpz_in(store)};
    poly_to_univariate(coefficients, value.poly);
    solve_quadratic(&surd, coefficients->coeffs);
    const char *text = surd_text(writer, &surd, value.index == 1);
    const void *used[] = {coefficients, surd.whole, surd.multiple, surd.radicand, surd.denominator};
    for (size_t i = 0; i < sizeof used / sizeof *used; i++)
        store_release(store, used[i]);
    return text;
}

const char *radical_text(Writer *writer, const char *base, bool bare, int degree) {
    Store *store = writer->store;
    if (degree == 2)
        return enclose(store, writer->notation->sqrt, base, NULL);
    if (writer->format == FORMAT_LATEX)
        return store_printf(store, "\\sqrt[%d]{%s}", degree, base);
    return store_printf(store, writer->format == FORMAT_SYMPY ? "%s**Rational(1, %d)" : "%s^(1/%d)",
                        bare ? base : store_printf(store, "(%s)", base), degree);
}

int exponent_step(const Poly *p, Var var) {
    int position = poly_var_position(p, var);
    ulong step = 0;
    for (int t = 0; position >= 0 && t < p->term_count; t++)
        step = n_gcd(step, (ulong)poly_exponent(p, t, position));
    return (int)step;
}

/* The number x is a root of q(x^step), where q has degree 1 or 2. So |x|^step is a root of q(y) or q(-y). */
static const char *nested_text(Writer *writer, Algebraic value, int step) {
    Store *store = writer->store;
    const Poly *const *c = poly_coefficients(store, value.poly, 0);
    int degree = value.poly->total_degree / step;
    const Poly *q[] = {c[0], c[step], degree == 2 ? c[value.poly->total_degree] : NULL};
    int lead = poly_leading_sign(q[degree]);
    /* Descartes' rule is exact, since the roots of q are real. */
    int positive = poly_leading_sign(q[0]) != lead                  ? 1
                   : degree == 2 && poly_leading_sign(q[1]) != lead ? 2
                                                                    : 0;
    bool negative = value.index <= (step % 2 ? degree - positive : positive);
    int index = value.index;
    if (step % 2 && negative)
        q[1] = poly_neg(store, q[1]);
    if (negative)
        index = degree + 1 - index;
    else if (step % 2 == 0)
        index += degree - 2 * positive;
    const Poly *base = poly_primitive(store, poly_from_coefficients(store, q, degree + 1, 0));
    const char *text = radical_text(writer, algebraic_text(writer, (Algebraic){base, index}, NULL),
                                    degree == 1 && fmpz_is_one(base->raw->coeffs), step);
    return negative ? store_printf(store, "-%s", text) : text;
}

const char *algebraic_text(Writer *writer, Algebraic value, const char *name) {
    fmpq *rational = fmpq_in(writer->store);
    const char *text = algebraic_to_rational(rational, value) ? rational_text(writer, rational) : NULL;
    store_release(writer->store, rational);
    if (text)
        return text;
    if (value.poly->total_degree == 2 && value.poly->bits <= MAX_RADICAND_BITS && writer->notation->sqrt.open)
        return quadratic_text(writer, value);
    /* Programs that read the other formats work best with a root by its index. */
    bool for_people = (writer->format == FORMAT_TEXT && !writer->json) || writer->format == FORMAT_LATEX;
    int step = exponent_step(value.poly, 0);
    if (for_people && step > 1 && value.poly->total_degree <= 2 * step &&
        value.poly->bits <= MAX_RADICAND_BITS)
        return nested_text(writer, value, step);
    return root_text(writer, value.poly, value.index, 0, name);
}
