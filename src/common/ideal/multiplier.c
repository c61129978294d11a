#include "common/ideal/multiplier.h"

#include "common/ideal/remainders.h"
#include "common/resultant/residues.h"

#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly_factor.h>

#include <math.h>

enum { MARGIN = 24 };

typedef struct {
    Store *store;
    int size, extra;
    /* Row j < size is p * b_j, and the rest are further elements; each ends with its denominator. */
    fmpz_mat_t rows;
    double limbs; /* of all rows */
    double dense; /* the number of their non-zero entries */
} Multiplier;

static void clear_multiplier(void *object) {
    fmpz_mat_clear(((Multiplier *)object)->rows);
}

static fmpz *row_of(const Multiplier *m, int j) {
    return fmpz_mat_entry(m->rows, j, 0);
}

static Multiplier *multiplier_new(Store *store, Quotient *quotient, const Poly *p, const VarVec *others) {
    int size = quotient_dimension(quotient);
    Multiplier *m = store_object(store, sizeof *m, clear_multiplier);
    *m = (Multiplier){store, size, .extra = others->len};
    fmpz_mat_init(m->rows, size + others->len, size + 1);
    for (int j = 0; j < size + others->len; j++) {
        quotient_coordinates(quotient, j < size ? p : poly_var(store, others->at[j - size]), j < size ? j : 0,
                             row_of(m, j));
        for (int k = 0; k < size; k++) {
            m->limbs += (double)fmpz_size(row_of(m, j) + k);
            m->dense += !fmpz_is_zero(row_of(m, j) + k);
        }
    }
    return m;
}

/* Column j of `out` is row j. False if the prime divides a denominator. */
static bool reduce_rows(const Multiplier *m, nmod_mat_t out) {
    for (int j = 0; j < m->size + m->extra; j++) {
        ulong denominator = fmpz_fdiv_ui(row_of(m, j) + m->size, out->mod.n);
        if (!denominator)
            return false;
        ulong scale = n_invmod(denominator, out->mod.n);
        for (int k = 0; k < m->size; k++)
            if (!fmpz_is_zero(row_of(m, j) + k))
                nmod_mat_entry(out, k, j) =
                    nmod_mul(fmpz_fdiv_ui(row_of(m, j) + k, out->mod.n), scale, out->mod);
    }
    return true;
}

/* The columns of `powers` become 1, p, ..., p^size and the further elements. */
static void list_powers(const Multiplier *m, const nmod_mat_t image, nmod_mat_t powers) {
    int size = m->size;
    ulong *last = _nmod_vec_init(size);
    nmod_mat_entry(powers, 0, 0) = 1;
    for (int d = 1; d <= size; d++) {
        for (int k = 0; k < size; k++)
            last[k] = nmod_mat_entry(powers, k, d - 1);
        for (int k = 0; k < size; k++) {
            const ulong *row = &nmod_mat_entry(image, k, 0);
            __uint128_t low = 0;
            ulong high = 0, rest;
            for (int j = 0; j < size; j++)
                high += __builtin_add_overflow(low, (__uint128_t)row[j] * last[j], &low);
            NMOD_RED3(rest, high, (ulong)(low >> 64), (ulong)low, image->mod);
            nmod_mat_entry(powers, k, d) = rest;
        }
    }
    for (int k = 0; k < size; k++)
        for (int i = 0; i < m->extra; i++)
            nmod_mat_entry(powers, k, size + 1 + i) = nmod_mat_entry(image, k, size + i);
    _nmod_vec_clear(last);
}

/* After the minimal polynomial in `out`, writes each further element times its derivative. False unless that
 * polynomial is squarefree. */
static bool scale_by_slope(const Multiplier *m, const nmod_mat_t solved, ulong *out) {
    int size = m->size;
    nmod_poly_t minimal, slope, other;
    nmod_poly_init(minimal, solved->mod.n);
    nmod_poly_init(slope, solved->mod.n);
    nmod_poly_init(other, solved->mod.n);
    for (int k = size; k >= 0; k--)
        nmod_poly_set_coeff_ui(minimal, k, k < size ? out[k] : 1);
    nmod_poly_derivative(slope, minimal);
    for (int i = 1; i <= m->extra; i++) {
        for (int k = size - 1; k >= 0; k--)
            nmod_poly_set_coeff_ui(other, k, nmod_mat_entry(solved, k, size + i));
        nmod_poly_mulmod(other, other, slope, minimal);
        for (int k = 0; k < size; k++)
            out[i * size + k] = nmod_poly_get_coeff_ui(other, k);
    }
    bool squarefree = nmod_poly_is_squarefree(minimal);
    nmod_poly_clear(minimal);
    nmod_poly_clear(slope);
    nmod_poly_clear(other);
    return squarefree;
}

/* The degree of the minimal polynomial modulo a prime, whose lower coefficients go to `out`; or 0 if the
 * prime does not suit. With further elements, only a squarefree one of full degree suits. */
static int modular_relation(const Multiplier *m, ulong prime, ulong *out) {
    int size = m->size, degree = 0;
    spend_estimate(m->store, 3000 + 2 * m->limbs + 15 * m->dense + size * (300.0 + 1.5 * size * size) +
                                 200.0 * size * m->extra);
    nmod_mat_t image, powers;
    nmod_mat_init(image, size, size + m->extra, prime);
    nmod_mat_init(powers, size, size + 1 + m->extra, prime);
    if (reduce_rows(m, image)) {
        list_powers(m, image, powers);
        nmod_mat_rref(powers);
        while (degree < size && nmod_mat_entry(powers, degree, degree))
            degree++;
        for (int k = 0; k < degree; k++)
            out[k] = nmod_neg(nmod_mat_entry(powers, k, degree), powers->mod);
        if (m->extra && (degree < size || !scale_by_slope(m, powers, out)))
            degree = 0;
    }
    nmod_mat_clear(image);
    nmod_mat_clear(powers);
    return degree;
}

/* NULL if the first prime does not suit. An unlucky prime gives too low a degree. */
static Remainders *guess_relation(const Multiplier *m, int attempt) {
    Store *store = m->store;
    ulong *residues = store_array(store, ulong, m->size * (1 + m->extra));
    Remainders *r = NULL;
    for (int i = attempt, next_guess = 0;; i++) {
        ulong prime = first_primes(store, i + 1)[i];
        int len = modular_relation(m, prime, residues) * (1 + m->extra);
        if (!len && !r)
            break;
        if (!r || len > r->len) {
            store_release(store, r);
            r = remainders_new(store, len);
        }
        if (len < r->len)
            continue;
        remainders_add(store, r, residues, prime);
        if (i >= next_guess && remainders_guess(store, r, MARGIN * (1 + attempt)))
            break;
        next_guess = i >= next_guess ? i + 1 + i / 8 : next_guess;
    }
    store_release(store, residues);
    return r;
}

static const Poly *poly_of_guess(Store *store, const fmpz *coefficients, int count, const fmpz *lead) {
    fmpz_poly_struct *dense = fmpz_poly_in(store);
    if (lead)
        fmpz_poly_set_coeff_fmpz(dense, count, lead);
    for (int k = count - 1; k >= 0; k--)
        fmpz_poly_set_coeff_fmpz(dense, k, coefficients + k);
    const Poly *p = poly_from_univariate(store, dense, 0);
    store_release(store, dense);
    return p;
}

bool guess_parametrisation(Store *store, Quotient *quotient, const Poly *form, const VarVec *unknowns,
                           int attempt, PolyVec *out) {
    Multiplier *m = multiplier_new(store, quotient, form, unknowns);
    Remainders *r = guess_relation(m, attempt);
    bool found = r != NULL;
    for (int i = 0; found && i <= m->extra; i++)
        vec_push(store, out, poly_of_guess(store, r->at + i * m->size, m->size, i ? NULL : r->denominator));
    store_release(store, r);
    store_release(store, m);
    return found;
}

/* Horner's rule, on a vector that ends with its denominator. */
static bool annihilates(const Multiplier *m, const Remainders *r) {
    Store *store = m->store;
    int size = m->size;
    Remainders *work = remainders_new(store, 2 * size + 4);
    fmpz *now = work->at, *next = now + size + 1, *common = next + size + 1, *factor = common + 1;
    fmpz_one(common);
    for (int j = 0; j < size; j++)
        fmpz_lcm(common, common, row_of(m, j) + size);
    fmpz_set(now, r->denominator);
    fmpz_one(now + size);
    for (int d = r->len - 1; d >= 0; d--) {
        double limbs = (double)(_fmpz_vec_max_limbs(now, size + 1) + (slong)fmpz_size(common));
        spend_estimate(store, 200 + 15 * m->dense + limbs * (m->limbs / 2 + size * (50 + 3 * limbs)));
        _fmpz_vec_zero(next, size);
        for (int j = 0; j < size; j++) {
            fmpz_divexact(factor, common, row_of(m, j) + size);
            fmpz_mul(factor, factor, now + j);
            _fmpz_vec_scalar_addmul_fmpz(next, row_of(m, j), size, factor);
        }
        fmpz_mul(next + size, now + size, common);
        fmpz_addmul(next, next + size, r->at + d);
        _fmpz_vec_content(factor, next, size + 1);
        _fmpz_vec_scalar_divexact_fmpz(now, next, size + 1, factor);
    }
    bool zero = _fmpz_vec_is_zero(now, size);
    store_release(store, work);
    return zero;
}

const Poly *annihilator_of(Store *store, Quotient *quotient, const Poly *p) {
    Multiplier *m = multiplier_new(store, quotient, p, &(VarVec){0});
    const Poly *found = NULL;
    for (int attempt = 0; !found; attempt++) {
        Remainders *r = guess_relation(m, attempt);
        if (r && annihilates(m, r))
            found = poly_of_guess(store, r->at, r->len, r->denominator);
        store_release(store, r);
    }
    store_release(store, m);
    return found;
}
