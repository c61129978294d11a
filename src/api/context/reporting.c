#include "api/context/reporting.h"

#include "strategy/find_values.h"

#define PROOF_TICKS (100 * TICKS_PER_MS)
#define REPORT_TICKS (1000 * TICKS_PER_MS)

bool decide_aside(Store *store, const Formula *f, Model *model) {
    return find_point(store, f, model);
}

static void attempt(Store *store, void *data) {
    const Formula **f = (const Formula **)data;
    *f = formula_bool(store, decide_aside(store, *f, NULL));
}

static bool refute(Store *store, const Formula *f, void *data) {
    Proofs *proofs = data;
    const Formula *verdict = map_get(&proofs->verdicts, f->id, 0);
    if (!verdict) {
        Ticks start = store->ticks;
        verdict = f;
        if (proofs->spent < REPORT_TICKS)
            store_try(store, PROOF_TICKS, attempt, (void *)&verdict);
        proofs->spent += store->ticks - start;
        map_put(store, &proofs->verdicts, f->id, 0, verdict);
    }
    return verdict->kind == FORMULA_FALSE;
}

Report report_with_proofs(Writer *writer, const qe_result *result, Proofs *proofs) {
    return (Report){writer, refute, proofs, result->shown.all};
}
