#include "common/poly/factor.h"

#include "common/poly/images.h"
#include "common/poly/intern.h"
#include "common/poly/memo.h"
#include "common/poly/term_list.h"

typedef VEC(Factor) FactorVec;

static int compare_factors(const void *a, const void *b) {
    return poly_compare(((const Factor *)a)->base, ((const Factor *)b)->base);
}

static const Factors *record(Store *store, const Poly *p, const Factor *list, int count) {
    Factors *factors = store_alloc(store, sizeof *factors + (size_t)count * sizeof *list);
    factors->sign = poly_leading_sign(p);
    factors->len = count;
    for (int i = 0; i < count; i++)
        factors->at[i] = list[i];
    qsort(factors->at, (size_t)count, sizeof *list, compare_factors);
    return p->cache->factors = factors;
}

static void add_irreducible(Store *store, FactorVec *list, const Poly *p, int exponent) {
    const Poly *base = poly_primitive(store, p);
    if (!base->cache->factors)
        record(store, base, &(Factor){base, 1}, 1);
    vec_push(store, list, (Factor){base, exponent});
}

static void add_all(Store *store, FactorVec *list, const Poly *p) {
    int earlier = list->len;
    vec_each (factor, poly_factors(store, p)) {
        int i = 0;
        while (i < earlier && list->at[i].base != factor->base)
            i++;
        if (i < earlier)
            list->at[i].exponent += factor->exponent;
        else
            vec_push(store, list, *factor);
    }
}

/* Splits off the variables that divide p, and returns the rest. */
static const Poly *split_monomial(Store *store, const Poly *p, FactorVec *list) {
    int first = list->len;
    term_each (power, p, p->term_count - 1) {
        int position = poly_var_position(p, power.var);
        int lowest = power.exponent;
        for (int t = p->term_count - 1; t >= 0 && lowest; t--)
            lowest = FLINT_MIN(lowest, poly_exponent(p, t, position));
        if (lowest)
            add_irreducible(store, list, poly_var(store, power.var), lowest);
    }
    if (list->len == first)
        return p;
    TermList rest = terms_begin(store);
    for (int t = 0; t < p->term_count; t++) {
        terms_push(&rest, p->raw->coeffs + t);
        int k = first;
        term_each (power, p, t) {
            bool divides = k < list->len && list->at[k].base->vars[0] == power.var;
            terms_times(&rest, power.var, power.exponent - (divides ? list->at[k++].exponent : 0));
        }
    }
    return terms_finish(&rest);
}

/* The gcd of the coefficients in `var`, up to a number. No variable divides p. */
static const Poly *content_in(Store *store, const Poly *p, Var var) {
    const Poly *const *coefficients = poly_coefficients(store, p, var);
    int degree = poly_degree(p, var);
    const Poly *content = coefficients[degree];
    for (int d = 0; d < degree; d++)
        if (!poly_is_zero(coefficients[d]) && coefficients[d]->term_count < content->term_count)
            content = coefficients[d];
    for (int d = 0; d <= degree && content->term_count > 1; d++)
        if (coefficients[d] != content && !poly_divide(store, coefficients[d], content))
            content = poly_gcd(store, content, coefficients[d]);
    return content->term_count > 1 ? content : poly_int(store, 1);
}

typedef struct {
    fmpz_mpoly_factor_t list;
    Context context;
} RawFactors;

static void clear_raw_factors(void *object) {
    RawFactors *raw = object;
    fmpz_mpoly_factor_clear(raw->list, raw->context);
}

/* FLINT cannot be interrupted, so its time is predicted. */
static double factoring_cost(const Poly *p) {
    double degree = p->total_degree;
    if (p->var_count == 1)
        return 2000 + degree * degree * (500 + 0.6 * p->bits);
    return 30000 + p->term_count * degree * (60.0 * p->var_count) * (1 + p->bits / 200.0) +
           200 * degree * degree;
}

static void multivariate_factors(Store *store, const Poly *p, CountedVec *results) {
    Frame frame = frame_of_vars(store, p->vars, p->var_count);
    RawFactors *raw = store_object(store, sizeof *raw, clear_raw_factors);
    raw->context = frame.context;
    fmpz_mpoly_factor_init(raw->list, frame.context);
    Draft *view = draft_of(store, p);
    if (!fmpz_mpoly_factor(raw->list, view->raw, frame.context))
        store_too_large(store, "a polynomial is too large to factor");
    for (slong i = 0; i < raw->list->num; i++)
        vec_push(store, results,
                 (Counted){poly_from_raw(store, raw->list->poly + i, &frame),
                           (int)fmpz_get_si(raw->list->exp + i)});
    store_release(store, view);
    store_release(store, raw);
    frame_free(store, &frame);
}

static void clear_univariate_factors(void *object) {
    fmpz_poly_factor_clear(object);
}

static void univariate_factors(Store *store, const Poly *p, CountedVec *results) {
    fmpz_poly_struct *dense = fmpz_poly_in(store);
    fmpz_poly_factor_struct *raw = store_object(store, sizeof *raw, clear_univariate_factors);
    fmpz_poly_factor_init(raw);
    poly_to_univariate(dense, p);
    fmpz_poly_factor(raw, dense);
    for (slong i = 0; i < raw->num; i++) {
        bool whole = raw->p[i].length == dense->length;
        vec_push(
            store, results,
            (Counted){whole ? p : poly_from_univariate(store, raw->p + i, p->vars[0]), (int)raw->exp[i]});
    }
    store_release(store, raw);
    store_release(store, dense);
}

static void follow_recipe(Store *store, const Recipe *recipe, CountedVec *results) {
    const Poly *p = recipe->operands[0];
    (p->var_count == 1 ? univariate_factors : multivariate_factors)(store, p, results);
}

static void factor_by_flint(Store *store, const Poly *p, FactorVec *list) {
    store->stats.counts[COUNT_FACTORISATIONS]++;
    Recipe recipe = {follow_recipe, {p}, NO_VAR, .cost = factoring_cost(p)};
    CountedVec results = {0};
    if (worth_sharing(recipe.cost)) {
        results = memo_compute(store, &recipe);
    } else {
        spend_estimate(store, recipe.cost);
        follow_recipe(store, &recipe, &results);
    }
    vec_each (result, &results)
        add_irreducible(store, list, result->poly, result->count);
    vec_free(store, &results);
}

/* a x^n - b is irreducible unless b/a is a p-th power for a prime p that divides n, or 4 divides n and b/a is
 * -4 times a fourth power (Capelli 1897). The test asks for less: |a| or |b| is no power at all, and in the
 * last case b/a is positive. */
static bool is_irreducible_binomial(Store *store, const Poly *p) {
    if (p->term_count != 2 || p->bits > 4096 || (p->degrees[0] % 4 == 0 && fmpz_sgn(p->raw->coeffs + 1) > 0))
        return false;
    spend(store, 500 + 100 * (Ticks)p->bits);
    fmpz *size = fmpz_in(store);
    fmpz *root = fmpz_in(store);
    bool irreducible = false;
    for (int t = 0; t < 2; t++) {
        fmpz_abs(size, p->raw->coeffs + t);
        irreducible |= !fmpz_is_one(size) && !fmpz_is_perfect_power(root, size);
    }
    store_release(store, size);
    store_release(store, root);
    return irreducible;
}

/* Divides as often as possible, since FLINT would be asked about each quotient otherwise. */
static void split_power(Store *store, const Poly *base, const Poly *quotient, FactorVec *list) {
    int exponent = 1;
    for (const Poly *next; !quotient->cache->factors && (next = poly_divide(store, quotient, base));
         exponent++)
        quotient = next;
    add_irreducible(store, list, base, exponent);
    add_all(store, list, quotient);
}

/* Irreducibility at a glance, for wide polynomials. Call x separated if its only term is a pure power. A
 * polynomial with a separated variable of degree 1 is irreducible. So is one with three separated variables,
 * since f(x) + g(y) + h(z) is irreducible over the field of the others (Tverberg 1964). */
static bool has_separated_variables(Store *store, const Poly *p) {
    spend(store, 40 * (Ticks)p->term_count);
    int *uses = store_array(store, int, p->var_count);
    for (int t = 0; t < p->term_count; t++)
        term_each (power, p, t)
            uses[poly_var_position(p, power.var)]++;
    int alone = 0;
    for (int t = 0; t < p->term_count; t++) {
        PowerCursor power = poly_next_power(p, t, 0);
        if (power.exponent && power.exponent == poly_term_degree(p, t) &&
            uses[poly_var_position(p, power.var)] == 1)
            alone += power.exponent == 1 ? 3 : 1;
    }
    store_release(store, uses);
    return alone >= 3;
}

/* The cheap ways come first. No variable divides p. */
static void factor_multivariate(Store *store, const Poly *p, FactorVec *list) {
    if (poly_is_wide(p) && has_separated_variables(store, p)) {
        add_irreducible(store, list, p, 1);
        return;
    }
    int position = poly_least_degree_position(p);
    bool linear = p->degrees[position] == 1;
    Images *images = images_of(store, p);
    bool separable = images && proved_separable(store, images, position);
    const Poly *quotient = NULL;
    const Poly *divisor =
        images && !(separable && linear) ? remembered_divisor(store, images, &quotient) : NULL;
    bool untested = !images;
    store_release(store, images);
    if (divisor) {
        split_power(store, divisor, quotient, list);
        return;
    }
    const Poly *content = separable ? poly_int(store, 1) : content_in(store, p, p->vars[position]);
    if (!poly_is_constant(content)) {
        add_all(store, list, content);
        vec_each (factor, list)
            remember_divisor(store, factor->base);
        add_all(store, list, poly_divide(store, p, poly_primitive(store, content)));
    } else if (linear || ((separable || untested) && proved_irreducible(store, p, position))) {
        add_irreducible(store, list, p, 1);
    } else {
        factor_by_flint(store, p, list);
    }
    vec_each (factor, list)
        if (factor->base != p)
            remember_divisor(store, factor->base);
}

/* p is primitive and not constant. */
static void factor_primitive(Store *store, const Poly *p, FactorVec *list) {
    const Poly *rest = p->total_degree > 1 ? split_monomial(store, p, list) : p;
    if (rest != p)
        add_all(store, list, rest);
    else if (p->total_degree == 1 || (p->var_count == 1 && is_irreducible_binomial(store, p)))
        add_irreducible(store, list, p, 1);
    else if (p->var_count == 1)
        factor_by_flint(store, p, list);
    else
        factor_multivariate(store, p, list);
}

const Factors *poly_factors(Store *store, const Poly *p) {
    if (p->cache->factors)
        return p->cache->factors;
    if (poly_is_constant(p))
        return record(store, p, NULL, 0);
    FactorVec list = {0};
    const Poly *primitive = poly_primitive(store, p);
    if (primitive != p)
        add_all(store, &list, primitive);
    else
        factor_primitive(store, p, &list);
    if (!p->cache->factors)
        record(store, p, list.at, list.len);
    vec_free(store, &list);
    return p->cache->factors;
}

const Poly *poly_product_of_factors(Store *store, const PolyVec *bases) {
    const Poly *product = poly_int(store, 1);
    FactorVec list = {0};
    vec_each (base, bases) {
        product = poly_mul(store, product, *base);
        vec_push(store, &list, (Factor){*base, 1});
    }
    if (!product->cache->factors)
        record(store, product, list.at, list.len);
    vec_free(store, &list);
    return product;
}

const Poly *poly_import_factored(Store *store, const Poly *p) {
    const Poly *copy = poly_import(store, p, NULL);
    if (copy->cache->factors || !p->cache->factors)
        return copy;
    FactorVec list = {0};
    vec_each (factor, p->cache->factors)
        add_irreducible(store, &list, poly_import(store, factor->base, NULL), factor->exponent);
    if (!copy->cache->factors)
        record(store, copy, list.at, list.len);
    vec_free(store, &list);
    return copy;
}

void polys_add_factors(Store *store, PolyVec *bases, const Poly *p) {
    vec_each (factor, poly_factors(store, p))
        polys_add(store, bases, factor->base);
}
