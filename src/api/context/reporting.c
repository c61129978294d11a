#include "api/context/reporting.h"

#define PROOF_TICKS (100 * TICKS_PER_MS)
#define REPORT_TICKS (1000 * TICKS_PER_MS)

typedef struct {
    Problem problem;
    Model *model;
    bool truth;
} Question;

static void answer(Store *store, void *data) {
    Question *question = data;
    question->truth = strategy_decide(store, &question->problem, question->model);
}

bool decide_aside(Store *store, const Formula *f, Model *model) {
    Question question = {.problem.formula = f, .model = model};
    for (int i = 0; i < f->var_count; i++)
        vec_push(store, &question.problem.free, f->vars[i]);
    Detour detour = store_begin_detour(store, (Options){0});
    Status status = store_run(store, answer, &question);
    store_end_detour(store, &detour);
    vec_free(store, &question.problem.free);
    if (status != STATUS_OK)
        store_rethrow(store, store);
    return question.truth;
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
