#include "common/poly/images.h"

#include "common/poly/intern.h"

#include <flint/nmod_poly_factor.h>
#include <string.h>

enum { MAX_IMAGE_DEGREE = 127, MAX_DIVISORS = 512, MAX_MUSSER_DEGREE = 24 };
static const ulong PRIME = 2147483647;

static ulong residue(const fmpz *value, ulong prime) {
    if (COEFF_IS_MPZ(*value))
        return fmpz_fdiv_ui(value, prime);
    slong remainder = *value % (slong)prime;
    return (ulong)(remainder < 0 ? remainder + (slong)prime : remainder);
}

/* The values of p's terms at a point without zeros, which depends on the prime alone. */
static void evaluate_terms(Store *store, const Poly *p, nmod_t mod, ulong *values) {
    int n = p->var_count;
    int stride = 1;
    for (int i = 0; i < n; i++)
        stride = FLINT_MAX(stride, p->degrees[i] + 1);
    spend(store, 100 + (Ticks)n * stride * 4 + (Ticks)p->term_count * (10 + 2 * n + p->bits / 16));
    ulong *powers = store_array(store, ulong, n * stride + n + 1);
    ulong *prefixes = powers + n * stride;
    for (int i = 0; i < n; i++) {
        ulong node = 2 + hash_mix(hash_mix(1, mod.n), (uint64_t)p->vars[i]) % (mod.n - 2);
        powers[i * stride] = 1;
        for (int e = 1; e <= p->degrees[i]; e++)
            powers[i * stride + e] = nmod_mul(powers[i * stride + e - 1], node, mod);
    }
    prefixes[0] = 1;
    for (int t = 0; t < p->term_count; t++) {
        const int *row = &p->rows[t * n];
        int i = 0;
        while (t > 0 && row[i] == row[i - n])
            i++;
        for (; i < n; i++)
            prefixes[i + 1] = row[i] ? nmod_mul(prefixes[i], powers[i * stride + row[i]], mod) : prefixes[i];
        values[t] = nmod_mul(prefixes[n], residue(p->raw->coeffs + t, mod.n), mod);
    }
    store_release(store, powers);
}

/* Sums the terms by their exponent at `position`, which gives the image on that axis with its variable
 * scaled. Unless `derived` is negative, it is the image of x dp/dx for the variable x at that position. */
static void sum_terms(const Poly *p, const ulong *values, int position, int derived, ulong prime,
                      ulong *image) {
    memset(image, 0, sizeof *image * (size_t)(p->degrees[position] + 1));
    const int *row = p->rows;
    for (int t = 0; t < p->term_count; t++, row += p->var_count)
        image[row[position]] += values[t] * (derived < 0 ? 1 : (ulong)row[derived]);
    for (int e = 0; e <= p->degrees[position]; e++)
        image[e] %= prime;
}

static int true_degree(const ulong *a, int degree) {
    while (degree >= 0 && !a[degree])
        degree--;
    return degree;
}

/* Turns `a` into a multiple of its remainder by `b`, whose degree is n, and returns its degree. */
static int reduce_image(ulong *a, int m, const ulong *b, int n) {
    for (; m >= n; m--) {
        ulong top = PRIME - a[m];
        for (int i = 0; i < m - n && b[n] != 1; i++)
            a[i] = a[i] * b[n] % PRIME;
        for (int i = 0; i < n; i++)
            a[m - n + i] = (a[m - n + i] * b[n] + b[i] * top) % PRIME;
    }
    return true_degree(a, m);
}

/* False also if `a` has lost its degree m. Destroys both. */
static bool images_coprime(Store *store, ulong *a, int m, ulong *b, int n) {
    spend(store, 20 + 5 * (Ticks)m * n);
    if (!a[m])
        return false;
    for (n = true_degree(b, n); n > 0;) {
        ulong *remainder = a;
        int degree = reduce_image(a, m, b, n);
        a = b, m = n, b = remainder, n = degree;
    }
    return n == 0 || m == 0;
}

struct Images {
    const Poly *poly;
    uint64_t var_bits;
    ulong *values; /* of the terms */
    ulong *axes[];
};

static uint64_t var_bits(const Poly *p) {
    uint64_t bits = 0;
    for (int i = 0; i < p->var_count; i++)
        bits |= (uint64_t)1 << (p->vars[i] & 63);
    return bits;
}

Images *images_of(Store *store, const Poly *p) {
    /* With fewer terms than this, `sum_terms` cannot overflow. */
    if (p->term_count >= 1 << 26 || poly_is_wide(p))
        return NULL;
    size_t words = (size_t)p->term_count;
    for (int i = 0; i < p->var_count; i++) {
        if (p->degrees[i] > MAX_IMAGE_DEGREE)
            return NULL;
        words += (size_t)p->degrees[i] + 1;
    }
    Images *images =
        store_alloc(store, sizeof *images + (size_t)p->var_count * sizeof(ulong *) + words * sizeof(ulong));
    images->poly = p;
    images->var_bits = var_bits(p);
    images->values = (ulong *)(images->axes + p->var_count);
    nmod_t mod;
    nmod_init(&mod, PRIME);
    evaluate_terms(store, p, mod, images->values);
    spend(store, 2 * (Ticks)p->term_count * p->var_count);
    ulong *axis = images->values + p->term_count;
    for (int i = 0; i < p->var_count; axis += p->degrees[i++] + 1) {
        sum_terms(p, images->values, i, -1, PRIME, axis);
        images->axes[i] = axis;
    }
    return images;
}

/* An irreducible polynomial with its monic image in the variable of least degree. */
typedef struct Divisor {
    const Poly *poly;
    uint64_t var_bits;
    Var var;
    int degree;
    ulong image[];
} Divisor;

static void move_to_front(PolyTable *table, int place) {
    Divisor *divisor = table->divisors.at[place];
    memmove(table->divisors.at + 1, table->divisors.at, sizeof(Divisor *) * (size_t)place);
    table->divisors.at[0] = divisor;
}

void remember_divisor(Store *store, const Poly *irreducible) {
    Images *images = irreducible->cache->remembered ? NULL : images_of(store, irreducible);
    if (!images)
        return;
    int position = poly_least_degree_position(irreducible);
    int degree = irreducible->degrees[position];
    const ulong *image = images->axes[position];
    if (image[degree]) {
        Divisor *divisor = store_alloc(store, sizeof *divisor + sizeof(ulong) * (size_t)(degree + 1));
        *divisor = (Divisor){irreducible, images->var_bits, irreducible->vars[position], degree};
        ulong inverse = n_powmod2(image[degree], (slong)PRIME - 2, PRIME);
        for (int e = 0; e <= degree; e++)
            divisor->image[e] = image[e] * inverse % PRIME;
        PolyTable *table = poly_table(store);
        if (table->divisors.len == MAX_DIVISORS) {
            Divisor *oldest = table->divisors.at[--table->divisors.len];
            oldest->poly->cache->remembered = false;
            store_release(store, oldest);
        }
        vec_push(store, &table->divisors, divisor);
        move_to_front(table, table->divisors.len - 1);
        irreducible->cache->remembered = true;
        store->ticks += 300;
    }
    store_release(store, images);
}

static bool may_divide(Store *store, const Divisor *divisor, const Images *images) {
    const Poly *p = images->poly;
    if (divisor->var_bits & ~images->var_bits || divisor->poly->total_degree >= p->total_degree)
        return false;
    int position = poly_var_position(p, divisor->var);
    if (position < 0 || p->degrees[position] < divisor->degree)
        return false;
    int degree = p->degrees[position];
    store->ticks += 12 + 3 * divisor->degree * (degree - divisor->degree + 1);
    ulong image[MAX_IMAGE_DEGREE + 1];
    memcpy(image, images->axes[position], sizeof *image * (size_t)(degree + 1));
    return reduce_image(image, degree, divisor->image, divisor->degree) < 0;
}

const Poly *remembered_divisor(Store *store, const Images *images, const Poly **quotient) {
    PolyTable *table = poly_table(store);
    for (int i = 0; i < table->divisors.len; i++) {
        const Divisor *divisor = table->divisors.at[i];
        store->ticks += 2;
        if (may_divide(store, divisor, images) &&
            (*quotient = poly_divide(store, images->poly, divisor->poly))) {
            move_to_front(table, i);
            return divisor->poly;
        }
    }
    return NULL;
}

/* Any other factor would be shared with the derivative, and would show on the axis of one of its variables.
 */
bool proved_separable(Store *store, const Images *images, int position) {
    const Poly *p = images->poly;
    for (int i = 0; i < p->var_count; i++) {
        ulong image[MAX_IMAGE_DEGREE + 1], derived[MAX_IMAGE_DEGREE + 1];
        spend(store, 2 * (Ticks)p->term_count);
        memcpy(image, images->axes[i], sizeof *image * (size_t)(p->degrees[i] + 1));
        sum_terms(p, images->values, i, position, PRIME, derived);
        if (!images_coprime(store, image, p->degrees[i], derived, p->degrees[i]))
            return false;
    }
    return true;
}

/* Bit k is set if the image, whose degree is as given, has a divisor of degree k. */
static uint64_t divisor_degrees(const ulong *coefficients, int degree, nmod_t mod) {
    if (degree == 2) {
        ulong discriminant =
            coefficients[1] * coefficients[1] + 4 * coefficients[0] * (mod.n - coefficients[2]);
        return n_jacobi((slong)(discriminant % mod.n), mod.n) < 0 ? 5 : 7;
    }
    nmod_poly_t image;
    nmod_poly_factor_t factors;
    nmod_poly_init(image, mod.n);
    nmod_poly_factor_init(factors);
    for (int e = degree; e >= 0; e--)
        nmod_poly_set_coeff_ui(image, e, coefficients[e]);
    nmod_poly_factor(factors, image);
    uint64_t degrees = 1;
    for (slong i = 0; i < factors->num; i++)
        for (slong k = 0; k < factors->exp[i]; k++)
            degrees |= degrees << nmod_poly_degree(factors->p + i);
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(image);
    return degrees;
}

/* Musser's test: a factor's degree would be that of a divisor of every image of full degree. */
bool proved_irreducible(Store *store, const Poly *p, int position) {
    static const ulong primes[] = {131, 137, 139, 149, 151, 157, 163, 167, 173};
    int degree = p->degrees[position];
    if (poly_is_wide(p) || degree > MAX_MUSSER_DEGREE || p->total_degree > 16 * MAX_IMAGE_DEGREE)
        return false;
    ulong *values = store_array(store, ulong, p->term_count);
    uint64_t possible = ((uint64_t)1 << degree) - 2;
    for (size_t i = 0; possible && i < sizeof primes / sizeof *primes; i++) {
        ulong image[MAX_MUSSER_DEGREE + 1];
        nmod_t mod;
        nmod_init(&mod, primes[i]);
        evaluate_terms(store, p, mod, values);
        sum_terms(p, values, position, -1, mod.n, image);
        spend(store, degree == 2 ? 150 : 400 * degree * degree);
        if (image[degree])
            possible &= divisor_degrees(image, degree, mod);
    }
    store_release(store, values);
    return !possible;
}

static bool univariate_image(Store *store, const fmpz_poly_t p, ulong *image) {
    if (p->length > MAX_IMAGE_DEGREE + 1)
        return false;
    spend(store, p->length * (8 + (Ticks)fmpz_size(p->coeffs)));
    for (slong e = 0; e < p->length; e++)
        image[e] = residue(p->coeffs + e, PRIME);
    return p->length > 0;
}

bool proved_coprime(Store *store, const fmpz_poly_t a, const fmpz_poly_t b) {
    ulong first[MAX_IMAGE_DEGREE + 1], second[MAX_IMAGE_DEGREE + 1];
    return univariate_image(store, a, first) && univariate_image(store, b, second) &&
           images_coprime(store, first, (int)a->length - 1, second, (int)b->length - 1);
}

bool proved_squarefree(Store *store, const fmpz_poly_t p) {
    ulong image[MAX_IMAGE_DEGREE + 1], derivative[MAX_IMAGE_DEGREE + 1];
    if (!univariate_image(store, p, image))
        return false;
    int degree = (int)p->length - 1;
    for (int e = 1; e <= degree; e++)
        derivative[e - 1] = image[e] * (ulong)e % PRIME;
    return images_coprime(store, image, degree, derivative, degree - 1);
}
