#include "common/ideal/representation.h"

#include "common/ideal/groebner.h"
#include "common/ideal/multiplier.h"
#include "common/poly/factor.h"
#include "common/roots/tower.h"

#include <assert.h>
#include <math.h>

/* Forms that are tried before the ideal is suspected of multiple solutions. */
enum { FORMS_BEFORE_RADICAL = 3 };

struct Representation {
    Store *store;
    VarVec unknowns;
    Quotient *quotient;
    /* In variable 0: the squarefree f, then for each unknown the v with unknown = v / f' at the roots. */
    PolyVec parts;
    const Poly *slope;
    Map numerators, annihilators; /* by polynomial */
    Point *line;
    const Roots *roots;
};

static fmpz_poly_struct *dense_copy(Store *store, const Poly *p) {
    fmpz_poly_struct *dense = fmpz_poly_in(store);
    poly_to_univariate(dense, p);
    return dense;
}

static double dense_product_cost(const fmpz_poly_t a, const fmpz_poly_t b) {
    double limbs = 1 + (double)(labs(fmpz_poly_max_bits(a)) + labs(fmpz_poly_max_bits(b))) / 64;
    double size = limbs * (double)(a->length + b->length);
    return 100 + 10 * size * log2(2 + size);
}

static void multiply(Store *store, fmpz_poly_t out, const Poly *factor) {
    fmpz_poly_struct *dense = dense_copy(store, factor);
    spend_estimate(store, dense_product_cost(out, dense));
    fmpz_poly_mul(out, out, dense);
    store_release(store, dense);
}

/* f'^degree * p(v / f'), for a degree that is at least p's. */
static fmpz_poly_struct *substitute(const Representation *r, const Poly *p, int degree) {
    Store *store = r->store;
    if (poly_is_constant(p)) {
        fmpz_poly_struct *value = dense_copy(store, p);
        if (degree && !poly_is_zero(p))
            multiply(store, value, poly_pow(store, r->slope, degree));
        return value;
    }
    const Poly *const *coefficients = poly_coefficients(store, p, p->vars[0]);
    const Poly *numerator = r->parts.at[1 + vars_find(&r->unknowns, p->vars[0])];
    fmpz_poly_struct *sum = substitute(r, coefficients[p->degrees[0]], degree - p->degrees[0]);
    for (int k = p->degrees[0] - 1; k >= 0; k--) {
        multiply(store, sum, numerator);
        fmpz_poly_struct *term = substitute(r, coefficients[k], degree - k);
        fmpz_poly_add(sum, sum, term);
        store_release(store, term);
    }
    return sum;
}

/* Releases `p`. */
static bool vanishes_at_roots(const Representation *r, fmpz_poly_struct *p) {
    Store *store = r->store;
    fmpz_poly_struct *f = dense_copy(store, poly_primitive(store, r->parts.at[0]));
    fmpz_poly_struct *quotient = fmpz_poly_in(store);
    spend_estimate(store, 4 * dense_product_cost(p, f));
    bool divides = fmpz_poly_divides(quotient, p, f);
    store_release(store, quotient);
    store_release(store, f);
    store_release(store, p);
    return divides;
}

/* If each root of f gives a solution at which the form has that value, these solutions are distinct. There
 * are as many as the algebra's dimension allows, so they are all. */
static bool is_proved(const Representation *r, const PolyVec *equations, const Poly *form) {
    Store *store = r->store;
    fmpz_poly_struct *gap = substitute(r, form, 1), *wanted = dense_copy(store, r->slope);
    fmpz_poly_shift_left(wanted, wanted, 1);
    fmpz_poly_sub(gap, gap, wanted);
    store_release(store, wanted);
    if (!vanishes_at_roots(r, gap))
        return false;
    vec_each (p, equations)
        if (!vanishes_at_roots(r, substitute(r, *p, (*p)->total_degree)))
            return false;
    return true;
}

/* The last unknown, whose matrix the basis mostly holds already; then forms with ever larger coefficients. */
static const Poly *linear_form(Store *store, const VarVec *unknowns, int attempt) {
    const Poly *form = poly_var(store, unknowns->at[unknowns->len - 1]);
    uint64_t state = (uint64_t)attempt, range = (uint64_t)4 << FLINT_MIN(2 * attempt, 24);
    for (int i = 0; attempt && i < unknowns->len - 1; i++) {
        state = hash_mix(state, 12345);
        form =
            poly_add(store, form,
                     poly_scale(store, poly_var(store, unknowns->at[i]), 2 + (long)((state >> 20) % range)));
    }
    return form;
}

/* Seidenberg's lemma: an ideal with a squarefree polynomial in each unknown alone is radical. */
static void make_radical(Representation *r, const PolyVec *basis) {
    Store *store = r->store;
    PolyVec generators = {0};
    vec_each (var, &r->unknowns) {
        const Poly *p = annihilator_of(store, r->quotient, poly_var(store, *var));
        const Poly *repeated = poly_gcd(store, p, poly_derivative(store, p, 0));
        if (!poly_is_constant(repeated))
            vec_push(store, &generators, poly_import(store, poly_divide(store, p, repeated), var));
    }
    if (!generators.len)
        return;
    vec_each (p, basis)
        vec_push(store, &generators, *p);
    Basis radical = groebner_basis(store, &generators, &r->unknowns);
    quotient_free(r->quotient);
    r->quotient = quotient_new(store, &radical.polys, &r->unknowns, &(VarVec){0});
    basis_free(store, &radical);
    vec_free(store, &generators);
}

Representation *representation_new(Store *store, const PolyVec *equations, const PolyVec *basis,
                                   const VarVec *unknowns) {
    Representation *r = store_array(store, Representation, 1);
    *r = (Representation){store, vars_copy(store, unknowns),
                          .quotient = quotient_new(store, basis, unknowns, &(VarVec){0})};
    for (int attempt = 0;; attempt++) {
        if (attempt == FORMS_BEFORE_RADICAL)
            make_radical(r, basis);
        const Poly *form = linear_form(store, unknowns, attempt);
        r->parts.len = 0;
        if (!guess_parametrisation(store, r->quotient, form, unknowns, attempt, &r->parts))
            continue;
        r->slope = poly_derivative(store, r->parts.at[0], 0);
        if (is_proved(r, equations, form)) {
            map_put(store, &r->annihilators, form->id, 0, r->parts.at[0]);
            break;
        }
    }
    r->line = point_new(store);
    r->roots = point_roots(r->line, r->parts.at[0]);
    return r;
}

void representation_free(Representation *r) {
    Store *store = r->store;
    point_free(r->line);
    quotient_free(r->quotient);
    map_free(store, &r->numerators);
    map_free(store, &r->annihilators);
    vec_free(store, &r->parts);
    vec_free(store, &r->unknowns);
    store_release(store, r);
}

int representation_count(const Representation *r) {
    return r->roots->len;
}

static const Poly *numerator_of(Representation *r, const Poly *p) {
    const Poly *known = map_get(&r->numerators, p->id, 0);
    if (!known) {
        fmpz_poly_struct *dense = substitute(r, p, p->total_degree);
        known = poly_from_univariate(r->store, dense, 0);
        store_release(r->store, dense);
        map_put(r->store, &r->numerators, p->id, 0, known);
    }
    return known;
}

static void enclose(Representation *r, int solution, const Poly *p, arb_t out, slong precision) {
    arb_ptr divisor = borrow_ball(r->store);
    evaluate_ball(r->line, r->roots->at[solution], numerator_of(r, p), out, precision);
    evaluate_ball(r->line, r->roots->at[solution], r->slope, divisor, precision);
    for (int k = 0; k < p->total_degree; k++)
        arb_div(out, out, divisor, precision);
    give_back(r->store, divisor);
}

Sign representation_sign(Representation *r, int solution, const Poly *p) {
    const Poly *numerator = numerator_of(r, p);
    if (poly_is_zero(numerator))
        return SIGN_ZERO;
    arb_ptr value = borrow_ball(r->store);
    slong precision = 128 + 2 * (slong)r->slope->total_degree;
    enclose(r, solution, p, value, precision);
    if (arb_contains_zero(value) &&
        (poly_is_constant(numerator) || !vanishes(r->line, r->roots->at[solution], numerator)))
        while (arb_contains_zero(value))
            enclose(r, solution, p, value, precision *= 2);
    Sign sign = sign_of(arb_sgn_nonzero(value));
    give_back(r->store, value);
    return sign;
}

Algebraic representation_value(Representation *r, int solution, const Poly *p) {
    Store *store = r->store;
    const Poly *annihilator = map_get(&r->annihilators, p->id, 0);
    if (!annihilator) {
        annihilator = annihilator_of(store, r->quotient, p);
        map_put(store, &r->annihilators, p->id, 0, annihilator);
    }
    arb_ptr wanted = borrow_ball(store);
    Algebraic found = {0};
    for (slong precision = 128; !found.poly; precision *= 2) {
        enclose(r, solution, p, wanted, precision);
        found = only_root_in_ball(r->line, poly_factors(store, annihilator), wanted, precision / 2);
    }
    give_back(store, wanted);
    return found;
}
