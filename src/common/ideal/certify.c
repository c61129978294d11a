#include "common/ideal/certify.h"

#include "common/base/spread.h"
#include "common/ideal/remainders.h"

enum { MOST_PRIMES_AT_ONCE = 8, MOST_MISMATCHES = 3 };

Residue next_trace_prime(Residue prime) {
    if (!prime)
        return INT32_MAX;
    do
        prime -= 2;
    while (!n_is_prime(prime));
    return prime;
}

typedef struct {
    Trace *trace;
    Remainders **open; /* for each polynomial; NULL once it is known */
    int open_count;
    Residue primes[MOST_PRIMES_AT_ONCE];
    bool matches[MOST_PRIMES_AT_ONCE];
    Residue *images;
    int64_t *scratch;
    size_t scratch_words;
} Lift;

static void replay_one(void *data, int worker, int index) {
    Lift *lift = data;
    lift->matches[index] = trace_replay(lift->trace, lift->primes[index],
                                        lift->images + (size_t)index * (size_t)lift->trace->image.len,
                                        lift->scratch + (size_t)worker * lift->scratch_words);
}

static void add_image(const Lift *lift, const Residue *image, Residue prime) {
    const Trace *trace = lift->trace;
    Store *store = trace->ring->store;
    for (int i = trace->inputs; i < trace->polys.len; i++) {
        if (!lift->open[i])
            continue;
        ulong *residues = store_array(store, ulong, lift->open[i]->len);
        for (int t = 0; t < lift->open[i]->len; t++)
            residues[t] = image[trace->offsets.at[i] + t];
        remainders_add(store, lift->open[i], residues, prime);
        store_release(store, residues);
    }
}

static void guess_polys(Lift *lift, int margin) {
    const Trace *trace = lift->trace;
    Store *store = trace->ring->store;
    for (int i = trace->inputs; i < trace->polys.len; i++) {
        Remainders *r = lift->open[i];
        if (!r || !remainders_guess(store, r, margin))
            continue;
        for (int t = 0; t < r->len; t++)
            fmpz_get_mpz(trace->polys.at[i]->coefficients + t, r->at + t);
        fmpz_get_mpz(trace->polys.at[i]->coefficients, r->denominator);
        store_release(store, r);
        lift->open[i] = NULL;
        lift->open_count--;
    }
}

bool lift_basis(Trace *trace, Residue *prime, int margin) {
    Store *store = trace->ring->store;
    Lift lift = {trace, store_array(store, Remainders *, trace->polys.len), trace->polys.len - trace->inputs,
                 .scratch_words = trace_scratch_words(trace)};
    for (int i = trace->inputs; i < trace->polys.len; i++)
        lift.open[i] = remainders_new(store, trace->polys.at[i]->len);
    add_image(&lift, trace->image.at, trace->prime);
    guess_polys(&lift, margin);
    int workers = spread_workers(store, 2 * trace->replay_cost), good = 1, bad = 0, next_guess = 0;
    lift.scratch = store_array(store, int64_t, (size_t)workers * lift.scratch_words);
    while (lift.open_count && bad < MOST_MISMATCHES + good) {
        int count = FLINT_MIN(MOST_PRIMES_AT_ONCE, 2 + good / 8);
        lift.images =
            store_resize(store, lift.images, sizeof(Residue) * (size_t)count * (size_t)trace->image.len);
        for (int i = 0; i < count; i++)
            lift.primes[i] = *prime = next_trace_prime(*prime);
        spread(store, &(Loop){count, 2000 + trace->replay_cost, workers, replay_one, &lift});
        for (int i = 0; i < count; i++) {
            if (lift.matches[i])
                add_image(&lift, lift.images + (size_t)i * (size_t)trace->image.len, lift.primes[i]);
            good += lift.matches[i];
            bad += !lift.matches[i];
        }
        if (good >= next_guess) {
            guess_polys(&lift, margin);
            next_guess = good + good / 8;
        }
    }
    for (int i = trace->inputs; i < trace->polys.len; i++)
        store_release(store, lift.open[i]);
    store_release(store, lift.open);
    store_release(store, lift.images);
    store_release(store, lift.scratch);
    return !lift.open_count;
}

typedef struct {
    const Macaulay *matrix;
    const SparseVec *polys;
    SparseVec works;
    atomic_bool failed;
} RowCheck;

static void check_row(void *data, int worker, int index) {
    RowCheck *check = data;
    Sparse *work = check->works.at[worker];
    if (atomic_load(&check->failed))
        return;
    macaulay_reduce_exactly(check->matrix, check->polys, check->matrix->rows.at[index], work);
    vec_each (column, &check->matrix->free_columns)
        if (mpz_sgn(work->coefficients + *column))
            atomic_store(&check->failed, true);
}

static bool check_step(Trace *trace, TraceStep *step, int rows) {
    Store *store = trace->ring->store;
    Macaulay *matrix = &step->matrix;
    for (int r = 0; r < step->found; r++)
        matrix->reducers.at[matrix->entries.at[step->starts.at[r]]] =
            (MatrixRow){step->first + r, step->starts.at[r]};
    RowCheck check = {matrix, &trace->polys, {0}, false};
    double cost = macaulay_exact_cost(matrix, &trace->polys);
    int workers = spread_workers(store, cost * rows);
    for (int i = 0; i < workers; i++)
        vec_push(store, &check.works, sparse_new(store, matrix->columns.len + 3));
    spread(store, &(Loop){rows, cost, workers, check_row, &check});
    sparses_free(store, &check.works);
    return !atomic_load(&check.failed);
}

bool certify_basis(Trace *trace, bool all_rows) {
    vec_each (step, &trace->steps)
        if ((all_rows || step->found) &&
            !check_step(trace, step, all_rows ? step->matrix.rows.len : step->found))
            return false;
    return true;
}
