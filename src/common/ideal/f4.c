#include "common/ideal/f4.h"

#include "common/base/map.h"
#include "common/ideal/pairs.h"

#include <limits.h>
#include <string.h>

/* The remainders so far in one step, over the free columns. Each is monic and zero at the earlier pivots. */
typedef struct {
    const Trace *trace;
    const Macaulay *matrix;
    int64_t prime;
    int64_t *dense; /* a zero for each column; at work, values below the square of the prime */
    int64_t *tail;  /* one for each free column */
    Residue *rows;
    int *pivots;
    int rank;
    Ticks work;
} Echelon;

static Residue *echelon_row(const Echelon *e, int index) {
    return e->rows + (size_t)index * (size_t)e->matrix->free_columns.len;
}

static void subtract_rows(Echelon *e, int first) {
    int width = e->matrix->free_columns.len;
    int64_t square = e->prime * e->prime, *tail = e->tail;
    for (int r = first; r < e->rank; r++) {
        int64_t factor = tail[e->pivots[r]] ? tail[e->pivots[r]] % e->prime : 0;
        if (!factor)
            continue;
        const Residue *row = echelon_row(e, r);
        for (int c = e->pivots[r]; c < width; c++) {
            int64_t value = tail[c] - factor * row[c];
            tail[c] = value + (value < 0 ? square : 0);
        }
        e->work += width - e->pivots[r];
    }
}

static void apply_reducers(Echelon *e, const Residue *image, MatrixRow row) {
    const Macaulay *matrix = e->matrix;
    const int *offsets = e->trace->offsets.at, *columns = matrix->entries.at + row.start;
    int64_t square = e->prime * e->prime, *dense = e->dense;
    for (int t = 0; t < offsets[row.source + 1] - offsets[row.source]; t++)
        dense[columns[t]] = image[offsets[row.source] + t];
    for (int c = columns[0]; c < matrix->columns.len; c++) {
        if (!dense[c] || matrix->reducers.at[c].source < 0)
            continue;
        MatrixRow reducer = matrix->reducers.at[c];
        int64_t factor = dense[c] % e->prime;
        dense[c] = 0;
        const Residue *coefficients = image + offsets[reducer.source];
        int len = factor ? offsets[reducer.source + 1] - offsets[reducer.source] : 0;
        columns = matrix->entries.at + reducer.start;
        for (int t = 1; t < len; t++) {
            int64_t value = dense[columns[t]] - factor * coefficients[t];
            dense[columns[t]] = value + (value < 0 ? square : 0);
        }
        e->work += 10 + len;
    }
    for (int c = 0; c < matrix->free_columns.len; c++) {
        e->tail[c] = dense[matrix->free_columns.at[c]];
        dense[matrix->free_columns.at[c]] = 0;
    }
    e->work += 50 + matrix->columns.len + 3 * matrix->free_columns.len;
}

/* False if the row comes to nothing. There is room for one more remainder. */
static bool echelon_insert(Echelon *e, const Residue *image, MatrixRow row) {
    int width = e->matrix->free_columns.len, pivot = 0;
    apply_reducers(e, image, row);
    subtract_rows(e, 0);
    while (pivot < width && (!e->tail[pivot] || e->tail[pivot] % e->prime == 0))
        pivot++;
    if (pivot == width)
        return false;
    int64_t inverse = (int64_t)n_invmod((ulong)(e->tail[pivot] % e->prime), (ulong)e->prime);
    Residue *out = echelon_row(e, e->rank);
    for (int c = 0; c < width; c++)
        out[c] = e->tail[c] ? (Residue)(e->tail[c] % e->prime * inverse % e->prime) : 0;
    e->pivots[e->rank++] = pivot;
    e->work += 200 + 6 * width;
    return true;
}

/* Makes a row zero at the later pivots too. The later rows have been finished. */
static void echelon_finish(Echelon *e, int index) {
    int width = e->matrix->free_columns.len;
    Residue *row = echelon_row(e, index);
    for (int c = 0; c < width; c++)
        e->tail[c] = row[c];
    subtract_rows(e, index + 1);
    for (int c = 0; c < width; c++)
        row[c] = e->tail[c] ? (Residue)(e->tail[c] % e->prime) : 0;
    e->work += 4 * width;
}

static Ticks charge(Store *store, Echelon *e) {
    Ticks work = e->work;
    e->work = 0;
    spend(store, work);
    return work;
}

static void record_poly(Trace *trace, TraceStep *step, const Residue *row) {
    Store *store = trace->ring->store;
    Macaulay *matrix = &step->matrix;
    int start = matrix->entries.len;
    for (int c = 0; c < matrix->free_columns.len; c++)
        if (row[c]) {
            vec_push(store, &matrix->entries, matrix->free_columns.at[c]);
            vec_push(store, &trace->image, row[c]);
        }
    Sparse *p = sparse_new(store, matrix->entries.len - start);
    for (int t = 0; t < p->len; t++)
        p->monomials[t] = matrix->columns.at[matrix->entries.at[start + t]];
    vec_push(store, &step->starts, start);
    vec_push(store, &trace->polys, p);
    vec_push(store, &trace->offsets, trace->image.len);
}

static void learn_step(Trace *trace, TraceStep *step, PairVec *pairs) {
    Store *store = trace->ring->store;
    Macaulay *matrix = &step->matrix;
    size_t width = (size_t)matrix->free_columns.len;
    Echelon e = {trace,
                 matrix,
                 trace->prime,
                 .dense = store_array(store, int64_t, matrix->columns.len),
                 .tail = store_array(store, int64_t, width),
                 .pivots = store_array(store, int, width)};
    for (int r = 0, room = 0; r < matrix->rows.len; r++) {
        if (e.rank == room)
            e.rows = store_resize(store, e.rows, (size_t)(room = 2 * room + 4) * width * sizeof *e.rows);
        MatrixRow row = matrix->rows.at[r];
        bool useful = echelon_insert(&e, trace->image.at, row);
        trace->replay_cost += (double)(charge(store, &e) * useful);
        if (useful) {
            matrix->rows.at[r] = matrix->rows.at[e.rank - 1];
            matrix->rows.at[e.rank - 1] = row;
        }
    }
    for (int r = e.rank - 1; r >= 0; r--) {
        echelon_finish(&e, r);
        trace->replay_cost += (double)charge(store, &e);
    }
    step->first = trace->polys.len;
    step->found = e.rank;
    for (int r = 0; r < e.rank; r++) {
        record_poly(trace, step, echelon_row(&e, r));
        pairs_update(pairs, trace->ring, &trace->polys, trace->inputs);
    }
    store_release(store, e.dense);
    store_release(store, e.tail);
    store_release(store, e.pivots);
    store_release(store, e.rows);
}

static Monomial lead_of(const Trace *trace, int index) {
    return trace->polys.at[index]->monomials[0];
}

/* INT_MAX if nothing is left above `done`. */
static int next_degree(const Trace *trace, const PairVec *pairs, int done) {
    int least = INT_MAX;
    for (int i = 0; i < trace->inputs; i++)
        if (monomial_degree(trace->ring, lead_of(trace, i)) > done)
            least = FLINT_MIN(least, monomial_degree(trace->ring, lead_of(trace, i)));
    vec_each (pair, pairs)
        least = FLINT_MIN(least, monomial_degree(trace->ring, pair->lcm));
    return least;
}

static Macaulay matrix_of_degree(Trace *trace, PairVec *pairs, int degree) {
    Ring *ring = trace->ring;
    Macaulay matrix = {0};
    for (int i = 0; i < trace->inputs; i++)
        if (monomial_degree(ring, lead_of(trace, i)) == degree)
            macaulay_add(&matrix, ring, &trace->polys, i, lead_of(trace, i), false);
    Map added = {0};
    int kept = 0;
    vec_each (pair, pairs) {
        if (monomial_degree(ring, pair->lcm) > degree) {
            pairs->at[kept++] = *pair;
            continue;
        }
        for (int side = 0; side < 2; side++) {
            int source = side ? pair->second : pair->first;
            if (!map_get(&added, source, pair->lcm))
                macaulay_add(&matrix, ring, &trace->polys, source, pair->lcm, true);
            map_put(ring->store, &added, source, pair->lcm, trace);
        }
    }
    pairs->len = kept;
    map_free(ring->store, &added);
    macaulay_close(&matrix, ring, &trace->polys, trace->inputs);
    return matrix;
}

static bool falls(const Ring *ring, const Sparse *p) {
    for (int t = 0; t < p->len; t++)
        if (!monomial_exponents(ring, p->monomials[t])[ring->width - 1])
            return false;
    return true;
}

static void reduce_inputs(const Trace *trace, Residue prime, Residue *image) {
    for (int i = 0; i < trace->inputs; i++)
        for (int t = 0; t < trace->polys.at[i]->len; t++)
            *image++ = (Residue)mpz_fdiv_ui(trace->polys.at[i]->coefficients + t, prime);
}

Trace trace_learn(Ring *ring, const PolyVec *inputs, Residue prime) {
    Store *store = ring->store;
    Trace trace = {ring, .inputs = inputs->len, .prime = prime};
    vec_push(store, &trace.offsets, 0);
    vec_each (p, inputs) {
        vec_push(store, &trace.polys, sparse_of(ring, *p, true));
        for (int t = 0; t < (*p)->term_count; t++)
            vec_push(store, &trace.image, 0);
        vec_push(store, &trace.offsets, trace.image.len);
    }
    reduce_inputs(&trace, prime, trace.image.at);
    PairVec pairs = {0};
    for (int degree = -1; !trace.end && (degree = next_degree(&trace, &pairs, degree)) < INT_MAX;) {
        TraceStep step = {.matrix = matrix_of_degree(&trace, &pairs, degree)};
        learn_step(&trace, &step, &pairs);
        vec_push(store, &trace.steps, step);
        for (int i = step.first; i < trace.polys.len; i++)
            if (falls(ring, trace.polys.at[i]))
                trace.end = TRACE_FELL;
    }
    vec_free(store, &pairs);
    return trace;
}

void trace_free(Trace *trace) {
    Store *store = trace->ring->store;
    vec_each (step, &trace->steps) {
        macaulay_free(store, &step->matrix);
        vec_free(store, &step->starts);
    }
    vec_free(store, &trace->steps);
    vec_free(store, &trace->offsets);
    vec_free(store, &trace->image);
    sparses_free(store, &trace->polys);
}

size_t trace_scratch_words(const Trace *trace) {
    size_t most = 0;
    vec_each (step, &trace->steps) {
        size_t width = (size_t)step->matrix.free_columns.len;
        most =
            FLINT_MAX(most, (size_t)step->matrix.columns.len + width * (2 + ((size_t)step->found + 1) / 2));
    }
    return most;
}

/* False if the row has another lead, or a term outside the recorded ones. */
static bool copy_row(const Echelon *e, int index, const int *columns, int len, Residue *out) {
    const IntVec *free_columns = &e->matrix->free_columns;
    const Residue *row = echelon_row(e, index);
    for (int c = 0, t = 0; c < free_columns->len; c++)
        if (t < len && columns[t] == free_columns->at[c])
            out[t++] = row[c];
        else if (row[c])
            return false;
    return free_columns->at[e->pivots[index]] == columns[0];
}

bool trace_replay(const Trace *trace, Residue prime, Residue *image, int64_t *scratch) {
    reduce_inputs(trace, prime, image);
    vec_each (step, &trace->steps) {
        const Macaulay *matrix = &step->matrix;
        int64_t *tail = scratch + matrix->columns.len;
        int width = matrix->free_columns.len;
        Echelon e = {trace,
                     matrix,
                     prime,
                     scratch,
                     tail,
                     .rows = (Residue *)(tail + 2 * width),
                     .pivots = (int *)(tail + width)};
        memset(scratch, 0, (size_t)matrix->columns.len * sizeof *scratch);
        for (int r = 0; r < step->found; r++)
            if (!echelon_insert(&e, image, matrix->rows.at[r]))
                return false;
        for (int r = step->found - 1; r >= 0; r--) {
            echelon_finish(&e, r);
            if (!copy_row(&e, r, matrix->entries.at + step->starts.at[r],
                          trace->polys.at[step->first + r]->len, image + trace->offsets.at[step->first + r]))
                return false;
        }
    }
    return true;
}
