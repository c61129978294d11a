/* The roots of one polynomial as terms: a quotient, a surd, a radical of either, or else a root by its index.
 */
#include "common/logic/optimum.h"
#include "count/branches/chain.h"

LinkValue indexed_value(Store *store, ChainLink link, int index) {
    return (LinkValue){{link.var, WITNESS_ROOT, .poly = link.poly, .index = index},
                       .definition = formula_root(store, link.var, REL_EQ, index, link.poly)};
}

/* The greatest k for which the link is a polynomial in var^k. */
static int common_power(Store *store, ChainLink link) {
    const Poly *const *c = poly_coefficients(store, link.poly, link.var);
    ulong power = 0;
    for (int i = poly_degree(link.poly, link.var); i > 0; i--)
        if (!poly_is_zero(c[i]))
            power = n_gcd(power, (ulong)i);
    return power ? (int)power : 1;
}

/* By Descartes' rule of signs, each term but one gives at most one root on each side of zero. */
static int most_real_roots(Store *store, ChainLink link) {
    const Poly *const *c = poly_coefficients(store, link.poly, link.var);
    int degree = poly_degree(link.poly, link.var), most = -1;
    for (int i = 0; i <= degree; i++)
        most += 2 * !poly_is_zero(c[i]);
    return most < degree ? most : degree;
}

/* The real solutions of var^power = the value. */
static void add_radicals(Store *store, LinkValues *values, LinkValue value, int power) {
    value.term.radical = power > 1 ? power : 0;
    if (power % 2) {
        vec_push(store, values, value);
        return;
    }
    const Poly *x = poly_var(store, value.term.var);
    LinkValue negative = value;
    negative.term.negated = true;
    negative.definition = formula_and(store, value.definition, formula_atom(store, x, REL_LT));
    value.definition = formula_and(store, value.definition, formula_atom(store, x, REL_GE));
    vec_push(store, values, negative);
    vec_push(store, values, value);
}

LinkValues link_values(Store *store, ChainLink link) {
    LinkValues values = {0};
    Var x = link.var;
    int power = common_power(store, link), degree = poly_degree(link.poly, x) / power;
    if (degree > 2) {
        for (int index = 1, most = most_real_roots(store, link); index <= most; index++)
            vec_push(store, &values, indexed_value(store, link, index));
        return values;
    }
    const Poly *const *c = poly_coefficients(store, link.poly, x);
    const Poly *outer[] = {c[0], c[power], degree == 2 ? c[power + power] : NULL};
    const Poly *q = poly_from_coefficients(store, outer, degree + 1, x);
    const Poly *slope = poly_substitute(store, poly_derivative(store, q, x), x,
                                        poly_pow(store, poly_var(store, x), power), poly_int(store, 1));
    for (int side = degree == 2 ? -1 : 1; side <= 1; side += 2) {
        LinkValue value = {closed_root(store, q, x, (Sign)side),
                           .definition = formula_atom(store, link.poly, REL_EQ)};
        if (degree == 2)
            value.definition =
                formula_and(store, value.definition, formula_atom(store, slope, side < 0 ? REL_LE : REL_GE));
        value.repeats = side < 0 ? value.term.radicand : NULL;
        value.boundary = power % 2 ? NULL : c[0];
        add_radicals(store, &values, value, power);
    }
    return values;
}
