#include "tasks/for/range_ends.h"

#include "common/logic/optimum.h"
#include "common/logic/walk.h"
#include "tasks/for/along.h"

static const Formula *beyond_rational(Point *line, Var var, Relation relation, Real *lower, Real *upper) {
    Store *store = point_store(line);
    point_push_between(line, lower, upper);
    const Formula *f = formula_compare_rational(store, poly_var(store, var), relation,
                                                real_rational(point_coordinate(line, 0)));
    point_pop(line);
    return f;
}

/* Between its neighbours, an irreducible polynomial changes its sign at the root alone. */
static const Formula *beside_number(Store *store, const RangeEnd *end, Var var) {
    if (end->relation == REL_EQ)
        return formula_is_number(store, var, end->number);
    Point *line = point_new(store);
    const Roots *roots = point_roots(line, end->number.poly);
    int place = end->number.index - 1;
    bool rises = (roots->len - place) % 2 == (poly_leading_sign(end->poly) == SIGN_POSITIVE);
    bool above = end->relation & REL_GT;
    const Formula *f = formula_atom(store, end->poly, rises ? end->relation : relation_mirror(end->relation));
    for (int next = place; next <= place + 1; next++)
        if (next && next < roots->len) {
            const Formula *side =
                beyond_rational(line, var, above ? REL_GT : REL_LT, roots->at[next - 1], roots->at[next]);
            f = (next == place) == above ? formula_and(store, f, side) : formula_or(store, f, side);
        }
    point_free(line);
    return f;
}

/* With a the leading coefficient, D the discriminant and t = slope * p', the distance from the root is
 * slope * (t - sqrt(D)) / 2a, and t^2 - D = 4ap. */
static const Formula *beside_surd(Store *store, const RangeEnd *end, Var var) {
    const Poly *lead = poly_leading_coefficient(store, end->poly, var);
    const Poly *t = poly_scale(store, poly_derivative(store, end->poly, var), end->slope);
    if (end->relation == REL_EQ)
        return formula_and(store, formula_atom(store, t, REL_GE), formula_atom(store, end->poly, REL_EQ));
    const Formula *f = formula_bool(store, false);
    for (int sign = -1; sign <= 1; sign += 2) {
        Relation relation = sign == end->slope ? end->relation : relation_mirror(end->relation);
        const Formula *parts[] = {formula_atom(store, t, relation),
                                  formula_atom(store, poly_scale(store, end->poly, sign), relation)};
        f = formula_or(
            store, f,
            formula_and(store, formula_atom(store, lead, relation_of((Sign)sign)),
                        formula_join(store, relation & REL_GT ? FORMULA_AND : FORMULA_OR, parts, 2)));
    }
    return f;
}

const Formula *end_plainly(Store *store, const RangeEnd *end, Var var) {
    if (!end->relation)
        return formula_bool(store, true);
    if (end->number.poly)
        return beside_number(store, end, var);
    if (end->slope)
        return beside_surd(store, end, var);
    if (end->index)
        return formula_root(store, var, end->relation, end->index, end->poly);
    const Poly *lead = poly_leading_coefficient(store, end->poly, var);
    return formula_atom(store, end->relation == REL_EQ ? end->poly : poly_mul(store, end->poly, lead),
                        end->relation);
}

/* That the roots below the end have the multiplicities that they have in the fibre. */
static const Formula *keeps_its_count(const Fibre *fibre, const RangeEnd *end) {
    Store *store = fibre->store;
    const Formula *all = formula_bool(store, true);
    for (int index = 1; index < end->index; index++) {
        const Formula *f = formula_root(store, fibre->var, REL_EQ, index, end->poly);
        const Poly *p = end->poly;
        for (int left = fibre_multiplicity(fibre, end->poly, index); left; left--) {
            p = poly_derivative(store, p, fibre->var);
            f = formula_and(store, f, formula_atom(store, p, left > 1 ? REL_EQ : REL_NE));
        }
        all = formula_and(store, all, quantified_along(store, FORMULA_EXISTS, fibre->var, f));
    }
    return all;
}

const Formula *end_domain(const Fibre *fibre, const SeenEnd *seen) {
    Store *store = fibre->store;
    const RangeEnd *end = &seen->end;
    if (!end->relation)
        return formula_bool(store, true);
    const Poly *lead = poly_leading_coefficient(store, end->poly, fibre->var);
    const Formula *f = formula_and(store, seen->guard, formula_atom(store, lead, REL_NE));
    if (end->slope) {
        const Poly *radicand = closed_root(store, end->poly, fibre->var, end->slope).radicand;
        return formula_and(store, f, formula_atom(store, radicand, REL_GE));
    }
    return end->counted && !end->number.poly ? formula_and(store, f, keeps_its_count(fibre, end)) : f;
}

/* A variable, and the root that it equals. */
typedef struct {
    Var var;
    RangeEnd end;
} Fixed;

typedef VEC(Fixed) FixedVec;

static void substitute_quotient(Store *store, RangeEnd *end, Var var, const Fixed *fixed) {
    if (poly_degree(fixed->end.poly, fixed->var) != 1 || !poly_degree(end->poly, fixed->var))
        return;
    const Poly *const *c = poly_coefficients(store, fixed->end.poly, fixed->var);
    bool is_linear = poly_degree(end->poly, var) == 1;
    if (!is_linear && !(fixed->end.number.poly && poly_leading_sign(c[1]) == SIGN_POSITIVE))
        return;
    end->poly = poly_substitute(store, end->poly, fixed->var, poly_neg(store, c[0]), c[1]);
    if (is_linear) {
        c = poly_coefficients(store, end->poly, var);
        const Poly *common = poly_is_zero(c[0]) ? c[1] : poly_gcd(store, c[0], c[1]);
        end->poly = poly_primitive(store, poly_divide(store, end->poly, common));
    }
}

static void substitute_fixed(Store *store, RangeEnd *end, Var var, const FixedVec *fixed) {
    if (!end->relation || end->number.poly)
        return;
    Model known = {0};
    vec_each (one, fixed)
        substitute_quotient(store, end, var, one);
    double degree = 1;
    vec_each (one, fixed)
        if (one->end.number.poly && poly_degree(end->poly, one->var)) {
            vec_push(store, &known, (Assignment){one->var, one->end.number});
            degree *= one->end.number.poly->total_degree;
        }
    if (known.len == end->poly->var_count - 1 && degree <= 4) {
        Fibre fibre = fibre_new(store, formula_atom(store, end->poly, REL_EQ), var, &known);
        Algebraic number = fibre_number(&fibre, end);
        if (!known.len || number.poly->total_degree <= 2)
            range_end_set_number(store, end, var, number);
        fibre_free(&fibre);
    }
    vec_free(store, &known);
    /* A polynomial of a higher degree may have become reducible. */
    if (end->number.poly || !end->index)
        end->plain = end_plainly(store, end, var);
}

void band_substitute_back(Store *store, const VarVec *variables, Band *band) {
    FixedVec fixed = {0};
    FormulaVec conjuncts = formula_operands(store, band->when, FORMULA_AND);
    vec_each (conjunct, &conjuncts) {
        const Formula *f = *conjunct;
        if (f->kind != FORMULA_ATOM || f->relation != REL_EQ || f->var_count != 1 ||
            f->poly->total_degree != 1)
            continue;
        Fixed one = {.var = f->vars[0]};
        const Poly *p = poly_from_coefficients(store, poly_coefficients(store, f->poly, one.var), 2, 0);
        range_end_set_number(store, &one.end, one.var, (Algebraic){p, 1});
        vec_push(store, &fixed, one);
    }
    for (int i = 0; i < variables->len; i++) {
        BandRange *range = band->ranges + i;
        substitute_fixed(store, &range->lower, variables->at[i], &fixed);
        substitute_fixed(store, &range->upper, variables->at[i], &fixed);
        if (range->lower.relation == REL_EQ)
            vec_push(store, &fixed, (Fixed){variables->at[i], range->lower});
    }
    vec_free(store, &conjuncts);
    vec_free(store, &fixed);
}
