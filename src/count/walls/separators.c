#include "count/walls/separators.h"

#include "common/logic/length.h"
#include "common/poly/factor.h"

enum { MOST_SEPARATOR_LENGTH = 6000, LENGTH_OF_AN_ATOM = 500 };

static void offer(SignTable *pool, const Poly *p) {
    vec_each (factor, poly_factors(pool->store, p))
        if (poly_length(factor->base) <= MOST_SEPARATOR_LENGTH)
            table_add_candidate(pool, factor->base);
}

void offer_with_derivatives(SignTable *pool, const Poly *p) {
    offer(pool, p);
    for (int i = 0; i < p->var_count; i++)
        for (const Poly *q = p; poly_degree(q, p->vars[i]);) {
            q = poly_derivative(pool->store, q, p->vars[i]);
            offer(pool, q);
        }
}

/* The pool's samples, in classes on which the chosen polynomials have the same signs. A zero counts as
 * positive. */
typedef struct {
    int *of;
    int count;
    int *room; /* four numbers for each class */
} SignClasses;

static int half_of(const SignClasses *classes, const Candidate *by, int sample) {
    return 2 * classes->of[sample] + (by && by->signs.at[sample] < 0);
}

/* Gini's measure of how mixed the classes are, once they are split by one more polynomial. */
static int impurity(const SignTable *pool, const SignClasses *classes, const Candidate *more) {
    spend(pool->store, 3 * (Ticks)pool->samples.len);
    memset(classes->room, 0, 4 * (size_t)classes->count * sizeof *classes->room);
    for (int i = 0; i < pool->samples.len; i++)
        classes->room[2 * half_of(classes, more, i) + pool->samples.at[i].inside]++;
    int64_t sum = 0;
    for (int i = 0; i < 4 * classes->count; i += 2) {
        int64_t outside = classes->room[i], inside = classes->room[i + 1];
        sum += inside && outside ? 1 + 64 * inside * outside / (inside + outside) : 0;
    }
    return (int)sum;
}

static void split_classes(const SignTable *pool, SignClasses *classes, const Candidate *by) {
    memset(classes->room, 0, 2 * (size_t)classes->count * sizeof *classes->room);
    classes->count = 0;
    for (int i = 0; i < pool->samples.len; i++) {
        int *number = classes->room + half_of(classes, by, i);
        *number = *number ? *number : ++classes->count;
        classes->of[i] = *number - 1;
    }
}

void choose_separators(SignTable *pool, PolyVec *chosen) {
    Store *store = pool->store;
    int size = pool->samples.len + 1;
    SignClasses classes = {store_array(store, int, size), 1, store_array(store, int, 4 * size)};
    vec_each (p, chosen)
        split_classes(pool, &classes, table_find_candidate(pool, *p));
    for (int left = impurity(pool, &classes, NULL); left > 0; left = impurity(pool, &classes, NULL)) {
        const Candidate *best = NULL;
        double most = 0;
        vec_each (own, &pool->candidates) {
            double gain = (left - impurity(pool, &classes, own)) / (double)left;
            double worth = gain > 0 ? gain * gain / (double)(own->length + LENGTH_OF_AN_ATOM) : 0;
            best = worth > most ? own : best;
            most = worth > most ? worth : most;
        }
        if (!best)
            store_fail(store, STATUS_DECLINED, "no polynomial at hand tells two regions apart");
        split_classes(pool, &classes, best);
        vec_push(store, chosen, best->poly);
    }
    store_release(store, classes.of);
    store_release(store, classes.room);
}
