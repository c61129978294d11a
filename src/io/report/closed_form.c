#include "io/report/closed_form.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "io/output/polynomial.h"

/* (whole + multiple * sqrt(radicand)) / denominator, where `multiple` is an integer. */
typedef struct {
    const Poly *whole, *multiple, *radicand, *denominator;
} Radical;

enum { MAX_REORDERED_TERMS = 8, MAX_SQUARED_FACTOR = 1000, MAX_QUADRATIC_TERMS = 60 };

static const Poly *positive_terms(Store *store, const Poly *p) {
    const Poly *sum = poly_int(store, 0);
    for (int t = 0; t < p->term_count; t++) {
        if (fmpz_sgn(p->raw->coeffs + t) < 0)
            continue;
        const Poly *term = poly_fmpz(store, p->raw->coeffs + t);
        for (int i = 0; i < p->var_count; i++)
            term =
                poly_mul(store, term, poly_pow(store, poly_var(store, p->vars[i]), poly_exponent(p, t, i)));
        sum = poly_add(store, sum, term);
    }
    return sum;
}

/* 2 - t^2 rather than -t^2 + 2. */
static const char *sum_text(Writer *writer, const Poly *p) {
    Store *store = writer->store;
    const char *text = write_poly(writer, p);
    if (*text != '-' || p->term_count > MAX_REORDERED_TERMS)
        return text;
    const Poly *positive = positive_terms(store, p);
    if (poly_is_zero(positive))
        return text;
    return store_printf(store, "%s - %s", write_poly(writer, positive),
                        write_poly(writer, poly_sub(store, p, positive)) + 1);
}

static bool reads_negative(Writer *writer, const Poly *p) {
    return *write_poly(writer, p) == '-';
}

static const char *fraction_text(Writer *writer, const char *top, bool top_is_sum, const Poly *bottom) {
    Store *store = writer->store;
    if (poly_is_one(bottom))
        return top;
    const char *below = sum_text(writer, bottom);
    if (writer->format == FORMAT_LATEX)
        return enclose(store, writer->notation->fraction, top, below);
    bool bare = poly_is_constant(bottom) ||
                (bottom->term_count == 1 && bottom->var_count == 1 && fmpz_is_one(bottom->raw->coeffs));
    return store_printf(store, "%s/%s", top_is_sum ? store_printf(store, "(%s)", top) : top,
                        bare ? below : store_printf(store, "(%s)", below));
}

static const char *quotient_text(Writer *writer, const Poly *numerator, const Poly *denominator) {
    Store *store = writer->store;
    if (poly_is_zero(numerator))
        return "0";
    if (poly_is_constant(numerator) && poly_is_constant(denominator)) {
        fmpq *value = fmpq_in(store);
        fmpq_set_fmpz_frac(value, numerator->raw->coeffs, denominator->raw->coeffs);
        const char *text = rational_text(writer, value);
        store_release(store, value);
        return text;
    }
    if (reads_negative(writer, denominator)) {
        numerator = poly_neg(store, numerator);
        denominator = poly_neg(store, denominator);
    }
    return fraction_text(writer, sum_text(writer, numerator), numerator->term_count > 1, denominator);
}

static void reduce_to_content(fmpz_t common, const Poly *p) {
    for (int t = 0; t < p->term_count; t++)
        fmpz_gcd(common, common, p->raw->coeffs + t);
}

static const Poly *divided(Store *store, const Poly *p, const Poly *divisor) {
    return poly_is_zero(p) ? p : poly_divide(store, p, divisor);
}

/* Takes small square numbers out of the radicand, and cancels the common integer factor. */
static Radical in_lowest_terms(Store *store, Radical radical) {
    fmpz *common = fmpz_in(store);
    reduce_to_content(common, radical.radicand);
    for (long factor = 2; factor <= MAX_SQUARED_FACTOR && fmpz_cmp_si(common, factor * factor) >= 0; factor++)
        while (fmpz_divisible_si(common, factor * factor)) {
            fmpz_divexact_si(common, common, factor * factor);
            radical.radicand = poly_divide(store, radical.radicand, poly_int(store, factor * factor));
            radical.multiple = poly_scale(store, radical.multiple, factor);
        }
    fmpz_zero(common);
    reduce_to_content(common, radical.whole);
    reduce_to_content(common, radical.multiple);
    reduce_to_content(common, radical.denominator);
    const Poly *divisor = poly_fmpz(store, common);
    store_release(store, common);
    return (Radical){divided(store, radical.whole, divisor), divided(store, radical.multiple, divisor),
                     radical.radicand, divided(store, radical.denominator, divisor)};
}

static const char *radical_text(Writer *writer, Radical radical) {
    Store *store = writer->store;
    if (reads_negative(writer, radical.denominator))
        radical = (Radical){poly_neg(store, radical.whole), poly_neg(store, radical.multiple),
                            radical.radicand, poly_neg(store, radical.denominator)};
    radical = in_lowest_terms(store, radical);
    bool minus = poly_leading_sign(radical.multiple) == SIGN_NEGATIVE;
    const Poly *multiple = minus ? poly_neg(store, radical.multiple) : radical.multiple;
    const char *top = enclose(store, writer->notation->sqrt, sum_text(writer, radical.radicand), NULL);
    if (!poly_is_one(multiple))
        top = store_printf(store, "%s%s%s", write_poly(writer, multiple), writer->notation->times, top);
    bool is_sum = !poly_is_zero(radical.whole);
    if (is_sum)
        top = store_printf(store, "%s %c %s", sum_text(writer, radical.whole), minus ? '-' : '+', top);
    const char *text = fraction_text(writer, top, is_sum, radical.denominator);
    return minus && !is_sum ? store_printf(store, "-%s", text) : text;
}

static bool is_number(Store *store, const Poly *p) {
    if (p->var_count != 1)
        return false;
    const Factors *factors = poly_factors(store, p);
    return factors->len == 1 && factors->at[0].exponent == 1;
}

/* The root by its index; the polynomial may be reducible. */
static const char *indexed_root_text(Writer *writer, RootOf root, Var var) {
    Store *store = writer->store;
    const char *name = writer_name(writer, var);
    if (is_number(store, root.poly)) {
        const Poly *p = poly_from_coefficients(store, poly_coefficients(store, root.poly, var),
                                               root.poly->total_degree + 1, 0);
        return algebraic_text(writer, (Algebraic){poly_primitive(store, p), root.index}, name);
    }
    /* CRootOf takes no parameters, and counts multiple roots more than once; real_root means something else.
     */
    if (writer->format == FORMAT_SYMPY)
        return store_printf(store, "Function('indexed_root')(%d, %s, %s)", root.index,
                            polynomial_text(writer, root.poly, var, name), name);
    return root_text(writer, root.poly, root.index, var, name);
}

/* The strict sign that p is proved to have throughout, or zero. */
static Sign constant_sign(const Report *report, const Poly *p, const Formula *where) {
    Store *store = report->writer->store;
    if (poly_is_constant(p))
        return poly_leading_sign(p);
    for (int sign = 1; sign >= -1; sign -= 2) {
        const Formula *other = formula_atom(store, p, relation_not(relation_of((Sign)sign)));
        if (report->refute(store, formula_and(store, where, other), report->refuter_data))
            return (Sign)sign;
    }
    return SIGN_ZERO;
}

/* Puts in the rational values that `where` gives to other variables. That changes no root there. */
static const Poly *at_fixed_values(Store *store, const Poly *p, Var var, const Formula *where) {
    FormulaVec conjuncts = formula_operands(store, where, FORMULA_AND);
    vec_each (conjunct, &conjuncts) {
        const Formula *f = *conjunct;
        if (f->kind != FORMULA_ROOT || f->relation != REL_EQ || f->var == var || f->poly->var_count != 1 ||
            f->poly->total_degree != 1 || !poly_degree(p, f->var))
            continue;
        const Poly *const *c = poly_coefficients(store, f->poly, f->var);
        p = poly_primitive(store, poly_substitute(store, p, f->var, poly_neg(store, c[0]), c[1]));
    }
    vec_free(store, &conjuncts);
    return p;
}

/* For a polynomial in `var` alone, which may be reducible. */
static Algebraic root_number(Store *store, RootOf root, Var var) {
    const Poly *const *c = poly_coefficients(store, root.poly, var);
    Point *point = point_new(store);
    const Roots *roots = point_roots(point, poly_from_coefficients(store, c, root.poly->total_degree + 1, 0));
    if (root.index > roots->len)
        store_fail(store, STATUS_INTERNAL, "a root that is to be written does not exist");
    point_push(point, roots->at[root.index - 1]);
    Algebraic number = real_algebraic(point, point_coordinate(point, 0));
    point_free(point);
    return number;
}

WitnessTerm closed_term(const Report *report, RootOf root, Var var, const Formula *where) {
    Store *store = report->writer->store;
    const WitnessTerm indexed = {var, WITNESS_ROOT, .poly = root.poly, .index = root.index};
    root.poly = at_fixed_values(store, root.poly, var, where);
    if (poly_degree(root.poly, var) > 1 && root.poly != indexed.poly && root.poly->var_count == 1) {
        Algebraic number = root_number(store, root, var);
        root = (RootOf){poly_import(store, number.poly, &var), number.index};
    }
    int degree = poly_degree(root.poly, var);
    if (degree < 1 || degree > 2 || (degree == 2 && root.poly->term_count > MAX_QUADRATIC_TERMS))
        return indexed;
    /* Which branch is the lower depends on this sign, and a merged region need not keep it. */
    Sign leading = degree == 1
                       ? SIGN_POSITIVE
                       : constant_sign(report, poly_leading_coefficient(store, root.poly, var), where);
    return leading ? closed_root(store, root.poly, var, (Sign)(root.index == 1 ? -leading : leading))
                   : indexed;
}

static const char *base_text(Writer *writer, const WitnessTerm *term) {
    if (term->kind == WITNESS_QUOTIENT)
        return quotient_text(writer, term->numerator, term->denominator);
    if (term->kind == WITNESS_SURD)
        return radical_text(writer,
                            (Radical){term->numerator, term->coefficient, term->radicand, term->denominator});
    return indexed_root_text(writer, (RootOf){term->poly, term->index}, term->var);
}

const char *closed_text(Writer *writer, const WitnessTerm *term) {
    Store *store = writer->store;
    const char *text = base_text(writer, term);
    int degree = term->radical;
    for (; degree && degree % 2 == 0; degree /= 2)
        text = enclose(store, writer->notation->sqrt, text, NULL);
    if (degree > 1)
        text = store_printf(store, "sign(%s)*abs(%s)^(1/%d)", text, text, degree);
    return term->negated ? store_printf(store, term->radical ? "-%s" : "-(%s)", text) : text;
}

const char *closed_text_where(const Report *report, const WitnessTerm *term, const Formula *where) {
    (void)where;
    return closed_text(report->writer, term);
}

const char *closed_form(const Report *report, RootOf root, Var var, const Formula *where) {
    WitnessTerm term = closed_term(report, root, var, where);
    return term.kind == WITNESS_ROOT ? NULL : closed_text(report->writer, &term);
}

const char *value_text(const Report *report, RootOf root, Var var, const Formula *where) {
    const char *text = closed_form(report, root, var, where);
    return text ? text : indexed_root_text(report->writer, root, var);
}

static const Formula *beside(Store *store, const Formula *where, Var var, Relation relation, RootOf root) {
    return root.poly ? formula_and(store, where, formula_root(store, var, relation, root.index, root.poly))
                     : where;
}

const Formula *within_bounds(Store *store, const Formula *where, Var var, const Bounds *bounds) {
    if (bounds->section)
        return beside(store, where, var, REL_EQ, bounds->lower);
    return beside(store, beside(store, where, var, REL_GT, bounds->lower), var, REL_LT, bounds->upper);
}
