#include "search/quantifiers/counterexamples.h"

#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "search/quantifiers/improve.h"
#include "search/quantifiers/model_projection.h"

static const Ticks SHORT_SEARCH = TICKS_PER_MS;

/* A universal part, for which an atom on a new variable stands. */
typedef struct {
    const Formula *guard, *formula;
    VarVec vars;
    const Formula *body;
    const Formula *proved; /* its violation at the last values that left none */
} Universal;

typedef struct {
    Store *store;
    Decider decider;
    bool simple_slopes;
    Search *search;
    FormulaVec guarded; /* the requirements that may have guards */
    Map flat;
    VEC(Universal) universals;
    Valuation *values; /* the proposal, and a counterexample */
} Game;

/* With new variables for the existential ones, and guards for the universal parts. */
static const Formula *flatten(Game *game, const Formula *f) {
    Store *store = game->store;
    const Formula *result = f->quantified ? map_get(&game->flat, f->id, 0) : f;
    if (result)
        return result;
    if (formula_is_junction(f)) {
        FormulaVec operands = {0};
        vec_each (operand, f)
            vec_push(store, &operands, flatten(game, *operand));
        result = formula_join_vec(store, f->kind, &operands);
    } else {
        Universal part = {.formula = f};
        part.body = formula_open_block(store, f, &part.vars);
        if (f->kind == FORMULA_EXISTS) {
            result = flatten(game, part.body);
        } else {
            result = part.guard = formula_atom(store, poly_var(store, store_new_var(store, "guard")), REL_GT);
            vec_push(store, &game->universals, part);
        }
    }
    map_put(store, &game->flat, f->id, 0, result);
    return result;
}

static void require(Game *game, const Formula *f) {
    if (f->quantified)
        vec_push(game->store, &game->guarded, flatten(game, f));
    search_assert(game->search, flatten(game, f));
}

static Verdict consult_decider(Game *game, const Formula *violation) {
    Model model = {0};
    Verdict verdict = game->decider(game->store, violation, &model) ? VERDICT_SAT : VERDICT_UNSAT;
    vec_each (own, &model)
        if (algebraic_to_rational(game->values->term, own->value))
            valuation_set(game->values, own->var, game->values->term);
        else
            verdict = VERDICT_UNKNOWN;
    vec_free(game->store, &model);
    return verdict;
}

/* Sets the values of the violation's variables to a solution, if it has one. */
static Verdict find_counterexample(Game *game, const Formula *violation) {
    Store *store = game->store;
    if (violation->quantified)
        return consult_decider(game, violation);
    Search *search = search_new(store, PIN_FREQUENT, NULL);
    search_assert(search, violation);
    Verdict verdict =
        search_solve(search, NULL, formula_is_linear(store, violation) ? TICKS_UNLIMITED : SHORT_SEARCH / 2);
    if (verdict == VERDICT_SAT)
        take_values(game->values, search, violation);
    else if (verdict == VERDICT_UNKNOWN)
        verdict = consult_decider(game, violation);
    if (verdict == VERDICT_SAT)
        improve_counterexample(game->values, search, violation);
    search_free(search);
    return verdict;
}

/* VERDICT_SAT if the part has a counterexample at the proposal; lemmas then exclude that. */
static Verdict challenge(Game *game, Universal *part, FormulaVec *lemmas) {
    Store *store = game->store;
    const VarVec free = {(Var *)part->formula->vars, part->formula->var_count, 0};
    vec_each (var, &free)
        valuation_set(game->values, *var, valuation_of(search_values(game->search), *var));
    const Formula *negation = formula_not(store, part->body);
    const Formula *violation = valuation_apply(game->values, negation, &free);
    Verdict verdict = violation == part->proved ? VERDICT_UNSAT : find_counterexample(game, violation);
    if (verdict != VERDICT_SAT) {
        part->proved = verdict == VERDICT_UNSAT ? violation : NULL;
        return verdict;
    }
    vec_push(store, lemmas,
             formula_implies(store, part->guard, valuation_apply(game->values, part->body, &part->vars)));
    vec_each (x, &part->vars) {
        const Formula *limit = negation->quantified || !formula_has_var(violation, *x)
                                   ? NULL
                                   : instance_in_the_limit(game->values, part->body, &part->vars, *x);
        if (limit)
            vec_push(store, lemmas, formula_implies(store, part->guard, limit));
    }
    for (int i = 0; i <= game->simple_slopes && !negation->quantified; i++) {
        const Formula *region =
            (i ? project_at_simple_slopes : project_by_model)(game->values, negation, &part->vars);
        if (region && formula_is_linear(store, region))
            vec_push(store, lemmas, formula_implies(store, part->guard, formula_not(store, region)));
    }
    return verdict;
}

/* Challenges the parts that the proposal relies on. False if one is left in doubt. */
static bool play_round(Game *game, FormulaVec *lemmas) {
    Store *store = game->store;
    FormulaVec atoms = {0};
    Map needed = {0};
    for (int i = 0; i < game->guarded.len; i++)
        valuation_implicant(search_values(game->search), game->guarded.at[i], &atoms);
    vec_each (atom, &atoms)
        map_put(store, &needed, (*atom)->id, 0, *atom);
    bool certain = true;
    vec_each (part, &game->universals)
        if (map_get(&needed, part->guard->id, 0))
            certain &= challenge(game, part, lemmas) != VERDICT_UNKNOWN;
    map_free(store, &needed);
    vec_free(store, &atoms);
    return certain;
}

Verdict search_by_counterexamples(Store *store, const Formula *f, bool simple_slopes, Decider decider,
                                  Model *model) {
    Game game = {store, decider, simple_slopes, search_new(store, PIN_FREQUENT, NULL),
                 .values = valuation_new(store)};
    require(&game, f);
    FormulaVec lemmas = {0};
    Verdict verdict;
    while ((verdict = search_solve(game.search, NULL, TICKS_UNLIMITED)) == VERDICT_SAT) {
        lemmas.len = 0;
        bool certain = play_round(&game, &lemmas);
        if (!lemmas.len) {
            verdict = certain ? VERDICT_SAT : VERDICT_UNKNOWN;
            break;
        }
        vec_each (lemma, &lemmas)
            require(&game, *lemma);
    }
    if (verdict == VERDICT_SAT)
        *model = valuation_model(search_values(game.search), &(VarVec){(Var *)f->vars, f->var_count, 0});
    vec_each (part, &game.universals)
        vec_free(store, &part->vars);
    vec_free(store, &game.universals);
    vec_free(store, &game.guarded);
    vec_free(store, &lemmas);
    map_free(store, &game.flat);
    valuation_free(game.values);
    search_free(game.search);
    return verdict;
}
