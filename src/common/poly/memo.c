#include "common/poly/memo.h"

#include "common/base/aside.h"
#include "common/poly/intern.h"

/* Beyond this, results are no longer kept. */
static const size_t MOST_BYTES = (size_t)48 << 20;
/* A call that is predicted to take longer must not hold up a time limit. */
static const double LONGEST_WAIT = 50.0 * TICKS_PER_MS;

typedef struct Known {
    Recipe recipe;
    CountedVec results;
    const struct Known *next; /* with the same operands */
} Known;

typedef struct {
    Job job; /* without limits, and with a lock that no route waits on */
    pthread_mutex_t lock;
    Store *store;
    Map known;
    size_t bytes;
} Memo;

static void memo_free(void *data) {
    Memo *memo = data;
    store_free(memo->store);
    pthread_mutex_destroy(&memo->lock);
    job_clear(&memo->job);
    free(memo);
}

static Memo *memo_of(Store *store) {
    Job *job = store->job;
    pthread_mutex_lock(&job->lock);
    Memo *memo = job->memo;
    if (!memo && (memo = calloc(1, sizeof *memo))) {
        job_init(&memo->job);
        pthread_mutex_init(&memo->lock, NULL);
        memo->store = store_new(&memo->job);
        job->memo = memo;
        job->free_memo = memo_free;
    }
    pthread_mutex_unlock(&job->lock);
    if (!memo || !memo->store)
        store_fail(store, STATUS_LIMIT, "out of memory");
    return memo;
}

typedef struct {
    uint64_t signature;
    Var var;
} Signed;

static int compare_signatures(const void *left, const void *right) {
    const Signed *a = left;
    const Signed *b = right;
    return a->signature != b->signature ? (a->signature < b->signature ? -1 : 1) : a->var - b->var;
}

static uint64_t term_signature(const Poly *p, int t) {
    const fmpz *c = p->raw->coeffs + t;
    uint64_t size = COEFF_IS_MPZ(*c) ? mpz_getlimbn(COEFF_TO_PTR(*c), 0) : (uint64_t)labs(*c);
    return hash_mix(hash_mix(1, size), (uint64_t)poly_term_degree(p, t));
}

/* The operands' variables, in an order that does not depend on their names unless they are symmetric. */
static VarVec canonical_order(Store *store, Recipe *recipe) {
    int count = recipe->operands[1] ? 2 : 1;
    Frame frame = frame_of_polys(store, recipe->operands, count, NO_VAR);
    const Poly all = {.vars = frame.vars, .var_count = frame.count};
    Signed *vars = store_array(store, Signed, frame.count);
    uint64_t totals[2] = {0, 0};
    for (int k = 0; k < count; k++)
        for (int t = 0; t < recipe->operands[k]->term_count; t++) {
            uint64_t own = term_signature(recipe->operands[k], t);
            totals[k] += own;
            term_each (power, recipe->operands[k], t)
                vars[poly_var_position(&all, power.var)].signature +=
                    hash_mix(own, (uint64_t)power.exponent) >> 16;
        }
    for (int i = 0; i < frame.count; i++)
        vars[i] = (Signed){frame.vars[i] == recipe->var ? UINT64_MAX : vars[i].signature, frame.vars[i]};
    qsort(vars, (size_t)frame.count, sizeof *vars, compare_signatures);
    recipe->swapped =
        count == 2 && totals[0] > totals[1] &&
        poly_degree(recipe->operands[0], recipe->var) == poly_degree(recipe->operands[1], recipe->var);
    VarVec order = {0};
    for (int i = 0; i < frame.count; i++)
        vec_push(store, &order, vars[i].var);
    store_release(store, vars);
    frame_free(store, &frame);
    return order;
}

static Recipe canonical_recipe(Store *store, Recipe *recipe, const VarVec *order) {
    Var highest = 0;
    vec_each (var, order)
        highest = FLINT_MAX(highest, *var);
    Var *rename = store_array(store, Var, highest + 1);
    for (int i = 0; i < order->len; i++)
        rename[order->at[i]] = i;
    Recipe canonical = *recipe;
    canonical.var = recipe->var == NO_VAR ? NO_VAR : rename[recipe->var];
    for (int k = 0; k < 2 && recipe->operands[k]; k++) {
        const Poly *p = poly_import(store, recipe->operands[k], rename);
        recipe->negated[k] = poly_leading_sign(p) == SIGN_NEGATIVE;
        canonical.operands[k != recipe->swapped] = recipe->negated[k] ? poly_neg(store, p) : p;
    }
    store_release(store, rename);
    return canonical;
}

static void *copy_recipe(Store *store, const void *recipe) {
    Known *known = store_array(store, Known, 1);
    known->recipe = *(const Recipe *)recipe;
    for (int k = 0; k < 2 && known->recipe.operands[k]; k++)
        known->recipe.operands[k] = poly_import(store, known->recipe.operands[k], NULL);
    return known;
}

static void compute(Store *scratch, void *data) {
    Known *known = data;
    known->recipe.compute(scratch, &known->recipe, &known->results);
}

static const Known *look_up(Memo *memo, const Recipe *recipe) {
    pthread_mutex_lock(&memo->lock);
    const PolyTable *table = memo->store->polys;
    const Poly *p = table ? poly_find(table, recipe->operands[0]) : NULL;
    const Poly *q = p && recipe->operands[1] ? poly_find(table, recipe->operands[1]) : p;
    const Known *known = p && q ? map_get(&memo->known, p->id, q->id) : NULL;
    pthread_mutex_unlock(&memo->lock);
    while (known && (known->recipe.compute != recipe->compute || known->recipe.var != recipe->var ||
                     known->recipe.detail != recipe->detail))
        known = known->next;
    return known;
}

typedef struct {
    Memo *memo;
    const Known *known;
    const VarVec *order;
    CountedVec results;
} Transfer;

static size_t bytes_of(const Poly *p) {
    return (size_t)p->term_count * (size_t)(48 + 4 * p->var_count + p->bits / 8);
}

static void publish(Store *store, void *data) {
    const Transfer *transfer = data;
    Memo *memo = transfer->memo;
    Known *known = copy_recipe(store, &transfer->known->recipe);
    vec_each (result, &transfer->known->results) {
        vec_push(store, &known->results, (Counted){poly_import(store, result->poly, NULL), result->count});
        memo->bytes += bytes_of(result->poly);
    }
    const Poly *p = known->recipe.operands[0];
    const Poly *q = known->recipe.operands[1] ? known->recipe.operands[1] : p;
    memo->bytes += bytes_of(p) + bytes_of(q);
    known->next = map_get(&memo->known, p->id, q->id);
    map_put(store, &memo->known, p->id, q->id, known);
}

static void import_results(Store *store, void *data) {
    Transfer *transfer = data;
    vec_each (result, &transfer->known->results)
        vec_push(store, &transfer->results,
                 (Counted){poly_import(store, result->poly, transfer->order->at), result->count});
}

CountedVec memo_compute(Store *store, Recipe *recipe) {
    spend_estimate(store, recipe->cost);
    VarVec order = canonical_order(store, recipe);
    Recipe canonical = canonical_recipe(store, recipe, &order);
    store_check_limits(store);
    Transfer transfer = {memo_of(store), .order = &order};
    transfer.known = look_up(transfer.memo, &canonical);
    Store *scratch = NULL;
    if (!transfer.known) {
        void *computed;
        bool detachable = !recipe->interruptible && recipe->cost > LONGEST_WAIT;
        scratch = aside_run(store, &(Aside){copy_recipe, compute, &canonical, detachable}, &computed);
        transfer.known = computed;
        pthread_mutex_lock(&transfer.memo->lock);
        if (transfer.memo->bytes < MOST_BYTES)
            store_run(transfer.memo->store, publish, &transfer);
        pthread_mutex_unlock(&transfer.memo->lock);
    }
    Status status = store_run(store, import_results, &transfer);
    store_free(scratch);
    vec_free(store, &order);
    if (status != STATUS_OK)
        store_rethrow(store, store);
    return transfer.results;
}
