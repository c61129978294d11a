#include "tasks/stages.h"

#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "strategy/goal.h"
#include "strategy/tuning.h"
#include "tasks/verify.h"

double begin_phase(Store *store, const char *description) {
    atomic_store(&store->job->phase, description);
    return job_seconds(store->job);
}

void end_phase(Store *store, Phase phase, double began) {
    store->stats.seconds[phase] += job_seconds(store->job) - began;
}

const Formula *plain_assumption(Store *store, const Problem *problem) {
    if (!problem->assumption)
        return formula_bool(store, true);
    Detour detour = store_begin_detour(store);
    const Formula *assumption =
        eliminated(store, &DEFAULT_OPTIONS, formula_without_roots(store, problem->assumption));
    if (!is_satisfiable(store, assumption))
        store_fail(store, STATUS_BAD_INPUT, "the assumptions contradict each other: no values satisfy them");
    store_end_detour(store, &detour);
    return assumption;
}

void verify_phase(Store *store, const Formula *input, const Formula *assumption, Ticks effort,
                  Answer *answer) {
    double began = begin_phase(store, "verifying the answer");
    verify_answer(store, input, assumption, ms(VERIFY_FLOOR_MS) + 2 * effort, answer);
    end_phase(store, PHASE_VERIFY, began);
}
