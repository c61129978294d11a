/* A tableau (Smullyan 1968) for the negation of the claim. A comparison becomes a premise once its terms are
 * shown to be defined, so the proof also holds where division and roots are total functions, as in Coq. */
#include "tasks/prove/deduce.h"

#include "strategy/find_values.h"
#include "tasks/prove/budgets.h"
#include "tasks/prove/clearing.h"

enum { MAX_CASE_DEPTH = 500 };

typedef struct {
    Map guarded;           /* the comparisons beside which the claim says that they are defined */
    const Expr *unguarded; /* one that needs it too; the attempt then ends */
    int depth;
} Deducing;

static bool refute(Deducing *deducing, Situation *situation);

static Supposed take(SupposedVec *list, int index) {
    Supposed taken = list->at[index];
    for (list->len--; index < list->len; index++)
        list->at[index] = list->at[index + 1];
    return taken;
}

/* The last comparison that is supposed to fail is the goal. -1 if there is none. */
static int goal_index(const Situation *situation) {
    int index = situation->comparisons.len - 1;
    while (index >= 0 && situation->comparisons.at[index].holds)
        index--;
    return index;
}

static bool use_comparison(Situation *situation, int index, bool is_goal) {
    if (prepare_term(situation, situation->comparisons.at[index].formula).fact.poly)
        return false;
    Inference step = {INFER_PREMISE, .supposed = take(&situation->comparisons, index)};
    step.clearing =
        clear_term(situation, supposed_difference(situation->claim, step.supposed, &step.fact.relation));
    step.fact.poly = step.clearing.poly;
    bool is_new = !situation_has(situation, step.fact);
    vec_push(situation->store, situation->steps, step);
    situation_add(situation, step.fact);
    if (is_goal && (is_new || !situation->denial.poly))
        situation->denial = step.fact;
    return true;
}

/* So that a*b != 0 gives a != 0, and perhaps a > 0. */
static void factor_inequations(Situation *situation, int from) {
    for (int i = from, end = situation->premises.len; i < end; i++)
        if (situation->premises.at[i].relation == REL_NE)
            establish_nonzero(situation, situation->premises.at[i].poly);
}

/* The smallest first, since those say where the others are defined. */
static void use_premises(Situation *situation) {
    SupposedVec *pending = &situation->comparisons;
    int known = situation->premises.len;
    int goal = goal_index(situation);
    for (int i = 0; i < pending->len; i++)
        if (i != goal && pending->at[i].formula->is_polynomial && use_comparison(situation, i, false)) {
            goal -= goal > i;
            i--;
        }
    for (int64_t tried = 0;;) {
        factor_inequations(situation, known);
        goal = goal_index(situation);
        int next = -1;
        int64_t least = INT64_MAX;
        for (int i = 0; i < pending->len; i++) {
            int64_t rank = (int64_t)pending->at[i].formula->size << 32 | i;
            if (i != goal && rank > tried && rank < least)
                next = i, least = rank;
        }
        if (next < 0)
            return;
        bool is_used = use_comparison(situation, next, false);
        known = situation->premises.len - is_used;
        tried = is_used ? 0 : least;
    }
}

static bool refute_case(Deducing *deducing, Situation *branch) {
    if (++deducing->depth > MAX_CASE_DEPTH)
        store_too_large(branch->store, "the proof has too many cases");
    bool is_refuted = refute(deducing, branch);
    deducing->depth--;
    situation_free(branch);
    return is_refuted;
}

static bool choose(Deducing *deducing, Situation *situation) {
    Inference step = {INFER_CHOICE, .supposed = take(&situation->choices, situation->choices.len - 1)};
    SupposedParts parts = supposed_parts(step.supposed);
    for (int i = 0; i < parts.len; i++) {
        Situation branch = situation_fork(situation, step.cases + i);
        situation_suppose(&branch, parts.at[i]);
        if (!refute_case(deducing, &branch))
            return false;
    }
    vec_push(situation->store, situation->steps, step);
    return true;
}

/* Where the fact fails, the comparison at `undefined` is of no use, unless that is -1. */
static bool split(Deducing *deducing, Situation *situation, Premise fact, int undefined) {
    Inference step = {INFER_SPLIT, .fact = fact};
    for (int i = 0; i < 2; i++) {
        Situation branch = situation_fork(situation, step.cases + i);
        situation_add(&branch, i ? premise_negation(situation->store, fact) : fact);
        if (i && undefined >= 0)
            take(&branch.comparisons, undefined);
        if (!refute_case(deducing, &branch))
            return false;
    }
    vec_push(situation->store, situation->steps, step);
    return true;
}

static void seek_point(Store *store, void *data) {
    const Formula **f = (const Formula **)data;
    *f = formula_bool(store, find_point(store, *f, NULL));
}

/* Whether a point is found at which the premises hold and the fact does not. */
static bool may_fail(const Situation *situation, Premise fact) {
    Store *store = situation->store;
    FormulaVec atoms = {0};
    vec_push(store, &atoms, formula_atom(store, fact.poly, relation_not(fact.relation)));
    vec_each (premise, &situation->premises)
        vec_push(store, &atoms, formula_atom(store, premise->poly, premise->relation));
    const Formula *f = formula_join_vec(store, FORMULA_AND, &atoms);
    const char *phase = store->job->phase;
    bool is_decided = store_try(store, ms(PROVE_GLANCE_MS), seek_point, (void *)&f);
    store->job->phase = phase;
    return is_decided && f->kind == FORMULA_TRUE;
}

/* Goes on from a comparison that no quick lemma shows to be defined. */
static bool pass_undefined(Deducing *deducing, Situation *situation, int index, Premise fact) {
    if (!fact.poly)
        return false;
    Supposed stuck = situation->comparisons.at[index];
    if (stuck.holds) {
        if (!map_get(&deducing->guarded, stuck.formula->id, 0) && may_fail(situation, fact)) {
            deducing->unguarded = stuck.formula;
            return false;
        }
        take(&situation->comparisons, index);
        return refute(deducing, situation);
    }
    if (situation->comparisons.len > 1 || situation->denial.poly || poly_is_constant(fact.poly))
        return split(deducing, situation, fact, index);
    return establish(situation, fact, 1) && refute(deducing, situation);
}

static bool pass_obstacle(Deducing *deducing, Situation *situation) {
    int chosen = -1;
    Premise fact = {0};
    for (int i = 0; i < situation->comparisons.len; i++) {
        Supposed stuck = situation->comparisons.at[i];
        Obstacle obstacle = prepare_term(situation, stuck.formula);
        if (!obstacle.fact.poly) /* a lemma for another comparison has removed it */
            return use_comparison(situation, i, i == goal_index(situation)) && refute(deducing, situation);
        if (obstacle.is_optional)
            return split(deducing, situation, obstacle.fact, -1);
        if (chosen < 0 || (stuck.holds && !situation->comparisons.at[chosen].holds))
            chosen = i, fact = obstacle.fact;
    }
    return pass_undefined(deducing, situation, chosen, fact);
}

static bool refute(Deducing *deducing, Situation *situation) {
    vec_each (choice, &situation->choices)
        if (!supposed_parts(*choice).len) {
            vec_push(situation->store, situation->steps, (Inference){INFER_CHOICE, .supposed = *choice});
            return true;
        }
    use_premises(situation);
    int goal = goal_index(situation);
    if (goal >= 0 && deducing->depth && !situation->comparisons.at[goal].formula->is_polynomial &&
        conclude(situation, 0))
        return true;
    if (goal >= 0)
        use_comparison(situation, goal, true);
    if (!situation->comparisons.len && !situation->choices.len)
        return conclude(situation, 1);
    if (situation->choices.len)
        return conclude(situation, 0) || choose(deducing, situation);
    return (situation->denial.poly && conclude(situation, 0)) || pass_obstacle(deducing, situation);
}

/* Lists what makes the term defined, inner conditions first. */
static void list_conditions(Claim *claim, const Expr *term, ExprVec *conditions) {
    if (!term || term->is_polynomial)
        return;
    list_conditions(claim, term->left, conditions);
    list_conditions(claim, term->right, conditions);
    bool divides = term->kind == EXPR_QUOTIENT && !expr_is_nonzero_numeral(term->right);
    if (!divides && term->kind != EXPR_ROOT)
        return;
    const Expr *condition =
        expr_new(claim, EXPR_COMPARISON, divides ? term->right : term->left,
                 expr_integer(claim, poly_int(claim->store, 0)), divides ? REL_NE : REL_GE);
    vec_each (other, conditions)
        if (*other == condition)
            return;
    vec_push(claim->store, conditions, condition);
}

static const Expr *replaced(Claim *claim, const Expr *f, const Expr *comparison, const Expr *by) {
    if (!f || f->kind <= EXPR_TRUE)
        return f == comparison ? by : f;
    const Expr *left = replaced(claim, f->left, comparison, by);
    return expr_new(claim, f->kind, left, replaced(claim, f->right, comparison, by), 0);
}

/* An equivalent claim, since the comparison is false where it is undefined. */
static void guard(Deducing *deducing, Claim *claim, const Expr *comparison) {
    ExprVec parts = {0};
    list_conditions(claim, comparison, &parts);
    vec_push(claim->store, &parts, comparison);
    vec_each (part, &parts)
        map_put(claim->store, &deducing->guarded, (*part)->id, 0, *part);
    claim->body =
        replaced(claim, claim->body, comparison, expr_chain(claim, EXPR_AND, parts.at, NULL, parts.len));
    vec_free(claim->store, &parts);
}

const ClaimProof *deduce(Store *store, Claim *claim) {
    Deducing deducing = {0};
    for (;;) {
        ClaimProof *proof = store_array(store, ClaimProof, 1);
        proof->claim = claim;
        Situation situation = {.store = store, .claim = claim, .steps = &proof->deduction};
        situation_add(&situation, (Premise){poly_int(store, 1), REL_GT});
        situation_suppose(&situation, (Supposed){claim->body, false});
        bool is_proved = refute(&deducing, &situation);
        situation_free(&situation);
        if (is_proved || !deducing.unguarded)
            return is_proved ? proof : NULL;
        guard(&deducing, claim, deducing.unguarded);
        deducing.unguarded = NULL;
    }
}
