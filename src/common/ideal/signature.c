#include "common/ideal/signature.h"

#include "common/roots/tower.h"

#include <math.h>

enum { MOST_PRECISION = 1 << 16 };

typedef struct {
    int size;
    arb_struct at[]; /* the lower triangle is used; one more for scratch */
} Balls;

static void clear_balls(void *object) {
    Balls *m = object;
    for (int i = 0; i <= m->size * m->size; i++)
        arb_discard(m->at + i);
}

static arb_ptr entry(Balls *m, int i, int j) {
    return m->at + FLINT_MAX(i, j) * m->size + FLINT_MIN(i, j);
}

static void evaluate(Point *point, const PolyMatrix *matrix, Balls *m, slong precision) {
    Map seen = {0};
    for (int i = 0; i < m->size; i++)
        for (int j = 0; j <= i; j++) {
            const Poly *p = matrix->at[i * m->size + j];
            arb_srcptr known = map_get(&seen, p->id, 0);
            if (known)
                arb_set(entry(m, i, j), known);
            else
                evaluate_ball(point, NULL, p, entry(m, i, j), precision);
            map_put(point->store, &seen, p->id, 0, entry(m, i, j));
        }
    map_free(point->store, &seen);
}

static bool is_larger(arb_srcptr a, arb_srcptr b) {
    return !arb_contains_zero(a) && (arb_contains_zero(b) || arf_cmpabs(arb_midref(a), arb_midref(b)) > 0);
}

/* Makes the last diagonal entry of the leading `count` rows non-zero, if it can. */
static bool find_pivot(Balls *m, int count, slong precision) {
    int best = count - 1;
    for (int i = 0; i < count; i++)
        best = is_larger(entry(m, i, i), entry(m, best, best)) ? i : best;
    /* With a zero diagonal, adding row and column j to those of i brings twice their common entry there. */
    for (int i = 0; i < count && arb_contains_zero(entry(m, best, best)); i++)
        for (int j = 0; j < i && arb_contains_zero(entry(m, best, best)); j++)
            if (!arb_contains_zero(entry(m, i, j))) {
                arb_addmul_ui(entry(m, i, i), entry(m, i, j), 2, precision);
                arb_add(entry(m, i, i), entry(m, i, i), entry(m, j, j), precision);
                for (int k = 0; k < count; k++)
                    if (k != i)
                        arb_add(entry(m, i, k), entry(m, i, k), entry(m, j, k), precision);
                best = i;
            }
    for (int k = 0; k < count - 1; k++)
        if (k != best)
            arb_swap(entry(m, best, k), entry(m, count - 1, k));
    arb_swap(entry(m, best, best), entry(m, count - 1, count - 1));
    return !arb_contains_zero(entry(m, count - 1, count - 1));
}

static bool diagonalise(Store *store, Balls *m, slong precision, int *signature) {
    arb_ptr ratio = m->at + m->size * m->size;
    *signature = 0;
    for (int last = m->size - 1; last >= 0; last--) {
        spend_estimate(store, 100 + last * (last + 4) * (30 + 2 * pow((double)precision / 64, 1.6)));
        if (!find_pivot(m, last + 1, precision))
            return false;
        *signature += arb_sgn_nonzero(entry(m, last, last));
        for (int i = 0; i < last; i++) {
            arb_div(ratio, entry(m, last, i), entry(m, last, last), precision);
            for (int j = 0; j <= i; j++)
                arb_submul(entry(m, i, j), ratio, entry(m, last, j), precision);
        }
    }
    return true;
}

bool signature_at(Point *point, const PolyMatrix *matrix, int *signature) {
    size_t count = (size_t)matrix->size * (size_t)matrix->size + 1;
    Balls *m = store_object(point->store, sizeof *m + count * sizeof *m->at, clear_balls);
    m->size = matrix->size;
    for (size_t i = 0; i < count; i++)
        arb_init(m->at + i);
    bool settled = false;
    for (slong precision = 128; !settled && precision <= MOST_PRECISION; precision *= 2) {
        evaluate(point, matrix, m, precision);
        settled = diagonalise(point->store, m, precision, signature);
    }
    store_release(point->store, m);
    return settled;
}
