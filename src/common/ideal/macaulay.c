#include "common/ideal/macaulay.h"

#include <math.h>

enum { MAX_ENTRIES = 1 << 27 };

/* While the matrix is open, a monomial's mark is its column plus one. */
static int column_of(Macaulay *matrix, Ring *ring, Monomial m) {
    if (!ring->facts.at[m].mark) {
        vec_push(ring->store, &matrix->columns, m);
        vec_push(ring->store, &matrix->reducers, (MatrixRow){-1, 0});
        ring->facts.at[m].mark = matrix->columns.len;
    }
    return ring->facts.at[m].mark - 1;
}

void macaulay_add(Macaulay *matrix, Ring *ring, const SparseVec *polys, int source, Monomial lead,
                  bool may_reduce) {
    Store *store = ring->store;
    const Sparse *p = polys->at[source];
    if (matrix->entries.len > MAX_ENTRIES)
        store_fail(store, STATUS_DECLINED, "a matrix for a Groebner basis is too large");
    spend(store, 60 + (Ticks)p->len * (18 + ring->width));
    MatrixRow row = {source, matrix->entries.len};
    Monomial multiplier = monomial_quotient(ring, lead, p->monomials[0]);
    for (int t = 0; t < p->len; t++)
        vec_push(store, &matrix->entries,
                 column_of(matrix, ring, monomial_product(ring, multiplier, p->monomials[t])));
    MatrixRow *reducer = &matrix->reducers.at[matrix->entries.at[row.start]];
    if (may_reduce && reducer->source < 0)
        *reducer = row;
    else
        vec_push(store, &matrix->rows, row);
}

static int find_divisor(const Ring *ring, const SparseVec *polys, int first, Monomial m) {
    spend(ring->store, 10 + 3 * (Ticks)(polys->len - first));
    int best = -1;
    for (int i = first; i < polys->len; i++)
        if ((best < 0 || polys->at[i]->len < polys->at[best]->len) &&
            monomial_divides(ring, polys->at[i]->monomials[0], m))
            best = i;
    return best;
}

void macaulay_close(Macaulay *matrix, Ring *ring, const SparseVec *polys, int first) {
    Store *store = ring->store;
    for (int c = 0; c < matrix->columns.len; c++) {
        Monomial m = matrix->columns.at[c];
        int source = matrix->reducers.at[c].source < 0 ? find_divisor(ring, polys, first, m) : -1;
        if (source >= 0)
            macaulay_add(matrix, ring, polys, source, m, true);
    }
    int count = matrix->columns.len;
    monomials_sort_down(ring, matrix->columns.at, count);
    int *moved = store_array(store, int, count);
    MatrixRow *reducers = store_array(store, MatrixRow, count);
    for (int c = 0; c < count; c++) {
        int *mark = &ring->facts.at[matrix->columns.at[c]].mark;
        moved[*mark - 1] = c;
        reducers[c] = matrix->reducers.at[*mark - 1];
        *mark = 0;
        if (reducers[c].source < 0)
            vec_push(store, &matrix->free_columns, c);
    }
    vec_each (entry, &matrix->entries)
        *entry = moved[*entry];
    store_release(store, matrix->reducers.at);
    matrix->reducers.at = reducers;
    matrix->reducers.cap = count;
    store_release(store, moved);
}

void macaulay_free(Store *store, Macaulay *matrix) {
    vec_free(store, &matrix->rows);
    vec_free(store, &matrix->reducers);
    vec_free(store, &matrix->columns);
    vec_free(store, &matrix->free_columns);
    vec_free(store, &matrix->entries);
}

void macaulay_reduce_exactly(const Macaulay *matrix, const SparseVec *polys, MatrixRow row, Sparse *work) {
    int count = matrix->columns.len;
    mpz_ptr dense = work->coefficients, quotient = dense + count, rest = quotient + 1, scale = rest + 1;
    const Sparse *p = polys->at[row.source];
    const int *columns = matrix->entries.at + row.start;
    for (int t = 0; t < p->len; t++)
        mpz_set(dense + columns[t], p->coefficients + t);
    for (int c = columns[0]; c < count; c++) {
        MatrixRow reducer = matrix->reducers.at[c];
        if (reducer.source < 0 || !mpz_sgn(dense + c))
            continue;
        p = polys->at[reducer.source];
        mpz_tdiv_qr(quotient, rest, dense + c, p->coefficients);
        if (mpz_sgn(rest)) {
            mpz_gcd(rest, rest, p->coefficients);
            mpz_divexact(scale, p->coefficients, rest);
            mpz_divexact(quotient, dense + c, rest);
            for (int k = 0; k < count; k++)
                if (mpz_sgn(dense + k))
                    mpz_mul(dense + k, dense + k, scale);
        }
        mpz_set_ui(dense + c, 0);
        columns = matrix->entries.at + reducer.start;
        for (int t = 1; t < p->len; t++)
            mpz_submul(dense + columns[t], quotient, p->coefficients + t);
    }
}

double macaulay_exact_cost(const Macaulay *matrix, const SparseVec *polys) {
    double terms = 0, limbs = 0, longest = 1;
    vec_each (reducer, &matrix->reducers)
        if (reducer->source >= 0) {
            const Sparse *p = polys->at[reducer->source];
            double size =
                (double)FLINT_MAX(mpz_size(p->coefficients), mpz_size(p->coefficients + p->len - 1));
            terms += p->len;
            limbs += p->len * size;
            longest = fmax(longest, size);
        }
    return 200 + 3.0 * matrix->columns.len + 4 * terms + limbs * fmin(longest, 8 * sqrt(longest)) / 3;
}
