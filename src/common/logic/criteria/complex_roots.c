#include "common/logic/criteria/complex_roots.h"

#include "common/logic/criteria.h"
#include "common/logic/criteria/conic.h"
#include "common/logic/walk.h"

/* a b - c d */
static const Poly *cross(Store *store, const Poly *a, const Poly *b, const Poly *c, const Poly *d) {
    return poly_sub(store, poly_mul(store, a, b), poly_mul(store, c, d));
}

static ComplexPoly times(Store *store, ComplexPoly a, ComplexPoly b) {
    return (ComplexPoly){cross(store, a.re, b.re, a.im, b.im),
                         cross(store, a.re, b.im, poly_neg(store, a.im), b.re)};
}

static const Poly *squared_modulus(Store *store, ComplexPoly a) {
    return cross(store, a.re, a.re, poly_neg(store, a.im), a.im);
}

static const Poly *coefficient(Store *store, const Poly *p, Var x, int power) {
    return power > poly_degree(p, x) ? poly_int(store, 0) : poly_coefficients(store, p, x)[power];
}

static ComplexPoly complex_coefficient(Store *store, ComplexPoly f, Var x, int power) {
    return (ComplexPoly){coefficient(store, f.re, x, power), coefficient(store, f.im, x, power)};
}

static int degree_of(ComplexPoly f, Var x) {
    return FLINT_MAX(poly_degree(f.re, x), poly_degree(f.im, x));
}

/* A multiple of f(above / below), by Horner's rule. */
static ComplexPoly compose(Store *store, ComplexPoly f, Var x, ComplexPoly above, const Poly *below) {
    ComplexPoly sum = {poly_int(store, 0), poly_int(store, 0)};
    const Poly *power = poly_int(store, 1);
    for (int i = degree_of(f, x); i >= 0; i--, power = poly_mul(store, power, below)) {
        ComplexPoly c = complex_coefficient(store, f, x, i);
        sum = times(store, sum, above);
        sum.re = poly_add(store, sum.re, poly_mul(store, power, c.re));
        sum.im = poly_add(store, sum.im, poly_mul(store, power, c.im));
    }
    return sum;
}

/* The sum of the products of the coefficients of like terms. */
static const Poly *inner_product(Store *store, const Poly *p, const Poly *q) {
    fmpz *sum = fmpz_in(store);
    const Poly *both[] = {poly_add(store, p, q), poly_sub(store, p, q)};
    for (int i = 0; i < 2; i++)
        for (int t = 0; t < both[i]->term_count; t++)
            (i ? fmpz_submul : fmpz_addmul)(sum, both[i]->raw->coeffs + t, both[i]->raw->coeffs + t);
    fmpz_divexact_ui(sum, sum, 4);
    const Poly *result = poly_fmpz(store, sum);
    store_release(store, sum);
    return result;
}

/* Cauchy and Riemann's equations, in any linear coordinates of both planes: (u_y, v_y) = N (u_x, v_x) for a
 * constant matrix N, here n / d, whose eigenvalues are not real. One of them is the slope, and its left
 * eigenvector combines u and v to f. The normal equations give the only N that can fit. */
bool find_complex_equation(Store *store, const Poly *u, const Poly *v, Var x, Var y, ComplexEquation *found) {
    const Poly *u_x = poly_derivative(store, u, x), *v_x = poly_derivative(store, v, x);
    const Poly *uu = inner_product(store, u_x, u_x), *uv = inner_product(store, u_x, v_x);
    const Poly *vv = inner_product(store, v_x, v_x), *d = cross(store, uu, vv, uv, uv), *n[2][2];
    for (int i = 0; i < 2; i++) {
        const Poly *along = poly_derivative(store, i ? v : u, y);
        const Poly *with_u = inner_product(store, along, u_x), *with_v = inner_product(store, along, v_x);
        n[i][0] = cross(store, with_u, vv, with_v, uv);
        n[i][1] = cross(store, with_v, uu, with_u, uv);
        if (poly_is_zero(d) || cross(store, d, along, n[i][0], u_x) != poly_mul(store, n[i][1], v_x))
            return false;
    }
    const Poly *gap = poly_sub(store, n[1][1], n[0][0]);
    const Poly *height =
        poly_square_root(store, cross(store, poly_scale(store, n[0][1], -4), n[1][0], gap, gap));
    if (!height || poly_is_zero(height))
        return false;
    u = coefficient(store, u, y, 0);
    v = coefficient(store, v, y, 0);
    ComplexPoly f = {cross(store, poly_scale(store, n[1][0], 2), u, poly_neg(store, gap), v),
                     poly_mul(store, height, v)};
    *found = (ComplexEquation){x, y, f, {poly_add(store, n[0][0], n[1][1]), height}, poly_scale(store, d, 2)};
    return degree_of(f, x) >= 2;
}

/* square.re (Re z)^2 + square.im (Im z)^2 + linear.re Re z + linear.im Im z + constant */
typedef struct {
    ComplexPoly square, linear;
    const Poly *constant;
} Border;

/* Of a positive multiple of p. False unless it has that form, with numbers in `square`. */
static bool find_border(Store *store, const ComplexEquation *e, const Poly *p, Border *border) {
    const Poly *x = poly_var(store, e->x), *y = poly_var(store, e->y);
    p = poly_substitute(store, p, e->x, cross(store, e->scale, x, e->slope.re, y), e->scale);
    p = poly_substitute(store, p, e->y, poly_mul(store, e->scale, y), e->slope.im);
    const Poly *on_x = coefficient(store, p, e->y, 0), *on_y = coefficient(store, p, e->x, 0);
    *border = (Border){{coefficient(store, on_x, e->x, 2), coefficient(store, on_y, e->y, 2)},
                       {coefficient(store, on_x, e->x, 1), coefficient(store, on_y, e->y, 1)},
                       coefficient(store, on_x, e->x, 0)};
    return poly_add(store, p, border->constant) == poly_add(store, on_x, on_y) && poly_degree(p, e->x) <= 2 &&
           poly_degree(p, e->y) <= 2 && poly_is_constant(border->square.re) &&
           poly_is_constant(border->square.im);
}

static bool is_pair_of_lines(Store *store, Border b) {
    const Poly *product = poly_mul(store, b.square.re, b.square.im);
    return poly_leading_sign(product) == SIGN_NEGATIVE &&
           cross(store, poly_scale(store, product, 4), b.constant, b.square.im,
                 poly_pow(store, b.linear.re, 2)) ==
               poly_mul(store, b.square.re, poly_pow(store, b.linear.im, 2));
}

/* The slope of p along the real axis, or else along the imaginary one, up to a positive factor. */
static const Poly *slope_along(Store *store, const ComplexEquation *e, const Poly *p, bool real) {
    const Poly *by_x = poly_derivative(store, p, e->x);
    return real ? by_x : cross(store, e->scale, poly_derivative(store, p, e->y), e->slope.re, by_x);
}

void add_sides(Store *store, const ComplexEquation *equation, const Poly *p, PlaneSideVec *sides) {
    Border b;
    if (!find_border(store, equation, p, &b))
        return;
    const Poly *size = poly_is_zero(b.square.re) ? squared_modulus(store, b.linear) : b.square.re;
    bool plain = b.square.re == b.square.im && poly_is_constant(size) && !poly_is_zero(size);
    for (int sign = -1; sign <= 1; sign += 2) {
        const Poly *border = poly_scale(store, p, sign);
        if (plain) {
            vec_push(store, sides, (PlaneSide){border, NULL, false});
        } else if (is_pair_of_lines(store, b)) {
            const Poly *axis = slope_along(store, equation, border, sign != poly_leading_sign(b.square.re));
            vec_push(store, sides, (PlaneSide){border, axis, false});
            vec_push(store, sides, (PlaneSide){border, poly_neg(store, axis), false});
        }
    }
}

const Formula *side_formula(Store *store, PlaneSide side) {
    Relation relation = side.closed ? REL_GE : REL_GT;
    const Formula *f = formula_atom(store, side.border, relation);
    return side.axis ? formula_or(store, f, formula_atom(store, side.axis, relation)) : f;
}

/* A real polynomial whose roots are those of f and their conjugates. */
static const Poly *with_conjugates(Store *store, ComplexPoly f) {
    if (poly_is_zero(f.re) || poly_is_zero(f.im))
        return poly_primitive(store, poly_add(store, f.re, f.im));
    const Poly *common = poly_gcd(store, f.re, f.im);
    f = (ComplexPoly){poly_divide(store, f.re, common), poly_divide(store, f.im, common)};
    return poly_primitive(store, poly_mul(store, common, squared_modulus(store, f)));
}

/* Moves the mean of the roots to the real axis, unless that divides by a parameter. If they are symmetric
 * about a horizontal line, they then are their own conjugates. */
static ComplexPoly levelled(Store *store, ComplexPoly f, Var x) {
    int degree = degree_of(f, x);
    ComplexPoly lead = complex_coefficient(store, f, x, degree),
                next = complex_coefficient(store, f, x, degree - 1);
    const Poly *below = poly_scale(store, squared_modulus(store, lead), degree);
    const Poly *primitive = poly_primitive(store, below);
    const Poly *above = poly_divide(store, cross(store, next.re, lead.im, next.im, lead.re), primitive);
    if (!above || poly_is_zero(above))
        return f;
    below = poly_divide(store, below, primitive);
    return compose(store, f, x, (ComplexPoly){poly_mul(store, below, poly_var(store, x)), above}, below);
}

/* That p has a root whose real part is at least the margin. */
static const Formula *to_the_right(Store *store, const Poly *p, Var x, const Poly *margin) {
    p = poly_substitute(store, p, x, poly_add(store, poly_var(store, x), margin), poly_int(store, 1));
    return formula_not(store, formula_hurwitz(store, poly_coefficients(store, p, x), poly_degree(p, x) + 1));
}

/* The border's polynomial is the real part of w = conj(linear) z + constant. Its numbers are kept small. */
static const Formula *in_half_plane(Store *store, ComplexPoly f, Var x, Border border, const Poly *margin) {
    const Poly *unit = poly_gcd(store, border.linear.re, border.linear.im);
    ComplexPoly normal = {poly_divide(store, border.linear.re, unit),
                          poly_divide(store, border.linear.im, unit)};
    const Poly *w = poly_mul(store, unit, poly_var(store, x));
    ComplexPoly z =
        times(store, normal, (ComplexPoly){poly_sub(store, w, border.constant), poly_int(store, 0)});
    f = compose(store, f, x, z, poly_mul(store, unit, squared_modulus(store, normal)));
    return to_the_right(store, with_conjugates(store, levelled(store, f, x)), x, margin);
}

/* With w = 0 at the apex and `away` as the real axis, the outside of the sector is the union of the two half
 * planes Re w >= +-k Im w. The roots of a real polynomial are in one if they are in the other. Turning it
 * multiplies w by 1 + i k, and only the square of k, which is rational, is left in the product with the
 * conjugates. */
static const Formula *outside_sector(Store *store, ComplexPoly f, Var x, Border b, ComplexPoly away,
                                     const Poly *margin) {
    const Poly *zero = poly_int(store, 0), *w = poly_var(store, x);
    const Poly *product = poly_mul(store, b.square.re, b.square.im), *below = poly_scale(store, product, -2);
    ComplexPoly z = times(store, away, (ComplexPoly){poly_mul(store, below, w), zero});
    z.re = poly_add(store, z.re, poly_mul(store, b.linear.re, b.square.im));
    z.im = poly_add(store, z.im, poly_mul(store, b.linear.im, b.square.re));
    f = (ComplexPoly){with_conjugates(store, compose(store, f, x, z, below)), zero};
    Var k = store_new_var(store, "slope");
    f = compose(store, f, x, (ComplexPoly){w, poly_mul(store, poly_var(store, k), w)}, poly_int(store, 1));
    bool real = poly_is_zero(away.im);
    const Poly *definition = poly_add(
        store, poly_mul(store, real ? b.square.re : b.square.im, poly_pow(store, poly_var(store, k), 2)),
        real ? b.square.im : b.square.re);
    const Poly *p = poly_pseudo_remainder(store, squared_modulus(store, f), definition, k);
    return to_the_right(store, poly_primitive(store, p), x, margin);
}

/* That p has a root of modulus at least |radius|, or at most. The radius is not 0. */
static const Formula *beyond(Store *store, const Poly *p, Var x, const Poly *radius, bool outside,
                             const Poly *margin) {
    const Poly *one = poly_int(store, 1), *z = poly_var(store, x);
    const Formula *at_centre = formula_atom(store, coefficient(store, p, x, 0), outside ? REL_NEVER : REL_EQ);
    p = poly_substitute(store, p, x, outside ? poly_mul(store, radius, z) : radius, outside ? one : z);
    p = poly_substitute(store, p, x, poly_mul(store, z, poly_add(store, one, margin)), one);
    p = poly_primitive(store, p);
    const Formula *within = formula_schur(store, poly_coefficients(store, p, x), poly_degree(p, x) + 1);
    return formula_or(store, at_centre, formula_not(store, within));
}

/* Graeffe's step: the polynomial whose roots are the squares of those of p. */
static const Poly *with_squared_roots(Store *store, const Poly *p, Var x) {
    const Poly *z = poly_var(store, x), *parts[] = {poly_int(store, 0), poly_int(store, 0)};
    for (int i = poly_degree(p, x); i >= 0; i--)
        parts[i % 2] = poly_add(store, poly_mul(store, parts[i % 2], z), coefficient(store, p, x, i));
    return cross(store, parts[0], parts[0], poly_mul(store, z, parts[1]), parts[1]);
}

/* With w = 2 square z + linear, the circle is |w|^2 = reach. */
static const Formula *by_circle(Store *store, ComplexPoly f, Var x, Border border, const Poly *margin) {
    const Poly *twice = poly_scale(store, border.square.re, 2);
    const Poly *reach = poly_sub(store, squared_modulus(store, border.linear),
                                 poly_mul(store, twice, poly_scale(store, border.constant, 2)));
    ComplexPoly z = {poly_sub(store, poly_var(store, x), border.linear.re),
                     poly_neg(store, border.linear.im)};
    const Poly *p = with_conjugates(store, compose(store, f, x, z, twice));
    bool outside = poly_leading_sign(twice) == SIGN_POSITIVE, closed = poly_is_zero(margin);
    const Poly *radius = poly_square_root(store, reach);
    const Formula *proper = formula_atom(store, reach, radius ? REL_NE : REL_GT);
    if (proper->kind != FORMULA_FALSE)
        proper = formula_and(store, proper,
                             beyond(store, radius ? p : with_squared_roots(store, p, x), x,
                                    radius ? radius : reach, outside, margin));
    /* Otherwise the circle is a point or empty. A polynomial has no root but 0 if it is a single term. */
    const Formula *at_centre = formula_atom(store, coefficient(store, p, x, 0), REL_EQ);
    const Formula *none = formula_bool(store, true), *two = formula_bool(store, false), *any = at_centre;
    for (int i = 0; i <= poly_degree(p, x); i++) {
        const Formula *present = formula_atom(store, coefficient(store, p, x, i), REL_NE);
        two = formula_or(store, two, formula_and(store, present, formula_not(store, none)));
        none = formula_and(store, none, formula_not(store, present));
        any = i ? formula_or(store, any, present) : any;
    }
    const Formula *on_point = outside  ? closed ? any : formula_or(store, none, two)
                               : closed ? at_centre
                                       : formula_bool(store, false);
    const Formula *cases[] = {
        proper, formula_and(store, formula_atom(store, reach, REL_EQ), on_point),
        formula_and(store, formula_atom(store, reach, outside && !radius ? REL_LT : REL_NEVER), any)};
    return formula_join(store, FORMULA_OR, cases, 3);
}

/* A root lies in an open region exactly if it lies in the closed one that is smaller by an infinitesimal. */
const Formula *formula_has_root_in(Store *store, const ComplexEquation *equation, PlaneSide side) {
    Border border, axis;
    find_border(store, equation, side.border, &border);
    Var epsilon = side.closed ? NO_VAR : store_new_var(store, "epsilon");
    const Poly *margin = side.closed ? poly_int(store, 0) : poly_var(store, epsilon);
    const Formula *f;
    if (side.axis) {
        find_border(store, equation, side.axis, &axis);
        ComplexPoly away = {poly_int(store, poly_leading_sign(axis.linear.re)),
                            poly_int(store, poly_leading_sign(axis.linear.im))};
        f = outside_sector(store, equation->f, equation->x, border, away, margin);
    } else {
        f = (poly_is_zero(border.square.re) ? in_half_plane : by_circle)(store, equation->f, equation->x,
                                                                         border, margin);
    }
    return side.closed ? f : formula_in_the_limit(store, f, epsilon, SIGN_POSITIVE, false);
}
