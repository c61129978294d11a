#include "prove/combination.h"

#include <math.h>
#include <string.h>

static const double SOLVED = 1e-12, NEGLIGIBLE = 1e-11;

/* The columns have length 1, and a last row in which the anchors must add up to 1. The chosen ones are Q R.
 */
typedef struct {
    Store *store;
    const RayVec *columns;
    int rows;
    double *scales;
    bool *is_out; /* chosen, or found useless since the last progress */
    IntVec chosen;
    double *q, *r; /* by columns, of `rows` numbers each */
    double *weights, *trial, *residual;
} LeastSquares;

static double dot(const double *a, const double *b, int count) {
    double sums[4] = {0};
    int i = 0;
    for (; i + 4 <= count; i += 4)
        for (int k = 0; k < 4; k++)
            sums[k] += a[i + k] * b[i + k];
    for (; i < count; i++)
        sums[0] += a[i] * b[i];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

static double *column_in(const LeastSquares *s, double *matrix, int k) {
    return matrix + (size_t)k * (size_t)s->rows;
}

/* Gram–Schmidt, twice. False if the column depends on the chosen ones. */
static bool choose(LeastSquares *s, int j) {
    int k = s->chosen.len;
    double *q = column_in(s, s->q, k), *r = column_in(s, s->r, k);
    memset(q, 0, (size_t)s->rows * sizeof *q);
    memset(r, 0, (size_t)s->rows * sizeof *r);
    vec_each (own, &s->columns->at[j].vector)
        q[own->row] = own->value * s->scales[j];
    q[s->rows - 1] = s->columns->at[j].is_anchor;
    spend(s->store, 3 * (Ticks)(k + 1) * s->rows);
    for (int i = 0; i < 2 * k; i++) {
        const double *other = column_in(s, s->q, i % k);
        double share = dot(q, other, s->rows);
        r[i % k] += share;
        for (int row = 0; row < s->rows && share != 0; row++)
            q[row] -= share * other[row];
    }
    r[k] = sqrt(dot(q, q, s->rows));
    if (r[k] < 1e-10)
        return false;
    for (int row = 0; row < s->rows; row++)
        q[row] /= r[k];
    s->weights[k] = 0;
    vec_push(s->store, &s->chosen, j);
    return true;
}

static void rotate(double *a, double *b, double cosine, double sine) {
    double first = cosine * *a + sine * *b;
    *b = cosine * *b - sine * *a;
    *a = first;
}

/* Givens rotations make R triangular again. */
static void drop(LeastSquares *s, int k) {
    int count = --s->chosen.len;
    spend(s->store, 3 * (Ticks)(count - k + 1) * s->rows);
    for (int i = k; i < count; i++) {
        s->chosen.at[i] = s->chosen.at[i + 1];
        s->weights[i] = s->weights[i + 1];
        memcpy(column_in(s, s->r, i), column_in(s, s->r, i + 1), (size_t)s->rows * sizeof *s->r);
    }
    for (int i = k; i < count; i++) {
        const double *r = column_in(s, s->r, i);
        double length = hypot(r[i], r[i + 1]), cosine = r[i] / length, sine = r[i + 1] / length;
        for (int j = i; j < count; j++)
            rotate(column_in(s, s->r, j) + i, column_in(s, s->r, j) + i + 1, cosine, sine);
        for (int row = 0; row < s->rows; row++)
            rotate(column_in(s, s->q, i) + row, column_in(s, s->q, i + 1) + row, cosine, sine);
    }
}

/* Moves the weights to the least squares solution, and drops each column whose weight reaches 0 on the way.
 */
static void settle(LeastSquares *s) {
    for (int blocked = 0; blocked >= 0;) {
        int count = s->chosen.len;
        spend(s->store, (Ticks)count * count);
        for (int k = 0; k < count; k++)
            s->trial[k] = column_in(s, s->q, k)[s->rows - 1];
        for (int k = count - 1; k >= 0; k--) {
            const double *r = column_in(s, s->r, k);
            s->trial[k] /= r[k];
            for (int i = 0; i < k; i++)
                s->trial[i] -= s->trial[k] * r[i];
        }
        double step = 1;
        blocked = -1;
        for (int k = 0; k < count; k++)
            if (s->trial[k] < 0 && s->weights[k] <= step * (s->weights[k] - s->trial[k])) {
                step = s->weights[k] / (s->weights[k] - s->trial[k]);
                blocked = k;
            }
        for (int k = 0; k < count; k++)
            s->weights[k] = fmax(0, s->weights[k] + step * (s->trial[k] - s->weights[k]));
        if (blocked >= 0)
            drop(s, blocked);
    }
}

/* Sets the residual, and returns its length. It is made orthogonal to the chosen columns twice, so that its
 * direction is accurate even where it is small. */
static double update_residual(LeastSquares *s) {
    memset(s->residual, 0, (size_t)s->rows * sizeof *s->residual);
    s->residual[s->rows - 1] = 1;
    spend(s->store, 3 * (Ticks)s->chosen.len * s->rows);
    for (int k = 0; k < 2 * s->chosen.len; k++) {
        const double *q = column_in(s, s->q, k % s->chosen.len);
        double share = k < s->chosen.len ? q[s->rows - 1] : dot(q, s->residual, s->rows);
        for (int row = 0; row < s->rows; row++)
            s->residual[row] -= share * q[row];
    }
    return sqrt(dot(s->residual, s->residual, s->rows));
}

static int steepest(const LeastSquares *s, double error) {
    int best = -1;
    double most = 0;
    for (int j = 0; j < s->columns->len; j++) {
        const Ray *column = s->columns->at + j;
        double slope = 0;
        spend(s->store, 20 + 2 * (Ticks)column->vector.len);
        vec_each (own, &column->vector)
            slope += own->value * s->residual[own->row];
        slope = slope * s->scales[j] + (column->is_anchor ? s->residual[s->rows - 1] : 0);
        if (!s->is_out[j] && slope > NEGLIGIBLE * error && slope * column->appeal > most) {
            most = slope * column->appeal;
            best = j;
        }
    }
    return best;
}

static bool solve(LeastSquares *s) {
    double error = update_residual(s);
    for (int round = 0; error > SOLVED && round < 100 + 8 * s->rows; round++) {
        int j = steepest(s, error);
        if (j < 0 || s->chosen.len == s->rows)
            return false;
        s->is_out[j] = true;
        if (!choose(s, j))
            continue;
        settle(s);
        double before = error;
        error = update_residual(s);
        if (error < before * (1 - 1e-12))
            memset(s->is_out, 0, (size_t)s->columns->len);
    }
    return error <= SOLVED;
}

IntVec vanishing_combination(Store *store, const RayVec *columns, int rows) {
    LeastSquares s = {store, columns, ++rows, .scales = store_array(store, double, columns->len + 1)};
    size_t size = (size_t)rows * (size_t)(1 + (columns->len < rows ? columns->len : rows));
    spend(store, (Ticks)size);
    s.is_out = store_array(store, bool, columns->len + 1);
    s.q = store_array(store, double, 2 * size + 3 * (size_t)rows);
    s.r = s.q + size;
    s.weights = s.r + size;
    s.trial = s.weights + rows;
    s.residual = s.trial + rows;
    for (int j = 0; j < columns->len; j++)
        s.scales[j] = columns->at[j].vector.len ? 1 / sparse_norm(&columns->at[j].vector) : 1;
    IntVec support = {0};
    if (solve(&s))
        for (int k = 0; k < s.chosen.len; k++)
            if (s.weights[k] > SOLVED)
                vec_push(store, &support, s.chosen.at[k]);
    vec_free(store, &s.chosen);
    store_release(store, s.q);
    store_release(store, s.is_out);
    store_release(store, s.scales);
    return support;
}
