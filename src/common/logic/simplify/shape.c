#include "common/logic/simplify/shape.h"

#include "common/logic/formula_table.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

enum { MOST_TERMS_TO_COMPLETE = 80 };

static void clear_shape(void *object) {
    fmpq_clear(((Shape *)object)->threshold);
}

static bool has_constant_term(const Poly *p) {
    return poly_term_degree(p, p->term_count - 1) == 0;
}

static Shape *find_shape(Store *store, const Poly *p) {
    Map *shapes = &formula_table(store)->shapes;
    Shape *shape = map_get(shapes, p->id, 0);
    if (shape)
        return shape;
    const fmpz *constant = has_constant_term(p) ? p->raw->coeffs + p->term_count - 1 : NULL;
    const Poly *term = constant ? poly_primitive(store, poly_sub(store, p, poly_fmpz(store, constant))) : p;
    shape = store_object(store, sizeof *shape, clear_shape);
    fmpq_init(shape->threshold);
    shape->term = term;
    if (constant) {
        fmpz_mul(fmpq_numref(shape->threshold), constant, term->raw->coeffs);
        fmpz_neg(fmpq_denref(shape->threshold), p->raw->coeffs);
        fmpq_canonicalise(shape->threshold);
    }
    shape->threshold_range = range_of_fmpq(shape->threshold);
    map_put(store, shapes, p->id, 0, shape);
    return shape;
}

const Shape *shape_of(Store *store, const Poly *p) {
    return find_shape(store, p);
}

static bool is_square_term(const Poly *p, int t) {
    term_each (power, p, t)
        if (power.exponent % 2)
            return false;
    return fmpz_sgn(p->raw->coeffs + t) > 0;
}

/* The extreme terms of a non-negative polynomial are squares, and its degrees are even. */
static bool may_be_nonnegative(const Poly *p) {
    for (int i = 0; i < p->var_count; i++)
        if (p->degrees[i] % 2)
            return false;
    return p->total_degree % 2 == 0 && is_square_term(p, 0) && is_square_term(p, p->term_count - 1);
}

static bool sum_of_square_terms(Store *store, const Poly *p, Shape *shape) {
    for (int t = 0; t < p->term_count; t++)
        if (!is_square_term(p, t))
            return false;
    shape->signs = has_constant_term(p) ? REL_GT : REL_GE;
    PolyVec squares = {0};
    for (int t = 0; t < p->term_count && shape->signs == REL_GE; t++) {
        const Poly *monomial = poly_int(store, 1);
        term_each (power, p, t)
            monomial = poly_mul(store, monomial, poly_var(store, power.var));
        polys_add(store, &squares, monomial);
    }
    shape->squares = squares;
    return true;
}

static Relation signs_by_factors(Store *store, const Poly *p) {
    if (poly_is_constant(p))
        return relation_of(poly_leading_sign(p));
    if (!may_be_nonnegative(p))
        return REL_ALWAYS;
    Relation signs = REL_GT;
    vec_each (factor, poly_factors(store, p)) {
        Relation own = evident_signs(store, factor->base);
        signs = relation_times(signs, factor->exponent % 2 || own == REL_GT ? own : REL_GE);
    }
    return signs;
}

/* 4ap = (2ax + b)^2 + (4ac - b^2) for p = ax^2 + bx + c. */
static void complete_square(Store *store, const Poly *p, Shape *shape) {
    Var x = NO_VAR;
    for (int i = 0; i < p->var_count; i++)
        if (p->degrees[i] == 2 &&
            (x == NO_VAR || poly_leading_coefficient(store, p, p->vars[i])->total_degree <
                                poly_leading_coefficient(store, p, x)->total_degree))
            x = p->vars[i];
    if (x == NO_VAR)
        return;
    Relation lead = signs_by_factors(store, poly_leading_coefficient(store, p, x));
    if (lead & REL_LT)
        return;
    const Poly *rest = poly_neg(store, poly_discriminant(store, p, x));
    Relation rest_signs = signs_by_factors(store, rest);
    if (rest_signs & REL_LT)
        return;
    if (lead == REL_GT && rest_signs != REL_GT) {
        const Poly *derivative = poly_derivative(store, p, x);
        vec_push(store, &shape->squares, rest);
        vec_push(store, &shape->squares, derivative);
    }
    shape->signs = rest_signs == REL_GT ? REL_GT : REL_GE;
}

Relation evident_signs(Store *store, const Poly *p) {
    Shape *shape = find_shape(store, p);
    if (shape->signs == REL_NEVER) {
        shape->signs = REL_ALWAYS;
        if (may_be_nonnegative(p) && !sum_of_square_terms(store, p, shape) &&
            p->term_count <= MOST_TERMS_TO_COMPLETE)
            complete_square(store, p, shape);
    }
    return shape->signs;
}
