#include "strategy/steps/criteria/ellipse.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "strategy/steps/criteria/sign_conditions.h"
#include "strategy/steps/symmetry/symmetry.h"

/* The sum of weight * (x - centre)^2 over both variables equals each weight * half_axis^2. So the weights
 * have no opposite signs, and where neither is 0 the curve is the image of the unit circle, even if it is a
 * point. */
typedef struct {
    const Poly *weight, *centre, *half_axis;
} Axis;

/* NULL unless p is the square of a polynomial that is not 0. */
static const Poly *square_root(Store *store, const Poly *p) {
    if (!p || poly_is_zero(p))
        return NULL;
    const Poly *root = poly_int(store, 1);
    if (!poly_is_constant(p))
        vec_each (factor, poly_factors(store, p))
            root = poly_mul(store, root, poly_pow(store, factor->base, factor->exponent / 2));
    const Poly *rest = poly_divide(store, p, poly_pow(store, root, 2));
    if (!poly_is_constant(rest) || !fmpz_is_square(rest->raw->coeffs))
        return NULL;
    fmpz *number = fmpz_in(store);
    fmpz_sqrt(number, rest->raw->coeffs);
    root = poly_mul(store, root, poly_fmpz(store, number));
    store_release(store, number);
    return root;
}

static bool find_axes(Store *store, const VarVec *vars, const Poly *p, Axis *axes) {
    const Poly *level = poly_neg(store, p);
    for (int i = 0; i < 2; i++) {
        Var x = vars->at[i], other = vars->at[1 - i];
        const Poly *const *c = poly_coefficients(store, p, x);
        if (poly_degree(p, x) != 2 || poly_degree(c[2], other) > 0 || poly_degree(c[1], other) > 0)
            return false;
        axes[i] = (Axis){c[2], poly_divide(store, c[1], poly_scale(store, c[2], -2)), NULL};
        if (!axes[i].centre)
            return false;
        const Poly *offset = poly_sub(store, poly_var(store, x), axes[i].centre);
        level = poly_add(store, level, poly_mul(store, c[2], poly_pow(store, offset, 2)));
    }
    for (int i = 0; i < 2; i++)
        axes[i].half_axis = square_root(store, poly_divide(store, level, axes[i].weight));
    return axes[0].half_axis && axes[1].half_axis;
}

/* If so, along each line in one direction it holds somewhere on a segment only if it holds at an end. */
static bool is_extreme_at_ends(Store *store, const VarVec *vars, const Formula *inequality) {
    Relation side = inequality->relation & REL_NE;
    vec_each (x, vars) {
        const Poly *lead = poly_leading_coefficient(store, inequality->poly, *x);
        if (side != REL_NE && poly_degree(inequality->poly, *x) == 2 && poly_is_constant(lead) &&
            relation_holds(side, poly_leading_sign(lead)))
            return true;
    }
    return false;
}

/* `f` is an atom in one of the variables, or has none. NULL if there is no criterion for it. */
static const Formula *for_some_slope(Store *store, const VarVec *vars, const Formula *f) {
    vec_each (x, vars)
        if (formula_has_var(f, *x))
            return by_sign_conditions(store, &(FormulaVec){&f, 1, 0}, *x);
    return f;
}

const Formula *by_half_angle(Store *store, const VarVec *vars, const Formula *curve,
                             const Formula *inequality) {
    Axis axes[2];
    if (vars->len != 2 || !curve->poly || !(curve->relation & REL_EQ) || !inequality->poly ||
        inequality->relation == REL_EQ ||
        (curve->relation != REL_EQ && !is_extreme_at_ends(store, vars, inequality)) ||
        !find_axes(store, vars, curve->poly, axes))
        return NULL;
    const Poly *one = poly_int(store, 1), *circle = poly_int(store, -1);
    const Formula *on_circle = inequality;
    for (int i = 0; i < 2; i++) {
        const Poly *x = poly_var(store, vars->at[i]);
        circle = poly_add(store, circle, poly_pow(store, x, 2));
        on_circle =
            formula_substitute(store, on_circle, vars->at[i],
                               poly_add(store, axes[i].centre, poly_mul(store, axes[i].half_axis, x)), one);
    }
    on_circle = formula_and(store, on_circle, formula_atom(store, circle, REL_EQ));
    const Formula *by_slope = on_rational_circles(store, &(Goal){store, *vars, on_circle, .facts = NULL});
    if (!by_slope)
        return NULL;
    FormulaVec cases = formula_operands(store, by_slope, FORMULA_OR);
    vec_each (one_case, &cases)
        if (!(*one_case = for_some_slope(store, vars, *one_case))) {
            vec_free(store, &cases);
            return NULL;
        }
    Relation inwards = curve->relation == REL_EQ ? REL_NE : relation_mirror(curve->relation & REL_NE);
    const Formula *proper = formula_and(store, formula_atom(store, axes[0].weight, inwards),
                                        formula_atom(store, axes[1].weight, inwards));
    const Formula *whole =
        formula_quantify_all(store, FORMULA_EXISTS, vars, formula_and(store, curve, inequality));
    return formula_or(store, formula_and(store, proper, formula_join_vec(store, FORMULA_OR, &cases)),
                      formula_and(store, formula_not(store, proper), whole));
}
