#include "common/ideal/remainders.h"

#include <math.h>

static void clear_remainders(void *object) {
    Remainders *r = object;
    fmpz_clear(r->modulus);
    fmpz_clear(r->denominator);
    for (int i = 0; i < r->len; i++)
        fmpz_clear(r->at + i);
}

Remainders *remainders_new(Store *store, int len) {
    Remainders *r = store_object(store, sizeof *r + (size_t)len * sizeof(fmpz), clear_remainders);
    r->len = len;
    r->hardest = len - 1;
    fmpz_one(r->modulus);
    return r;
}

void remainders_add(Store *store, Remainders *r, const ulong *residues, ulong prime) {
    spend(store, 200 + r->len * (35 + 2 * (Ticks)fmpz_size(r->modulus)));
    nmod_t field;
    nmod_init(&field, prime);
    ulong inverse = n_invmod(fmpz_fdiv_ui(r->modulus, prime), prime);
    for (int i = 0; i < r->len; i++) {
        ulong gap = nmod_sub(residues[i], fmpz_fdiv_ui(r->at + i, prime), field);
        fmpz_addmul_ui(r->at + i, r->modulus, nmod_mul(gap, inverse, field));
    }
    fmpz_mul_ui(r->modulus, r->modulus, prime);
}

/* Extends the denominator so that entry i has a small numerator. Entries mostly share their denominator. */
static bool fit_entry(Store *store, Remainders *r, int i, int margin, fmpz_t value, fmpq_t fraction) {
    double limbs = (double)fmpz_size(r->modulus);
    slong room = (slong)fmpz_bits(r->modulus) - margin;
    spend_estimate(store, 80 + 8 * pow(limbs, 1.5));
    fmpz_mul(value, r->at + i, r->denominator);
    fmpz_smod(value, value, r->modulus);
    if ((slong)fmpz_bits(value) <= room)
        return true;
    spend_estimate(store, 300 + 300 * pow(limbs, 1.3));
    fmpz_mod(value, value, r->modulus);
    if (!fmpq_reconstruct_fmpz(fraction, value, r->modulus) ||
        (slong)(fmpz_bits(fmpq_numref(fraction)) + fmpz_bits(fmpq_denref(fraction))) > room)
        return false;
    fmpz_mul(r->denominator, r->denominator, fmpq_denref(fraction));
    return true;
}

static bool fit_all(Store *store, Remainders *r, int margin, fmpz_t value, fmpq_t fraction) {
    fmpz_one(r->denominator);
    for (int k = 0, start = r->hardest; k < r->len; k++) {
        r->hardest = (start + k) % r->len;
        if (!fit_entry(store, r, r->hardest, margin, value, fraction))
            return false;
    }
    /* An early numerator may have outgrown the modulus as the denominator grew. */
    for (int i = 0; i < r->len; i++) {
        fmpz_mul(value, r->at + i, r->denominator);
        fmpz_smod(value, value, r->modulus);
        if ((slong)fmpz_bits(value) + margin > (slong)fmpz_bits(r->modulus))
            return false;
    }
    fmpz_gcd(value, r->denominator, r->modulus);
    return fmpz_is_one(value);
}

bool remainders_guess(Store *store, Remainders *r, int margin) {
    fmpz *value = fmpz_in(store);
    fmpq *fraction = fmpq_in(store);
    bool fits = fit_all(store, r, margin, value, fraction);
    for (int i = 0; fits && i < r->len; i++) {
        fmpz_mul(r->at + i, r->at + i, r->denominator);
        fmpz_smod(r->at + i, r->at + i, r->modulus);
    }
    store_release(store, value);
    store_release(store, fraction);
    return fits;
}
