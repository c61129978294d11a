#include "io/output/natural.h"

#include "common/base/map.h"
#include "common/logic/length.h"
#include "common/logic/wording/written.h"
#include "common/poly/factor.h"

enum {
    MOST_TERMS = 600,
    MOST_DEGREE = 40,
    MOST_VARS = 16,
    MOST_BITS = 512,
    LEAST_COLLECTED_TERMS = 7,
    MOST_SPLIT_TERMS = 40,
    MOST_WRITTEN_DEPTH = 200,
    LEAST_GAIN = 4
};

/* coefficient * base^exponent */
typedef struct {
    const Poly *coefficient;
    int exponent;
} NaturalPart;

/* A polynomial as one in `base`. */
typedef struct {
    const Poly *base;
    VEC(NaturalPart) parts;
    int64_t length; /* with the coefficients only factored */
} Expansion;

typedef struct {
    Store *store;
    const VarVec *order;
    bool searches; /* or else only follows the input */
    int depth;
    Map forms;
    const Poly *wanted;
    const Form *result;
} Finder;

const Poly *positive_terms(Store *store, const Poly *p) {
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

static int64_t power_length(int64_t base, bool sum, int exponent) {
    return 1 + base + (sum ? 2 : 0) + (exponent > 1 ? 2 : 0);
}

/* The number and the single variables that divide p. */
static const Poly *monomial_part(Store *store, const Poly *p) {
    const Poly *rest = p;
    vec_each (factor, poly_factors(store, p))
        if (factor->base->term_count > 1)
            rest = poly_divide(store, rest, poly_pow(store, factor->base, factor->exponent));
    return rest;
}

static int64_t leading_length(const Poly *monomial) {
    return poly_is_constant(monomial) && fmpz_is_pm1(monomial->raw->coeffs) ? -1 : poly_length(monomial);
}

static int64_t factored_length(Store *store, const Poly *p) {
    int64_t length = leading_length(monomial_part(store, p));
    vec_each (factor, poly_factors(store, p))
        length += factor->base->term_count > 1
                      ? power_length(poly_length(factor->base), true, factor->exponent)
                      : 0;
    return length;
}

/* `base` is a multiple of a power of x, plus terms without x. What that multiple does not divide stays in the
 * last part. */
static Expansion expand_in(Store *store, const Poly *p, const Poly *base, Var x) {
    Expansion e = {base, .length = -3};
    int step = poly_degree(base, x);
    const Poly *lead = poly_leading_coefficient(store, base, x);
    while (poly_degree(p, x) >= step) {
        int degree = poly_degree(p, x);
        int exponent = degree / step;
        const Poly *own =
            poly_divide(store, poly_leading_coefficient(store, p, x), poly_pow(store, lead, exponent));
        if (!own)
            break;
        own = poly_mul(store, own, poly_pow(store, poly_var(store, x), degree % step));
        p = poly_sub(store, p, poly_mul(store, own, poly_pow(store, base, exponent)));
        if (e.parts.len && e.parts.at[e.parts.len - 1].exponent == exponent)
            own = poly_add(store, own, e.parts.at[--e.parts.len].coefficient);
        vec_push(store, &e.parts, (NaturalPart){own, exponent});
    }
    vec_each (part, &e.parts)
        e.length += 3 + factored_length(store, part->coefficient) +
                    power_length(poly_length(base), base->term_count > 1, part->exponent);
    if (!poly_is_zero(p)) {
        vec_push(store, &e.parts, (NaturalPart){p, 0});
        e.length += 3 + FLINT_MIN(poly_length(p), p->term_count > 2 ? factored_length(store, p) : INT64_MAX);
    }
    return e;
}

static void consider(Store *store, const Poly *p, const Poly *base, Var x, Expansion *best) {
    if (!base || base == poly_primitive(store, p) || !poly_degree(base, x) ||
        poly_degree(p, x) < poly_degree(base, x))
        return;
    Expansion e = expand_in(store, p, base, x);
    bool better = e.length < best->length && e.parts.len && e.parts.at[0].exponent > 0;
    vec_free(store, better ? &best->parts : &e.parts);
    *best = better ? e : *best;
}

/* The sum whose power has the first two terms of p in x, or NULL. */
static const Poly *completed_power(Store *store, const Poly *p, Var x) {
    const Poly *const *c = poly_coefficients(store, p, x);
    int degree = poly_degree(p, x);
    int step = 1;
    while (step < degree && poly_is_zero(c[degree - step]))
        step++;
    if (degree / step < 2)
        return NULL;
    const Poly *top = poly_scale(store, c[degree], degree / step);
    const Poly *common = poly_gcd(store, top, c[degree - step]);
    const Poly *lead =
        poly_mul(store, poly_divide(store, top, common), poly_pow(store, poly_var(store, x), step));
    return poly_primitive(store, poly_add(store, lead, poly_divide(store, c[degree - step], common)));
}

static bool has_one_term_in(Store *store, const Poly *p, Var x) {
    return poly_leading_coefficient(store, p, x)->term_count +
               poly_coefficients(store, p, x)[0]->term_count ==
           p->term_count;
}

static bool has_variables_of(const Poly *p, const Poly *part) {
    for (int i = 0; i < part->var_count; i++)
        if (poly_degree(p, part->vars[i]) < part->degrees[i])
            return false;
    return true;
}

static Expansion best_expansion(Store *store, const Poly *p, const VarVec *order) {
    Expansion best = {.length = poly_length(p) - LEAST_GAIN};
    const Poly *number =
        poly_term_degree(p, p->term_count - 1) ? NULL : poly_fmpz(store, p->raw->coeffs + p->term_count - 1);
    int64_t length = number && p->var_count > 1 && p->term_count > 4
                         ? factored_length(store, poly_sub(store, p, number)) + 3 + poly_length(number)
                         : INT64_MAX;
    if (length < best.length) {
        best = (Expansion){poly_int(store, 1), .length = length};
        vec_push(store, &best.parts, (NaturalPart){poly_sub(store, p, number), 1});
        vec_push(store, &best.parts, (NaturalPart){number, 0});
    }
    vec_each (sum, natural_sums(store))
        vec_each (x, order)
            if (poly_degree(*sum, *x) && has_variables_of(p, *sum) && has_one_term_in(store, *sum, *x))
                consider(store, p, *sum, *x, &best);
    vec_each (x, order)
        consider(store, p, completed_power(store, p, *x), *x, &best);
    /* Collecting must gain much, since it hides what completing would find. */
    best.length -= best.base ? best.length / 4 : 0;
    for (int i = 0; i < order->len && p->var_count > 1 && p->term_count >= LEAST_COLLECTED_TERMS; i++)
        consider(store, p, poly_var(store, order->at[i]), order->at[i], &best);
    return best;
}

static const Form *form_of(Finder *finder, const Poly *p);

static void add_summand(Store *store, Form *form, Addend summand) {
    form->length += 3 + (summand.factors.len ? leading_length(summand.plain) : poly_length(summand.plain));
    vec_each (factor, &summand.factors)
        form->length += power_length(factor->base->length, true, factor->exponent);
    vec_push(store, &form->summands, summand);
}

static Form *form_new(Store *store) {
    Form *form = store_array(store, Form, 1);
    form->length = -3;
    return form;
}

/* Appends `p` in factors, times a power. */
static void add_product(Finder *finder, Form *form, const Poly *p, const Poly *base, int exponent) {
    Store *store = finder->store;
    if (exponent && base->term_count == 1)
        p = poly_mul(store, p, poly_pow(store, base, exponent));
    Addend summand = {monomial_part(store, p), {0}};
    vec_each (factor, poly_factors(store, p))
        if (factor->base->term_count > 1) {
            vec_push(store, &summand.factors, (FormFactor){form_of(finder, factor->base), factor->exponent});
            form->is_familiar |= polys_contain(natural_sums(store), factor->base);
        }
    if (exponent && base->term_count > 1)
        vec_push(store, &summand.factors, (FormFactor){form_of(finder, base), exponent});
    add_summand(store, form, summand);
}

/* The products of the operands' forms, and then their other terms together. */
static Form *sum_form(Finder *finder, const Poly *const *operands, int count) {
    Store *store = finder->store;
    Form *form = form_new(store);
    PolyVec rest = {0};
    for (int i = 0; i < count; i++) {
        const Form *own = form_of(finder, operands[i]);
        form->is_familiar |= own->is_familiar;
        vec_each (summand, &own->summands)
            if (summand->factors.len)
                add_summand(store, form, *summand);
            else
                vec_push(store, &rest, summand->plain);
    }
    const Poly *plain = rest.len ? poly_sum(store, rest.at, rest.len) : poly_int(store, 0);
    if (!poly_is_zero(plain))
        add_summand(store, form, (Addend){plain, {0}});
    vec_free(store, &rest);
    return form;
}

static void multiply_by(Store *store, Addend *product, FormFactor factor) {
    vec_each (own, &product->factors)
        if (own->base == factor.base) {
            own->exponent += factor.exponent;
            return;
        }
    vec_push(store, &product->factors, factor);
}

static Form *product_form(Finder *finder, const WrittenStep *step) {
    Store *store = finder->store;
    Addend product = {poly_int(store, 1), {0}};
    vec_each (operand, &step->operands) {
        const Form *own = form_of(finder, *operand);
        const Addend *first = own->summands.at;
        if (own->summands.len > 1 || first->plain->term_count > 1) {
            multiply_by(store, &product, (FormFactor){own, step->exponent});
            continue;
        }
        product.plain = poly_mul(store, product.plain, poly_pow(store, first->plain, step->exponent));
        vec_each (factor, &first->factors)
            multiply_by(store, &product, (FormFactor){factor->base, factor->exponent * step->exponent});
    }
    Form *form = form_new(store);
    add_summand(store, form, product);
    return form;
}

/* The step's form, scaled to p. It is empty if that needs fractions. */
static const Form *written_form(Finder *finder, const WrittenStep *step, const Poly *p) {
    Store *store = finder->store;
    const Form *own =
        step->exponent ? product_form(finder, step) : sum_form(finder, step->operands.at, step->operands.len);
    const Poly *top = poly_fmpz(store, p->raw->coeffs);
    const Poly *bottom = poly_fmpz(store, step->value->raw->coeffs);
    Form *form = form_new(store);
    vec_each (summand, &own->summands) {
        Addend scaled = {poly_divide(store, poly_mul(store, summand->plain, top), bottom), summand->factors};
        if (!scaled.plain)
            return form_new(store);
        add_summand(store, form, scaled);
        form->is_as_written |= scaled.factors.len > 0;
    }
    form->is_familiar = form->is_as_written;
    return form;
}

static void add_expansion(Finder *finder, Form *form, const Poly *p) {
    Expansion e = best_expansion(finder->store, p, finder->order);
    vec_each (part, &e.parts) {
        const Form *rest = part->exponent ? NULL : form_of(finder, part->coefficient);
        if (!rest)
            add_product(finder, form, part->coefficient, e.base, part->exponent);
        for (int i = 0; rest && i < rest->summands.len; i++)
            vec_push(finder->store, &form->summands, rest->summands.at[i]);
        form->length += rest ? 3 + rest->length : 0;
    }
    vec_free(finder->store, &e.parts);
}

static bool is_product(Store *store, const Poly *p) {
    const Factors *factors = poly_factors(store, p);
    return factors->len > 1 || (factors->len == 1 && factors->at[0].exponent > 1);
}

static const Form *better_form(const Form *best, const Form *form) {
    return form->summands.len && form->length - form->is_familiar < best->length - best->is_familiar ? form
                                                                                                     : best;
}

static bool is_searchable(const Poly *p) {
    return p->term_count <= MOST_TERMS && p->total_degree <= MOST_DEGREE && p->var_count <= MOST_VARS &&
           p->bits <= MOST_BITS;
}

static const Form *searched_form(Finder *finder, const Poly *p, const Form *best) {
    Store *store = finder->store;
    if (is_product(store, p)) {
        Form *form = form_new(store);
        add_product(finder, form, p, NULL, 0);
        best = better_form(best, form);
    }
    if (p->term_count < 3)
        return best;
    Form *form = form_new(store);
    add_expansion(finder, form, p);
    best = better_form(best, form);
    if (p->term_count > MOST_SPLIT_TERMS || p->var_count < 2)
        return best;
    /* A threshold is a difference of products. */
    const Poly *positive = positive_terms(store, p);
    const Poly *parts[] = {positive, poly_sub(store, p, positive)};
    for (int i = 0; i < 2; i++)
        if (poly_is_zero(parts[i]) || (parts[i]->term_count > 1 && !is_product(store, parts[i])))
            return best;
    return better_form(best, sum_form(finder, parts, 2));
}

static const Form *form_of(Finder *finder, const Poly *p) {
    Store *store = finder->store;
    const Form *best = map_get(&finder->forms, p->id, 0);
    if (best)
        return best;
    /* The plain form is entered first, so that the search cannot go round in a circle. */
    Form *plain = form_new(store);
    add_summand(store, plain, (Addend){p, {0}});
    best = plain;
    map_put(store, &finder->forms, p->id, 0, plain);
    if (p->term_count < 2 || p->total_degree < 2 || finder->depth == MOST_WRITTEN_DEPTH)
        return plain;
    finder->depth++;
    for (int i = 0; written_step(store, p, i); i++)
        best = better_form(best, written_form(finder, written_step(store, p, i), p));
    if (finder->searches && is_searchable(p))
        best = searched_form(finder, p, best);
    finder->depth--;
    map_put(store, &finder->forms, p->id, 0, best);
    return best;
}

static void find_form(Store *store, void *data) {
    (void)store;
    Finder *finder = data;
    finder->result = form_of(finder, finder->wanted);
}

const Form *natural_form(Store *store, const Poly *p, const VarVec *order, Ticks budget) {
    Finder finder = {store, order, true, .wanted = p};
    bool found = budget && is_searchable(p) && store_try(store, budget, find_form, &finder);
    map_free(store, &finder.forms);
    if (!found) {
        finder = (Finder){store, order, false, .wanted = p};
        find_form(store, &finder);
        map_free(store, &finder.forms);
    }
    return finder.result->is_familiar || 10 * finder.result->length <= 9 * poly_length(p) ? finder.result
                                                                                          : NULL;
}
