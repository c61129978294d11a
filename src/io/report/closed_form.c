#include "io/report/closed_form.h"

#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "io/output/polynomial.h"

enum { MAX_QUADRATIC_TERMS = 60 };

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

const char *indexed_root_text(Writer *writer, RootOf root, Var var) {
    Store *store = writer->store;
    const char *name = writer_name(writer, var);
    if (root.poly->var_count == 1)
        return algebraic_text(writer, root_number(store, root, var), name);
    /* CRootOf takes no parameters, and counts multiple roots more than once; real_root means something else.
     */
    if (writer->format == FORMAT_SYMPY)
        return store_printf(store, "Function('indexed_root')(%d, %s, %s)", root.index,
                            polynomial_text(writer, root.poly, var, name), name);
    return root_text(writer, root.poly, root.index, var, name);
}

static bool is_refuted(const Report *report, const Formula *where, const Poly *p, Relation relation) {
    Store *store = report->writer->store;
    const Formula *f = formula_and(store, where, formula_atom(store, p, relation));
    if (report->refute)
        return report->refute(store, f, report->refuter_data);
    return p->term_count <= MAX_QUADRATIC_TERMS && simplify(store, f)->kind == FORMULA_FALSE;
}

Sign constant_sign(const Report *report, const Poly *p, const Formula *where) {
    if (poly_is_constant(p))
        return poly_leading_sign(p);
    return is_refuted(report, where, p, REL_LE)   ? SIGN_POSITIVE
           : is_refuted(report, where, p, REL_GE) ? SIGN_NEGATIVE
                                                  : SIGN_ZERO;
}

Sign weak_sign(const Report *report, const Poly *p, const Formula *where) {
    if (poly_is_constant(p))
        return poly_leading_sign(p);
    return is_refuted(report, where, p, REL_LT)   ? SIGN_POSITIVE
           : is_refuted(report, where, p, REL_GT) ? SIGN_NEGATIVE
                                                  : SIGN_ZERO;
}

Sign quotient_sign(const Report *report, const WitnessTerm *term, const Formula *where) {
    if (term->kind != WITNESS_QUOTIENT)
        return SIGN_ZERO;
    const Poly *p = poly_mul(report->writer->store, term->numerator, term->denominator);
    return poly_is_zero(p) ? SIGN_POSITIVE : weak_sign(report, p, where);
}

/* For q(x^k) with an even k, and q quadratic with a positive leading coefficient: whether the root of this
 * index comes from q's upper root (1) or its lower (-1), or 0 if that is not known. The roots are those of
 * -upper, -lower, lower, upper that are real, without repetitions. */
static Sign source_of_root(const Report *report, const Poly *q, Var var, int index, const Formula *where) {
    Store *store = report->writer->store;
    if (index == 1 || index == 4)
        return SIGN_POSITIVE;
    Sign product = constant_sign(report, poly_coefficients(store, q, var)[0], where);
    if (index == 3)
        return product > 0 ? SIGN_NEGATIVE : SIGN_ZERO;
    if (product > 0 && constant_sign(report, closed_root(store, q, var, SIGN_POSITIVE).radicand, where) <= 0)
        return SIGN_ZERO;
    return (Sign)-product;
}

WitnessTerm radical_term(const Report *report, RootOf root, Var var, const Formula *where) {
    Store *store = report->writer->store;
    const WitnessTerm indexed = {var, WITNESS_ROOT, .poly = root.poly, .index = root.index};
    int step = exponent_step(root.poly, var);
    int degree = step > 1 ? poly_degree(root.poly, var) / step : 0;
    if (!degree || degree > 2 - step % 2 || root.poly->term_count > MAX_QUADRATIC_TERMS ||
        root.poly->var_count == 1 || !report->writer->notation->sqrt.open)
        return indexed;
    const Poly *const *c = poly_coefficients(store, root.poly, var);
    const Poly *lead = poly_leading_coefficient(store, root.poly, var);
    const Poly *q = poly_from_coefficients(store, (const Poly *[]){c[0], c[step], lead}, degree + 1, var);
    Sign source = SIGN_POSITIVE;
    if (degree == 2) {
        Sign leading = constant_sign(report, lead, where);
        q = poly_scale(store, q, leading);
        source = leading ? source_of_root(report, q, var, root.index, where) : SIGN_ZERO;
    }
    if (!source)
        return indexed;
    WitnessTerm term = closed_root(store, q, var, source);
    term.radical = step;
    term.negated = step % 2 == 0 && (root.index == 1 || (root.index == 2 && source < 0));
    /* The text syntax has only `root` for an odd root of what may be negative. */
    return step % 2 && report->writer->format == FORMAT_TEXT && !quotient_sign(report, &term, where) ? indexed
                                                                                                     : term;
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

const char *closed_form(const Report *report, RootOf root, Var var, const Formula *where) {
    WitnessTerm term = closed_term(report, root, var, where);
    if (term.kind == WITNESS_ROOT && poly_degree(root.poly, var) > 2)
        term = radical_term(report, root, var, where);
    return term.kind == WITNESS_ROOT ? NULL : closed_text_where(report, &term, where);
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
