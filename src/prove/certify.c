#include "prove/certify.h"

#include "prove/polynomial.h"
#include "prove/roots/radicals.h"

/* A longer proof than this is worth a few more tactics, for a short while. */
enum { SHORT_LENGTH = 700, HOPELESS_LENGTH = 50000, MOST_SECOND_TRIES = 3 };
static const Ticks MILLISECOND = 1000000;

typedef struct {
    Tactic tactic;
    int milliseconds;
} TimedTactic;

/* The first is that of effort 0. Where time ran out, a second pass gives more. */
static const TimedTactic PLANS[] = {
    {{0, 2, false, false}, 60}, {{0, 0, true, false}, 15000}, {{1, 1, true, false}, 1000},
    {{0, 0, true, true}, 2000}, {{2, 2, true, false}, 1000},  {{0, 1, true, true}, 2000},
    {{0, 2, true, true}, 2000}, {{3, 4, true, false}, 2000},  {{0, 4, true, true}, 2000},
};
enum {
    PLAN_COUNT = sizeof PLANS / sizeof *PLANS,
    PASSES = 2,
    PASS_GROWTH = 20,
    SECOND_TRY_MILLISECONDS = 500
};

typedef struct {
    const Obligation *obligation;
    Tactic tactic;
    Refutation found;
} Attempt;

static void run_attempt(Store *store, void *data) {
    Attempt *attempt = data;
    Refutation found = refute_with_tactic(store, attempt->obligation, attempt->tactic);
    if (found.certificate && certificate_refutes(store, found.certificate, &attempt->obligation->premises))
        attempt->found = found;
}

static Refutation shortest_refutation(Store *store, const Obligation *o, int effort) {
    Refutation best = {NULL, 0};
    bool is_finished[PLAN_COUNT] = {false};
    int tries = 0;
    for (int i = 0; i < (effort ? PASSES * PLAN_COUNT : 1); i++) {
        const TimedTactic *plan = PLANS + i % PLAN_COUNT;
        if (best.certificate && (best.length <= SHORT_LENGTH || best.length > HOPELESS_LENGTH ||
                                 tries++ == MOST_SECOND_TRIES || i >= PLAN_COUNT))
            break;
        if (is_finished[i % PLAN_COUNT])
            continue;
        Attempt attempt = {o, plan->tactic, {NULL, 0}};
        Ticks ticks = best.certificate ? SECOND_TRY_MILLISECONDS
                                       : plan->milliseconds * (i < PLAN_COUNT ? 1 : PASS_GROWTH);
        is_finished[i % PLAN_COUNT] = store_try(store, ticks * MILLISECOND, run_attempt, &attempt);
        if (attempt.found.certificate && (!best.certificate || attempt.found.length < best.length))
            best = attempt.found;
    }
    return best;
}

static Refutation prove(Store *store, const Obligation *known, Premise goal, int effort);

/* p >= 0 and -p >= 0 contradict p != 0. One of the first two is known if `has_upper`. */
static Refutation by_both_signs(Store *store, const Obligation *known, const Poly *p, bool has_upper,
                                int effort) {
    const Poly *negative = poly_neg(store, p);
    Certificate *identity = store_array(store, Certificate, 1);
    const Poly *base = premises_signs(&known->premises, p) & REL_EQ && has_upper ? negative : p;
    identity_add(store, identity, poly_int(store, 1), NULL, base);
    Summand *product = identity_add(store, identity, poly_int(store, 1), p, NULL);
    vec_push(store, &product->factors, negative);
    Refutation found = {identity, 1};
    for (int i = 0; i < (has_upper ? 1 : 2) && found.certificate; i++) {
        Premise lemma = {i ? negative : p, REL_GE};
        found = refutation_by_cut(store, CERTIFICATE_LEMMA, lemma, found, prove(store, known, lemma, effort));
    }
    return found;
}

static Refutation prove(Store *store, const Obligation *known, Premise goal, int effort) {
    const Certificate *without_roots = certify_with_roots(store, &known->premises, goal, effort);
    if (without_roots)
        return (Refutation){without_roots, SHORT_LENGTH};
    Premise negation = premise_negation(store, goal);
    Obligation o = obligation_with(store, known, negation);
    bool is_inequality = goal.relation == REL_GE || goal.relation == REL_GT;
    o.against =
        is_inequality && !poly_is_constant(goal.poly) ? negation : (Premise){poly_int(store, 1), REL_GT};
    if (goal.relation == REL_GT && !(premises_signs(&known->premises, goal.poly) &
                                     premises_signs(&known->premises, negation.poly) & REL_EQ))
        return by_both_signs(store, known, goal.poly, true, effort);
    Refutation found = shortest_refutation(store, &o, goal.relation == REL_EQ ? 0 : effort);
    return !found.certificate && goal.relation == REL_EQ
               ? by_both_signs(store, known, goal.poly, false, effort)
               : found;
}

const Certificate *certify(Store *store, const PremiseVec *premises, Premise goal, int effort) {
    Obligation known = {.premises = *premises};
    const Certificate *certificate = prove(store, &known, goal, effort).certificate;
    Obligation o = obligation_with(store, &known, premise_negation(store, goal));
    return certificate && certificate_refutes(store, certificate, &o.premises) ? certificate : NULL;
}
