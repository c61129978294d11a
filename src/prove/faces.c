#include "prove/faces.h"

#include <math.h>
#include <string.h>

enum { MOST_DENOMINATOR = 400 };

CholeskyRows triangle_of(Store *store, const GramMatrix *matrix, int size) {
    CholeskyRows t = {size, store_array(store, double, size *size + 1), store_array(store, double, size + 1),
                      store_array(store, int, size + 1)};
    double *a = store_array(store, double, entry_index(size, 0) + 1);
    memcpy(a, matrix->entries, (size_t)entry_index(size, 0) * sizeof *a);
    spend(store, (Ticks)size * size * size);
    for (int k = 0; k < size; k++) {
        for (int i = 0; i < size; i++)
            if (a[entry_index(i, i)] > t.pivots[k]) {
                t.pivots[k] = a[entry_index(i, i)];
                t.places[k] = i;
            }
        if (t.pivots[k] < 1e-14)
            break;
        double *row = row_of(&t, k);
        for (int i = 0; i < size; i++)
            row[i] = a[entry_index(i, t.places[k])] / t.pivots[k];
        for (int i = 0; i < size; i++)
            for (int j = 0; j <= i; j++)
                a[entry_index(i, j)] -= t.pivots[k] * row[i] * row[j];
    }
    store_release(store, a);
    return t;
}

/* The simplest fraction within the tolerance, by continued fractions. */
static bool set_nearby(fmpq_t out, double value, double tolerance) {
    long p[2] = {0, 1}, q[2] = {1, 0};
    for (double rest = value; fabs(rest) < 1e6 && q[1] <= MOST_DENOMINATOR; rest = 1 / (rest - round(rest))) {
        long whole = lround(rest), next[2] = {whole * p[1] + p[0], whole * q[1] + q[0]};
        p[0] = p[1];
        q[0] = q[1];
        p[1] = next[1] < 0 ? -next[0] : next[0];
        q[1] = labs(next[1]);
        if (next[1] < 0) {
            p[0] = -p[0];
            q[0] = -q[0];
        }
        if (q[1] && fabs(value - (double)p[1] / (double)q[1]) <= tolerance) {
            fmpq_set_si(out, p[1], (ulong)q[1]);
            return q[1] <= MOST_DENOMINATOR;
        }
    }
    return false;
}

/* The first `rank` rows in reduced echelon form, rounded to fractions and cleared; NULL if those are not
 * simple. */
static fmpz_mat_struct *rational_range(Store *store, CholeskyRows *t, int rank, const double *scales,
                                       double tolerance) {
    fmpz_mat_struct *range = fmpz_mat_in(store, rank, t->size);
    fmpq *entry = fmpq_in(store);
    fmpz *denominator = fmpz_in(store);
    for (int k = rank - 1; k >= 0; k--) {
        double *row = row_of(t, k);
        for (int later = k + 1; later < rank; later++) {
            double share = row[t->places[later]];
            for (int i = 0; i < t->size; i++)
                row[i] -= share * row_of(t, later)[i];
        }
        fmpz_one(denominator);
        for (int i = 0; i < t->size; i++) {
            double ratio = scales[i] / scales[t->places[k]];
            if (!set_nearby(entry, row[i] * ratio, tolerance * ratio))
                return NULL;
            _fmpz_vec_scalar_mul_fmpz(fmpz_mat_entry(range, k, 0), fmpz_mat_entry(range, k, 0), i,
                                      fmpq_denref(entry));
            fmpz_mul(fmpz_mat_entry(range, k, i), fmpq_numref(entry), denominator);
            fmpz_mul(denominator, denominator, fmpq_denref(entry));
        }
    }
    return range;
}

/* A matrix of low rank is mostly the only one. It then has simple entries even if its echelon form has not.
 * `unit` is the weight of the goal. NULL unless the entries are near integers, which have that rank. */
static fmpz_mat_struct *integer_range(Store *store, const GramMatrix *matrix, int size, int rank,
                                      double unit) {
    for (int i = 0; i < size * size; i++) {
        double entry = matrix->entries[entry_index(i / size, i % size)] * matrix->scales[i / size] *
                       matrix->scales[i % size] / unit;
        if (!(fabs(entry - round(entry)) < 0.1))
            return NULL;
    }
    fmpz_mat_struct *rounded = fmpz_mat_in(store, size, size), *range = fmpz_mat_in(store, rank, size);
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            fmpz_set_d(fmpz_mat_entry(rounded, i, j), round(matrix->entries[entry_index(i, j)] *
                                                            matrix->scales[i] * matrix->scales[j] / unit));
    spend(store, 200 * (Ticks)size * size * size);
    if (fmpz_mat_rank(rounded) != rank)
        return NULL;
    fmpz_mat_hnf(rounded, rounded);
    for (int i = 0; i < rank; i++)
        _fmpz_vec_set(fmpz_mat_entry(range, i, 0), fmpz_mat_entry(rounded, i, 0), size);
    return range;
}

/* The goal's weight, if it has just one; else 0. */
static double weight_of_goal(const GramProgram *program, const GramGuess *guess) {
    double weight = 0;
    int count = 0;
    for (int b = 0; b < program->blocks.len; b++)
        if (program->blocks.at[b].has_goal) {
            count += program->blocks.at[b].basis.len;
            weight =
                guess->matrices[b].entries[0] * guess->matrices[b].scales[0] * guess->matrices[b].scales[0];
        }
    return count == 1 ? weight : 0;
}

static int compare_doubles(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

bool reduce_faces(GramProgram *program, const GramGuess *guess, CholeskyRows *triangles) {
    Store *store = program->setting->store;
    VEC(double) pivots = {0};
    for (int b = 0; b < program->blocks.len; b++)
        for (int k = 0; k < triangles[b].size; k++)
            vec_push(store, &pivots, fmax(triangles[b].pivots[k], fmax(guess->margin, 1e-9)));
    vec_sort(&pivots, compare_doubles);
    double below = 0, gap = 4;
    for (int i = 0; i + 1 < pivots.len && pivots.at[i] < 1e-3; i++)
        if (pivots.at[i + 1] > gap * pivots.at[i]) {
            gap = pivots.at[i + 1] / pivots.at[i];
            below = pivots.at[i];
        }
    bool shrinks = false;
    int kept = 0;
    double unit = weight_of_goal(program, guess) / 2;
    for (int b = 0; b < program->blocks.len; b++) {
        CholeskyRows *t = triangles + b;
        int rank = 0;
        while (rank < t->size && t->pivots[rank] > below)
            rank++;
        double tolerance = rank ? fmin(0.02, fmax(2e-4, 3 * sqrt(below / t->pivots[rank - 1]))) : 0;
        fmpz_mat_struct *range = NULL;
        if (rank && rank < t->size && unit > 0)
            range = integer_range(store, guess->matrices + b, t->size, rank, unit);
        if (!range && rank < t->size)
            range = rational_range(store, t, rank, guess->matrices[b].scales, tolerance);
        if (range)
            block_restrict(program, program->blocks.at + b, range);
        shrinks |= range != NULL;
        if (program->blocks.at[b].basis.len)
            program->blocks.at[kept++] = program->blocks.at[b];
    }
    program->blocks.len = kept;
    return shrinks;
}
