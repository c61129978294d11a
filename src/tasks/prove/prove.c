#include "tasks/prove/prove.h"

#include "tasks/decide/decide.h"
#include "tasks/prove/budgets.h"
#include "tasks/prove/deduce.h"

typedef struct {
    const Problem *problem;
    Claim *claim;
    bool is_decided, is_searched;
    Proved proved;
} Proving;

static void tell_phase(Store *store, const Proving *proving) {
    store->job->phase = proving->is_decided ? "seeking a proof of the claim, which is known to be true"
                                            : "seeking a proof of the claim, which is not known to be true";
}

static void seek_counterexample(Store *store, void *data) {
    Proving *proving = data;
    Problem opposite = *proving->problem;
    opposite.formula = formula_not(store, opposite.formula);
    opposite.block_body = opposite.block_body ? formula_not(store, opposite.block_body) : NULL;
    opposite.block_is_universal ^= true;
    Model model = {0};
    proving->proved.truth = !strategy_decide(store, &opposite, &model);
    proving->proved.model = proving->proved.truth ? (Model){0} : model;
    proving->is_decided = true;
}

static void seek_proof(Store *store, void *data) {
    Proving *proving = data;
    tell_phase(store, proving);
    proving->proved.proof = deduce(store, proving->claim);
    proving->proved.truth |= proving->proved.proof != NULL;
    proving->is_searched = true;
}

static bool is_open(const Proving *proving) {
    return !proving->proved.proof && (!proving->is_decided || proving->proved.truth);
}

/* Most claims are true, but the search cannot see that one is false. So the two take turns. */
static void take_turns(Store *store, void *data) {
    Proving *proving = data;
    proving->is_searched = !proving->claim;
    store_try(store, ms(PROVE_GLANCE_MS), seek_counterexample, proving);
    if (!proving->is_decided && !proving->is_searched)
        store_try(store, ms(PROVE_TURN_MS), seek_proof, proving);
    if (!proving->is_decided && !proving->is_searched)
        store_try(store, ms(PROVE_TURN_MS), seek_counterexample, proving);
    if (is_open(proving) && !proving->is_searched)
        seek_proof(store, proving);
    if (is_open(proving) && !proving->is_decided)
        seek_counterexample(store, proving);
}

static bool is_existential_sentence(const Problem *problem) {
    return problem->block_body && !problem->block_is_universal && !problem->formula->var_count &&
           !problem->assumption;
}

Proved strategy_prove(Store *store, const Problem *problem, const Claim *written) {
    Proving proving = {.problem = problem};
    if (!written && is_existential_sentence(problem)) {
        proving.proved.truth = strategy_decide(store, problem, &proving.proved.model);
        return proving.proved;
    }
    proving.claim = claim_of_problem(store, problem, written);
    if (store_run(store, take_turns, &proving) != STATUS_OK) {
        tell_phase(store, &proving);
        store_rethrow(store, store);
    }
    if (is_open(&proving))
        store_fail(store, STATUS_DECLINED, "the claim is true, but %s",
                   proving.claim
                       ? "no certificate was found for it"
                       : "it has no certificate, since it is not universal in polynomials, quotients, "
                         "abs, min, max and roots");
    return proving.proved;
}
