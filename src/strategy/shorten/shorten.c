#include "strategy/shorten/shorten.h"

#include "cad/describe/describe.h"
#include "common/base/race.h"
#include "common/logic/length.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/by_cad.h"
#include "strategy/shorten/conjecture.h"
#include "strategy/shorten/finish.h"
#include "strategy/tuning.h"

typedef struct {
    const Formula *formula, *context;
    OrderHeuristic heuristic;
    bool polished;
    const Formula *result;
} Attempt;

/* The conjuncts of the context that speak of f's variables only. */
static const Formula *relevant_context(Store *store, const Formula *context, const Formula *f) {
    FormulaVec conjuncts = formula_operands(store, context, FORMULA_AND);
    vec_each (conjunct, &conjuncts)
        for (int i = 0; i < (*conjunct)->var_count; i++)
            if (!formula_has_var(f, (*conjunct)->vars[i]))
                *conjunct = formula_bool(store, true);
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}

static void rebuild(Store *store, void *data) {
    Attempt *attempt = data;
    const Formula *context = relevant_context(store, attempt->context, attempt->formula);
    LevelVec levels = {0};
    levels_of(store, attempt->formula, &levels);
    order_levels(store, levels.at, levels.len, formula_and(store, context, attempt->formula),
                 attempt->heuristic, NULL);
    Prenex prenex = prenex_new(store, levels.at, levels.len, attempt->formula, context);
    Description wanted = {prenex.matrix, prenex.assumption, levels.len, NULL, attempt->polished};
    attempt->result = prenex_restore(store, &prenex, describe(store, &wanted));
    vec_free(store, &prenex.levels);
    vec_free(store, &levels);
}

/* NULL if the budget does not suffice. */
static const Formula *try_rebuild(Store *store, const Formula *f, const Formula *context, bool polished,
                                  Ticks budget) {
    Attempt attempt = {f, context, ORDER_BY_PROJECTION, polished, NULL};
    if (store_try(store, budget * 2 / 3, rebuild, &attempt) || f->var_count < 2)
        return attempt.result;
    attempt.heuristic = ORDER_BY_DEGREE;
    store_try(store, budget / 3, rebuild, &attempt);
    return attempt.result;
}

static void refute(Store *store, void *data) {
    Attempt *attempt = data;
    attempt->result = formula_bool(store, is_satisfiable(store, attempt->formula));
}

static bool proved_impossible(Store *store, const Formula *f, Ticks budget) {
    Attempt attempt = {.formula = f};
    return store_try(store, budget, refute, &attempt) && attempt.result->kind == FORMULA_FALSE;
}

/* The context of operand i: the outer one, and what the other operands leave open, those with at most
 * `most_atoms` only. */
static const Formula *operand_context(Store *store, FormulaKind kind, const FormulaVec *operands, int i,
                                      const Formula *outer, int64_t most_atoms) {
    FormulaVec parts = {0};
    vec_push(store, &parts, outer);
    for (int k = 0; k < operands->len; k++)
        if (k != i && operands->at[k]->atoms <= most_atoms)
            vec_push(store, &parts,
                     kind == FORMULA_AND ? operands->at[k] : formula_not(store, operands->at[k]));
    return formula_join_vec(store, FORMULA_AND, &parts);
}

/* Drops the operands that are redundant beside the others, and then does the same inside each. `each` is the
 * budget of one decision. */
static const Formula *prune(Store *store, const Formula *f, const Formula *context, Ticks each, Ticks end) {
    if (!formula_is_junction(f))
        return f;
    FormulaVec operands = formula_operands(store, f, f->kind);
    formulas_sort_down(&operands);
    for (int i = 0; i < operands.len && store->ticks < end; i++) {
        const Formula *own = f->kind == FORMULA_AND ? formula_not(store, operands.at[i]) : operands.at[i];
        const Formula *near = operand_context(store, f->kind, &operands, i, context, 1);
        const Formula *all = operand_context(store, f->kind, &operands, i, context, INT64_MAX);
        if (proved_impossible(store, formula_and(store, near, own), each) ||
            (all != near && proved_impossible(store, formula_and(store, all, own), each)))
            operands.at[i] = formula_bool(store, f->kind == FORMULA_AND);
    }
    for (int i = 0; i < operands.len && store->ticks < end; i++)
        operands.at[i] = prune(store, operands.at[i],
                               operand_context(store, f->kind, &operands, i, context, 4), each, end);
    return formula_join_vec(store, f->kind, &operands);
}

/* Rebuilds each operand by itself, or else its operands, sharing the budget out by size. */
static const Formula *rebuild_pieces(Store *store, const Formula *f, const Formula *context, bool polished,
                                     Ticks budget) {
    if (!formula_is_junction(f) || budget < us(SHORTEST_SLICE_US))
        return f;
    FormulaVec operands = formula_operands(store, f, f->kind);
    for (int i = 0; i < operands.len; i++) {
        const Formula *own = operands.at[i];
        Ticks share = (Ticks)((double)budget * (double)own->atoms / (double)f->atoms);
        if (own->atoms < 3)
            continue;
        const Formula *near = operand_context(store, f->kind, &operands, i, context, 1);
        const Formula *rebuilt =
            4 * own->atoms < 3 * f->atoms ? try_rebuild(store, own, near, polished, share / 2) : NULL;
        operands.at[i] = rebuilt ? rebuilt : rebuild_pieces(store, own, near, polished, share * 3 / 4);
    }
    return formula_join_vec(store, f->kind, &operands);
}

static bool offer(Store *store, Shortening *s, const Formula *candidate) {
    bool better = candidate && formula_is_shorter(store, candidate, s->best);
    s->best = better ? candidate : s->best;
    return better;
}

/* One round, in which rebuilding the whole competes with working on the pieces. */
typedef struct {
    Shortening *shortening;
    Ticks slice;
    bool gained;
} Round;

enum { ROUTE_WHOLE, ROUTE_PIECES, SHORTENING_ROUTES };

static const void *run_route(Store *store, int index, const void *data) {
    const Round *round = data;
    const Formula *f = formula_import(store, round->shortening->best, NULL);
    const Formula *context = formula_import(store, round->shortening->assumption, NULL);
    bool polished = round->shortening->polished;
    if (index == ROUTE_WHOLE)
        return try_rebuild(store, f, context, polished, round->slice);
    Ticks end = store->ticks + round->slice;
    f = prune(store, f, context, round->slice / FLINT_MIN(2 * f->atoms, 40), end - round->slice / 2);
    const Formula *rebuilt = rebuild_pieces(store, f, context, polished, end - store->ticks);
    /* Waits out the slice, since the whole is better if it can be had. */
    spend(store, FLINT_MAX(end - store->ticks, 0));
    return rebuilt;
}

static void collect(Store *store, int index, const void *result, void *data) {
    (void)index;
    Round *round = data;
    round->gained = offer(store, round->shortening, formula_import(store, result, NULL));
}

/* Substitution is often quick where a CAD of its long result is not, though one of the problem itself would
 * be. */
static void eliminate_afresh(Store *store, void *data) {
    Shortening *s = data;
    Goal goal = goal_new(store, &(Options){.method = METHOD_CAD});
    facts_assume(goal.facts, s->assumption);
    offer(store, s, eliminate_all(&goal, simplify_under(goal.facts, s->source)));
    goal_free(&goal);
}

static bool try_afresh(Store *store, Shortening *s) {
    const Formula *before = s->best;
    int64_t paid = FLINT_MIN(FLINT_MAX(before->atoms, FEWEST_ATOMS_PAID), MOST_ATOMS_PAID);
    if (s->source && s->cad_untried && before->atoms >= LEAST_ATOMS_FOR_AFRESH)
        store_try(store, paid * us(AFRESH_ATOM_US), eliminate_afresh, s);
    return s->best != before;
}

/* A guess that is proved competes with rebuilding the whole, and with a CAD of the problem itself. */
static const void *run_guesser(Store *store, int index, const void *data) {
    const Shortening *given = data;
    Shortening s = {formula_import(store, given->best, NULL), formula_import(store, given->assumption, NULL),
                    .polished = true,
                    .source = given->source && !given->source->extended
                                  ? formula_import(store, given->source, NULL)
                                  : NULL};
    if (index == 0)
        return guess_and_prove(store, &(Conjecture){s.source, s.best, s.assumption});
    if (index == 1)
        return try_rebuild(store, s.best, s.assumption, true, TICKS_UNLIMITED / 4);
    const Formula *before = s.best;
    if (s.source)
        eliminate_afresh(store, &s);
    return s.best != before ? s.best : NULL;
}

static void collect_guess(Store *store, int index, const void *result, void *data) {
    (void)index;
    offer(store, data, formula_import(store, result, NULL));
}

static bool is_hopeless(Store *store, const Shortening *s) {
    return formula_length(store, s->best) > HOPELESS_LENGTH;
}

static void race_guessers(Store *store, void *data) {
    bool hopeless = is_hopeless(store, data);
    race_run(store, &(Race){3,
                            {hopeless ? 2.75 : 3, hopeless ? 0.25 : 1, hopeless ? 3 : 2},
                            run_guesser,
                            .collect = collect_guess,
                            .data = data});
}

static bool try_guessing(Store *store, Shortening *s) {
    const Formula *before = s->best;
    store_try(store, is_hopeless(store, s) ? s->budget * 7 / 8 : s->budget / 2, race_guessers, s);
    return s->best != before;
}

static void shorten_within_budget(Store *store, void *data) {
    Shortening *s = data;
    Round round = {s, FLINT_MIN(s->budget / 4, ms(FIRST_SLICE_MS)), false};
    const Formula *whole = try_rebuild(store, s->best, s->assumption, s->polished, round.slice);
    if (!whole && try_afresh(store, s))
        whole = try_rebuild(store, s->best, s->assumption, s->polished, round.slice);
    offer(store, s, whole);
    Ticks end = store->ticks + s->budget - round.slice;
    if (!whole && s->polished && formula_length(store, s->best) > LEAST_LENGTH_TO_GUESS &&
        try_guessing(store, s))
        whole = try_rebuild(store, s->best, s->assumption, s->polished, round.slice);
    offer(store, s, whole);
    while (!whole && s->best->atoms > 0 && round.slice >= us(SHORTEST_SLICE_US) &&
           end - store->ticks >= round.slice) {
        round.slice =
            FLINT_MIN(round.gained ? round.slice * 3 / 2 : round.slice * 3, (end - store->ticks) * 2 / 3);
        if (race_run(
                store,
                &(Race){.count = SHORTENING_ROUTES, .run = run_route, .collect = collect, .data = &round}) ==
            ROUTE_WHOLE)
            return;
    }
}

static void finish(Store *store, void *data) {
    Shortening *s = data;
    s->best = finish_answer(store, s->best, s->assumption);
}

static void shorten_and_finish(Store *store, void *data) {
    Shortening *s = data;
    shorten_within_budget(store, s);
    if (s->polished)
        store_try(store, s->budget, finish, s);
}

void shorten(Store *store, void *shortening) {
    Detour detour = store_begin_detour(store);
    Status status = store_run(store, shorten_and_finish, shortening);
    store_end_detour(store, &detour);
    if (status != STATUS_OK)
        store_rethrow(store, store);
}

const Formula *shorten_between_blocks(const Goal *goal, const Formula *f, Ticks effort) {
    if (f->atoms < 8)
        return f;
    Ticks by_size = (f->atoms < 200 ? f->atoms : 200) * TICKS_PER_MS / 4;
    Shortening shortening = {f, facts_about(goal->facts, f), effort + by_size, .polished = false};
    shorten(goal->store, &shortening);
    return shortening.best;
}
