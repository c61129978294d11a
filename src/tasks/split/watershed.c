#include "tasks/split/watershed.h"

#include "common/base/map.h"
#include "strategy/tuning.h"

#include <math.h>

typedef struct {
    const Formula *atom;
    double weights[2]; /* of the clauses that have it, and its negation */
} Occurrence;

const Formula *watershed_of(Store *store, const Formula *f) {
    if (f->kind != FORMULA_AND || f->len < LEAST_WATERSHED_CLAUSES)
        return NULL;
    VEC(Occurrence) seen = {0};
    Map places = {0};
    vec_each (clause, f)
        for (int i = 0; (*clause)->kind == FORMULA_OR && i < (*clause)->len; i++) {
            const Formula *atom = (*clause)->at[i];
            if (atom->kind != FORMULA_ATOM)
                continue;
            bool negated = !(atom->relation & REL_EQ);
            atom = negated ? formula_not(store, atom) : atom;
            if (!map_get(&places, atom->id, 0)) {
                vec_push(store, &seen, (Occurrence){atom, {0, 0}});
                map_put(store, &places, atom->id, 0, (void *)(intptr_t)seen.len);
            }
            seen.at[(intptr_t)map_get(&places, atom->id, 0) - 1].weights[negated] += pow(4, -(*clause)->len);
        }
    const Formula *best = NULL;
    double most = 0;
    vec_each (one, &seen)
        if (one->weights[0] * one->weights[1] > most) {
            best = one->atom;
            most = one->weights[0] * one->weights[1];
        }
    map_free(store, &places);
    vec_free(store, &seen);
    return best;
}
