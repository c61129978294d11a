#include "common/logic/optimum.h"

#include "common/logic/walk.h"

static Algebraic number_import(Store *store, Algebraic number) {
    return (Algebraic){number.poly ? poly_import(store, number.poly, NULL) : NULL, number.index};
}

Optimum optimum_import(Store *store, const Optimum *optimum) {
    Optimum copy = {optimum->status, number_import(store, optimum->value), {0}};
    vec_each (coordinate, &optimum->at)
        vec_push(store, &copy.at, (Assignment){coordinate->var, number_import(store, coordinate->value)});
    return copy;
}

static Point *point_of_both(Store *store, Algebraic a, Algebraic b) {
    Point *point = point_new(store);
    point_push_algebraic(point, a);
    point_push_algebraic(point, b);
    return point;
}

Sign algebraic_compare(Store *store, Algebraic a, Algebraic b) {
    Point *point = point_new(store);
    Real *first = point_roots(point, a.poly)->at[a.index - 1];
    Sign sign = real_compare(point, first, point_roots(point, b.poly)->at[b.index - 1]);
    point_free(point);
    return sign;
}

Algebraic algebraic_sum(Store *store, Algebraic a, Algebraic b) {
    Point *point = point_of_both(store, a, b);
    const Poly *gap =
        poly_sub(store, poly_var(store, 2), poly_add(store, poly_var(store, 0), poly_var(store, 1)));
    point_push(point, point_roots(point, gap)->at[0]);
    Algebraic sum = real_algebraic(point, point_coordinate(point, 2));
    point_free(point);
    return sum;
}

static void set_between(Point *point, fmpq_t out, Real *lower, Real *upper) {
    point_push_between(point, lower, upper);
    fmpq_set(out, real_rational(point_coordinate(point, 0)));
    point_pop(point);
}

void algebraic_rounded(Store *store, fmpq_t out, Algebraic number, Sign side) {
    enum { REFINEMENTS = 6 };
    if (algebraic_to_rational(out, number))
        return;
    Point *point = point_new(store);
    Real *exact = point_roots(point, number.poly)->at[number.index - 1];
    Real *beyond = NULL;
    for (int i = 0; i < REFINEMENTS; i++) {
        set_between(point, out, side > 0 ? exact : beyond, side > 0 ? beyond : exact);
        beyond = point_roots(point, algebraic_from_rational(store, out).poly)->at[0];
    }
    point_free(point);
}

const Formula *formula_compare_rational(Store *store, const Poly *p, Relation relation, const fmpq_t number) {
    const Poly *scaled = poly_mul(store, p, poly_fmpz(store, fmpq_denref(number)));
    return formula_atom(store, poly_sub(store, scaled, poly_fmpz(store, fmpq_numref(number))), relation);
}

const Formula *formula_is_number(Store *store, Var var, Algebraic number) {
    const Formula *f = formula_atom(store, poly_import(store, number.poly, &var), REL_EQ);
    Point *point = point_new(store);
    const Roots *roots = point_roots(point, number.poly);
    fmpq *bound = fmpq_in(store);
    for (int upper = number.index - 1; upper <= number.index; upper++) {
        if (upper == 0 || upper == roots->len)
            continue;
        set_between(point, bound, roots->at[upper - 1], roots->at[upper]);
        Relation inside = upper == number.index ? REL_LT : REL_GT;
        f = formula_and(store, f, formula_compare_rational(store, poly_var(store, var), inside, bound));
    }
    store_release(store, bound);
    point_free(point);
    return f;
}

WitnessTerm closed_root(Store *store, const Poly *p, Var var, Sign slope) {
    const Poly *const *c = poly_coefficients(store, p, var);
    if (poly_degree(p, var) == 1)
        return (WitnessTerm){var, WITNESS_QUOTIENT, .numerator = poly_neg(store, c[0]), .denominator = c[1]};
    const Poly *discriminant =
        poly_sub(store, poly_mul(store, c[1], c[1]), poly_scale(store, poly_mul(store, c[2], c[0]), 4));
    return (WitnessTerm){var,
                         WITNESS_SURD,
                         .numerator = poly_neg(store, c[1]),
                         .denominator = poly_scale(store, c[2], 2),
                         .coefficient = poly_int(store, slope),
                         .radicand = discriminant};
}

const Formula *formula_is_term(Store *store, const WitnessTerm *term) {
    if (term->kind == WITNESS_ROOT && (term->radical || term->negated))
        store_fail(store, STATUS_INTERNAL, "a radical of an indexed root has no formula");
    if (term->kind == WITNESS_ROOT)
        return formula_root(store, term->var, REL_EQ, term->index, term->poly);
    const Poly *value = poly_scale(store, poly_var(store, term->var), term->negated ? -1 : 1);
    const Formula *f =
        formula_atom(store, value, term->radical && term->radical % 2 == 0 ? REL_GE : REL_ALWAYS);
    const Poly *power = poly_pow(store, value, FLINT_MAX(term->radical, 1));
    const Poly *gap = poly_sub(store, poly_mul(store, term->denominator, power), term->numerator);
    if (term->kind == WITNESS_SURD) {
        f = formula_and(store, f, formula_atom(store, poly_mul(store, gap, term->coefficient), REL_GE));
        gap = poly_sub(store, poly_mul(store, gap, gap),
                       poly_mul(store, poly_pow(store, term->coefficient, 2), term->radicand));
    }
    return formula_and(store, f, formula_atom(store, gap, REL_EQ));
}

const Formula *assumption_on(Store *store, const Formula *assumption, const VarVec *vars,
                             const Formula **rest) {
    FormulaVec parts = assumption ? formula_operands(store, assumption, FORMULA_AND) : (FormulaVec){0};
    const Formula *kept = NULL;
    vec_each (part, &parts) {
        bool has_other = false;
        for (int i = 0; i < (*part)->var_count; i++)
            has_other |= vars_find(vars, (*part)->vars[i]) < 0;
        if (!has_other)
            kept = kept ? formula_and(store, kept, *part) : *part;
        else if (rest)
            *rest = formula_and(store, *rest, *part);
    }
    vec_free(store, &parts);
    return kept;
}
