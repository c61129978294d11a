#include "cad/describe/samples.h"

#include "common/base/map.h"
#include "common/logic/length.h"
#include "common/poly/factor.h"

void table_add_sample(SignTable *table, Point *point, bool inside) {
    vec_push(table->store, &table->samples, (Sample){point, inside});
    vec_each (candidate, &table->candidates)
        vec_push(table->store, &candidate->signs, (signed char)point_sign_once(point, candidate->poly));
}

const Candidate *table_find_candidate(const SignTable *table, const Poly *p) {
    table->store->ticks += table->candidates.len;
    vec_each (candidate, &table->candidates)
        if (candidate->poly == p)
            return candidate;
    return NULL;
}

void table_add_candidate(SignTable *table, const Poly *p) {
    vec_each (factor, poly_factors(table->store, p)) {
        if (table_find_candidate(table, factor->base))
            continue;
        Candidate candidate = {.poly = factor->base, .length = comparison_length(table->store, factor->base)};
        vec_each (sample, &table->samples)
            vec_push(table->store, &candidate.signs,
                     (signed char)point_sign_once(sample->point, factor->base));
        vec_push(table->store, &table->candidates, candidate);
    }
}

static bool same_signs(const SignTable *table, int a, int b) {
    vec_each (candidate, &table->candidates)
        if (candidate->signs.at[a] != candidate->signs.at[b])
            return false;
    return true;
}

bool table_find_conflict(const SignTable *table, int *inside, int *outside) {
    Store *store = table->store;
    int count = table->samples.len;
    spend(store, (Ticks)count * (50 + 2 * table->candidates.len + count / 8));
    uint64_t *hashes = store_array(store, uint64_t, count);
    vec_each (candidate, &table->candidates)
        for (int i = 0; i < count; i++)
            hashes[i] = hash_mix(hashes[i], (uint64_t)(candidate->signs.at[i] + 2));
    bool found = false;
    for (int a = 0; a < count && !found; a++)
        for (int b = 0; b < count && !found && table->samples.at[a].inside; b++)
            if (hashes[a] == hashes[b] && !table->samples.at[b].inside && same_signs(table, a, b)) {
                *inside = a;
                *outside = b;
                found = true;
            }
    store_release(store, hashes);
    return found;
}

void table_free(SignTable *table) {
    vec_each (sample, &table->samples)
        point_free(sample->point);
    vec_each (candidate, &table->candidates)
        vec_free(table->store, &candidate->signs);
    vec_free(table->store, &table->samples);
    vec_free(table->store, &table->candidates);
}
