#include "search/local/descent.h"

#include "common/base/map.h"
#include "search/local/rounding.h"

#include <math.h>
#include <string.h>

enum { MEMORY = 8, MOST_HALVINGS = 40, WINDOW = 25 };

/* The state of L-BFGS (Liu and Nocedal 1989). */
typedef struct {
    Penalty *penalty;
    int n;
    double *point, *gradient, *direction, *next_point, *next_gradient;
    double *steps[MEMORY], *changes[MEMORY], curvatures[MEMORY];
    int remembered;
} Descent;

static double dot(const Descent *d, const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < d->n; i++)
        sum += a[i] * b[i];
    return sum;
}

static void add_multiple(const Descent *d, double *out, const double *a, const double *b, double factor) {
    for (int i = 0; i < d->n; i++)
        out[i] = a[i] + factor * b[i];
}

/* Sets the direction against which to move. */
static void aim(Descent *d, double value) {
    int oldest = FLINT_MAX(d->remembered - MEMORY, 0);
    double weights[MEMORY];
    spend(d->penalty->store, 6 * (Ticks)d->n * (MEMORY + 1));
    memcpy(d->direction, d->gradient, sizeof(double) * (size_t)d->n);
    for (int k = d->remembered - 1; k >= oldest; k--) {
        weights[k % MEMORY] = dot(d, d->steps[k % MEMORY], d->direction) / d->curvatures[k % MEMORY];
        add_multiple(d, d->direction, d->direction, d->changes[k % MEMORY], -weights[k % MEMORY]);
    }
    int last = (d->remembered + MEMORY - 1) % MEMORY;
    double scale = d->remembered ? d->curvatures[last] / dot(d, d->changes[last], d->changes[last])
                                 : 2 * value / dot(d, d->gradient, d->gradient);
    add_multiple(d, d->direction, d->direction, d->direction, scale - 1);
    for (int k = oldest; k < d->remembered; k++) {
        double back = dot(d, d->changes[k % MEMORY], d->direction) / d->curvatures[k % MEMORY];
        add_multiple(d, d->direction, d->direction, d->steps[k % MEMORY], weights[k % MEMORY] - back);
    }
}

/* False if no step along the direction gains. */
static bool step(Descent *d, double *value) {
    double slope = dot(d, d->gradient, d->direction);
    double length = 1;
    for (int halvings = 0;; halvings++) {
        if (halvings == MOST_HALVINGS || !(slope > 0))
            return false;
        add_multiple(d, d->next_point, d->point, d->direction, -length);
        double next = penalty_at(d->penalty, d->next_point, d->next_gradient);
        if (next <= *value - 1e-4 * length * slope) {
            *value = next;
            break;
        }
        length /= 3;
    }
    int slot = d->remembered % MEMORY;
    add_multiple(d, d->steps[slot], d->next_point, d->point, -1);
    add_multiple(d, d->changes[slot], d->next_gradient, d->gradient, -1);
    d->curvatures[slot] = dot(d, d->steps[slot], d->changes[slot]);
    d->remembered = d->curvatures[slot] > 0 ? d->remembered + 1 : 0;
    memcpy(d->point, d->next_point, sizeof(double) * (size_t)d->n);
    memcpy(d->gradient, d->next_gradient, sizeof(double) * (size_t)d->n);
    return true;
}

static double minimise(Descent *d) {
    double value = penalty_at(d->penalty, d->point, d->gradient);
    double before = INFINITY;
    d->remembered = 0;
    for (int steps = 0; value > 1e-26 && isfinite(value); steps++) {
        if (steps % WINDOW == 0 && value > 0.9 * before)
            break;
        before = steps % WINDOW ? before : value;
        aim(d, value);
        if (!step(d, &value))
            break;
    }
    return value;
}

static double next_uniform(uint64_t *random) {
    *random = hash_mix(*random, 1);
    return (double)(*random >> 11) * 0x1p-53;
}

/* Starts vary in size and sign, and some only shake the best point so far. */
static void choose_start(Descent *d, int start, const double *best, uint64_t *random) {
    static const double sizes[] = {1, 1, 0.3, 4, 1, 30, 0.05};
    double size = sizes[start % 7];
    for (int i = 0; i < d->n; i++) {
        double own = start % 3 == 1 ? next_uniform(random) : 2 * next_uniform(random) - 1;
        bool kept = start % 2 && next_uniform(random) < 0.85;
        d->point[i] = kept ? best[i] : size * own;
    }
}

bool descend_to_model(Store *store, const Formula *f, int starts, Model *model) {
    static const double margins[] = {1e-2, 1e-3, 1e-5};
    Descent d = {penalty_new(store, f), .n = f->var_count};
    double *best = store_array(store, double, d.n);
    double **arrays[] = {&d.point, &d.gradient, &d.direction, &d.next_point, &d.next_gradient};
    for (int i = 0; i < 5 + 2 * MEMORY; i++)
        *(i < 5            ? arrays[i]
          : i < 5 + MEMORY ? &d.steps[i - 5]
                           : &d.changes[i - 5 - MEMORY]) = store_array(store, double, d.n);
    uint64_t random = 1;
    double least = INFINITY;
    for (int start = 0; start < starts; start++) {
        choose_start(&d, start, best, &random);
        /* Margins shrink while they alone might be to blame; in the end, weak inequalities may be tight. */
        for (int stage = 0; stage < 4; stage++) {
            d.penalty->margin = margins[stage < 3 ? stage : 1];
            d.penalty->weak_margin = stage < 3 ? margins[stage] : 0;
            double value = minimise(&d);
            if (stage == 0 && value < least)
                memcpy(best, d.point, sizeof(double) * (size_t)d.n);
            least = stage == 0 ? fmin(least, value) * 1.02 : least;
            if (value < 1e-3 * d.penalty->margin * d.penalty->margin) {
                penalty_at(d.penalty, d.point, d.gradient);
                if (round_to_model(d.penalty, d.point, model))
                    return true;
                break;
            }
            if (!(value < 2 * d.penalty->margin * d.penalty->margin * d.penalty->nodes.len))
                break;
        }
    }
    return false;
}
