#include "io/report/proof/summands.h"

enum { MOST_PERMUTED = 5, MOST_FACTORED_TERMS = 60 };

static PowerProduct product_like(Store *store, const fmpq *weight, bool is_strict) {
    PowerProduct product = {.weight = fmpq_in(store), .is_strict = is_strict};
    fmpq_set(product.weight, weight);
    return product;
}

static void scale_by_power(Store *store, fmpq *weight, const fmpz *base, int exponent) {
    fmpq *power = fmpq_in(store);
    fmpz_abs(fmpq_numref(power), base);
    fmpq_pow_si(power, power, exponent);
    fmpq_mul(weight, weight, power);
    store_release(store, power);
}

static int compare_bases(const void *a, const void *b) {
    return ((const Factor *)a)->base->id - ((const Factor *)b)->base->id;
}

/* `base` has no content. */
static void merge_power(Store *store, PowerProduct *product, const Poly *base, int exponent) {
    Sign sign = exponent % 2 ? poly_leading_sign(base) : SIGN_POSITIVE;
    const Poly *primitive = poly_primitive(store, base);
    for (int i = 0; i < product->powers.len; i++) {
        Factor own = product->powers.at[i];
        if (poly_primitive(store, own.base) != primitive ||
            (exponent % 2 && own.exponent % 2 && own.base != base))
            continue;
        sign *= poly_leading_sign(own.base);
        exponent += own.exponent;
        product->powers.at[i] = product->powers.at[--product->powers.len];
        break;
    }
    vec_push(store, &product->powers, (Factor){poly_scale(store, primitive, sign), exponent});
    vec_sort(&product->powers, compare_bases);
}

/* Whether the factors of a square's base are no longer than it is. */
static bool factors_well(Store *store, const Poly *p) {
    if (p->term_count > MOST_FACTORED_TERMS)
        return false;
    int terms = 0;
    vec_each (factor, poly_factors(store, p))
        terms += factor->base->term_count > 1 ? factor->base->term_count : 0;
    return terms <= p->term_count + (p->term_count > 2);
}

void power_product_times(Store *store, PowerProduct *product, const Poly *base, int exponent) {
    if (poly_is_zero(base)) {
        fmpq_zero(product->weight);
        return;
    }
    const Poly *primitive = poly_primitive(store, base);
    scale_by_power(store, product->weight, base->raw->coeffs, exponent);
    scale_by_power(store, product->weight, primitive->raw->coeffs, -exponent);
    bool is_negative = poly_leading_sign(base) == SIGN_NEGATIVE && exponent % 2;
    if (poly_is_constant(base) && is_negative)
        fmpq_neg(product->weight, product->weight);
    if (poly_is_constant(base))
        return;
    if (exponent % 2 || !factors_well(store, primitive)) {
        merge_power(store, product, is_negative ? poly_neg(store, primitive) : primitive, exponent);
        return;
    }
    vec_each (factor, poly_factors(store, primitive))
        merge_power(store, product, factor->base, exponent * factor->exponent);
}

PowerProduct power_product(Store *store, const Summand *summand, const Poly *left_out) {
    PowerProduct product = product_like(store, summand->weight, false);
    vec_each (factor, &summand->factors)
        if (*factor == left_out) {
            left_out = NULL;
        } else {
            power_product_times(store, &product, *factor, 1);
            polys_add(store, &product.premises, *factor);
        }
    vec_each (base, &summand->squares)
        power_product_times(store, &product, *base, 2);
    return product;
}

/* ---- Sums over permutations ---- */

typedef struct {
    Var *rename;
    bool is_cyclic;
} Renaming;
typedef VEC(Renaming) Renamings;

/* A root whose image has no name goes to NO_VAR. */
static Var *renaming_of(Store *store, const VarVec *vars, const int *places, const RootNames *roots) {
    Var *rename = store_array(store, Var, store->names.len);
    for (Var var = 0; var < store->names.len; var++)
        rename[var] = var;
    for (int i = 0; i < vars->len; i++)
        rename[vars->at[i]] = vars->at[places[i]];
    vec_each (root, roots) {
        bool has_images = true;
        for (int i = 0; i < root->equation->var_count; i++)
            has_images &= rename[root->equation->vars[i]] != NO_VAR;
        Var image = NO_VAR;
        vec_each (other, roots) {
            bool is_free = has_images && image == NO_VAR;
            for (const RootName *earlier = roots->at; earlier < root; earlier++)
                is_free &= rename[earlier->var] != other->var;
            rename[root->var] = other->var;
            if (is_free && poly_import(store, root->equation, rename) == other->equation)
                image = other->var;
        }
        rename[root->var] = image;
    }
    return rename;
}

/* The cyclic permutations, and all others too if they are few. */
static Renamings renamings_of(Store *store, const VarVec *vars, const RootNames *roots) {
    Renamings all = {0};
    int n = vars->len;
    int count = n;
    for (int i = 2; i < n && n <= MOST_PERMUTED; i++)
        count *= i;
    int *places = store_array(store, int, n);
    for (int code = 0; code < count; code++) {
        for (int i = 0; i < n; i++)
            places[i] = (i + code) % n;
        for (int i = 1, rest = code / n; rest; rest /= n - i++) {
            int other = i + rest % (n - i);
            int moved = places[i];
            places[i] = places[other];
            places[other] = moved;
        }
        vec_push(store, &all, (Renaming){renaming_of(store, vars, places, roots), code < n});
    }
    store_release(store, places);
    return all;
}

static bool is_same_product(const PowerProduct *a, const PowerProduct *b) {
    bool is_same = a->powers.len == b->powers.len && fmpq_equal(a->weight, b->weight);
    for (int i = 0; is_same && i < a->powers.len; i++)
        is_same = a->powers.at[i].base == b->powers.at[i].base &&
                  a->powers.at[i].exponent == b->powers.at[i].exponent;
    return is_same;
}

/* The place of an unused product that is the image of this one, or -1. */
static int image_of(Store *store, const PowerProducts *products, int index, const Var *rename,
                    const bool *is_used) {
    const PowerProduct *product = products->at + index;
    vec_each (power, &product->powers)
        for (int i = 0; i < power->base->var_count; i++)
            if (rename[power->base->vars[i]] == NO_VAR)
                return -1;
    PowerProduct image = {.weight = product->weight};
    vec_each (power, &product->powers)
        merge_power(store, &image, poly_import(store, power->base, rename), power->exponent);
    int place = index;
    while (place < products->len && (is_used[place] || !is_same_product(&image, products->at + place)))
        place++;
    vec_free(store, &image.powers);
    return place < products->len ? place : -1;
}

/* The distinct images; none if one is missing. `count` receives the number of permutations. */
static IntVec orbit_of(Store *store, const PowerProducts *products, int index, const Renamings *renamings,
                       SumRange range, const bool *is_used, int *count) {
    IntVec orbit = {0};
    *count = 0;
    vec_each (renaming, renamings) {
        if (range == OVER_CYCLIC && !renaming->is_cyclic)
            break;
        int place = image_of(store, products, index, renaming->rename, is_used);
        if (place < 0) {
            orbit.len = 0;
            break;
        }
        ++*count;
        bool is_new = true;
        vec_each (known, &orbit)
            is_new &= *known != place;
        if (is_new)
            vec_push(store, &orbit, place);
    }
    return orbit;
}

PowerProducts products_folded(Store *store, const PowerProducts *products, const VarVec *vars,
                              const RootNames *roots) {
    Renamings renamings = renamings_of(store, vars, roots);
    bool *is_used = store_array(store, bool, products->len + 1);
    PowerProducts folded = {0};
    for (int i = 0; i < products->len; i++) {
        if (is_used[i])
            continue;
        int counts[2];
        IntVec orbits[] = {orbit_of(store, products, i, &renamings, OVER_CYCLIC, is_used, counts),
                           orbit_of(store, products, i, &renamings, OVER_ALL, is_used, counts + 1)};
        int best = orbits[1].len > orbits[0].len;
        PowerProduct product = products->at[i];
        if (orbits[best].len > 1) {
            product.range = best ? OVER_ALL : OVER_CYCLIC;
            product.weight = fmpq_in(store);
            fmpq_set_si(product.weight, orbits[best].len, (ulong)counts[best]);
            fmpq_mul(product.weight, product.weight, products->at[i].weight);
            vec_each (place, orbits + best)
                is_used[*place] = true;
        }
        vec_push(store, &folded, product);
        vec_free(store, orbits);
        vec_free(store, orbits + 1);
    }
    vec_each (renaming, &renamings)
        store_release(store, renaming->rename);
    vec_free(store, &renamings);
    store_release(store, is_used);
    return folded;
}

/* ---- Changes of coordinates ---- */

/* A positive multiple of p in the new coordinates. If there is a product, its weight makes up for that. */
static const Poly *changed(Store *store, const CoordinateChange *change, const Poly *p, PowerProduct *product,
                           int exponent) {
    vec_each (replacement, &change->replacements) {
        int degree = poly_degree(p, replacement->var);
        if (!degree)
            continue;
        p = poly_substitute(store, p, replacement->var, replacement->numerator, replacement->denominator);
        if (product)
            scale_by_power(store, product->weight, replacement->denominator->raw->coeffs, -degree * exponent);
    }
    return p;
}

bool change_add(Store *store, CoordinateChange *change, const Poly *linear) {
    linear = changed(store, change, linear, NULL, 0);
    for (int i = 0; i < linear->var_count; i++) {
        if (vars_find(&change->coordinates, linear->vars[i]) >= 0)
            continue;
        const Poly *const *parts = poly_coefficients(store, linear, linear->vars[i]);
        Sign sign = poly_leading_sign(parts[1]);
        vec_push(store, &change->replacements,
                 (Replacement){linear->vars[i], poly_scale(store, parts[0], -sign),
                               poly_scale(store, parts[1], sign)});
        return true;
    }
    return false;
}

PowerProducts products_changed(Store *store, const PowerProducts *products, const CoordinateChange *change) {
    PowerProducts result = {0};
    vec_each (old, products) {
        PowerProduct product = product_like(store, old->weight, old->is_strict);
        vec_each (power, &old->powers) {
            bool is_better =
                changed(store, change, power->base, NULL, 0)->term_count <= power->base->term_count;
            power_product_times(store, &product,
                                is_better ? changed(store, change, power->base, &product, power->exponent)
                                          : power->base,
                                power->exponent);
        }
        vec_push(store, &result, product);
    }
    return result;
}
