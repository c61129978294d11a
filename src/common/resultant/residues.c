#include "common/resultant/residues.h"

const ulong *first_primes(Store *store, int count) {
    PolyTable *table = poly_table(store);
    while (table->primes.len < count) {
        ulong last = table->primes.len ? table->primes.at[table->primes.len - 1] : UWORD(1) << PRIME_BITS;
        vec_push(store, &table->primes, n_nextprime(last, 1));
    }
    return table->primes.at;
}

void invert_factorials(const Field *f, ulong *out, int most_points) {
    ulong factorial = f->one;
    for (int k = 2; k < most_points; k++)
        factorial = times(f, factorial, times(f, (ulong)k, f->square));
    ulong value = inverse(f, factorial);
    for (int k = most_points - 1; k >= 0; k--) {
        out[k] = value;
        value = times(f, value, times(f, (ulong)k, f->square));
    }
}

/* By Newton's forward differences. */
void interpolate_rows(Field field, const ulong *inverse_factorials, ulong *rows, size_t count, size_t width) {
    const Field *f = &field;
    size_t end = count * width;
    for (size_t k = 1; k < count; k++)
        for (size_t i = end; i-- > k * width;)
            rows[i] = minus(f, rows[i], rows[i - width]);
    for (size_t i = 0; i < end; i++)
        rows[i] = times(f, rows[i], inverse_factorials[i / width]);
    for (size_t k = count - 1; k-- > 1;) {
        ulong node = times(f, k, f->square);
        for (size_t i = k * width; i < end - width; i++)
            rows[i] = minus(f, rows[i], times(f, node, rows[i + width]));
    }
}

static ulong power(const Field *f, ulong base, int exponent) {
    ulong result = f->one;
    while (exponent-- > 0)
        result = times(f, result, base);
    return result;
}

/* By row operations on the subresultant's matrix. */
Scaled subresultant_image(Field field, ulong *a, int m, ulong *b, int n, int j) {
    const Field *f = &field;
    ulong numerator = f->one;
    ulong denominator = f->one;
    while (n > j || m < n) {
        if (m < n) {
            ulong *higher = b;
            int degree = n;
            numerator = (m - j) & (n - j) & 1 ? minus(f, 0, numerator) : numerator;
            b = a, n = m, a = higher, m = degree;
        } else if (b[n] == 0) {
            numerator = times(f, numerator, a[m]);
            n--;
        } else {
            /* Each step scales the n - j rows of `a` by lc(b), and expands along the first column. */
            ulong lead = b[n];
            ulong step = power(f, lead, n - j - 1);
            step = (n - j) & 1 ? minus(f, 0, step) : step;
            for (; m >= n; m--) {
                __uint128_t top = f->prime - a[m];
                for (int i = 0; i < m - n; i++)
                    a[i] = times(f, a[i], lead);
                for (int i = 0; i < n; i++)
                    a[m - n + i] = reduce(f, (__uint128_t)a[m - n + i] * lead + top * b[i]);
                denominator = times(f, denominator, step);
            }
        }
    }
    return (Scaled){b, times(f, numerator, power(f, b[j], m - j - 1)), denominator};
}
